import { boundaryInProject } from "../analysis/boundaries";
import { targets, type Context } from "../analysis/context";
import { emitsDeclarations } from "../analysis/declaration-emit";
import type { KnownKey } from "../analysis/keys";
import {
  childHolding,
  earliestIndexAfter,
  isInert,
  isReadyAt,
  latestSafeIndex,
  runTogether,
} from "../analysis/load-order";
import { declarationOf, scopeOf, withoutAlias } from "../analysis/references";
import { isScript } from "../analysis/scripts";
import { dependencyListAround } from "../analysis/tool-readers";
import type { Chain } from "../chains/chain";
import { startWithComments } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { crossesRegion } from "../syntax/directives";
import { lineCount } from "../syntax/lines";
import {
  childrenOf,
  hasModifier,
  indexIn,
  isDeferred,
  isInside,
  isLoop,
  isPrologue,
  isStatementList,
  ownerOf,
  plainAssignment,
  unwrap,
  withParentheses,
  type StatementList,
} from "../syntax/nodes";
import type { Placement } from "./plan";

/** Whether the declared name means the same at the table as in the chain. */
export function isVisible(declaration: ts.Node, placement: Placement): boolean {
  if (ts.isSourceFile(declaration)) return true;
  const scope = scopeOf(declaration);
  // A static member does not see its class's type parameters.
  if (ts.isTypeParameterDeclaration(declaration) && scope === placement.container) return false;
  return isInside(placement.container, scope);
}

function isWithinBounds(context: Context, container: ts.Node, nodes: readonly ts.Node[]): boolean {
  return nodes
    .map((node) => boundaryInProject(context, node))
    .every((boundary) => !boundary || isInside(container, boundary));
}

/** Right above the first chain's statement, or as near as load order allows. */
function inList(
  context: Context,
  container: StatementList,
  nodes: readonly ts.Node[],
  dependencies: readonly ts.Node[],
): Placement | undefined {
  const earliest = dependencies.reduce(
    (index, dependency) => Math.max(index, earliestIndexAfter(context, container, dependency)),
    container.statements.findIndex((statement) => !isPreamble(statement)),
  );
  const latest = Math.min(...nodes.map((node) => latestSafeIndex(context, container, node)));
  const holder = nodes[0] && childHolding(container, nodes[0]);
  if (!holder || earliest > latest || !isWithinBounds(context, container, nodes)) return undefined;
  let index = Math.min(Math.max(indexIn(container, holder), earliest), latest);
  // A table that waits for its keys goes after their whole paragraph.
  const isBelow = index > indexIn(container, holder);
  while (isBelow && index < latest && !startsParagraph(container.statements[index])) index++;
  // Overloads must stay next to their implementation.
  while (isOverload(container.statements[index - 1])) index--;
  if (leavesRegion(container, index, nodes)) return undefined;
  const kind = ts.isBlock(container) ? "function" : "module";
  return { kind, container, index };
}

/** Whether code that moves from `nodes` to `index` would leave a lint or coverage region, or enter one. */
function leavesRegion(container: StatementList, index: number, nodes: readonly ts.Node[]): boolean {
  const next = container.statements[index];
  const position = next ? startWithComments(next) : container.end;
  return nodes.some((node) =>
    crossesRegion(node.getSourceFile(), {
      start: Math.min(position, node.getStart()),
      end: Math.max(position, node.getStart()),
    }),
  );
}

function startsParagraph(statement: ts.Statement | undefined): boolean {
  return (
    !statement ||
    /\n\s*\n/.test(statement.getFullText().slice(0, statement.getLeadingTriviaWidth()))
  );
}

function isPreamble(statement: ts.Statement): boolean {
  return (
    isPrologue(statement) ||
    ts.isImportDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement)
  );
}

function isOverload(node: ts.Node | undefined): boolean {
  const isFunction =
    node &&
    (ts.isFunctionDeclaration(node) ||
      ts.isMethodDeclaration(node) ||
      ts.isConstructorDeclaration(node));
  return (
    !!isFunction &&
    !node.body &&
    !hasModifier(node, ts.SyntaxKind.DeclareKeyword) &&
    !hasModifier(node, ts.SyntaxKind.AbstractKeyword)
  );
}

export function inModule(
  context: Context,
  nodes: readonly ts.Node[],
  dependencies: readonly ts.Node[],
): Placement | undefined {
  const container = ts.findAncestor(
    nodes[0],
    (each): each is ts.ModuleBlock | ts.SourceFile =>
      (ts.isModuleBlock(each) || ts.isSourceFile(each)) &&
      nodes.every((node) => isInside(node, each)),
  );
  // At the top of a script, the table would be a global, which another script may declare too.
  if (!container || (ts.isSourceFile(container) && isScript(container))) return undefined;
  return inList(context, container, nodes, dependencies);
}

/**
 * Whether a `static #member` would go unnoticed. A decorator runs before it exists, and in a
 * declaration file the first one shows as `#private`.
 */
function canGainHiddenMember(context: Context, node: ts.ClassLikeDeclaration): boolean {
  const hasOne = node.members.some(({ name }) => name && ts.isPrivateIdentifier(name));
  const isDecorated = [node, ...node.members].some(
    (each) => ts.canHaveDecorators(each) && ts.getDecorators(each),
  );
  const isSupported = hasOne || (context.isTypeScript && targets(context, ts.ScriptTarget.ES2022));
  return isSupported && !isDecorated && (hasOne || !emitsDeclarations(context));
}

