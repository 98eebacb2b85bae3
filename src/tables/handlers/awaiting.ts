import type { Context } from "../../analysis/context";
import { actsOnFailureOf, failureBeforeWaiting } from "../../analysis/early-failures";
import { alwaysRunsOneOf } from "../../analysis/evaluation-order";
import { exitsOf, isGuarded } from "../../analysis/jumps";
import { mayBeThenable } from "../../analysis/types";
import { nodesOf, type Arm, type Chain } from "../../chains/chain";
import { refuse } from "../../proposals/refusals";
import { ts } from "../../syntax/compiler";
import { disposes, isGenerator, ownerOf, unparenthesize } from "../../syntax/nodes";
import type { AwaitStrategy } from "../plan";
import { resultsOf, type ResultPlan } from "./result";

/** The `await` that is the last thing an arm does, and all of its result. */
export function lastAwait(
  arm: Arm,
  { resultMode, lastAssignments }: ResultPlan,
): ts.AwaitExpression | undefined {
  const last = arm.statements.at(-1);
  let closing = arm.expression;
  if (resultMode.kind === "assign") closing = lastAssignments.get(arm)?.[0]?.right;
  else if (last && resultMode.kind === "return" && ts.isReturnStatement(last)) {
    closing = last.expression;
  } else if (last && resultMode.kind === "effect" && ts.isExpressionStatement(last)) {
    closing = last.expression;
  }
  const node = closing && unparenthesize(closing);
  return node && ts.isAwaitExpression(node) ? node : undefined;
}

function mayBePromise(context: Context, expression: ts.Expression): boolean {
  const node = unparenthesize(expression);
  if (ts.isAwaitExpression(node)) return false;
  return mayBeThenable(context, context.checker.getTypeAtLocation(node));
}

export function awaitStrategyOf(
  context: Context,
  chain: Chain,
  resultPlan: ResultPlan,
): AwaitStrategy {
  const exits = new Map(chain.branches.map((arm) => [arm, exitsOf(context, chain, arm)]));
  const waiters = [...exits].filter(([, { awaits }]) => awaits.length > 0);
  if (waiters.length === 0) return "none";
  const isTail = [...exits].every(([arm, { awaits, returns, breaks, reachesEnd }]) => {
    const otherExits = returns.length + breaks.length + Number(reachesEnd);
    // A `using` would be disposed of before an `await` that has moved to the dispatch.
    if (awaits.length === 0 || arm.statements.some(disposes)) return false;
    return awaits.length === 1 && otherExits === 1 && lastAwait(arm, resultPlan) === awaits[0];
  });
  const closesEach = [...resultPlan.lastAssignments.values()].every(
    (lastAssignments) => lastAssignments.length <= 1,
  );
  if (isTail && closesEach) return "tail";

  const { kind } = resultPlan.resultMode;
  const owner = ownerOf(chain.node);

  if (kind === "return" && !isGenerator(owner) && !isGuarded(chain.node, owner)) return "returned";
  for (const [arm, { awaits }] of waiters) {
    if (!alwaysRunsOneOf(nodesOf(arm), awaits))
      refuse("conditional-await", awaits[0] ?? chain.node);
  }
  // A wrapped result is safe from the `await`, and a bare one is not.
  const isBare =
    kind !== "maybe-return" && !(kind === "copy" && resultPlan.resultMode.outputs.length > 1);
  const results = chain.branches.flatMap((arm) => resultsOf(context, chain, arm, resultPlan));
  const outputs =
    kind === "copy" ? resultPlan.resultMode.outputs.flatMap(({ writes }) => writes) : [];
  const promise = isBare && [...results, ...outputs].find((each) => mayBePromise(context, each));
  if (promise) refuse("awaited-result", promise);
  for (const [arm, { awaits }] of actsOnFailureOf(context, chain.node) ? waiters : []) {
    const failure = failureBeforeWaiting(context, nodesOf(arm), awaits);
    if (failure) refuse("throws-before-await", failure);
  }
  return waiters.length === exits.size ? "all" : "some";
}
