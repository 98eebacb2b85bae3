import type { Context } from "../analysis/context";
import { usesOf } from "../analysis/uses";
import type { Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { isInside } from "../syntax/nodes";
import { loopWithFixedKey } from "./choose-once";
import { withoutClosingJump } from "./closing-jump";
import { dispatchOf, keysOf } from "./dispatch";
import { templateOf, valuesOf, type Template } from "./lookup";
import {
  beforeLoop,
  drawbackOfPlace,
  inClass,
  inModule,
  inOuterFunctions,
  inPlace,
} from "./placement";
import type {
  Dispatch,
  Handlers,
  Placement,
  Plan,
  Planner,
  RewriteKind,
  Search,
  Values,
} from "./plan";
import type { Drawback } from "./refusals";
import {
  capturesFromFactory,
  delayOf,
  drawbackOfHandlers,
  handlersOf,
  typingsOf,
} from "./strategy";
import { formFor, tableFormOf } from "./table-form";
import { twoKeyDispatchOf } from "./two-key";

export function needsOf(dispatch: Dispatch, template?: Template): ts.Node[] {
  const keys = keysOf(dispatch).flatMap((key) => key.needs);
  return [...new Set([...keys, ...(template?.needs ?? [])])];
}

/** Whether the table belongs with the class's own members. */
export function belongsToClass(context: Context, dispatch: Dispatch, template?: Template): boolean {
  const { chain } = dispatch;
  const home = ts.findAncestor(chain.node, ts.isClassLike);
  if (!home) return false;
  const isOwn = (need: ts.Node): boolean => need !== home && isInside(need, home);
  if (needsOf(dispatch, template).some(isOwn)) return true;
  return (
    !template &&
    chain.branches.some((arm) => {
      const { receivers, hiddenMembers } = usesOf(context, arm);
      return hiddenMembers.length > 0 || (context.isTypeScript && receivers.length > 0);
    })
  );
}

/** The places where a table is built less often than the chain runs. */
function hoistedPlaces(context: Context, dispatch: Dispatch, template?: Template): Placement[] {
  const { chain } = dispatch;
  const needs = needsOf(dispatch, template);
  const [module, member] = [inModule, inClass].map((place) => place(context, [chain.node], needs));
  const top = belongsToClass(context, dispatch, template) ? [member, module] : [module, member];
  const outer = inOuterFunctions(context, chain.node, needs);
  const prefersOuter = !template && capturesFromFactory(context, chain);
  const places = prefersOuter ? [...outer.toReversed(), ...top] : [...top, ...outer];
  return [...places, beforeLoop(context, chain.node, needs)].filter((each) => !!each);
}

function* plannersOf(
  context: Context,
  dispatch: Dispatch,
  { style, withSpares }: Search,
): Generator<Planner> {
  const { chain, grid } = dispatch;
  const form = tableFormOf(context, dispatch, style);
  const exactness = withSpares && context.isChecked ? [false, true] : [false];
  const template = templateOf(context, dispatch);

  function* at(
    kind: RewriteKind,
    source: Dispatch,
    placement: Placement,
    payloadOf: () => Values | Handlers | undefined,
  ): Generator<Planner> {
    const loop = loopWithFixedKey(context, dispatch, placement);
    for (const hoisted of loop && withSpares ? [loop, undefined] : [loop]) {
      yield (): Plan | undefined => {
        const payload = payloadOf();
        if (!payload) return undefined;
        const sites = [{ dispatch: source, payload, loop: hoisted }] as const;
        const drawback: Drawback | undefined =
          delayOf(sites) ??
          drawbackOfPlace(placement, chain) ??
          (form === "subset" ? "typeGuard" : undefined) ??
          (payload.kind === "values" ? template?.drawback : drawbackOfHandlers(chain, payload));

        return {
          kind: grid ? "two-key" : kind,
          sites,
          form: formFor(sites, form),
          placement,
          drawback,
        };
      };
    }
  }
  function* values(placements: readonly (Placement | undefined)[]): Generator<Planner> {
    for (const placement of placements) {
      if (!template || !placement) continue;
      for (const exact of exactness) {
        yield* at(template.kind, dispatch, placement, () =>
          valuesOf(context, dispatch, template, exact),
        );
      }
    }
  }
  function* handlers(placements: readonly (Placement | undefined)[]): Generator<Planner> {
    const source = withoutClosingJump(context, dispatch);
    for (const placement of placements.filter((each) => !!each)) {
      for (const exact of exactness) {
        for (const typing of typingsOf(context, source, exact)) {
          yield* at("strategy", source, placement, () =>
            handlersOf(context, source, placement, typing, exact),
          );
        }
      }
    }
  }

  if (template?.isPreferred) yield* values(hoistedPlaces(context, dispatch, template));
  yield* handlers(hoistedPlaces(context, dispatch));
  if (template && !template.isPreferred) yield* values(hoistedPlaces(context, dispatch, template));
  yield* values([template && inPlace(context, chain, keysOf(dispatch), template.needs)]);
  yield* handlers([inPlace(context, chain, keysOf(dispatch), [])]);
}

/** Adds a spare with a loose type after each plan for unchecked JavaScript. */
export function* withLooseSpares(
  context: Context,
  planners: Iterable<Planner>,
  { withSpares }: Search,
): Generator<Planner> {
  for (const planner of planners) {
    yield planner;
    if (!withSpares || context.isChecked) continue;
    yield () => {
      const plan = planner();
      return plan && { ...plan, hasLooseType: true };
    };
  }
}

/** The ways to rewrite a chain on its one key, best first. It refuses where there can be none. */
export function oneKeyPlanners(context: Context, chain: Chain, search: Search): Iterable<Planner> {
  return plannersOf(context, dispatchOf(context, chain), search);
}

export function twoKeyPlanners(context: Context, chain: Chain, search: Search): Iterable<Planner> {
  const dispatch = twoKeyDispatchOf(context, chain);
  return dispatch ? plannersOf(context, dispatch, search) : [];
}
