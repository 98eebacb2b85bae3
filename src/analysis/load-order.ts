import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import {
  findNode,
  hasModifier,
  indexIn,
  isExported,
  isInside,
  isJsx,
  isPrologue,
  ownerOf,
  walk,
  type StatementList,
} from "../syntax/nodes";
import { hasAutoImports } from "./auto-imports";
import { readsIntoClientModule } from "./client-modules";
import type { Context } from "./context";
import { isOnEveryHost } from "./globals";
import { comesFromNode } from "./host-modules";
import { cycleOf, mayBeLoading } from "./import-cycles";
import { importBehind } from "./import-routes";
import { isInert } from "./inert-code";
import { isHoistedByRunner, isMockedImport } from "./mocks";
import { isInCompiledComponent } from "./react-compiler";
import { identifiersIn, isReference, scopeOf } from "./references";
import { isScript } from "./scripts";

/** The child of `container` that holds `node`. */
export function childHolding(container: ts.Node, node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, (each) => each.parent === container);
}

/** An element calls its factory, and that may call `Fragment`, with neither name written. */
function isCalledByJsx({ compilerOptions, file }: Context, name: string): boolean {
  const { jsxFactory, jsxFragmentFactory } = compilerOptions;
  const pragmas = file.text.match(/(?<=@jsx(Frag)?\s+)\w+/g) ?? [];
  return [jsxFactory, jsxFragmentFactory, ...pragmas, "h", "Fragment"].includes(name);
}

/** The statements of `list` through which the hoisted function can be reached, and it too. */
function statementsReaching(
  context: Context,
  list: StatementList,
  hoisted: ts.FunctionDeclaration,
): Set<ts.Node> {
  const reaching = new Set<ts.Node>([hoisted]);
  for (const statement of reaching) {
    if (!ts.isFunctionDeclaration(statement) || !statement.name) continue;
    for (const mention of identifiersIn(list.getSourceFile()).get(statement.name.text) ?? []) {
      const holder = isReference(mention) && childHolding(list, mention);
      if (holder) reaching.add(holder);
    }
    if (isCalledByJsx(context, statement.name.text))
      list.statements
        .filter((each) => findNode([each], isJsx))
        .forEach((each) => reaching.add(each));
  }
  return reaching;
}

/** Whether a file in the cycle could call one of this file's functions before this file has run. */
function isCalledWhileLoading(context: Context): boolean {
  const others = [...cycleOf(context, context.file)].filter((file) => file !== context.file);
  return others.some((file) => file.statements.some((each) => reachesImports(context, file, each)));
}

/** Whether a statement that runs code may get to another module: by a name of its file, or by loading it there. */
function reachesImports(context: Context, file: ts.SourceFile, statement: ts.Statement): boolean {
  if (isInert(context, statement)) return false;
  const own = topLevelNames(file);
  const leadsOut = (node: ts.Node): boolean =>
    ts.isMetaProperty(node) ||
    node.kind === ts.SyntaxKind.ImportKeyword ||
    (isReference(node) && (own.has(node.text) || node.text === "require"));
  return hasAutoImports(context) || !!findNode([statement], leadsOut);
}

const topLevelNames = memoize((file: ts.SourceFile) => {
  const names = new Set<string>();
  walk(file, (node) => {
    const name = ts.getNameOfDeclaration(node as ts.Declaration);
    if (name && ts.isIdentifier(name)) names.add(name.text);
    return !ts.isFunctionLike(node) && !ts.isClassLike(node) && !ts.isExpression(node);
  });
  return names;
});

/**
 * The last index of `list` at which a new statement runs before `node` can. It is -1 when even the
 * first is too late, as it is for a hoisted function that an import cycle calls.
 */
export function latestSafeIndex(context: Context, list: StatementList, node: ts.Node): number {
  const holder = childHolding(list, node);
  if (!holder) return -1;
  let firstMention = indexIn(list, holder);
  if (ownerOf(node) === ownerOf(holder)) return firstMention;
  if (isNamedByHoistedCode(list, holder)) return -1;
  if (ts.isFunctionDeclaration(holder)) {
    const reaching = [...statementsReaching(context, list, holder)];
    const escapes = reaching.some(
      (each) => isExported(each) && (ts.isFunctionDeclaration(each) || !isRunInOrder(each)),
    );
    if (reaching.some(isHoistedByRunner)) return -1;
    const isInCycle = ts.isSourceFile(list) && cycleOf(context, list).size > 0;
    if (escapes && isInCycle && isCalledWhileLoading(context)) return -1;
    const isOpen = ts.isSourceFile(list) ? isScript(list) || (escapes && isInCycle) : escapes;
    firstMention = reaching
      .filter((each) => !ts.isFunctionDeclaration(each))
      .reduce((first, each) => Math.min(first, indexIn(list, each)), isOpen ? 0 : Infinity);
  }
  const { statements } = list;
  const firstCall = statements.findIndex(
    (each, index) => index >= firstMention && !isInert(context, each),
  );
  return firstCall < 0 ? statements.length : firstCall;
}

