// What a table could hold for a chain, and where: each way in turn, best first.
import type { Context } from "../analysis/context";
import { usesOf } from "../analysis/uses";
import { membersOf } from "../analysis/types";
import { reachesUnknownTaker } from "../analysis/unknown-takers";
import { attemptEach, type Refusal } from "../proposals/refusals";
import type { Search } from "../proposals/rewrite";
import { ts } from "../syntax/compiler";
import { isInside } from "../syntax/nodes";
import { resultsIn } from "../syntax/returns";
import { allKeysOf } from "./dispatch";
import { capturesFromFactory, handlersOf, typingsOf } from "./handlers/handlers";
import { inClass } from "./placement/in-class";
import { beforeLoop, inModule, inOuterFunctions } from "./placement/in-list";
import { inPlace } from "./placement/in-place";
import type { Contents, Dispatch, Placement } from "./plan";
import { withoutSharedJump } from "./shared-jump";
import type { Template } from "./values/template";
import { valuesOf } from "./values/values";

export function dependenciesOf(dispatch: Dispatch, template?: Template): ts.Node[] {
  const keys = allKeysOf(dispatch).flatMap((key) => key.dependencies);
  return [...new Set([...keys, ...(template?.dependencies ?? [])])];
}

/** Whether the table belongs with the class's own members. */
export function belongsToClass(context: Context, dispatch: Dispatch, template?: Template): boolean {
  const { chain } = dispatch;
  const home = ts.findAncestor(chain.node, ts.isClassLike);
  if (!home) return false;
  const isOwn = (dependency: ts.Node): boolean => dependency !== home && isInside(dependency, home);
  if (dependenciesOf(dispatch, template).some(isOwn)) return true;
  return !template && chain.branches.some((arm) => usesOf(context, arm).hiddenMembers.length > 0);
}

/** The places where a table is built less often than the chain runs. */
function outerPlaces(context: Context, dispatch: Dispatch, template?: Template): Placement[] {
  const { chain } = dispatch;
  const dependencies = dependenciesOf(dispatch, template);
  const module = inModule(context, [chain.node], dependencies);
  const member = inClass(context, [chain.node], dependencies);
  const top = belongsToClass(context, dispatch, template) ? [member, module] : [module];
  const outer = inOuterFunctions(context, chain.node, dependencies);
  const prefersOuter = !template && capturesFromFactory(context, chain);
  const places = prefersOuter ? [...outer.toReversed(), ...top] : [...top, ...outer];
  return [...places, beforeLoop(context, chain.node, dependencies)].filter((each) => !!each);
}

/** Widened types read better. A retry keeps the literal and narrowed ones, in case code needs them. */
function narrownessFor(
  context: Context,
  values: readonly ts.Node[],
  { withRetries }: Search,
): boolean[] {
  const isLiteral = (value: ts.Node): boolean =>
    membersOf(context.checker.getTypeAtLocation(value)).some((type) => type.isLiteral());
  // No trial compile would show that such a taker needs them.
  if (reachesUnknownTaker(context, values) && values.some(isLiteral)) return [true];
  return withRetries && context.isChecked ? [false, true] : [false];
}

export function* valueContents(
  context: Context,
  dispatch: Dispatch,
  template: Template,
  search: Search,
): Generator<Contents> {
  const isFirstChoice = search.tier === "first-choice";
  const places = [
    ...(template.isPreferred === isFirstChoice ? outerPlaces(context, dispatch, template) : []),
    !isFirstChoice && inPlace(context, dispatch.chain, allKeysOf(dispatch), template.dependencies),
  ];
  const placements = places.filter((each) => !!each);
  if (placements.length === 0) return;
  const varying = template.differences.flatMap(({ places, values }) => [...places, ...values]);
  const narrowness = narrownessFor(context, varying, search);
  for (const placement of placements) {
    for (const keepsNarrowTypes of narrowness) {
      const payload = valuesOf(context, dispatch, template, keepsNarrowTypes);
      yield { dispatch, payload, placement };
    }
  }
}

export function* handlerContents(
  context: Context,
  source: Dispatch,
  search: Search,
): Generator<Contents | Refusal> {
  const places =
    search.tier === "first-choice"
      ? outerPlaces(context, source)
      : [inPlace(context, source.chain, allKeysOf(source), [])];
  const dispatch = withoutSharedJump(context, source);
  const results = dispatch.chain.branches.flatMap(
    (arm) => arm.expression ?? arm.statements.flatMap(resultsIn),
  );
  const placements = places.filter((each) => !!each);
  if (placements.length === 0) return;
  const narrowness = narrownessFor(context, results, search);
  for (const placement of placements) {
    for (const keepsNarrowTypes of narrowness) {
      yield* attemptEach(typingsOf(context, dispatch, keepsNarrowTypes), (typing) => {
        const payload = handlersOf(context, dispatch, placement, typing, keepsNarrowTypes);
        return payload ? [{ dispatch, payload, placement }] : [];
      });
    }
  }
}
