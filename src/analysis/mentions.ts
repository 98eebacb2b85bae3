// Where a variable or an export may be used. It goes by names, because most of a project's files
// are not in the program, and so it may find too much.
import { isAccess, lastName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { indexOfNodes } from "../syntax/node-index";
import { isInside } from "../syntax/nodes";
import { hasAutoImports } from "./auto-imports";
import { memoizeIn, type Context } from "./context";
import { patternLoadsIn } from "./folder-loaders";
import { identifiersIn, isReference, rootDeclaration, scopeOf } from "./references";

export type Files = Pick<Context, "filesMentioning" | "declaredPackages">;

function isLoadingCall(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const isImport = node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isImport || /^(require|import)(Actual|Mock)?$/.test(lastName(node.expression) ?? "");
}

function loads(value: ts.Expression): boolean {
  const root = rootOf(value);
  return ts.isAwaitExpression(root) ? loads(root.expression) : isLoadingCall(root);
}

function bindsImport(name: ts.Identifier): boolean {
  const { parent } = name;
  if ((parent as ts.NamedDeclaration).name !== name) return false;
  const root = rootDeclaration(parent);
  if (ts.isVariableDeclaration(root)) return !!root.initializer && loads(root.initializer);
  return (
    ts.isImportSpecifier(root) ||
    ts.isImportClause(root) ||
    ts.isNamespaceImport(root) ||
    ts.isImportEqualsDeclaration(root)
  );
}

/** Whether the name's file gives it to something that it imports or requires. */
export function isLoadedName(name: ts.Identifier): boolean {
  return !!identifiersIn(name.getSourceFile()).get(name.text)?.some(bindsImport);
}

/** The uses, in its own file, of the variable that `name` declares. */
export function localMentions(name: ts.Identifier): ts.Identifier[] {
  const scope = scopeOf(name.parent);
  return (identifiersIn(name.getSourceFile()).get(name.text) ?? []).filter(
    (each) => each !== name && isReference(each) && isInside(each, scope),
  );
}

function takesExport(name: ts.Identifier): ts.Node | undefined {
  const { parent } = name;
  if (ts.isImportSpecifier(parent) || ts.isBindingElement(parent)) {
    return (parent.propertyName ?? parent.name) === name ? parent : undefined;
  }
  if (ts.isExportSpecifier(parent)) {
    const isTaken = (parent.propertyName ?? parent.name) === name;
    return isTaken && parent.parent.parent.moduleSpecifier ? name : undefined;
  }
  const isMember = ts.isPropertyAccessExpression(parent) && parent.name === name;
  return isMember && parent.expression.kind !== ts.SyntaxKind.ThisKeyword ? parent : undefined;
}

const exportsTakenBy = memoize((names: readonly ts.Identifier[]): ts.Node[] =>
  names.flatMap((name) => takesExport(name) ?? []),
);

/** Each `import { name }`, `const { name } = …` and `something.name` in the project. */
export function exportMentions(files: Files, name: string): ts.Node[] {
  return files.filesMentioning(name).flatMap((file) => {
    const names = identifiersIn(file).get(name);
    return names ? exportsTakenBy(names) : [];
  });
}

export function globalMentions(files: Files, name: string): ts.Identifier[] {
  return files
    .filesMentioning(name)
    .flatMap((file) => identifiersIn(file).get(name)?.filter(isReference) ?? []);
}

/** The uses of an export in files that leave its import to a plugin. */
export function autoImportedMentions(files: Files, name: string): ts.Node[] {
  const uses = hasAutoImports(files) ? globalMentions(files, name) : [];
  return uses.filter((use) => !isLoadedName(use));
}

/** `colors` for `./colors.js`, `../colors/index` and `#colors`. */
function moduleName(path: string): string {
  const withoutEnding = path.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/(index)?$/, "");
  return withoutEnding.slice(withoutEnding.lastIndexOf("/") + 1).replace(/^[@~#$]/, "");
}

/** What has the specifier, also where it ends a path, as in `require(join(__dirname, "limits"))`. */
function holderOf(specifier: ts.Node): ts.Node {
  const { parent } = specifier;
  const endsPath = ts.isCallExpression(parent)
    ? /^(join|resolve)$/.test(lastName(parent.expression) ?? "") &&
      parent.arguments.at(-1) === specifier
    : ts.isBinaryExpression(parent) && parent.right === specifier;
  return endsPath ? holderOf(parent) : parent;
}

function isSpecifier(text: ts.StringLiteralLike): boolean {
  const parent = holderOf(text);
  return (
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    isLoadingCall(parent)
  );
}

/** Each specifier of a file, with the name of its module. */
const specifiersIn = memoize((file: ts.SourceFile) =>
  indexOfNodes(file)
    .literals.filter(ts.isStringLiteralLike)
    .filter(isSpecifier)
    .map((specifier) => ({ specifier, module: moduleName(specifier.text) })),
);

function takesDefault(specifier: ts.StringLiteralLike): ts.Node[] {
  const parent = holderOf(specifier);
  if (ts.isExternalModuleReference(parent)) return [parent.parent];
  if (ts.isCallExpression(parent)) {
    const isRead = isAccess(parent.parent) && lastName(parent.parent) === "default";
    return [isRead ? parent.parent : parent];
  }
  const names = identifiersIn(parent.getSourceFile()).get("default") ?? [];
  const renamed = names.flatMap((name) => (isInside(name, parent) && takesExport(name)) || []);
  const clause = ts.isImportDeclaration(parent) ? parent.importClause : undefined;
  return clause?.name ? [clause, ...renamed] : renamed;
}

/** The specifiers that may name `file`. */
export function specifiersOf(files: Files, file: ts.SourceFile): ts.StringLiteralLike[] {
  const name = moduleName(file.fileName);
  const mayBeIndex = /\/index\.\w+$/.test(file.fileName);
  // The entry of a workspace goes by the name of its package, which is most often its folder's.
  const [, workspace] = /([^/]+)\/(?:src|lib)\/(?:index|main)\.\w+$/.exec(file.fileName) ?? [];
  const own = workspace ? [name, workspace] : [name];
  const words = mayBeIndex ? [...own, "./index", '."', ".'", './"', "./'"] : own;
  const names = mayBeIndex ? [...own, ".", ".."] : own;
  return [...new Set(words.flatMap((word) => files.filesMentioning(word)))]
    .flatMap((each) => specifiersIn(each).filter(({ module }) => names.includes(module)))
    .map(({ specifier }) => specifier);
}

/** What takes the default export of `file`, or its `module.exports`. */
export function defaultMentions(files: Files, file: ts.SourceFile): ts.Node[] {
  return specifiersOf(files, file).flatMap(takesDefault);
}

/** The specifiers that may name `file`, or a barrel that passes its exports on. */
export const specifiersThroughBarrels = memoizeIn(
  (files: Files, file: ts.SourceFile): ts.StringLiteralLike[] => {
    const modules = new Set([file]);
    const specifiers: ts.StringLiteralLike[] = [];
    for (const each of modules) {
      for (const specifier of specifiersOf(files, each)) {
        const { parent } = specifier;
        specifiers.push(specifier);
        if (ts.isExportDeclaration(parent) && !parent.isTypeOnly)
          modules.add(parent.getSourceFile());
      }
    }
    return specifiers;
  },
);

/** `all` in `import("./settings").then((all) => …)`. */
function parameterOfThen({ parent }: ts.CallExpression): ts.Node[] {
  const isThen = isAccess(parent) && lastName(parent) === "then";
  const [callback] = isThen && ts.isCallExpression(parent.parent) ? parent.parent.arguments : [];
  return callback && ts.isFunctionLike(callback) ? callback.parameters.slice(0, 1) : [];
}

function takesNamespace(files: Files, specifier: ts.StringLiteralLike): ts.Node[] {
  const parent = holderOf(specifier);
  if (ts.isExternalModuleReference(parent)) return [parent.parent];
  if (ts.isCallExpression(parent)) {
    if (lastName(parent.expression)?.startsWith("require")) return [parent];
    // As in `Promise.all([import("./a")])`, the promise stands for what it gives.
    if (ts.isArrayLiteralExpression(parent.parent) || ts.isVariableDeclaration(parent.parent))
      return [parent];
    return ts.isAwaitExpression(parent.parent) ? [parent.parent] : parameterOfThen(parent);
  }
  const exported = ts.isExportDeclaration(parent) && !parent.isTypeOnly && parent.exportClause;
  if (exported && ts.isNamespaceExport(exported)) return exportMentions(files, exported.name.text);
  const bindings = ts.isImportDeclaration(parent) && parent.importClause?.namedBindings;
  return bindings && ts.isNamespaceImport(bindings) ? [bindings] : [];
}

/** What takes all the exports of `file` as one object, from it or from a barrel. */
export const namespaceMentions = memoizeIn((files: Files, file: ts.SourceFile): ts.Node[] =>
  specifiersThroughBarrels(files, file).flatMap((each) => takesNamespace(files, each)),
);

/** The eager globs that may hold the exports of `file`, among those of other modules. */
export function globMentions(files: Files, file: ts.SourceFile): ts.Node[] {
  return files
    .filesMentioning("import.meta.glob")
    .filter((each) => each !== file)
    .flatMap(patternLoadsIn)
    .filter(({ folders }) => folders.some((folder) => file.fileName.startsWith(folder)))
    .map(({ call }) => call);
}
