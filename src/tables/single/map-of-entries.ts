import { hasGlobal } from "../../analysis/context";
import type { Expression, Item, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { closingComments } from "../build/arm-comments";
import { keyName } from "../build/keys";
import { globalName, type TableScope } from "../build/scope";
import { containerOf } from "../build/table";
import type { Site } from "../lookup/lookup";
import type { Entry } from "../plan";

/** Whether the pairs of a `Map` would push block handlers deeper, so that they read better in an
 * object. Its keys are then any strings, which only an open key can do with. */
export function prefersEntries(
  { context, plan }: TableScope,
  { dispatch }: Site,
  items: readonly Item[],
): boolean {
  const isBlock = ({ value }: Item): boolean =>
    value.kind === "pair" && value.value.kind === "arrow" && value.value.body.kind === "block";
  const takesStrings =
    !context.isChecked ||
    (dispatch.domain.primitive === "string" &&
      !dispatch.domain.isNullable &&
      !dispatch.domain.values);
  return (
    plan.form === "map" &&
    !plan.hasLooseType &&
    items.some(isBlock) &&
    takesStrings &&
    context.isTypeScript === context.isChecked &&
    dispatch.keys.every(({ value }) => value.kind === "string") &&
    hasGlobal(context, "Object", "entries")
  );
}

/** `new Map(Object.entries<Handler>({ … }))` */
export function mapOfEntries(
  scope: TableScope,
  entries: readonly Entry[],
  pairs: readonly Item[],
  type?: TypeCode,
): Expression {
  const items = pairs.map((pair, index): Item => {
    const key = entries[index]?.key;
    return key && pair.value.kind === "pair"
      ? { ...pair, key: keyName(scope, key), value: pair.value.value }
      : pair;
  });
  const object = containerOf(scope, "object", {
    items,
    isExpanded: true,
    closingComments: closingComments(scope),
  });
  const { annotatePure: isPure } = scope;
  const call = js.call(js.path(`${globalName(scope, "Object")}.entries`), [object]);
  const pairsOfObject = { ...call, typeArguments: type && [type], isPure };
  return {
    kind: "new",
    callee: js.path(globalName(scope, "Map")),
    arguments: [pairsOfObject],
    isPure,
  };
}
