import type { KnownKey } from "../analysis/keys";
import { linksOf } from "../analysis/links";
import { hasSequelForMisses } from "../rewrites/dispatch";
import type { Site } from "../rewrites/plan";
import { refuse } from "../rewrites/refusals";
import { isCorrelated } from "../rewrites/table-form";
import { ts } from "../syntax/compiler";
import { accessTo, findOperand, type Access } from "./access";
import { entryItem } from "./arm-text";
import type { Column } from "./column";
import type { Correlation } from "./correlation";
import { keyTypeText } from "./key-text";
import { SUBJECT, type Item } from "./layout";
import { firstFree } from "./names";
import { getterOf, mappedType, type Table } from "./single-table";
import { pairText, tableDeclaration, tableType } from "./table-text";
import { camelCase, keyWords, plural, situationWords, wordsOf, type Words } from "./words";
import type { Writer } from "./writer";

/** What the keys stand for: `Plan` for a key of that type, `Shape` for `shape.kind`. */
function topicOf({ context }: Writer, { dispatch: { chain, domain } }: Site): Words {
  const nameOf = (type: ts.Type | undefined): string | undefined =>
    (type?.aliasSymbol ?? (type && type.flags & ts.TypeFlags.EnumLike ? type.symbol : undefined))
      ?.name;
  const name = nameOf(linksOf(context, chain.subject).union?.type) ?? nameOf(domain.type);
  return name ? wordsOf(name) : keyWords(chain.subject);
}

/** One object for each key, with a member for each chain. */
export function mergedTable(
  writer: Writer,
  columns: readonly Column[],
  correlation: Correlation,
  closing: () => string[],
): Table {
  const { layout, plan } = writer;
  const { sites, form } = plan;
  const [leader] = sites;
  if (!writer.hasOptionalSyntax) refuse("old-target", leader.dispatch.chain.subject);
  const keys = new Map<string, KnownKey>();
  for (const { key } of sites.flatMap(({ dispatch }) => dispatch.entries)) {
    if (!keys.has(key.value.id)) keys.set(key.value.id, key);
  }
  const taken = Object.getOwnPropertyNames(Object.prototype);
  const members = sites.map(({ dispatch }, index) => {
    const column = columns[index] as Column;
    // Chains in one function are told apart by the condition around each.
    const isAmbiguous = columns.some(
      (other) => other !== column && other.noun.join() === column.noun.join(),
    );
    const situation = situationWords(dispatch.chain.node);
    const name = firstFree(
      [isAmbiguous && situation[0] ? situation : column.noun, column.noun].map(camelCase),
      (each) => !taken.includes(each),
    );
    taken.push(name);
    const arms = new Map(dispatch.entries.map(({ key, arm }) => [key.value.id, arm]));
    return { name, column, arms, isOptional: arms.size < keys.size };
  });

  const topic = topicOf(writer, leader);
  const strategy = [...topic, "strategy"];
  const { name, reference } = writer.member([plural(topic), plural(strategy)], true);
  let row = accessTo(writer, form, reference, SUBJECT);
  const helpers: string[] = [];
  let type: string | undefined;
  if (writer.context.isChecked) {
    const fields = members.map(
      (each) => `${each.name}${each.isOptional ? "?" : ""}: ${each.column.type}`,
    );
    if (sites.some(isCorrelated)) {
      const keyType = correlation.keys();
      const bound = `${correlation.key} extends ${keyType}`;
      const value = `${writer.shape([strategy], fields, `<${bound}>`)}<${correlation.key}>`;
      type = mappedType(
        writer,
        name,
        `[${correlation.key} in ${keyType}]${row.isPresent ? "" : "?"}: ${value}`,
      );
      const getter = getterOf(writer, leader, strategy, bound, value, row);
      helpers.push(getter.text);
      row = { ...(row.isPresent ? row : { has: row.has }), entry: getter.call };
    } else {
      const keyType = keyTypeText(writer, leader.dispatch.domain, form !== "map");
      type = tableType(writer, form, keyType, writer.shape([strategy], fields));
    }
  }

  const items = [...keys].map(([id, key]): Item => {
    const fields = members.flatMap(({ name: field, column, arms }) => {
      const arm = arms.get(id);
      const before = `${field}: `;
      return arm
        ? entryItem(writer, arm, before + column.valueOf(arm, layout.nested.nested, before))
        : [];
    });
    return {
      text: pairText(writer, form === "map", key, (before) => layout.nested.object(fields, before)),
    };
  });
  const accesses = members.map((member, index): Access => {
    const { checksCoverage, chain } = (sites[index] ?? leader).dispatch;
    const has = member.isOptional ? undefined : row.has;
    if (!row.isPresent) return { entry: `${findOperand(layout, row)}?.${member.name}`, has };
    const entry = `${row.entry}.${member.name}`;
    if (member.isOptional) return { entry, guard: row.guard };
    if (chain.fallback || hasSequelForMisses(writer.context, chain)) return { ...row, entry };
    if (checksCoverage) return { ...row, entry, isCertain: true };
    return { ...row, entry: `${row.entry}?.${member.name}`, isOptional: true };
  });
  const table = tableDeclaration(writer, name, form === "map", type, items, closing());
  return { name, declarations: [table, ...helpers], accesses };
}
