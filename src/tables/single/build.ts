import type { Expression, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { keyWords } from "../../code/names/words";
import { typeCode } from "../../code/types/type-code";
import { correlationOf } from "../build/correlation";
import { keyType, typeOfEntries } from "../build/keys";
import { handlerTypeNames, tableNames } from "../build/nouns";
import type { EntryCode, PayloadCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import { entryIn, entryItems, hasLongHead, tableDeclaration, tableType } from "../build/table";
import type { Site } from "../lookup/lookup";
import type { Entry } from "../plan";
import type { TableBuilder } from "../proposal";
import { isCorrelated } from "../table-form";
import { correlatedTable } from "./correlated";
import { typeGuardFor } from "./type-guard";

/** The entries in source order, with those of the keys that share the fallback, if they are listed. */
function listedEntries({ dispatch, payload }: Site): Entry[] {
  const { fallback } = dispatch.chain;
  const isListed = fallback && payload.kind === "values" && payload.arms.includes(fallback);
  if (!isListed) return dispatch.entries;
  const shared = dispatch.fallbackKeys.map((key) => ({ key, arm: fallback }));
  return [...dispatch.entries, ...shared].sort((a, b) => a.key.node.pos - b.key.node.pos);
}

/** `Record<Key, Value>` or `Map<Key, Value>`. A long handler type gets a name. */
function plainType(
  scope: TableScope,
  payload: PayloadCode,
  name: string,
  keys: TypeCode,
  value: TypeCode,
): TypeCode {
  const { form } = scope.plan;
  const type = tableType(scope, form, keys, value);
  const isHandler = scope.context.isTypeScript && payload.site.payload.kind === "handlers";
  if (!isHandler || !hasLongHead(scope, form, name, type)) return type;
  return tableType(
    scope,
    form,
    keys,
    typeCode.named(scope.declarations.alias(handlerTypeNames(payload), value)),
  );
}

export const buildSingleTable: TableBuilder = (scope, [payload]) => {
  const {
    declarations,
    plan: { form },
  } = scope;
  const { site, noun, type: value } = payload;
  const { chain, domain, entries } = site.dispatch;
  const { name, reference } = declarations.member(tableNames(site.dispatch, noun), "table");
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
          [...noun, ...key],
        ],
        typeOfEntries(scope, entries),
      ),
    );
    const { declaration, call } = typeGuardFor(scope, payload, subset, reference);
    helpers.push(declaration);
    entryAt = (subject) => ({ read: js.element(reference, subject), has: call, guard: call });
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
  } else if (value) {
    type = plainType(scope, payload, name, subset ?? keyType(scope, domain, form !== "map"), value);
  }
  const items = entryItems(scope, form, listedEntries(site), payload);
  return {
    name,
    declarations: [tableDeclaration(scope, form, name, type, items), ...helpers],
    entryOf: () => entryAt,
  };
};
