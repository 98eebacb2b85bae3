// What a file in `__mocks__`, or one that is named as a stub, takes from the files that load its module.
import { isAccess, isCallee, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { isDeferred } from "../syntax/nodes";
import type { Context } from "./context";
import { importedThrough } from "./import-cycles";
import type { Hop } from "./import-routes";
import { localMentions } from "./mentions";
import { mocksFor } from "./mock-files";
import { identifiersIn, isWrite } from "./references";
import { replacesAnyMember } from "./stubs";

const PASSES_REST_ON = /FromModule|export \*/;
/** With the real module in hand, these export all of it. */
const EXPORTS_WHOLE = /\.\.\.|Object\.assign\(|module\.exports\s*=\s*[\w(]/;

function passesRestOn({ text }: ts.SourceFile): boolean {
  return PASSES_REST_ON.test(text) || (/Actual\b/.test(text) && EXPORTS_WHOLE.test(text));
}

/** Whether the name is given to a value that leaves the file, and not to a type or an import. */
function namesExport(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isExportSpecifier(parent)) return !ts.isTypeOnlyExportDeclaration(parent);
  if (isAccess(parent)) return isWrite(parent);
  if ((parent as ts.NamedDeclaration).name !== name) return false;
  if (ts.isTypeAliasDeclaration(parent) || ts.isInterfaceDeclaration(parent)) return false;
  const flags = ts.getCombinedModifierFlags(parent as ts.Declaration);
  return ts.isObjectLiteralExpression(parent.parent) || !!(flags & ts.ModifierFlags.Export);
}

/** `Kind` and `Draft`, for `sdk` in `sdk.Kind.Draft`. What is only called stays in its function. */
function membersReadAfter(use: ts.Node): string[] {
  const { parent } = use;
  const isRead = isAccess(parent) && parent.expression === use;
  const name = isRead && !isCallee(parent) ? memberName(parent) : undefined;
  return name === undefined ? [] : [name, ...membersReadAfter(parent)];
}

function supplies(mock: ts.SourceFile, exported: string | undefined, name: ts.Identifier): boolean {
  const mentions = identifiersIn(mock);
  // A mock's setter, such as `__setLimit`, is there to be called after the table has been built.
  const isSetLater = (use: ts.Node): boolean =>
    ((isWrite(use) || replacesAnyMember(use)) && !!ts.findAncestor(use, isDeferred)) ||
    (isAccess(use.parent) && isSetLater(use.parent));
  if (exported && mentions.get(exported)?.some(isSetLater)) return false;
  if (passesRestOn(mock)) return true;
  if (!exported || (exported !== "default" && !mentions.get(exported)?.some(namesExport)))
    return false;
  const isFromElsewhere = ({ parent }: ts.Node): boolean =>
    !!importedThrough(parent) ||
    (ts.isBindingElement(parent) && /Actual\b/.test(parent.parent.parent.getText())) ||
    (ts.isExportSpecifier(parent) && !!parent.parent.parent.moduleSpecifier);
  return (
    !!mentions.get(exported)?.some(isFromElsewhere) ||
    localMentions(name)
      .flatMap(membersReadAfter)
      .every((member) => mentions.has(member))
  );
}

/** Whether a mock in a folder lacks the export, or a member that is read from `name`, which imports it. */
export function isLeftOutOfFolder(context: Context, hop: Hop, name: ts.Identifier): boolean {
  return mocksFor(context, hop.specifier).some((mock) => !supplies(mock, hop.exported, name));
}
