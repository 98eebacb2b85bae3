import type { Grid, Row, Site } from "../rewrites/plan";
import { refuse } from "../rewrites/refusals";
import { hasMap } from "../rewrites/table-form";
import { commentsIn } from "../syntax/comments";
import { covers, type Span } from "../syntax/spans";
import { accessTo, findOperand, type Access } from "./access";
import { commentsOf } from "./arm-text";
import type { Column } from "./column";
import { keyTypeText } from "./key-text";
import { SUBJECT, type Item } from "./layout";
import { tableNames, type Table } from "./single-table";
import { asArgument } from "./source-text";
import {
  containerText,
  entryItems,
  headOf,
  pairText,
  tableDeclaration,
  tableType,
} from "./table-text";
import { keyWords } from "./words";
import type { Writer } from "./writer";

/** The comments of an outer branch that belong to none of its inner ones. */
function rowComments(writer: Writer, { dispatch: { chain } }: Site, row: Row): string[] {
  const arms = [...row.cells.map(({ arm }) => arm), row.otherwise, chain.fallback];
  const isInner = (comment: Span): boolean =>
    arms.some((arm) => arm && covers(arm.territory, comment));
  const comments = row.territory ? commentsIn(chain.file, row.territory) : [];
  return comments
    .filter((comment) => !isInner(comment))
    .flatMap((comment) => commentsOf(writer, comment));
}

/** A row's `Map`, on one line if it fits. */
function rowMap(
  writer: Writer,
  cells: readonly Item[],
  typeArguments: string,
  before: string,
): string {
  const text = containerText(writer, true, cells, typeArguments);
  const pairs = writer.layout.brackets(cells.map((cell) => cell.text).join(", "));
  const line = writer.layout.call(text.slice(0, text.lastIndexOf("(", text.indexOf("[\n"))), pairs);
  const hasComments = cells.some(({ above, after }) => after || above?.[0]);
  return !hasComments && writer.layout.nested.fits(`${before}${line}],`) ? line : text;
}

/** A table of rows, and a second one for what each row does with a key that it lacks. */
export function gridTable(
  writer: Writer,
  site: Site,
  grid: Grid,
  column: Column,
  closing: () => string[],
): Table {
  const { context, layout, plan } = writer;
  const { domain, chain } = site.dispatch;
  const rows = grid.rows.filter(({ cells }) => cells.length > 0);
  const outer = plan.form === "record" && rows.length === grid.rows.length ? "record" : "map";
  const inner = outer === "record" && grid.isFull && !grid.second.isNullable ? "record" : "map";
  if (inner === "map" && !(hasMap(context) && writer.hasOptionalSyntax))
    refuse("old-target", grid.second.subject);
  const { name, reference } = writer.member(tableNames(site, column.noun), true);

  const keys = column.type && keyTypeText(writer, domain, outer === "record");
  const secondKeys = column.type && keyTypeText(writer, grid.second, inner === "record");
  const typeFor = (value: string): string =>
    tableType(writer, outer, keys ?? "", tableType(writer, inner, secondKeys ?? "", value));
  let value = column.type;
  // Each row repeats the type of its values.
  if (value?.includes(" | ") && !column.signature && inner === "map" && context.isTypeScript)
    value = writer.alias([column.noun], value);
  if (
    value &&
    column.signature &&
    context.isTypeScript &&
    (inner === "map" || !layout.fits(headOf(writer, name, typeFor(value))))
  ) {
    value = writer.alias([[...column.noun, "handler"]], value);
  }
  // The compiler infers one type for a row's values unless they are all alike.
  const isPlain =
    /^(string|number|boolean)$/.test(value ?? "") && /^(string|number)$/.test(secondKeys ?? "");
  const rowArguments = context.isTypeScript && !isPlain ? `<${secondKeys}, ${value}>` : "";
  const items = rows.map((row): Item => {
    const above = rowComments(writer, site, row);
    const cells = entryItems(writer, layout.nested.nested, inner === "map", row.cells, column);
    const text = pairText(writer, outer === "map", row.key, (before) =>
      inner === "map"
        ? rowMap(writer, cells, rowArguments, before)
        : layout.nested.object(cells, before),
    );
    return { text, above };
  });
  const declarations = [
    tableDeclaration(writer, name, outer === "map", value && typeFor(value), items, closing()),
  ];

  const second = asArgument(grid.second.subject, writer.slicer.node(grid.second.subject));
  const row = accessTo(writer, outer, reference, SUBJECT);
  const cell = accessTo(writer, inner, row.isPresent ? row.entry : `${row.entry}?`, second);
  const isCertain = grid.trustsFirstKey && cell.isPresent && !chain.fallback;
  let access: Access = { ...cell, isCertain };
  if (row.isPresent && !grid.trustsFirstKey) {
    const has = `${row.has} && ${cell.has}`;
    access = { entry: cell.entry, has, guard: cell.isPresent ? has : row.has };
  }

  const defaults = grid.rows.flatMap(({ key, otherwise }) =>
    otherwise ? [{ key, arm: otherwise }] : [],
  );
  if (defaults.length > 0) {
    const other = writer.member(
      [["default", ...column.noun, "by", ...keyWords(chain.subject)]],
      true,
    );
    const isTotal = plan.form === "record" && defaults.length === grid.rows.length;
    const form = isTotal ? "record" : "map";
    const type = value && tableType(writer, form, keyTypeText(writer, domain, isTotal), value);
    const entries = entryItems(writer, layout.nested, !isTotal, defaults, column);
    declarations.push(tableDeclaration(writer, other.name, !isTotal, type, entries));
    const fallback = accessTo(writer, form, other.reference, SUBJECT);
    const own = fallback.guard ? { ...access, guard: undefined } : access;
    const entry = `${findOperand(layout, own)} ?? ${fallback.entry}`;
    access = { entry, guard: fallback.guard, isCompound: true };
  }
  return { name, declarations, accesses: [access] };
}
