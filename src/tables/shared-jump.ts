import { memoizeIn } from "../analysis/context";
import { exitsOf, finishes } from "../analysis/jumps";
import type { Arm } from "../chains/chain";
import type { ts } from "../syntax/compiler";
import { sameCode } from "../syntax/nodes";
import type { Dispatch } from "./plan";

/**
 * Where every branch ends in the same jump to the code around the chain, that jump can follow the
 * call of the handler.
 */
export const withoutSharedJump = memoizeIn((context, dispatch: Dispatch): Dispatch => {
  const { chain, entries, second } = dispatch;
  const shortened = new Map<Arm, Arm>();
  let sharedJump: ts.BreakOrContinueStatement | undefined;
  for (const arm of chain.branches) {
    const exits = exitsOf(context, chain, arm);
    const jump = exits.outerJumps.find((each) => each === arm.statements.at(-1));
    if (second || finishes(exits) || (jump && !sameCode(jump, (sharedJump ??= jump))))
      return dispatch;
    shortened.set(arm, jump ? { ...arm, statements: arm.statements.slice(0, -1) } : arm);
  }
  if (!sharedJump) return dispatch;
  return {
    ...dispatch,
    chain: { ...chain, branches: [...shortened.values()] },
    entries: entries.map(({ key, arm }) => ({ key, arm: shortened.get(arm) ?? arm })),
    continuation: { kind: "other" },
    sharedJump,
  };
});
