import type { Context } from "../../analysis/context";
import { isImportBehindHostTest } from "../../analysis/host-modules";
import { childHolding, earliestIndexAfter, latestSafeIndex } from "../../analysis/load-order";
import { becomesScript, isScript } from "../../analysis/scripts";
import { dependencyListAround } from "../../analysis/tool-readers";
import { startsWithPragma, startWithComments } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { crossesRegion } from "../../syntax/directives";
import { lineCount } from "../../syntax/lines";
import {
  indexIn,
  isDeferred,
  isInside,
  isLoop,
  isPrologue,
  ownerOf,
  type StatementList,
} from "../../syntax/nodes";
import type { Placement } from "../plan";
import { isOverload, isWithinBounds } from "./scope";

/** Right above the first chain's statement, or as near as load order allows. */
function inList(
  context: Context,
  container: StatementList,
  nodes: readonly ts.Node[],
  dependencies: readonly ts.Node[],
): Placement | undefined {
  const first = ts.isSourceFile(container) && startsWithPragma(container) ? 1 : 0;
  const earliest = dependencies.reduce(
    (index, dependency) => Math.max(index, earliestIndexAfter(context, container, dependency)),
    Math.max(
      first,
      container.statements.findIndex((statement) => !isPreamble(statement)),
    ),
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
  if (index < first || leavesRegion(container, index, nodes)) return undefined;
  const kind = ts.isBlock(container) ? "function" : "module";
  return { kind, container, index };
}

/** Whether code that moves from `nodes` to `index` would leave the region of some tool, or enter one. */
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

/** Whether a region starts between the top-level statement around `node` and `node` itself. */
export function isInOtherRegion(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return leavesRegion(file, indexIn(file, childHolding(file, node) ?? node), [node]);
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
  if (!container) return undefined;
  // At the top of a script, the table would be a global, which another script may declare too.
  if (ts.isSourceFile(container) && (isScript(container) || becomesScript(context)))
    return undefined;
  if (nodes.some((node) => isImportBehindHostTest(context, node, dependencies))) return undefined;
  return inList(context, container, nodes, dependencies);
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
