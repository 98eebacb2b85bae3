// Branches that stay as tests before a table.
import type { Context } from "../analysis/context";
import { differencesOf } from "../analysis/differences";
import type { KnownKey } from "../analysis/keys";
import { isFalseFor } from "../analysis/known-conditions";
import { nodesOf, type Arm, type Chain } from "../chains/chain";
import { refuse } from "../proposals/refusals";
import { sameCodeList } from "../syntax/nodes";
import type { Dispatch, Entry, Guard } from "./plan";

const MAX_GUARDS = 2;
const MIN_DATA_BRANCHES = 3;

/** Each interruption as a guard. It refuses where one could catch a key that came before it. */
export function interruptionGuards(
  context: Context,
  chain: Chain,
  entries: readonly Entry[],
): Guard[] {
  return (chain.interruptions ?? []).map(({ condition, arm }) => {
    const earlier = entries.filter((entry) => entry.arm.headEnd < arm.headEnd);
    if (!earlier.every(({ key }) => isFalseFor(context, condition, chain.subject, key))) {
      refuse("no-safe-place", chain.node);
    }
    return { arm, keys: [], condition };
  });
}

/** The dispatch with some of its branches taken out of the table. */
export function withGuardsFor(dispatch: Dispatch, arms: readonly Arm[]): Dispatch {
  if (arms.length === 0) return dispatch;
  const { chain } = dispatch;
  const keysOf = (arm: Arm): KnownKey[] =>
    dispatch.entries.filter((entry) => entry.arm === arm).map(({ key }) => key);
  const entries = dispatch.entries.filter(({ arm }) => !arms.includes(arm));
  const guards = [...dispatch.guards, ...arms.map((arm) => ({ arm, keys: keysOf(arm) }))];
  return {
    ...dispatch,
    chain: { ...chain, branches: chain.branches.filter((arm) => !arms.includes(arm)) },
    keys: entries.map(({ key }) => key),
    entries,
    guards: guards.sort((a, b) => a.arm.headEnd - b.arm.headEnd),
  };
}

/** The one or two branches that are not the same code around a constant as the rest are. */
export function oddBranchesOf(context: Context, { chain, guards }: Dispatch): Arm[] {
  const room = MAX_GUARDS - guards.length;
  const { branches } = chain;
  const isAlike = (a: Arm, b: Arm): boolean =>
    sameCodeList(nodesOf(a), nodesOf(b)) || differencesOf(context, [a, b])?.length === 1;
  for (const sample of branches.slice(0, room + 1)) {
    const odd = branches.filter((arm) => !isAlike(sample, arm));
    if (odd.length <= room && branches.length - odd.length >= MIN_DATA_BRANCHES * odd.length)
      return odd;
  }
  return [];
}
