// An arrow function that the rewrite leaves with one `return`, where a linter forbids its braces.
import type { Change } from "../../code/changes";
import type { Expression, Statement } from "../../code/code";
import { soleItem } from "../../syntax/collections";
import { commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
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

/** The value that is returned, if that is all that the chain's function would do. */
export function soleResult(
  scope: TableScope,
  { dispatch: { chain }, joins, removes }: Site,
  statements: readonly Statement[],
): Expression | undefined {
  const body = chain.node.parent;
  if (!ts.isBlock(body)) return undefined;
  const { end } = joins?.returns ?? chain.last;
  const isReplaced = (each: ts.Statement): boolean =>
    removes.includes(each) || (each.pos >= chain.node.pos && each.end <= end);
  const hasComments = commentsIn(chain.file, { start: body.pos, end: body.end }).length > 0;
  return body.statements.every(isReplaced) && !hasComments
    ? returnedBy(scope, soleItem(statements))
    : undefined;
}

/** `(key) => TABLE.get(key)`, if `statements` would be all of the function's body. */
export function conciseBody(
  scope: TableScope,
  site: Site,
  statements: readonly Statement[],
): Change | undefined {
  const arrow = site.dispatch.chain.node.parent.parent as ts.Node | undefined;
  if (!scope.context.lintRules?.includes("conciseArrows")) return undefined;
  if (!arrow || !ts.isArrowFunction(arrow) || !endsClearly(arrow)) return undefined;
  const expression = soleResult(scope, site, statements);
  return expression && { kind: "replace-body", node: arrow, body: expression };
}
