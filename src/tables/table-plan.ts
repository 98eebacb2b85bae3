import type { Context } from "../analysis/context";
import type { Drawback } from "../proposals/drawbacks";
import { delayOf, drawbackOfHandlers } from "./handlers/drawbacks";
import type { Site } from "./lookup/lookup";
import { drawbackOfPlace } from "./placement";
import type { Placement, TableForm } from "./plan";
import { templateOf } from "./values/template";

/** A table, and the lookups that take the place of its chains. */
export interface TablePlan {
  /** A merge has several. */
  sites: readonly [Site, ...Site[]];
  placement: Placement;
  form: TableForm;
  /** In unchecked JavaScript: the table gets a loose JSDoc type, so that none has to be inferred. */
  hasLooseType?: boolean;
}

function drawbackOfSite(context: Context, { dispatch, payload }: Site): Drawback | undefined {
  return payload.kind === "values"
    ? templateOf(context, dispatch)?.drawback
    : drawbackOfHandlers(dispatch.chain, payload);
}

export function drawbackOf(
  context: Context,
  { sites, placement, form }: TablePlan,
): Drawback | undefined {
  return (
    delayOf(sites) ??
    drawbackOfPlace(placement, sites[0].dispatch.chain) ??
    (form === "subset" ? "typeGuard" : undefined) ??
    sites.map((site) => drawbackOfSite(context, site)).find(Boolean) ??
    (sites.some(({ lookup }) => lookup.kind === "call-either") ? "inlineFallback" : undefined)
  );
}
