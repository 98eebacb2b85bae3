import type { Context } from "../../analysis/context";
import { exitsOf, finishes, isLastInFunction } from "../../analysis/jumps";
import { isUnset, isUnsetVariable } from "../../analysis/variables";
import type { Arm } from "../../chains/chain";
import { soleItem } from "../../syntax/collections";
import type { ts } from "../../syntax/compiler";
import { valueOfFallback, type Action } from "../lookup/action";
import type { Dispatch, Handlers } from "../plan";

/** Whether the dispatch has to await nothing. */
export function isCalledSynchronously({ awaitStrategy }: Handlers): boolean {
  return awaitStrategy === "none" || awaitStrategy === "returned";
}

/** What the handlers' result is assigned to, where that is one thing. */
export function targetOf({ resultMode }: Handlers): ts.Expression | undefined {
  if (resultMode.kind === "assign") return resultMode.target;
  return resultMode.kind === "copy" ? soleItem(resultMode.outputs)?.writes[0] : undefined;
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
          value: { isEntry: false, fallback: valueOfFallback(chain, target), target },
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
