import type { Expression, Field, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { keyWords, plural, type Words } from "../../code/names/words";
import { withArmComments } from "../../tables/build/arm-comments";
import { correlationOf } from "../../tables/build/correlation";
import { keyType } from "../../tables/build/key-type";
import type { EntryCode, PayloadCode, TableCode } from "../../tables/build/parts";
import type { TableScope } from "../../tables/build/scope";
import { entryIn, itemOf, tableDeclaration, tableType } from "../../tables/build/table";
import type { KeySet } from "../../tables/plan";
import { memberAt, rowMembersOf, typeNameOf } from "../../tables/rows/members";
import { isCorrelated } from "../../tables/table-form";

interface TypedRows {
  type?: TypeCode;
  helpers: Statement[][];
  rowAt: (subject: Expression) => EntryCode;
}

/** The table's type. With correlated handlers, a getter gives each row the type for its key. */
function typedRows(
  scope: TableScope,
  { domain }: KeySet,
  fields: Field[],
  words: Words,
  rowAt: TypedRows["rowAt"],
): TypedRows {
  const {
    declarations,
    plan: { form, sites },
  } = scope;
  if (!scope.context.isChecked) return { helpers: [], rowAt };
  if (!sites.some(isCorrelated)) {
    const keys = keyType(scope, domain, form !== "map");
    return {
      type: tableType(scope, form, keys, declarations.interface([words], fields)),
      helpers: [],
      rowAt,
    };
  }
  const correlation = correlationOf(scope);
  const [parameter, keys, isTotal] = [correlation.key, correlation.keys(), form === "record"];
  const value = declarations.interface([words], fields, [{ name: parameter, constraint: keys }]);
  const getter = correlation.getter(words, keys, value, isTotal, rowAt);
  return {
    type: { kind: "mapped", parameter, keys, isOptional: !isTotal, value },
    helpers: [getter.declaration],
    rowAt: (subject) => {
      const { has, ownTest } = rowAt(subject);
      return {
        read: js.call(getter.reference, [subject]),
        has,
        ownTest: isTotal ? ownTest : undefined,
      };
    },
  };
}

export function buildMerged(
  scope: TableScope,
  payloads: readonly PayloadCode[],
  keySet: KeySet,
): TableCode {
  const {
    context,
    declarations,
    plan: { form },
  } = scope;
  const { domain, keys } = keySet;
  const members = rowMembersOf(payloads, ({ noun }) => noun.words);
  const topic = typeNameOf(context, domain) ?? keyWords(domain.subject);
  const strategy = [...topic, "strategy"];
  const { name, reference } = declarations.member([plural(topic), plural(strategy)], "table");
  const fields = members.flatMap(({ name, payload: { type }, armsByKey }) =>
    type ? { name, type, isOptional: armsByKey.size < keys.length } : [],
  );
  const { type, helpers, rowAt } = typedRows(scope, keySet, fields, strategy, (subject) =>
    entryIn(scope, form, domain, reference, subject),
  );
  const rows = keys.map((key) => {
    const items = members.flatMap(({ name, payload, armsByKey }) => {
      const arm = armsByKey.get(key.value.id);
      return arm
        ? withArmComments(scope, arm, { key: { name }, value: payload.entryFor(arm) })
        : [];
    });
    return itemOf(scope, form, key, { kind: "object", items });
  });
  return {
    name,
    declarations: [tableDeclaration(scope, form, name, type, rows), ...helpers],
    entryOf: (payload) => (subject) =>
      memberAt(form, rowAt(subject), members[payloads.indexOf(payload)]?.name ?? "", payload.site),
  };
}