export function inClass(
  context: Context,
  nodes: readonly ts.Node[],
  dependencies: readonly ts.Node[],
): Placement | undefined {
  const container = ts.findAncestor(nodes[0], ts.isClassLike);
  const name = container?.name?.text;
  if (!container || !name || !canGainHiddenMember(context, container)) return undefined;
  if (!isWithinBounds(context, container, nodes)) return undefined;
  const members: readonly ts.Node[] = container.members;
  const indexOf = (node: ts.Node): number => members.indexOf(childHolding(container, node) ?? node);
  const namesTheClass = (node: ts.Node): boolean =>
    declarationOf(context.checker.resolveName(name, node, ts.SymbolFlags.Value, false)) ===
    container;
  if (!nodes.every((node) => indexOf(node) >= 0 && namesTheClass(node))) return undefined;
  const outer = dependencies.filter((dependency) => !isInside(dependency, container));
  if (!outer.every((dependency) => isReadyAt(context, dependency, container))) return undefined;

  const earliest = dependencies.reduce(
    (index, dependency) => Math.max(index, indexOf(dependency) + 1),
    0,
  );
  const runsAtOnce = (member: ts.Node): boolean =>
    !isInert(member) || (isStaticCode(member) && nodes.some((node) => ownerOf(node) === member));
  const firstRun = members.findIndex(runsAtOnce);
  const latest = firstRun < 0 ? members.length : firstRun;
  let index = Math.min(Math.max(indexOf(nodes[0] ?? container), earliest), latest);
  while (isOverload(members[index - 1])) index--;
  return earliest <= index ? { kind: "class", container, index } : undefined;
}

function isStaticCode(member: ts.Node): boolean {
  return (
    ts.isClassStaticBlockDeclaration(member) || hasModifier(member, ts.SyntaxKind.StaticKeyword)
  );
}

/** The functions around the chain's own function, outermost first. */
export function inOuterFunctions(
  context: Context,
  node: ts.Node,
  dependencies: readonly ts.Node[],
): Placement[] {
  const placements: Placement[] = [];
  for (let inner = ownerOf(node); isDeferred(inner); inner = ownerOf(inner)) {
    const list = ts.findAncestor(inner.parent, (each) => ts.isBlock(each) || isDeferred(each));
    const isInFunction = list && ts.isBlock(list) && isDeferred(ownerOf(list));
    // Between a component and its effect, the table would be one more thing that the effect depends on.
    const listed = dependencyListAround(node);
    if (list && listed && isInside(listed, list)) continue;
    const placement = isInFunction && inList(context, list, [node], dependencies);
    if (placement) placements.unshift(placement);
  }
  return placements;
}

/** In the chain's own function, above the outermost loop around it. */
export function beforeLoop(
  context: Context,
  node: ts.Node,
  dependencies: readonly ts.Node[],
): Placement | undefined {
  let list: ts.Block | undefined;
  for (let each = node; each !== ownerOf(node); each = each.parent) {
    if (isLoop(each) && ts.isBlock(each.parent)) list = each.parent;
  }
  return list && inList(context, list, [node], dependencies);
}

/** The statement or arrow function that a ternary is the first thing to be evaluated in. */
export function hostOf(chain: Chain): ts.Node | undefined {
  if (!ts.isConditionalExpression(chain.node)) return chain.node;
  const node = withParentheses(chain.node);
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent;
  let host: ts.Node | undefined;
  if (ts.isReturnStatement(parent) || ts.isExpressionStatement(parent)) host = parent;
  if (ts.isVariableDeclaration(parent) && childrenOf(parent.parent)[0] === parent) {
    host = parent.parent.parent;
  }
  const assignment = plainAssignment(parent.parent);
  if (assignment?.right === node && ts.isIdentifier(assignment.left)) host = parent.parent;
  return host && isStatementList(host.parent) && !isLoop(host) ? host : undefined;
}

/** A `switch` that matches its first key never reads the second, and a table reads them all. */
function areReadyTogether(context: Context, chain: Chain, keys: readonly KnownKey[]): boolean {
  const unsure = keys.filter(
    (key) => !key.dependencies.every((n) => isReadyAt(context, n, chain.node)),
  );
  if (unsure.length === 0) return true;
  const declarations = unsure.map(({ node }) => {
    const symbol = context.checker.getSymbolAtLocation(unwrap(node));
    return declarationOf(symbol && withoutAlias(context, symbol)) ?? node;
  });
  return unsure[0] === keys[0] && runTogether(declarations);
}

/** Right before the dispatch, where the table sees all that the chain saw. */
export function inPlace(
  context: Context,
  chain: Chain,
  keys: readonly KnownKey[],
  valueDependencies: readonly ts.Node[],
): Placement | undefined {
  const isReady =
    valueDependencies.every((dependency) => isReadyAt(context, dependency, chain.node)) &&
    areReadyTogether(context, chain, keys);
  return isReady && hostOf(chain) ? { kind: "local", container: chain.node } : undefined;
}

/** Whether the table is built once, while its module loads. */
export function isHoisted({ kind }: Placement): boolean {
  return kind === "module" || kind === "class";
}

const MAX_LINES_BETWEEN = 12;

/** Whether the table is directly above the statement that holds `node`, or a few lines higher. */
export function isRightAbove(placement: Placement, node: ts.Node): boolean {
  if (placement.kind !== "module") return false;
  const holder = childHolding(placement.container, node);
  const next = placement.container.statements[placement.index];
  if (!holder || !next || next.pos > holder.pos) return false;
  const between = placement.container.statements.slice(
    placement.index,
    indexIn(placement.container, holder),
  );
  return (
    between.every(isOverload) ||
    lineCount(node.getSourceFile(), { start: next.getStart(), end: holder.pos }) <=
      MAX_LINES_BETWEEN
  );
}
