// What a handler hands back to the dispatch.
import { exitsOf } from "../../../analysis/jumps";
import type { Variable } from "../../../analysis/variables";
import type { Arm } from "../../../chains/chain";
import type { Expression, Hole } from "../../../code/code";
import { js } from "../../../code/js";
import { soleItem } from "../../../syntax/collections";
import type { ts } from "../../../syntax/compiler";
import { isAsync, ownerOf } from "../../../syntax/nodes";
import type { Handlers } from "../../plan";
import { lastUpdate } from "../result";
import type { HandlerSet } from "./signature";

/** How many of the arm's last statements become the handler's result. */
export function resultStatementCount(handlers: Handlers, arm: Arm): number {
  return lastUpdate(arm, handlers) ? 1 : (handlers.lastAssignments.get(arm)?.length ?? 0);
}

/** Whether the variable is `undefined` before the chain, and the arm does not mention it. */
export function staysUnset(handlers: Handlers, arm: Arm, variable: Variable): boolean {
  const isLocal = handlers.locals.get(arm)?.some((local) => local.variable === variable);
  return !!isLocal && !variable.references.has(arm);
}

/** `{ a: 1, b }`: the variables that are copied back, with the values of an arm's last assignments. */
function copiedValues(
  { scope: { slicer }, handlers }: HandlerSet,
  arm: Arm,
  outputs: readonly Variable[],
  assignments: readonly ts.BinaryExpression[],
  holes: readonly Hole[],
): Expression {
  const assigned = assignments.map(
    ({ left, right }) => [left.getText(), slicer.expression(right, holes)] as const,
  );
  const others = outputs
    .filter(({ name }) => !assigned.some(([each]) => each === name))
    .map(
      (output) =>
        [
          output.name,
          staysUnset(handlers, arm, output) ? js.undefined : js.name(output.name),
        ] as const,
    );
  const fields = [...assigned, ...others];
  return soleItem(fields)?.[1] ?? js.object(fields);
}

/** What a handler gives where its branch left by `break`, and the code after the chain goes on. */
export function resultAtBreak(set: HandlerSet, arm: Arm): Expression | undefined {
  const { context, slicer } = set.scope;
  const { resultMode } = set.handlers;
  if (resultMode.kind === "maybe-return")
    return js.name(resultMode.wrapper ? "undefined" : "false");
  if (resultMode.kind === "copy") return copiedValues(set, arm, resultMode.outputs, [], []);
  if (resultMode.kind !== "return") return undefined;
  if (resultMode.afterwards) return slicer.expression(resultMode.afterwards);
  return context.isChecked ? js.undefined : undefined;
}

/** What it gives at the branch's end. `total += x` there becomes `total + x`. */
export function resultAtEnd(
  set: HandlerSet,
  arm: Arm,
  holes: readonly Hole[],
): Expression | undefined {
  const { scope, handlers } = set;
  const { resultMode, lastAssignments } = handlers;
  if (resultMode.kind !== "copy") return resultAtBreak(set, arm);
  const update = lastUpdate(arm, handlers);
  if (!update)
    return copiedValues(set, arm, resultMode.outputs, lastAssignments.get(arm) ?? [], holes);
  const operator = update.operatorToken.getText().slice(0, -1);
  return js.binary(
    js.name(update.left.getText()),
    operator,
    scope.slicer.expression(update.right, holes),
  );
}

/** Each way out of the arm, as a `return` that tells the dispatch what happened. */
export function exitHoles(set: HandlerSet, arm: Arm, inner: readonly Hole[]): Hole[] {
  const { scope, dispatch, handlers } = set;
  const { resultMode, lastAssignments } = handlers;
  const { breaks, returns } = exitsOf(scope.context, dispatch.chain, arm);
  const slice = (node: ts.Expression): Expression => scope.slicer.expression(node, inner);
  const returning = (node: ts.Statement, value?: Expression): Hole => ({
    node,
    statement: js.return(value),
  });
  const holes = breaks.map((jump) => returning(jump, resultAtBreak(set, arm)));
  if (resultMode.kind === "assign") {
    const assignments = lastAssignments.get(arm) ?? [];
    holes.push(
      ...assignments.map(({ parent, right }) => returning(parent as ts.Statement, slice(right))),
    );
  }
  if (
    resultMode.kind === "return" &&
    scope.context.isChecked &&
    !isAsync(ownerOf(dispatch.chain.node))
  ) {
    // Before TypeScript 6, a function with only `return;` gives `void`, which is no `T | undefined`.
    holes.push(
      ...returns.filter((each) => !each.expression).map((each) => returning(each, js.undefined)),
    );
  }
  if (resultMode.kind !== "maybe-return") return holes;
  const wrapped = ({ expression }: ts.ReturnStatement): Expression => {
    if (!resultMode.wrapper) return js.name("true");
    const value = expression ? slice(expression) : js.undefined;
    return resultMode.wrapper === "tuple"
      ? { kind: "array", items: [{ value }] }
      : js.object([["value", value]]);
  };
  return [...holes, ...returns.map((statement) => returning(statement, wrapped(statement)))];
}
