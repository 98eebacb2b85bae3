// One level of a table: its entries, its type, its declaration, and how it is read.
import { hasGlobal } from "../../analysis/context";
import type { KeyDomain, KnownKey } from "../../analysis/keys";
import type { Expression, Item, ItemList, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { isNamedType, typeCode } from "../../code/types/type-code";
import type { Entry, TableForm } from "../plan";
import { closingComments, commentsOnKey, withArmComments } from "./arm-comments";
import { keyExpression, keyName } from "./keys";
import type { EntryCode, PayloadCode } from "./parts";
import { globalName, type TableScope } from "./scope";

/** A key and its value, as a member of an object or as a pair for a `Map`. */
export function itemOf(scope: TableScope, form: TableForm, key: KnownKey, value: Expression): Item {
  if (form !== "map") return { key: keyName(scope, key), value };
  return { value: { kind: "pair", key: keyExpression(scope, key), value } };
}

export function entryItems(
  scope: TableScope,
  form: TableForm,
  entries: readonly Entry[],
  payload: PayloadCode,
): Item[] {
  return entries.map((entry) => {
    const item = itemOf(scope, form, entry.key, payload.entryFor(entry.arm));
    return withArmComments(scope, entry.arm, item, commentsOnKey(scope, entry, entries));
  });
}

/** An object literal, or a `new Map`. */
export function containerOf(
  scope: TableScope,
  form: TableForm,
  list: ItemList,
  typeArguments: readonly TypeCode[] = [],
): Expression {
  if (form !== "map") return { kind: "object", ...list };
  const { sites, hasLooseType, entryForm } = scope.plan;
  const pairs: Expression = { kind: "array", ...list };
  const holdsHandlers = sites.every(
    ({ payload, dispatch }) => payload.kind === "handlers" && !dispatch.second,
  );
  const value = typeCode.named(
    holdsHandlers && sites.length === 1 && entryForm !== "class" ? "Function" : "?",
  );
  const type: TypeCode = {
    kind: "array-type",
    operand: { kind: "tuple", members: [typeCode.named("unknown"), value] },
  };
  return {
    kind: "new",
    callee: js.path(globalName(scope, "Map")),
    typeArguments,
    arguments: [hasLooseType ? { kind: "jsdoc-cast", operand: pairs, type } : pairs],
    isPure: scope.annotatePure,
  };
}

/** The type of a table whose values do not depend on their key. */
export function tableType(
  scope: TableScope,
  form: TableForm,
  keys: TypeCode,
  value: TypeCode,
): TypeCode {
  if (form === "map") return typeCode.named(globalName(scope, "Map"), keys, value);
  const isOptional = form === "object" && !isNamedType(keys, "string", "number");
  if (["Record", "Partial"].some((name) => globalName(scope, name) !== name)) {
    return { kind: "mapped", parameter: "Key", keys, isOptional, value };
  }
  const record = typeCode.named("Record", keys, value);
  return isOptional ? typeCode.named("Partial", record) : record;
}

export function tableDeclaration(
  scope: TableScope,
  form: TableForm,
  name: string,
  type: TypeCode | undefined,
  items: readonly Item[],
): Statement[] {
  const list = { items, isExpanded: true, closingComments: closingComments(scope) };
  const isInferred = form === "map" && scope.context.isTypeScript && type?.kind === "reference";
  return isInferred
    ? scope.declarations.constant(name, containerOf(scope, form, list, type.typeArguments))
    : scope.declarations.constant(name, containerOf(scope, form, list), type);
}

export function hasOwn(scope: TableScope, table: Expression, key: Expression): Expression {
  const method = hasGlobal(scope.context, "Object", "hasOwn")
    ? "hasOwn"
    : "prototype.hasOwnProperty.call";
  return js.call(js.path(`${globalName(scope, "Object")}.${method}`), [table, key]);
}

/** `typeof key === "string" && test` */
export function withKindTest(key: Expression, kind: string, test: Expression): Expression {
  return js.binary(js.binary(js.typeof(key), "===", js.string(kind)), "&&", test);
}

/** How one level of a table is read. With `mayBeMissing`, the table itself may be `undefined`. */
export function entryIn(
  scope: TableScope,
  form: TableForm,
  { primitive = "string" }: KeyDomain,
  table: Expression,
  key: Expression,
  mayBeMissing = false,
): EntryCode & { has: Expression } {
  if (form === "map") {
    const ask = (method: string): Expression =>
      js.call(js.member(table, method, mayBeMissing), [key]);
    return { read: ask("get"), has: ask("has"), keys: js.method(table, "keys") };
  }
  // An object would take `"1"` for `1`, and `["a"]` for `"a"`.
  const has = withKindTest(key, primitive, hasOwn(scope, table, key));
  return { read: js.element(table, key, mayBeMissing), ownTest: has, has };
}
