import { hasOptionalSyntax, type Context } from "../../analysis/context";
import { coversDomain, type KnownKey } from "../../analysis/keys";
import { attemptEach } from "../../proposals/refusals";
import type { Proposals, Search } from "../../proposals/rewrite";
import { belongsToClass, dependenciesOf } from "../../tables/contents";
import { handlersOf } from "../../tables/handlers/handlers";
import { actionOf, planSite } from "../../tables/lookup/plan";
import { reachOf, type Reach } from "../../tables/lookup/reach";
import { inClass } from "../../tables/placement/in-class";
import { inModule } from "../../tables/placement/in-list";
import type { Contents, KeySet, Placement } from "../../tables/plan";
import { refuseOldTarget } from "../../tables/old-target";
import { proposalsOf } from "../../tables/proposal";
import { formFor, formForKeys, isCorrelated } from "../../tables/table-form";
import { templateOf, type Template } from "../../tables/values/template";
import { valuesOf } from "../../tables/values/values";
import { buildMerged } from "./build";

type Sources = readonly [Contents, ...Contents[]];

/** The keys of all chains, each once. */
function mergedKeys(sources: Sources): KeySet {
  const { domain } = sources[0].dispatch;
  const byId = new Map<string, KnownKey>();
  for (const key of sources.flatMap(({ dispatch }) => dispatch.keys)) {
    if (!byId.has(key.value.id)) byId.set(key.value.id, key);
  }
  const keys = [...byId.values()];
  const checksExhaustiveness = sources.some(({ dispatch }) => dispatch.checksExhaustiveness);
  return {
    domain,
    keys,
    isExhaustive: coversDomain(domain, keys),
    checksExhaustiveness,
    isNullable: domain.isNullable,
  };
}

function templateIn(context: Context, { dispatch, payload }: Contents): Template | undefined {
  return payload.kind === "values" ? templateOf(context, dispatch) : undefined;
}

function placesFor(context: Context, sources: Sources): Placement[] {
  const nodes = sources.map(({ dispatch }) => dispatch.chain.node);
  const dependencies = sources.flatMap((each) =>
    dependenciesOf(each.dispatch, templateIn(context, each)),
  );
  const isMember = sources.some((each) =>
    belongsToClass(context, each.dispatch, templateIn(context, each)),
  );
  const places = [
    isMember && inClass(context, nodes, dependencies),
    inModule(context, nodes, dependencies),
  ];
  return places.filter((each) => !!each);
}

/** What the chain puts into a table at `placement`, if it can be there. */
function movedTo(context: Context, source: Contents, placement: Placement): Contents | undefined {
  const { dispatch, payload: own } = source;
  const template = templateIn(context, source);
  const payload =
    own.kind === "handlers"
      ? handlersOf(context, dispatch, placement, own.typing, false)
      : template && valuesOf(context, dispatch, template, false);
  return payload && { dispatch, payload, placement };
}

/** How one chain gets from a row to its member. `isOptional` is whether some rows lack it. */
function reachOfMember(row: Reach, isOptional: boolean): Reach {
  if (!row.isTotal) return { canAsk: !isOptional, isCompound: row.needsOwnTest };
  return isOptional ? { needsOwnTest: true } : row;
}

export function mergeProposals(context: Context, sources: Sources, search: Search): Proposals {
  if (search.tier !== "first-choice") return [];
  const keySet = mergedKeys(sources);
  const isOptional = ({ dispatch }: Contents): boolean => dispatch.keys.length < keySet.keys.length;
  // A member that some rows lack is told from a miss by being defined.
  const mayBeUndefined = ({ payload }: Contents): boolean =>
    payload.kind === "values" && payload.entryValues === "anything";
  if (sources.some((each) => isOptional(each) && mayBeUndefined(each))) return [];
  if (!hasOptionalSyntax(context)) refuseOldTarget(context, keySet.domain.subject);
  const form = formFor(sources, keySet, formForKeys(context, keySet, search.style));
  // A correlated table that lacks some keys is read through a getter, which has the own-property test.
  const row = form === "object" && sources.some(isCorrelated) ? { canAsk: true } : reachOf(form);

  return attemptEach(placesFor(context, sources), (placement) => {
    const moved = sources.map((source) => movedTo(context, source, placement));
    if (!moved.every((each) => !!each)) return [];
    const [first, ...rest] = moved.map((contents) => {
      const reach = reachOfMember(row, isOptional(contents));
      return planSite(context, { ...contents, reach, action: actionOf(context, contents) });
    });
    if (!first) return [];
    return proposalsOf(
      context,
      search,
      { sites: [first, ...rest], placement, form },
      (scope, payloads) => buildMerged(scope, payloads, keySet),
    );
  });
}
