import type { Context } from "../../analysis/context";
import type { KeyDomain } from "../../analysis/keys";
import { narrowedPathsOf } from "../../analysis/narrowed-paths";
import type { Arm } from "../../chains/chain";
import type { Expression, Field, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { firstFree } from "../../code/names/names";
import {
  camelCase,
  keyWords,
  plural,
  situationWords,
  wordsOf,
  type Words,
} from "../../code/names/words";
import { ts } from "../../syntax/compiler";
import { withArmComments } from "../../tables/build/arm-comments";
import { correlationOf } from "../../tables/build/correlation";
import { keyType } from "../../tables/build/key-type";
import {
  ownRead,
  type EntryCode,
  type PayloadCode,
  type TableCode,
} from "../../tables/build/parts";
import type { TableScope } from "../../tables/build/scope";
import { entryIn, itemOf, tableDeclaration, tableType } from "../../tables/build/table";
import type { Site } from "../../tables/lookup/lookup";
import type { KeySet, TableForm } from "../../tables/plan";
import { isCorrelated } from "../../tables/table-form";

/** One chain's member of each row. */
interface RowMember {
  name: string;
  payload: PayloadCode;
  armsByKey: Map<string, Arm>;
}

/** What the keys stand for: `Plan` for a key of that type, `Shape` for `shape.kind`. */
function topicOf(context: Context, domain: KeyDomain): Words {
  const nameOf = (type: ts.Type | undefined): string | undefined =>
    (type?.aliasSymbol ?? (type && type.flags & ts.TypeFlags.EnumLike ? type.symbol : undefined))
      ?.name;
  const name = nameOf(narrowedPathsOf(context, domain.subject).union?.type) ?? nameOf(domain.type);
  return name ? wordsOf(name) : keyWords(domain.subject);
}

function rowMembersOf(payloads: readonly PayloadCode[]): RowMember[] {
  const taken = Object.getOwnPropertyNames(Object.prototype);
  return payloads.map((payload) => {
    const {
      noun: { words: noun },
      site: { dispatch },
    } = payload;
    // Chains in one function are told apart by the condition around each.
    const isAmbiguous = payloads.some(
      (other) => other !== payload && other.noun.words.join() === noun.join(),
    );
    const situation = situationWords(dispatch.chain.node);
    const candidates = [isAmbiguous && situation[0] ? situation : noun, noun].map(camelCase);
    const name = firstFree(candidates, (each) => !taken.includes(each));
    taken.push(name);
    return {
      name,
      payload,
      armsByKey: new Map(dispatch.entries.map(({ key, arm }) => [key.value.id, arm])),
    };
  });
}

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

/** `TABLE[key].name`, with `?.` where the row may be missing. */
function memberAt(form: TableForm, row: EntryCode, name: string, { readsOwn }: Site): EntryCode {
  if (form !== "record") return { read: js.member(ownRead(row), name, true), has: row.has };
  const isSafeToCall = !readsOwn;
  return { ...row, read: js.member(row.read, name, isSafeToCall), isSafeToCall };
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
  const members = rowMembersOf(payloads);
  const topic = topicOf(context, domain);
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
