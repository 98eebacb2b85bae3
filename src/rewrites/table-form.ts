import type { Context } from "../analysis/context";
import { isPath } from "../analysis/effects";
import type { KeyDomain, KnownKey } from "../analysis/keys";
import { linksOf } from "../analysis/links";
import { ts } from "../syntax/compiler";
import type { TableStyle } from "../types";
import type { Dispatch, Site, TableForm } from "./plan";
import { refuse } from "./refusals";

export function hasMap({ checker }: Context): boolean {
  return !!checker.resolveName("Map", undefined, ts.SymbolFlags.Value, false);
}

/** An object turns its keys into strings, so they must be all strings or all numbers. */
export function suitsObject(domain: KeyDomain, keys: readonly KnownKey[]): boolean {
  // Without `strictNullChecks`, a `string` may be nullish and be taken for one of these.
  const isAmbiguous = ({ value }: KnownKey): boolean =>
    !domain.values && (value.primitive === "null" || value.primitive === "undefined");
  return keys.every((key) => key.value.kind === domain.primitive && !isAmbiguous(key));
}

/** Whether a type guard on the subject, or on its owner, can narrow what the chain narrowed. */
function suitsTypeGuard(context: Context, dispatch: Dispatch): boolean {
  const { domain, grid, subjectHasEffects } = dispatch;
  const { union } = linksOf(context, domain.subject);
  const isDirect = !union || (union.owner && ts.isPropertyAccessExpression(domain.subject));
  const [kind, other] = new Set(dispatch.entries.map(({ key }) => key.value.kind));
  const isUniform =
    !domain.isAsserted &&
    !other &&
    (kind === "string" || kind === "number") &&
    context.isTypeScript;
  return (
    isUniform &&
    domain.type.isUnion() &&
    !grid &&
    !subjectHasEffects &&
    isPath(domain.subject) &&
    !!isDirect
  );
}

/** The form that is closest to `style` and safe. */
export function tableFormOf(context: Context, dispatch: Dispatch, style: TableStyle): TableForm {
  const { domain, residue, covers, checksCoverage, peeled, grid } = dispatch;
  const keys = (grid?.rows ?? dispatch.entries).map(({ key }) => key);
  const isObjectSafe = suitsObject(domain, keys);
  const isNullable = domain.isNullable && peeled.length === 0;
  if (residue.reliant) {
    return suitsTypeGuard(context, dispatch) ? "subset" : refuse("lost-narrowing", residue.reliant);
  }
  if (checksCoverage) {
    return isObjectSafe ? "record" : refuse("lost-exhaustiveness", dispatch.chain.node);
  }
  const wantsMap = style === "map" || domain.isAsserted || (style === "auto" && !covers);
  if (isObjectSafe && !isNullable && !(wantsMap && hasMap(context))) {
    return covers ? "record" : "object";
  }
  return hasMap(context) ? "map" : refuse("old-target", domain.subject);
}

export function isCorrelated({ payload }: Site): boolean {
  return payload.kind === "handlers" && payload.typing === "correlated";
}

/** The type of a `Map` cannot tie each value to its key. */
export function formFor(sites: readonly Site[], form: TableForm): TableForm {
  return form === "map" && sites.some(isCorrelated) ? "object" : form;
}
