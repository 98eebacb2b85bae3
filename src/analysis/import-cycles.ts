import { posix } from "node:path";
import { addTo } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { indexOfNodes } from "../syntax/node-index";
import { filesAutoImportedBy } from "./auto-imports";
import { memoizeIn, type Context } from "./context";
import {
  folderRequiredBy,
  foldersHandedOver,
  foldersLoadedByListing,
  patternLoadsIn,
} from "./folder-loaders";
import { pathsRequiredIndirectly, requiresNamesFromData } from "./indirect-requires";
import { specifiersOf } from "./mentions";
import { mocksInFoldersFor } from "./mock-files";
import { filesAtPath, filesLoadedBy, filesUnder, isInProgram, mayNameOwnPackage } from "./modules";
import { platformFilesFor } from "./stand-ins";

export function requiredSpecifier(node: ts.Node): ts.Expression | undefined {
  const isRequire =
    ts.isCallExpression(node) &&
    ts.isIdentifier(node.expression) &&
    node.expression.text === "require";
  return isRequire ? node.arguments[0] : undefined;
}

const hasDecorator = memoize(({ text }: ts.SourceFile): boolean =>
  /^\s*(export\s+)?@\w/m.test(text),
);

/** By the compiler's options, or by those of Babel or Oxc. */
function keepsIdleImports(context: Context): boolean {
  const settings = ["verbatimModuleSyntax", "preserveValueImports", "importsNotUsedAsValues"];
  return (
    settings.some((name) => context.compilerOptions[name]) ||
    context.filesMentioning("onlyRemoveTypeImports").length > 0
  );
}

/** Whether the compiler keeps the import: it drops one that brings in types alone. */
function isLoaded(context: Context, declaration: ts.ImportDeclaration): boolean {
  const { importClause: clause } = declaration;
  if (!clause) return true;
  if (clause.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
  const bindings = clause.namedBindings;
  if (keepsIdleImports(context) || clause.name) return true;
  // The metadata that swc and Babel emit for decorators names even an interface.
  if (hasDecorator(declaration.getSourceFile())) return true;
  if (!bindings || !ts.isNamedImports(bindings)) return true;
  if (!isInProgram(context, declaration.getSourceFile())) return true;
  const { checker } = context;
  return (
    bindings.elements.length === 0 ||
    bindings.elements.some((element) => {
      const alias = element.isTypeOnly ? undefined : checker.getSymbolAtLocation(element.name);
      return alias && checker.getAliasedSymbol(alias).flags & ts.SymbolFlags.Value;
    })
  );
}

function specifiersIn(context: Context, file: ts.SourceFile): ts.Expression[] {
  const specifiers: (ts.Expression | undefined)[] = file.statements.map((node) => {
    if (ts.isImportDeclaration(node) && isLoaded(context, node)) return node.moduleSpecifier;
    if (ts.isExportDeclaration(node) && !node.isTypeOnly) return node.moduleSpecifier;
    return ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)
      ? node.moduleReference.expression
      : undefined;
  });
  if (/\brequire\s*\(/.test(file.text)) {
    for (const call of indexOfNodes(file).calls) specifiers.push(requiredSpecifier(call));
  }
  return specifiers.filter((specifier) => !!specifier);
}

function findLoaded(context: Context, file: ts.SourceFile): ts.SourceFile[] {
  const specifiers = specifiersIn(context, file);
  const named = specifiers.filter(ts.isStringLiteralLike).flatMap((specifier) => {
    const files = filesLoadedBy(context, specifier);
    const others = [
      ...platformFilesFor(context, specifier, files),
      ...mocksInFoldersFor(context, specifier),
    ];
    return [...files, ...others.filter((each) => each !== file)];
  });
  const computed = specifiers.filter((each) => !ts.isStringLiteralLike(each));
  const folders = [
    ...computed.flatMap((each) => folderRequiredBy(each) ?? []),
    ...patternLoadsIn(file).flatMap((load) => load.folders),
    ...foldersLoadedByListing(file, named),
    ...foldersHandedOver(file),
    ...(requiresNamesFromData(file, computed) ? [posix.dirname(file.fileName)] : []),
  ];
  const listed = [
    ...folders.flatMap((folder) => filesUnder(context, folder)),
    ...pathsRequiredIndirectly(file, computed).flatMap((path) => filesAtPath(context, path)),
  ];
  return [
    ...named,
    ...filesAutoImportedBy(context, file),
    ...listed.filter((each) => each !== file),
  ];
}

const importGraphs = memoize<ts.Program, Map<ts.SourceFile, ts.SourceFile[]>>(() => new Map());

function filesLoadedFrom(context: Context, file: ts.SourceFile): ts.SourceFile[] {
  const graph = importGraphs(context.program);
  const loaded = graph.get(file) ?? findLoaded(context, file);
  graph.set(file, loaded);
  return loaded;
}

/** The files that `file` loads and that load it in turn. It is empty outside a cycle. */
export const cycleOf = memoizeIn((context, file: ts.SourceFile): Set<ts.SourceFile> => {
  const importers = new Map<ts.SourceFile, ts.SourceFile[]>([[file, []]]);
  for (const each of importers.keys()) {
    for (const imported of filesLoadedFrom(context, each)) {
      addTo(importers, imported, each);
    }
  }
  const cycle = new Set(importers.get(file));
  for (const each of cycle) importers.get(each)?.forEach((importer) => cycle.add(importer));
  return cycle;
});

/** The specifier through which a declaration binds something of another module. */
export function importedThrough(declaration: ts.Node): ts.Expression | undefined {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  if (statement && ts.isImportDeclaration(statement)) return statement.moduleSpecifier;
  if (ts.isImportEqualsDeclaration(declaration)) {
    const reference = declaration.moduleReference;
    return ts.isExternalModuleReference(reference) ? reference.expression : undefined;
  }
  const variable = ts.findAncestor(declaration, ts.isVariableDeclaration);
  return variable?.initializer && variable.parent.parent === statement
    ? requiredSpecifier(variable.initializer)
    : undefined;
}

/** Whether the module behind `specifier` may still be loading while this file loads. */
export function mayBeLoading(context: Context, specifier: ts.StringLiteralLike): boolean {
  // What the package's entry loads is not known, so it may load any file that something imports.
  if (mayNameOwnPackage(context, specifier) && specifiersOf(context, context.file).length > 0)
    return true;
  return filesLoadedBy(context, specifier).some((file) => cycleOf(context, context.file).has(file));
}
