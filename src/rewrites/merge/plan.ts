import type { Context } from "../../analysis/context";
import { attemptEach } from "../../proposals/refusals";
import type { Proposals, Search } from "../../proposals/rewrite";
import { mapAll } from "../../syntax/collections";
import { belongsToClass, dependenciesOf } from "../../tables/contents";
import { handlersOf } from "../../tables/handlers/handlers";
import { inClass } from "../../tables/placement/in-class";
import { inModule } from "../../tables/placement/in-list";
import type { Contents, Placement } from "../../tables/plan";
import { proposalsOf } from "../../tables/proposal";
import { mergedKeys, planRows } from "../../tables/rows/plan";
import { templateOf, type Template } from "../../tables/values/template";
import { valuesOf } from "../../tables/values/values";
import { buildMerged } from "./build";

type Sources = readonly [Contents, ...Contents[]];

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

export function mergeProposals(context: Context, sources: Sources, search: Search): Proposals {
  if (search.tier !== "first-choice") return [];
  const keySet = mergedKeys(mapAll(sources, ({ dispatch }) => dispatch));
  return attemptEach(placesFor(context, sources), (placement) => {
    const [first, ...rest] = sources.map((source) => movedTo(context, source, placement));
    if (!first || !rest.every((each) => !!each)) return [];
    const plan = planRows(context, [first, ...rest], keySet, search.style);
    if (!plan) return [];
    return proposalsOf(context, search, plan, (scope, payloads) =>
      buildMerged(scope, payloads, keySet),
    );
  });
}
