import { forbidsImplicitAny } from "../../analysis/context";
import type { Expression, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { keyWords } from "../../code/names/words";
import { isNamedType, typeCode } from "../../code/types/type-code";
import { correlationOf } from "../build/correlation";
import { keyType, lacksKeyName } from "../build/key-type";
import { typeOfEntries } from "../build/keys";
import { tableNames } from "../build/table-names";
import type { EntryCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import { entryIn, entryItems, tableDeclaration, tableType } from "../build/table";
import type { Site } from "../lookup/lookup";
import type { Entry } from "../plan";
import type { TableBuilder } from "../proposal";
import { isCorrelated } from "../table-form";
import { correlatedTable } from "./correlated";
import { mapOfEntries, prefersEntries } from "./map-of-entries";
import { typeGuardFor } from "./type-guard";

/** The entries in source order, with those of the keys that share the fallback, if they are listed. */
function listedEntries({ dispatch, payload }: Site): Entry[] {
  const { fallback } = dispatch.chain;
  const isListed = fallback && payload.kind === "values" && payload.arms.includes(fallback);
  if (!isListed) return dispatch.entries;
  const shared = dispatch.fallbackKeys.map((key) => ({ key, arm: fallback }));
  return [...dispatch.entries, ...shared].sort((a, b) => a.key.node.pos - b.key.node.pos);
}

/** With `const T = { s: 1, m: 2 }`, `T[size]` checks for every key too, and no union is copied. */
function isBetterInferred(
  scope: TableScope,
  { dispatch, payload }: Site,
  value: TypeCode,
): boolean {
  const { context, plan } = scope;
  return (
    plan.form === "record" &&
    payload.kind === "values" &&
    isNamedType(value, "string", "number", "boolean") &&
    forbidsImplicitAny(context) &&
    lacksKeyName(scope, dispatch.domain)
  );
}

export const buildSingleTable: TableBuilder = (scope, [payload]) => {
  const {
    declarations,
    plan: { form },
  } = scope;
  const { site, noun, type: value } = payload;
  const { chain, domain, entries } = site.dispatch;
  const { name, reference } = declarations.member(
    tableNames(scope.context, site.dispatch, noun),
    "table",
  );
  const helpers: Statement[][] = [];
  let entryAt = (subject: Expression): EntryCode =>
    entryIn(scope, form, domain, reference, subject);

  let subset: TypeCode | undefined;
  if (form === "subset") {
    const key = keyWords(chain.subject);
    subset = typeCode.named(
      declarations.alias(
        [
          ["handled", ...key],
          [...noun.words, ...key],
        ],
        typeOfEntries(scope, entries),
      ),
    );
    const { declaration, call } = typeGuardFor(scope, payload, subset, reference);
    helpers.push(declaration);
    entryAt = (subject) => ({ read: js.element(reference, subject), has: call, ownTest: call });
  }

  let type: TypeCode | undefined;
  if (value?.kind === "function-type" && isCorrelated(site)) {
    const table = correlatedTable(
      scope,
      payload,
      value,
      subset ?? correlationOf(scope).keys(),
      entryAt,
    );
    helpers.push(table.helper);
    ({ type, entryAt } = table);
  } else if (value && !isBetterInferred(scope, site, value)) {
    type = tableType(scope, form, subset ?? keyType(scope, domain, form !== "map"), value);
  }
  const items = entryItems(scope, form, listedEntries(site), payload);
  const table = prefersEntries(scope, site, items)
    ? declarations.constant(name, mapOfEntries(scope, listedEntries(site), items, value))
    : tableDeclaration(scope, form, name, type, items);
  return {
    name,
    declarations: [table, ...helpers],
    entryOf: () => entryAt,
  };
};
