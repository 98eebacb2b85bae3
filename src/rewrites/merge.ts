import type { Context } from "../analysis/context";
import { isPath } from "../analysis/effects";
import { coversDomain } from "../analysis/keys";
import { declarationAt, rootOf } from "../analysis/links";
import { isSameType } from "../analysis/types";
import { sameSubject } from "../chains/conditions";
import { ownerOf } from "../syntax/nodes";
import { covers } from "../syntax/spans";
import { belongsToClass, needsOf } from "./candidates";
import { keysOf } from "./dispatch";
import { templateOf, valuesOf } from "./lookup";
import { inClass, inModule } from "./placement";
import type { Dispatch, Placement, Plan, Planner, Search, Site } from "./plan";
import { delayOf, drawbackOfHandlers, handlersOf } from "./strategy";
import { formFor, tableFormOf } from "./table-form";

function isOnSameKey(context: Context, a: Dispatch, b: Dispatch): boolean {
  if (a.domain.isAsserted !== b.domain.isAsserted) return false;
  if (a.domain.values && isSameType(a.domain.type, b.domain.type)) return true;
  const [first, second] = [a.chain.subject, b.chain.subject];
  if (!isPath(first) || !sameSubject(first, second)) return false;
  if (ownerOf(first) !== ownerOf(second)) return false;
  return declarationAt(context, rootOf(first)) === declarationAt(context, rootOf(second));
}

/** Whether most keys of each chain are keys of the other, so that most rows have both members. */
function sharesKeys(a: Dispatch, b: Dispatch): boolean {
  const ids = new Set(keysOf(a).map((key) => key.value.id));
  const others = keysOf(b);
  const shared = others.filter((key) => ids.has(key.value.id)).length;
  return shared * 2 > Math.max(ids.size, others.length);
}

function canJoin({ kind, form, placement, sites: [{ dispatch, payload }] }: Plan): boolean {
  const isHoisted = placement.kind === "module" || placement.kind === "class";
  const isCast = payload.kind === "handlers" && payload.typing === "annotated";
  return (
    kind !== "two-key" &&
    form !== "subset" &&
    isHoisted &&
    !isCast &&
    !dispatch.peeled[0] &&
    !dispatch.closingJump
  );
}

/** Sorts the plans of single chains into groups of two or more that can share a table. */
export function groupsOf(context: Context, plans: readonly Plan[]): Plan[][] {
  const groups: Plan[][] = [];
  for (const plan of plans.filter(canJoin)) {
    const { dispatch } = plan.sites[0];
    const accepts = (group: Plan[]): boolean =>
      group.every(({ sites: [{ dispatch: other }] }, index) => {
        const isNested = covers(other.chain.span, dispatch.chain.span);
        const isAlike = (): boolean =>
          isOnSameKey(context, other, dispatch) && sharesKeys(other, dispatch);
        return !isNested && (index > 0 || isAlike());
      });
    if (!groups.find(accepts)?.push(plan)) groups.push([plan]);
  }
  return groups.filter((group) => group.length > 1);
}

function siteAt(
  context: Context,
  { dispatch, payload }: Site,
  placement: Placement,
): Site | undefined {
  const template = payload.kind === "values" && templateOf(context, dispatch);
  const moved = template
    ? valuesOf(context, dispatch, template, false)
    : payload.kind === "handlers" &&
      handlersOf(context, dispatch, placement, payload.typing, false);
  return moved ? { dispatch, payload: moved } : undefined;
}

/** One table of strategy objects for the chains of a group. */
export function* mergePlanners(
  context: Context,
  group: readonly Plan[],
  { style }: Search,
): Generator<Planner> {
  const sources = group.map((plan) => plan.sites[0]);
  const [leader] = sources;
  if (!leader) return;
  const templates = sources.map(({ dispatch, payload }) =>
    payload.kind === "values" ? templateOf(context, dispatch) : undefined,
  );
  const needs = sources.flatMap(({ dispatch }, index) => needsOf(dispatch, templates[index]));
  const nodes = sources.map(({ dispatch }) => dispatch.chain.node);
  const entries = sources.flatMap(({ dispatch }) => dispatch.entries);
  const whole: Dispatch = {
    ...leader.dispatch,
    entries,
    covers: coversDomain(
      leader.dispatch.domain,
      entries.map(({ key }) => key),
    ),
    checksCoverage: sources.some(({ dispatch }) => dispatch.checksCoverage),
  };
  // A member that some rows lack is told from a miss by being defined.
  const keyCount = new Set(entries.map(({ key }) => key.value.id)).size;
  const isAmbiguous = ({ dispatch, payload }: Site): boolean =>
    payload.kind === "values" &&
    payload.entries === "anything" &&
    dispatch.entries.length < keyCount;
  if (sources.some(isAmbiguous)) return;
  const form = tableFormOf(context, whole, style);
  const [module, member] = [inModule, inClass].map((place) => place(context, nodes, needs));
  const isMember = sources.some(({ dispatch }, i) =>
    belongsToClass(context, dispatch, templates[i]),
  );
  for (const placement of isMember ? [member, module] : [module]) {
    if (!placement) continue;
    yield () => {
      const sites = sources.flatMap((source) => siteAt(context, source, placement) ?? []);
      const [first, ...others] = sites;
      if (!first || sites.length < sources.length) return undefined;
      const drawback =
        delayOf(sites) ??
        sites
          .map(({ dispatch, payload }, index) =>
            payload.kind === "handlers"
              ? drawbackOfHandlers(dispatch.chain, payload)
              : templates[index]?.drawback,
          )
          .find(Boolean);
      return {
        kind: "merge",
        sites: [first, ...others],
        form: formFor(sites, form),
        placement,
        drawback,
      };
    };
  }
}
