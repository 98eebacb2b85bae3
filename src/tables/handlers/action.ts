import type { Context } from "../../analysis/context";
import { exitsOf, finishes, isLastInFunction } from "../../analysis/jumps";
import { isNeverNullish, presenceOf } from "../../analysis/nullishness";
import { isUnset, isUnsetVariable } from "../../analysis/variables";
import type { Arm, Chain } from "../../chains/chain";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { valueOfFallback, type Action } from "../lookup/action";
import type { Dispatch, Handlers } from "../plan";
import { resultsOf } from "./result";

/** Whether the dispatch has to await nothing. */
export function isCalledSynchronously({ awaitStrategy }: Handlers): boolean {
  return awaitStrategy === "none" || awaitStrategy === "returned";
}

/** What the handlers' result is assigned to, where that is one thing. */
export function targetOf({ resultMode }: Handlers): ts.Expression | undefined {
  if (resultMode.kind === "assign") return resultMode.target;
  return resultMode.kind === "copy" ? soleItem(resultMode.outputs)?.writes[0] : undefined;
}

function valueOf(
  context: Context,
  chain: Chain,
  handlers: Handlers,
  target?: ts.Expression,
): Action["value"] {
  const fallback = valueOfFallback(chain, target);
  const { resultMode, awaitStrategy } = handlers;
  const alwaysGivesValue = (arm: Arm): boolean => {
    const exits = exitsOf(context, chain, arm);
    const endsBare =
      resultMode.kind === "return" &&
      (finishes(exits) || exits.returns.some((each) => !each.expression));
    const results = resultsOf(context, chain, arm, handlers);
    return !endsBare && results.every((result) => isNeverNullish(presenceOf(context, result)));
  };
  const isUndefined = !!fallback && ts.isIdentifier(fallback) && fallback.text === "undefined";
  const coalesces =
    awaitStrategy === "none" &&
    (isUndefined || (resultMode.kind !== "copy" && chain.branches.every(alwaysGivesValue)));
  return { isEntry: false, coalesces, fallback, target };
}

export function actionOnHandlers(context: Context, dispatch: Dispatch, handlers: Handlers): Action {
  const { chain, continuation, checksExhaustiveness } = dispatch;
  const { resultMode, awaitStrategy } = handlers;
  const isSync = isCalledSynchronously(handlers);
  const goesOn = (arm: Arm): boolean => !!arm.expression || finishes(exitsOf(context, chain, arm));
  const call: Action = {
    isInlinable: true,
    entryValues: "truthy",
    leaves: !chain.branches.some(goesOn),
    toleratesMiss: false,
  };
  const giving = (missGivesUndefined: boolean, target?: ts.Expression): Action =>
    awaitStrategy === "some"
      ? call
      : {
          ...call,
          value: valueOf(context, chain, handlers, target),
          toleratesMiss: missGivesUndefined && (isSync || checksExhaustiveness),
        };

  if (dispatch.sharedJump) return { ...call, leaves: true };
  const target = targetOf(handlers);
  if (target)
    return { ...giving(isUnsetVariable(context, chain, target), target), assigns: [target] };
  if (resultMode.kind === "value") return giving(false);
  if (resultMode.kind === "return")
    return { ...giving(isLastInFunction(continuation)), leaves: true };
  if (resultMode.kind === "effect") {
    const leaves = resultMode.thenReturns;
    return { ...call, leaves, toleratesMiss: isSync && !leaves };
  }
  if (resultMode.kind !== "copy") return { ...call, toleratesMiss: isSync };
  const areUnset = resultMode.outputs.every(({ symbol }) => isUnset(context, chain, symbol));
  return {
    ...call,
    assigns: resultMode.outputs.flatMap(({ writes }) => writes.slice(0, 1)),
    toleratesMiss: isSync && areUnset && checksExhaustiveness,
  };
}