/** Jest moves a `const` that a mock's factory names up with the mock. */
function isNamedByHoistedCode(list: StatementList, holder: ts.Node): boolean {
  const declarations = ts.isVariableStatement(holder) ? holder.declarationList.declarations : [];
  return declarations
    .flatMap(({ name }) => identifiersIn(list.getSourceFile()).get(name.getText()) ?? [])
    .some((mention) => isHoistedByRunner(childHolding(list, mention) ?? mention));
}

/** `export { name }` binds before the module runs. Any other export waits for its turn. */
function isRunInOrder(statement: ts.Node): boolean {
  return !ts.isExportDeclaration(statement);
}

function isAmbient(declaration: ts.Node): boolean {
  return !!ts.findAncestor(declaration, (node) => hasModifier(node, ts.SyntaxKind.DeclareKeyword));
}

type ImportRisk = "importCycle" | "partialMock" | "otherHost";

/** Why an import may be missing at load: its module has not run yet, or a test, a server or a bundler replaces it. */
export function riskOfImport(context: Context, dependency: ts.Node): ImportRisk | undefined {
  const hop = dependency.getSourceFile() === context.file && importBehind(context, dependency);
  if (!hop) return undefined;
  if (mayBeLoading(context, hop.specifier)) return "importCycle";
  if (isMockedImport(context, dependency)) return "partialMock";
  const isSwapped = comesFromNode(context, hop) || readsIntoClientModule(context, dependency);
  return isSwapped ? "otherHost" : undefined;
}

function isOutOfSight(context: Context, dependency: ts.Node): boolean {
  const isElsewhere = dependency.getSourceFile() !== context.file || isAmbient(dependency);
  return isElsewhere || !!riskOfImport(context, dependency);
}

/** Whether `dependency` has certainly run whenever `node` does. */
export function isReadyAt(context: Context, dependency: ts.Node, node: ts.Node): boolean {
  if (isOnEveryHost(dependency)) return true;
  return !isOutOfSight(context, dependency) && hasRunBefore(context, dependency, node);
}

/** Whether no code can run between the first and the last of some declarations. */
export function runTogether(context: Context, declarations: readonly ts.Node[]): boolean {
  const file = declarations[0]?.getSourceFile();
  if (!file || declarations.some((each) => each.getSourceFile() !== file)) return false;
  const indexes = declarations.map((each) => indexIn(file, childHolding(file, each) ?? each));
  const sorted = indexes.toSorted((a, b) => a - b);
  const between = file.statements.slice(sorted[0], (sorted.at(-1) ?? 0) + 1);
  // A host may have one declared global and lack the next.
  const areGlobals = file.isDeclarationFile ? !ts.isExternalModule(file) : between.some(isAmbient);
  return between.length === 1 || (!areGlobals && between.every((each) => isInert(context, each)));
}

const LEAVES_FUNCTIONS = /^.use (strict|client).$/;

/** A function declaration is, unless a compiler may make a `const` of it, as it does of a `"worklet"`. */
function isReadyFromStart(context: Context, declaration: ts.Node): boolean {
  if (!ts.isFunctionDeclaration(declaration)) return false;
  const asksCompiler = (statement: ts.Statement | undefined): boolean =>
    !!statement &&
    isPrologue(statement) &&
    !LEAVES_FUNCTIONS.test(statement.getText().replace(/;$/, ""));
  return (
    ![declaration.body, declaration.getSourceFile()].some((each) =>
      asksCompiler(each?.statements[0]),
    ) && !isInCompiledComponent(context, declaration)
  );
}

/** The first index of `list` at which `dependency` is in scope and has certainly run, or `Infinity`. */
export function earliestIndexAfter(
  context: Context,
  list: StatementList,
  dependency: ts.Node,
): number {
  if (isOnEveryHost(dependency)) return 0;
  if (isOutOfSight(context, dependency)) return Infinity;
  const holder = childHolding(list, dependency);
  if (!holder) return hasRunBefore(context, dependency, list) ? 0 : Infinity;
  const isMember =
    ts.isExpression(dependency) || ts.isEnumMember(dependency) || isInNamespace(dependency);
  if (!isMember && !isInside(list, scopeOf(dependency))) return Infinity;
  if (isReadyFromStart(context, dependency) && dependency === holder) return 0;
  // A `var` in a nested block may never have run.
  const statement = ts.findAncestor(dependency, (node) => ts.isStatement(node));
  return isMember || statement === holder ? indexIn(list, holder) + 1 : Infinity;
}

function isInNamespace(declaration: ts.Node): boolean {
  return ts.isModuleBlock(scopeOf(declaration));
}

/** Whether a declaration of this file has been initialised whenever `node` runs. */
export function hasRunBefore(context: Context, declaration: ts.Node, node: ts.Node): boolean {
  const list = ts.findAncestor(
    declaration.parent,
    (each) => isInside(node, each) || ts.isSourceFile(each),
  );
  if (!list || ts.isSourceFile(declaration)) return false;
  if (isReadyFromStart(context, declaration) || ts.isFunctionLike(list)) return true;
  if (ts.isCaseBlock(list)) return false;
  if (!("statements" in list)) return declaration.end <= node.pos;
  const holder = childHolding(list, declaration);
  if (!holder) return false;
  if (ts.isImportDeclaration(holder)) return true;
  const statements = list as StatementList;
  return indexIn(statements, holder) < latestSafeIndex(context, statements, node);
}
