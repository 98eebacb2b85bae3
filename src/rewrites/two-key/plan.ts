import { hasGlobal, hasOptionalSyntax, type Context } from "../../analysis/context";
import type { Chain } from "../../chains/chain";
import { attemptEach, refuse, type Refusal } from "../../proposals/refusals";
import type { Proposals, Search } from "../../proposals/rewrite";
import { handlerContents, valueContents } from "../../tables/contents";
import { actionOf, planSite } from "../../tables/lookup/plan";
import { reachOf, type Reach } from "../../tables/lookup/reach";
import { refuseOldTarget } from "../../tables/old-target";
import type { Contents } from "../../tables/plan";
import { proposalsOf } from "../../tables/proposal";
import { formForKeys } from "../../tables/table-form";
import { templateOf } from "../../tables/values/template";
import type { TableStyle } from "../../types";
import { buildGrid, type Levels } from "./build";
import { gridOf, type Grid } from "./grid";

function levelsOf(context: Context, { dispatch, rows, isFull }: Grid, style: TableStyle): Levels {
  const isRecord = formForKeys(context, dispatch, style) === "record";
  const outer = isRecord && rows.every(({ cells }) => cells.length > 0) ? "record" : "map";
  const { domain } = dispatch.second;
  const inner =
    outer === "record" && isFull && !dispatch.chain.fallback && !domain.isNullable
      ? "record"
      : "map";
  if (inner === "map" && !(hasGlobal(context, "Map") && hasOptionalSyntax(context))) {
    refuseOldTarget(context, domain.subject);
  }
  const withOwnFallback = rows.filter(({ otherwise }) => otherwise).length;
  const fallbacks = isRecord && withOwnFallback === rows.length ? "record" : "map";
  return { outer, inner, fallbacks: withOwnFallback > 0 ? fallbacks : undefined };
}

function reachOfGrid({ dispatch }: Grid, { outer, inner, fallbacks }: Levels): Reach {
  if (fallbacks) return { needsOwnTest: fallbacks === "record", isCompound: true };
  if (outer === "record" && !dispatch.checksExhaustiveness)
    return { canAsk: true, needsOwnTest: true };
  return { ...reachOf(inner), skipsUnknownKeys: outer === "record" && !!dispatch.chain.fallback };
}

function* contentsOf(
  context: Context,
  { dispatch }: Grid,
  levels: Levels,
  search: Search,
): Generator<Contents | Refusal> {
  const template = templateOf(context, dispatch);
  // A row's own fallback is reached through `??`, which would pass over a `null` entry too.
  const mayBeNullish = template?.entryValues === "nullable" || template?.entryValues === "anything";
  if (template && !(levels.fallbacks && mayBeNullish))
    yield* valueContents(context, dispatch, template, search);
  yield* handlerContents(context, dispatch, search);
}

export function twoKeyProposals(context: Context, chain: Chain, search: Search): Proposals {
  const grid = gridOf(context, chain);
  if (!grid) return [];
  const levels = levelsOf(context, grid, search.style);
  const reach = reachOfGrid(grid, levels);
  return attemptEach(contentsOf(context, grid, levels, search), (contents) => {
    const { payload, placement } = contents;
    const action = actionOf(context, contents);
    // A `Record` of `Map`s is read without a test, which only a chain that returns is trusted with.
    const isUntested = grid.dispatch.checksExhaustiveness && !reach.needsOwnTest;
    if (isUntested && levels.outer === "record" && !action.leaves)
      refuse("lost-exhaustiveness", chain.node);
    const site = planSite(context, { ...contents, reach, action });
    return proposalsOf(
      context,
      search,
      { sites: [site], placement, form: levels.outer },
      (scope, [code]) => buildGrid(scope, code, grid, levels),
      payload.kind === "handlers" ? "prefer-strategy-map" : undefined,
    );
  });
}
