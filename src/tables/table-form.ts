import { hasGlobal, type Context } from "../analysis/context";
import type { KeyDomain, KnownKey } from "../analysis/keys";
import { narrowedPathsOf } from "../analysis/narrowed-paths";
import { refuse } from "../proposals/refusals";
import { isPath } from "../syntax/access";
import { soleItem } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import type { TableStyle } from "../types";
import { refuseOldTarget } from "./old-target";
import type { Contents, Dispatch, KeySet, TableForm } from "./plan";

/** An object turns its keys into strings, so they must be all strings or all numbers. */
export function suitsObject(domain: KeyDomain, keys: readonly KnownKey[]): boolean {
  // Without `strictNullChecks`, a `string` may be nullish and be taken for one of these.
  const isAmbiguous = ({ value }: KnownKey): boolean =>
    !domain.values && (value.primitive === "null" || value.primitive === "undefined");
  return keys.every((key) => key.value.kind === domain.primitive && !isAmbiguous(key));
}

/** Whether a type guard on the subject, or on its owner, can narrow what the chain narrowed. */
function suitsTypeGuard(context: Context, dispatch: Dispatch): boolean {
  const { domain, subjectHasEffects } = dispatch;
  const { union } = narrowedPathsOf(context, domain.subject);
  const isDirect = !union || (union.owner && ts.isPropertyAccessExpression(domain.subject));
  const kind = soleItem([...new Set(dispatch.keys.map(({ value }) => value.kind))]);
  const isUniform =
    !domain.isAsserted && (kind === "string" || kind === "number") && context.isTypeScript;
  return (
    isUniform && domain.type.isUnion() && !subjectHasEffects && isPath(domain.subject) && !!isDirect
  );
}

/**
 * The form that is closest to `style` and safe. A `Map` takes no key for another, as an object takes
 * "0" for 0, so a `Record` is kept for where it carries the compiler's check.
 */
export function formForKeys(
  context: Context,
  { domain, keys, isExhaustive, checksExhaustiveness, isNullable }: KeySet,
  style: TableStyle,
): TableForm {
  const isObjectSafe = suitsObject(domain, keys);
  if (checksExhaustiveness)
    return isObjectSafe ? "record" : refuse("lost-exhaustiveness", domain.subject);
  const hasMap = hasGlobal(context, "Map");
  if (isObjectSafe && !isNullable && (style === "object" || !hasMap))
    return isExhaustive ? "record" : "object";
  return hasMap ? "map" : refuseOldTarget(context, domain.subject);
}

export function tableFormOf(context: Context, dispatch: Dispatch, style: TableStyle): TableForm {
  const { narrowedUse } = dispatch.laterNarrowing;
  if (!narrowedUse) return formForKeys(context, dispatch, style);
  return suitsTypeGuard(context, dispatch) ? "subset" : refuse("lost-narrowing", narrowedUse);
}

export function isCorrelated({ payload }: Contents): boolean {
  return payload.kind === "handlers" && payload.typing === "correlated";
}

/** The type of a `Map` cannot tie each value to its key. */
export function formFor(
  contents: readonly Contents[],
  { isExhaustive }: KeySet,
  form: TableForm,
): TableForm {
  if (form !== "map" || !contents.some(isCorrelated)) return form;
  return isExhaustive ? "record" : "object";
}
