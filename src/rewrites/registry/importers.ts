// Who would notice that the module has more exports.
import type { Context } from "../../analysis/context";
import { exportMentions, localMentions, specifiersOf } from "../../analysis/mentions";
import { filesLoadedBy } from "../../analysis/modules";
import { isAccess, memberName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { memoize } from "../../syntax/memoize";
import { withWrappers } from "../../syntax/nodes";

export interface Importers {
  /** Through an `export *`, of the module or in it, the new names could meet another module's. */
  sharesNames: boolean;
  /** Code that takes all the exports as one object, and does more than read one by its name. */
  listing?: ts.Node;
}

/** The use of `value`, which holds a module, that can see every export. */
function listingOf(value: ts.Node): ts.Node | undefined {
  const use = withWrappers(value);
  const { parent } = use;
  if (ts.isAwaitExpression(parent)) return listingOf(parent);
  if (isAccess(parent)) return parent.expression === use && memberName(parent) ? undefined : use;
  if (ts.isVariableDeclaration(parent)) {
    const { name } = parent;
    if (ts.isIdentifier(name)) return listingThrough(name);
    return name.elements.find((each) => ts.isBindingElement(each) && each.dotDotDotToken);
  }
  const isHarmless = [ts.isQualifiedName, ts.isTypeQueryNode, ts.isExpressionStatement];
  return isHarmless.some((test) => test(parent)) ? undefined : use;
}

function listingThrough(name: ts.Identifier): ts.Node | undefined {
  return localMentions(name).map(listingOf).find(Boolean);
}

function listingBy(context: Context, { parent }: ts.StringLiteralLike): ts.Node | undefined {
  if (ts.isImportDeclaration(parent)) {
    const bindings = parent.importClause?.namedBindings;
    return bindings && ts.isNamespaceImport(bindings) ? listingThrough(bindings.name) : undefined;
  }
  if (ts.isExternalModuleReference(parent)) return listingThrough(parent.parent.name);
  if (ts.isExportDeclaration(parent)) {
    const clause = parent.exportClause;
    const takers =
      clause && ts.isNamespaceExport(clause) ? exportMentions(context, clause.name.text) : [];
    return takers
      .filter(ts.isImportSpecifier)
      .map(({ name }) => listingThrough(name))
      .find(Boolean);
  }
  // A promise of the module that is handed on, as to `lazy`, is taken for a way to load it.
  const isPromise =
    ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isPromise && !ts.isAwaitExpression(parent.parent) ? undefined : listingOf(parent);
}

const exportsAll = (node: ts.Node): boolean => ts.isExportDeclaration(node) && !node.exportClause;

export const importersOf = memoize((context: Context): Importers => {
  const modules = new Map([[context.file.fileName, context.file]]);
  for (const [fileName, file] of modules) {
    for (const specifier of specifiersOf(context, file)) {
      if (!filesLoadedBy(context, specifier).some((each) => each.fileName === fileName)) continue;
      const listing = listingBy(context, specifier);
      if (listing) return { sharesNames: true, listing };
      const importer = specifier.getSourceFile();
      if (exportsAll(specifier.parent)) modules.set(importer.fileName, importer);
    }
  }
  return { sharesNames: modules.size > 1 || context.file.statements.some(exportsAll) };
});
