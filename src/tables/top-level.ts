// Branches that become declarations of their own, at the top level of their module.
import type { Context } from "../analysis/context";
import { isScript } from "../analysis/scripts";
import { usesOf } from "../analysis/uses";
import { canCopyBack, keepsItsValue, variablesOf } from "../analysis/variables";
import type { Chain } from "../chains/chain";
import { refuse } from "../proposals/refusals";
import type { Search, Start } from "../proposals/rewrite";
import { soleItem } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { handlersOf, typingsOf } from "./handlers/handlers";
import { inModule } from "./placement/in-list";
import { isVisible } from "./placement/scope";
import type { Contents, Dispatch, Parameter, Placement } from "./plan";
import { withoutSharedJump } from "./shared-jump";

/** How the types of a proposal are written. */
export interface TypeChoice {
  keepsNarrowTypes: boolean;
  /** Each handler's parameters have the types that its keys narrow them to, where it seems to need them. */
  narrowsParameters: boolean;
}

/** The choice that reads best, and then the retries. */
export function typeChoices({ isChecked }: Context, { tier, withRetries }: Search): TypeChoice[] {
  if (tier !== "first-choice") return [];
  const best = { keepsNarrowTypes: false, narrowsParameters: true };
  if (!withRetries || !isChecked) return [best];
  return [
    best,
    ...[true, false].map((narrowsParameters) => ({ keepsNarrowTypes: true, narrowsParameters })),
  ];
}

/** A chain with the parts after its interruptions comes before the first part alone. */
export function wholeChainsFirst(starts: readonly Start[]): Start[] {
  return starts.toSorted((a, b) => Number(!!b.absorbs) - Number(!!a.absorbs));
}

/** A place in the module, after the dependencies and before any of the chains can run. */
export function topLevelPlace(
  context: Context,
  nodes: readonly [ts.Node, ...ts.Node[]],
  dependencies: readonly ts.Node[],
): Placement {
  const placement = inModule(context, nodes, dependencies);
  if (placement) return placement;
  return isScript(context.file)
    ? refuse("not-a-module", nodes[0], "a module, so the new declarations would be globals")
    : refuse("no-safe-place", nodes[0]);
}

function refuseToMove(context: Context, chain: Chain, placement: Placement): never {
  for (const arm of chain.branches) {
    const { hiddenMembers, lexicalReferences } = usesOf(context, arm);
    if (hiddenMembers[0]) refuse("tied-to-place", hiddenMembers[0], "is not public");
    if (lexicalReferences[0])
      refuse("tied-to-place", lexicalReferences[0], "has its meaning only in this function");
  }
  for (const variable of variablesOf(context, chain)) {
    const [use] = [...variable.references.values()].flat();
    const canPass = (variable.writes[0] ? canCopyBack : keepsItsValue)(context, chain, variable);
    if (use && !canPass && !isVisible(variable.declaration, placement))
      refuse("tied-to-place", use, "is a local variable that cannot be passed as a copy");
  }
  return refuse("tied-to-place", chain.subject, "selects code that relies on what is around it");
}

/** A local `const GAP = 6` is passed as a `number`. */
function widened({ checker }: Context, parameter: Parameter): Parameter {
  const type = parameter.type.annotation ? undefined : soleItem(parameter.type.types);
  if (!type?.isLiteral() || type.flags & ts.TypeFlags.EnumLiteral) return parameter;
  return { ...parameter, type: { types: [checker.getBaseTypeOfLiteralType(type)] } };
}

/** The chain's branches as handlers at `placement`. Each has its own types, so none is correlated. */
export function topLevelHandlers(
  context: Context,
  source: Dispatch,
  placement: Placement,
  { keepsNarrowTypes, narrowsParameters }: TypeChoice,
): Contents {
  const dispatch = withoutSharedJump(context, source);
  const isNarrowed = typingsOf(context, dispatch, keepsNarrowTypes).includes("annotated");
  const typing = isNarrowed && narrowsParameters ? "annotated" : "plain";
  const payload = handlersOf(context, dispatch, placement, typing, keepsNarrowTypes);
  if (!payload) return refuseToMove(context, dispatch.chain, placement);
  const parameters = payload.parameters.map((each) =>
    keepsNarrowTypes ? each : widened(context, each),
  );
  return { dispatch, payload: { ...payload, parameters }, placement };
}
