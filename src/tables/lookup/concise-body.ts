// An arrow function that the rewrite leaves with one `return`, where a linter forbids its braces.
import type { Context } from "../../analysis/context";
import type { Chain } from "../../chains/chain";
import type { Change } from "../../code/changes";
import type { Expression, Statement } from "../../code/code";
import { soleItem } from "../../syntax/collections";
import { commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { covers } from "../../syntax/spans";
import type { TableScope } from "../build/scope";
import type { Site } from "./lookup";

/** After a block, a `(` or `[` on the next line starts a statement. After a value, it would not. */
function endsClearly(arrow: ts.ArrowFunction): boolean {
  return /^\s*([;,)}\]\w]|$)/.test(arrow.getSourceFile().text.slice(arrow.end));
}

function returnedBy(
  { slicer }: TableScope,
  statement: Statement | undefined,
): Expression | undefined {
  if (statement?.kind === "return") return statement.value;
  if (statement?.kind !== "source-statements") return undefined;
  const node = soleItem(statement.nodes);
  const value = node && ts.isReturnStatement(node) ? node.expression : undefined;
  return value && slicer.expression(value, statement.holes);
}

/** The block that holds nothing but what the lookup replaces. */
function bodyFilledBy({ dispatch: { chain }, joins, removes }: Site): ts.Block | undefined {
  const body = chain.node.parent;
  const { end } = joins?.returns ?? chain.last;
  const isReplaced = (each: ts.Statement): boolean =>
    removes.includes(each) || (each.pos >= chain.node.pos && each.end <= end);
  return ts.isBlock(body) && body.statements.every(isReplaced) ? body : undefined;
}

/** The comments of the branches go to the table, and any other stays. */
function keepsComments({ file, branches }: Chain, body: ts.Block): boolean {
  return commentsIn(file, { start: body.pos, end: body.end }).some(
    (comment) => !branches.some(({ commentSpan }) => covers(commentSpan, comment)),
  );
}

/** The value that is returned, if that is all that the chain's function would do. */
export function soleResult(
  scope: TableScope,
  site: Site,
  statements: readonly Statement[],
): Expression | undefined {
  const body = bodyFilledBy(site);
  return body && !keepsComments(site.dispatch.chain, body)
    ? returnedBy(scope, soleItem(statements))
    : undefined;
}

function lintedArrowAround({ lintRules }: Context, site: Site): ts.ArrowFunction | undefined {
  const arrow = bodyFilledBy(site)?.parent;
  const isLinted = !!lintRules?.includes("conciseArrows");
  return isLinted && arrow && ts.isArrowFunction(arrow) ? arrow : undefined;
}

/** `(key) => TABLE.get(key)`, if `statements` would be all of the function's body. */
export function conciseBody(
  scope: TableScope,
  site: Site,
  statements: readonly Statement[],
): Change | undefined {
  const arrow = lintedArrowAround(scope.context, site);
  if (!arrow || !endsClearly(arrow)) return undefined;
  const expression = soleResult(scope, site, statements);
  return expression && { kind: "replace-body", node: arrow, body: expression };
}

/** Whether one `return` would be left in braces that a linter forbids, and that cannot go. */
export function keepsLintedBraces(context: Context, site: Site): boolean {
  const { dispatch, lookup, action, joins } = site;
  const arrow = lintedArrowAround(context, site);
  if (!arrow || !ts.isBlock(arrow.body) || dispatch.guards.length > 0) return false;
  const needsVariable = lookup.kind === "conditional" && lookup.test === "entry";
  const isOneReturn = lookup.kind !== "if" && !needsVariable && (action.leaves || !!joins?.returns);
  return isOneReturn && (!endsClearly(arrow) || keepsComments(dispatch.chain, arrow.body));
}
