import { hasGlobal, type Context } from "../analysis/context";
import type { KeyDomain, KnownKey } from "../analysis/keys";
import { narrowedPathsOf } from "../analysis/narrowed-paths";
import { refuse } from "../proposals/refusals";
import { isPath } from "../syntax/access";
import { ts } from "../syntax/compiler";
import type { TableStyle } from "../types";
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
  const [kind, other] = new Set(dispatch.entries.map(({ key }) => key.value.kind));
  const isUniform =
    !domain.isAsserted &&
    !other &&
    (kind === "string" || kind === "number") &&
    context.isTypeScript;
  return (
    isUniform && domain.type.isUnion() && !subjectHasEffects && isPath(domain.subject) && !!isDirect
  );
}

/** The form that is closest to `style` and safe. `isNullable` is whether a nullish key gets this far. */
export function formForKeys(
  context: Context,
  { domain, keys, isExhaustive, checksExhaustiveness }: KeySet,
  style: TableStyle,
  isNullable = domain.isNullable,
): TableForm {
  const isObjectSafe = suitsObject(domain, keys);
  if (checksExhaustiveness) {
    return isObjectSafe ? "record" : refuse("lost-exhaustiveness", domain.subject);
  }
  const hasMap = hasGlobal(context, "Map");
  const wantsMap = style === "map" || domain.isAsserted || (style === "auto" && !isExhaustive);
  if (isObjectSafe && !isNullable && !(wantsMap && hasMap)) {
    return isExhaustive ? "record" : "object";
  }
  return hasMap ? "map" : refuse("old-target", domain.subject);
}

export function tableFormOf(context: Context, dispatch: Dispatch, style: TableStyle): TableForm {
  const {
    domain,
    guards,
    laterNarrowing: { narrowedUse },
  } = dispatch;
  if (!narrowedUse) return formForKeys(context, dispatch, style, domain.isNullable && !guards[0]);
  return suitsTypeGuard(context, dispatch) ? "subset" : refuse("lost-narrowing", narrowedUse);
}

export function isCorrelated({ payload }: Contents): boolean {
  return payload.kind === "handlers" && payload.typing === "correlated";
}

/** The type of a `Map` cannot tie each value to its key. */
export function formFor(contents: readonly Contents[], form: TableForm): TableForm {
  return form === "map" && contents.some(isCorrelated) ? "object" : form;
}
