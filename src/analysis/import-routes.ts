// The modules through which an imported value arrives: barrels, and constants that rename it.
import { memberName, isAccess, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { unwrap, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { importedThrough, requiredSpecifier } from "./import-cycles";
import { fileOfSpecifier } from "./modules";
import { declarationOf, rootDeclaration, symbolOf } from "./references";

/** A module, and the export that is taken from it. There is none where it is taken whole. */
export interface Hop {
  specifier: ts.StringLiteralLike;
  exported?: string;
}

function exportBoundBy(declaration: ts.Node): string | undefined {
  if (ts.isImportClause(declaration)) return "default";
  const isNamed =
    ts.isImportSpecifier(declaration) ||
    ts.isExportSpecifier(declaration) ||
    ts.isBindingElement(declaration);
  return isNamed ? (declaration.propertyName ?? declaration.name).getText() : undefined;
}

/** What a declaration only gives another name, as `const Status = sdk.Status` does. */
function valueRenamedBy(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isExportSpecifier(declaration)) return declaration.propertyName ?? declaration.name;
  const root = rootDeclaration(declaration);
  return ts.isVariableDeclaration(root) ? root.initializer : undefined;
}

/** The import behind the name in `import Status = sdk.Status`. */
function importBehindEntity(context: Context, name: ts.Node, seen: Set<ts.Node>): Hop | undefined {
  if (ts.isQualifiedName(name)) {
    const hop = importBehindEntity(context, name.left, seen);
    return hop && { ...hop, exported: hop.exported ?? name.right.text };
  }
  const { Value, Alias } = ts.SymbolFlags;
  const symbol = context.checker.resolveName(name.getText(), name, Value | Alias, false);
  const source = declarationOf(symbol);
  return source && importBehind(context, source, seen);
}

/** The import that a declaration binds, itself or by way of other names in its file. */
export function importBehind(
  context: Context,
  declaration: ts.Node,
  seen = new Set<ts.Node>(),
): Hop | undefined {
  if (seen.has(declaration)) return undefined;
  const direct =
    importedThrough(declaration) ??
    ts.findAncestor(declaration, ts.isExportDeclaration)?.moduleSpecifier;
  if (direct)
    return ts.isStringLiteralLike(direct)
      ? { specifier: direct, exported: exportBoundBy(declaration) }
      : undefined;
  if (ts.isImportEqualsDeclaration(declaration))
    return importBehindEntity(context, declaration.moduleReference, seen.add(declaration));
  const value = valueRenamedBy(declaration);
  if (!value) return undefined;
  const root = rootOf(value);
  const { parent } = withWrappers(root);
  const member =
    root !== unwrap(value) && isAccess(parent) ? memberName(parent) : exportBoundBy(declaration);
  const required = requiredSpecifier(root);
  if (required)
    return ts.isStringLiteralLike(required) ? { specifier: required, exported: member } : undefined;
  const source = ts.isIdentifier(root) ? declarationOf(symbolOf(context, root)) : undefined;
  const hop = source && importBehind(context, source, seen.add(declaration));
  const isRenamed = ts.isExportSpecifier(declaration);
  return hop && { ...hop, exported: hop.exported ?? (isRenamed ? undefined : member) };
}

function hopsAfter(context: Context, { specifier, exported }: Hop): Hop[] {
  const { checker, program } = context;
  const file = fileOfSpecifier(program, specifier);
  if (!file || (file.isDeclarationFile && !exported)) return [];
  const name = exported && ts.escapeLeadingUnderscores(exported);
  const own = name && declarationOf(checker.getSymbolAtLocation(specifier)?.exports?.get(name));
  if (own) return [importBehind(context, own) ?? []].flat();
  return file.statements.filter(ts.isExportDeclaration).flatMap((barrel): Hop[] => {
    const next = barrel.isTypeOnly ? undefined : barrel.moduleSpecifier;
    if (!next || !ts.isStringLiteralLike(next)) return [];
    if (!exported) return [{ specifier: next }];
    const source = barrel.exportClause ? undefined : checker.getSymbolAtLocation(next);
    const hasIt = source && checker.tryGetMemberInModuleExports(exported, source);
    return hasIt ? [{ specifier: next, exported }] : [];
  });
}

/** `first`, and each module that it has the export from. */
export function routeFrom(context: Context, first: Hop): Hop[] {
  const route = [first];
  const isNew = ({ specifier, exported }: Hop): boolean =>
    !route.some((each) => each.specifier === specifier && each.exported === exported);
  for (const hop of route) route.push(...hopsAfter(context, hop).filter(isNew));
  // No test mocks a file inside a package, though it may mock another package behind that.
  const isInsidePackage = ({ specifier }: Hop): boolean =>
    specifier.getSourceFile().isDeclarationFile && specifier.text.startsWith(".");
  return route.filter((hop) => !isInsidePackage(hop));
}
