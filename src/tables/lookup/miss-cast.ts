// An exhaustive chain that assigns leaves its variable `undefined` for a key outside its type, and
// the compiler does not count that case. A lookup has to spell it out.
import { checksNulls, type Context } from "../../analysis/context";
import { membersOf } from "../../analysis/types";
import { ts } from "../../syntax/compiler";
import { targetTypeOf } from "../value-types";
import type { Site } from "./lookup";

const ADMITS_UNDEFINED = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Undefined;

export function spellsOutMiss({ lookup, readsOwn, dispatch }: Site): boolean {
  return lookup.kind === "optional" && readsOwn && dispatch.checksExhaustiveness;
}

function assignsOptionals(context: Context, { action }: Site): boolean {
  const mayBeUndefined = (target: ts.Expression): boolean =>
    !!targetTypeOf(context, target)
      ?.types.flatMap(membersOf)
      .some(({ flags }) => flags & ADMITS_UNDEFINED);
  return !!action.assigns?.every(mayBeUndefined);
}

/** Whether that `undefined` has to be cast, or may have to be, as later code decides. */
export function needOfMissCast(context: Context, sites: readonly Site[]): "no" | "maybe" | "yes" {
  const spelled = sites.filter(spellsOutMiss);
  if (spelled.length === 0 || !checksNulls(context)) return "no";
  return spelled.every((site) => assignsOptionals(context, site)) ? "maybe" : "yes";
}
