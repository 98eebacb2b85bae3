// A table with a row for each key, and in each row a member for each chain.
import { hasOptionalSyntax, type Context } from "../../analysis/context";
import { coversDomain, type KnownKey } from "../../analysis/keys";
import { mapAll } from "../../syntax/collections";
import type { TableStyle } from "../../types";
import { actionOf, planSite } from "../lookup/plan";
import { reachOf, type Reach } from "../lookup/reach";
import { refuseOldTarget } from "../old-target";
import type { Contents, Dispatch, KeySet } from "../plan";
import { formFor, formForKeys, isCorrelated } from "../table-form";
import type { TablePlan } from "../table-plan";

/** The keys of all chains, each once. */
export function mergedKeys(dispatches: readonly [Dispatch, ...Dispatch[]]): KeySet {
  const { domain } = dispatches[0];
  const byId = new Map<string, KnownKey>();
  for (const key of dispatches.flatMap(({ keys }) => keys)) {
    if (!byId.has(key.value.id)) byId.set(key.value.id, key);
  }
  const keys = [...byId.values()];
  const checksExhaustiveness = dispatches.some((each) => each.checksExhaustiveness);
  return {
    domain,
    keys,
    isExhaustive: coversDomain(domain, keys),
    checksExhaustiveness,
    isNullable: domain.isNullable,
  };
}

/** How one chain gets from a row to its member. `isOptional` is whether some rows lack it. */
function reachOfMember(row: Reach, isOptional: boolean): Reach {
  if (!row.isTotal) return { canAsk: !isOptional, isCompound: row.needsOwnTest };
  return isOptional ? { needsOwnTest: true } : row;
}

/** The plan for chains whose contents have one place, if a lookup can tell each member from a miss. */
export function planRows(
  context: Context,
  sources: readonly [Contents, ...Contents[]],
  keySet: KeySet,
  style: TableStyle,
): TablePlan | undefined {
  const isOptional = ({ dispatch }: Contents): boolean => dispatch.keys.length < keySet.keys.length;
  // A member that some rows lack is told from a miss by being defined.
  const mayBeUndefined = ({ payload }: Contents): boolean =>
    payload.kind === "values" && payload.entryValues === "anything";
  if (sources.some((each) => isOptional(each) && mayBeUndefined(each))) return undefined;
  if (!hasOptionalSyntax(context)) refuseOldTarget(context, keySet.domain.subject);
  const form = formFor(sources, keySet, formForKeys(context, keySet, style));
  // A correlated table that lacks some keys is read through a getter, which has the own-property test.
  const row = form === "object" && sources.some(isCorrelated) ? { canAsk: true } : reachOf(form);
  const sites = mapAll(sources, (contents) => {
    const reach = reachOfMember(row, isOptional(contents));
    return planSite(context, { ...contents, reach, action: actionOf(context, contents) });
  });
  return { sites, placement: sources[0].placement, form };
}
