import type { KnownKey } from "../analysis/keys";
import type { Entry, TableForm } from "../rewrites/plan";
import { entryItem } from "./arm-text";
import type { Column } from "./column";
import { keyExpression, keyName } from "./key-text";
import { IDENTIFIER, type Item, type Layout } from "./layout";
import { isReserved } from "./names";
import type { Writer } from "./writer";

/** A key and its value, as a member of an object or as a pair for a `Map`. */
export function pairText(
  writer: Writer,
  isMap: boolean,
  key: KnownKey,
  valueAfter: (before: string) => string,
): string {
  if (!isMap) {
    const before = `${keyName(writer, key)}: `;
    const value = valueAfter(before);
    const isShorthand = before === `${value}: ` && IDENTIFIER.test(value) && !isReserved(value);
    return isShorthand ? value : before + value;
  }
  const before = `${keyExpression(writer, key)}, `;
  return writer.layout.brackets(before + valueAfter(`[${before}`));
}

export function entryItems(
  writer: Writer,
  layout: Layout,
  isMap: boolean,
  entries: readonly Entry[],
  column: Column,
): Item[] {
  return entries.map(({ key, arm }) =>
    entryItem(
      writer,
      arm,
      pairText(writer, isMap, key, (before) => column.valueOf(arm, layout, before)),
    ),
  );
}

/** An object literal or a `new Map`. `closing` are comments for its end. */
export function containerText(
  writer: Writer,
  isMap: boolean,
  items: readonly Item[],
  typeArguments = "",
  closing: string[] = [],
): string {
  const { layout, plan } = writer;
  if (!isMap) return layout.list("{", items, "}", closing);
  const isHoisted = plan.placement.kind === "module" || plan.placement.kind === "class";
  const pure = writer.annotatePure && isHoisted ? "/* @__PURE__ */ " : "";
  const list = layout.list("[", items, "]", closing);
  const loose = `/** @type {[unknown, ${plan.kind === "strategy" ? "Function" : "?"}][]} */`;
  const pairs = plan.hasLooseType ? `${loose} (${list})` : list;
  return layout.call(`${pure}new ${writer.global("Map")}${typeArguments}`, pairs);
}

/** The type of a table whose values do not depend on their key. */
export function tableType(writer: Writer, form: TableForm, keys: string, values: string): string {
  if (form === "map") return `${writer.global("Map")}<${keys}, ${values}>`;
  const isOpen = form === "object" && /^(string|number)$/.test(keys);
  const isPartial = form === "object" && !isOpen;
  if (writer.global("Record") !== "Record" || writer.global("Partial") !== "Partial") {
    return writer.layout.braces(`[Key in ${keys}]${isPartial ? "?" : ""}: ${values}`);
  }
  return isPartial ? `Partial<Record<${keys}, ${values}>>` : `Record<${keys}, ${values}>`;
}

/** The line that opens a table's declaration, to see whether it fits. */
export function headOf(writer: Writer, name: string, type: string): string {
  return `${writer.constantHead(name)}: ${type} = {`.replace(
    /: ((?:globalThis\.)?Map<.*>) = \{$/s,
    " = new $1([",
  );
}

export function tableDeclaration(
  writer: Writer,
  name: string,
  isMap: boolean,
  type: string | undefined,
  items: readonly Item[],
  closing?: string[],
): string {
  const { layout, context } = writer;
  const inline = context.isTypeScript ? type : undefined;
  const typeArguments = isMap ? inline?.slice(inline.indexOf("<")) : undefined;
  const annotation = inline && !isMap ? `: ${inline}` : "";
  const value = containerText(writer, isMap, items, typeArguments, closing);
  const declaration = layout.statement(`${writer.constantHead(name)}${annotation} = ${value}`);
  return type && !inline
    ? `/** @type {${type.replace(/\s*\n\s*/g, " ").replaceAll("*/", "*\\/")}} */\n${declaration}`
    : declaration;
}
