// What sets or changes a module's exports, by way of the object that holds them all.
import { isAccess, isModuleExports, memberName } from "../syntax/access";
import { soleItem } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { isDeferred, isOperation, plainAssignment, unwrap, walk } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { ANY_MEMBER, type Place } from "./destinations";
import { changesFrom, type Changes, type MemberWrite } from "./member-writes";
import { memberNamed } from "./members";
import {
  defaultMentions,
  globMentions,
  namespaceMentions,
  specifiersThroughBarrels,
} from "./mentions";
import { identifiersIn, isWrite } from "./references";
import { thisAsExports } from "./self-mentions";

/** `exports` and `module.exports`, in the module itself. */
function ownMentions(file: ts.SourceFile): ts.Node[] {
  return (identifiersIn(file).get("exports") ?? []).flatMap((name): ts.Node[] => {
    const { parent } = name;
    if (!isAccess(parent) || parent.expression === name) return [name];
    return isModuleExports(parent) ? [parent] : [];
  });
}

function isCommonJs(file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && ownMentions(file).length > 0;
}

/** The result of `await Promise.all([import("./a"), …])`. */
function listsOfImports(context: Context, file: ts.SourceFile): Place[] {
  return specifiersThroughBarrels(context, file).flatMap(({ parent: call }) => {
    if (!ts.isCallExpression(call) || !ts.isArrayLiteralExpression(call.parent)) return [];
    const all = call.parent.parent;
    return ts.isAwaitExpression(all.parent) ? { node: all, path: [ANY_MEMBER] } : [];
  });
}

/** Whether `module.exports = { … }` has the member already. */
function isInWholeExport(file: ts.SourceFile, name: string): boolean {
  return ownMentions(file).some(({ parent }) => {
    const value = ts.isBinaryExpression(parent) && unwrap(parent.right);
    return !!value && ts.isObjectLiteralExpression(value) && !!memberNamed(value, name);
  });
}

const changesToModule = memoizeIn((context, file: ts.SourceFile): Changes => {
  // The default import of CommonJS is all of its exports.
  const defaults = isCommonJs(file) ? defaultMentions(context, file) : [];
  const mentions = [
    ...namespaceMentions(context, file),
    ...defaults,
    ...ownMentions(file),
    ...thisAsExports(file),
  ];
  const starts = [
    ...mentions.map((node) => ({ node, path: [] })),
    ...listsOfImports(context, file),
    ...globMentions(context, file).map((node) => ({ node, path: [ANY_MEMBER] })),
  ];
  const changes = changesFrom(context, file, starts);
  // A module exports by `exports.name = …` as it loads. Any other write overrides something.
  const isExport = ({ node, member }: MemberWrite): boolean =>
    node.getSourceFile() === file &&
    !ts.findAncestor(node, isDeferred) &&
    isAccess(node) &&
    member !== undefined &&
    isOperation(node.parent, ts.SyntaxKind.EqualsToken) &&
    ownMentions(file).includes(node.expression) &&
    !isInWholeExport(file, member);
  return { ...changes, writes: changes.writes.filter((write) => !isExport(write)) };
});

/** In CommonJS, `this` may be the exports. */
const namesSetOnThis = memoize((file: ts.SourceFile): Set<string | undefined> => {
  const names = new Set<string | undefined>();
  if (!isCommonJs(file)) return names;
  walk(file, (node) => {
    if (isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword && isWrite(node))
      names.add(memberName(node));
  });
  return names;
});

/** Whether some code is seen to replace the export. */
export function isExportReplaced(context: Context, file: ts.SourceFile, name: string): boolean {
  if (file.isDeclarationFile) return false;
  return (
    changesToModule(context, file).writes.some(({ member = name }) => member === name) ||
    namesSetOnThis(file).has(name)
  );
}

/** The exports of CommonJS are a plain object, which whoever gets hold of it can change. */
export function areExportsExposed(context: Context, file: ts.SourceFile): boolean {
  return isCommonJs(file) && changesToModule(context, file).escapes;
}

/** The value that a statement at the top of the file assigns to `target`. */
function valueGivenAtLoad(target: ts.Node): ts.Expression | undefined {
  const statement = target.parent.parent;
  const isAtTop = !!statement.parent && ts.isSourceFile(statement.parent);
  return isAtTop ? plainAssignment(statement)?.right : undefined;
}

/** The value in `module.exports = …`, if the file says no more about its exports. */
function wholeExport(file: ts.SourceFile): ts.Expression | undefined {
  const target = soleItem(ownMentions(file));
  return target && isModuleExports(target) ? valueGivenAtLoad(target) : undefined;
}

/** What CommonJS exports by its one assignment: `exports.a = …`, `module.exports = …` or `module.exports = { a: … }`. */
export function assignedExport(context: Context, symbol: ts.Symbol): ts.Expression | undefined {
  const declaration = soleItem(symbol.declarations);
  const file = declaration?.getSourceFile();
  if (!declaration || !file || !isCommonJs(file)) return undefined;
  if (ts.isBinaryExpression(declaration))
    return declaration.right === wholeExport(file) ? declaration.right : undefined;
  const value = ts.isPropertyAssignment(declaration)
    ? declaration.parent === wholeExport(file) && declaration.initializer
    : isAccess(declaration) &&
      ownMentions(file).includes(declaration.expression) &&
      valueGivenAtLoad(declaration);
  return value && !areExportsExposed(context, file) ? value : undefined;
}
