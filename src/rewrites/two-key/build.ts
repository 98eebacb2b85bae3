import type { Chain } from "../../chains/chain";
import type { Expression, Item, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import { keyWords } from "../../code/names/words";
import { containsType, isNamedType, typeCode } from "../../code/types/type-code";
import { commentsIn } from "../../syntax/comments";
import { covers, type Span } from "../../syntax/spans";
import { keyType } from "../../tables/build/key-type";
import { tableNames } from "../../tables/build/table-names";
import {
  ownRead,
  type EntryCode,
  type PayloadCode,
  type TableCode,
} from "../../tables/build/parts";
import type { TableScope } from "../../tables/build/scope";
import {
  containerOf,
  entryIn,
  entryItems,
  itemOf,
  tableDeclaration,
  tableType,
} from "../../tables/build/table";
import type { Site } from "../../tables/lookup/lookup";
import { rowFallbacks, type Grid, type Row } from "./grid";

/** The form of each part of a two-key table. */
export interface Levels {
  outer: "record" | "map";
  inner: "record" | "map";
  /** The form of a second table, for what each row does with a key that it lacks. */
  fallbacks?: "record" | "map";
}

/** Where any row is longer, every row gets a line for each cell, so that they look alike. */
const SHORT_ROW = 3;

/** The comments of an outer branch that belong to none of its inner ones. */
function rowComments({ slicer }: TableScope, chain: Chain, row: Row): string[] {
  const arms = [...row.cells.map(({ arm }) => arm), row.otherwise, chain.fallback];
  const isInner = (comment: Span): boolean =>
    arms.some((arm) => arm && covers(arm.commentSpan, comment));
  const comments = row.commentSpan ? commentsIn(chain.file, row.commentSpan) : [];
  return comments
    .filter((comment) => !isInner(comment))
    .flatMap((comment) => slicer.takeCommentTexts(comment));
}

interface GridTypes {
  table: TypeCode;
  value: TypeCode;
  /** Empty where the compiler infers the right type for a row's `Map`. */
  rowArguments: TypeCode[];
}

function typesOf(
  scope: TableScope,
  payload: PayloadCode,
  { dispatch }: Grid,
  { outer, inner }: Levels,
): GridTypes | undefined {
  const { context, declarations } = scope;
  if (!payload.type) return undefined;
  const keys = keyType(scope, dispatch.domain, outer === "record");
  const secondKeys = keyType(scope, dispatch.second.domain, inner === "record");
  const tableOf = (value: TypeCode): TypeCode =>
    tableType(scope, outer, keys, tableType(scope, inner, secondKeys, value));
  if (!context.isTypeScript)
    return { table: tableOf(payload.type), value: payload.type, rowArguments: [] };

  // Each row's `Map` repeats the type of its values, so a long one gets a name.
  const isHandler = payload.site.payload.kind === "handlers";
  const needsName =
    inner === "map" && (isHandler || containsType(payload.type, ({ kind }) => kind === "union"));
  const words = isHandler ? [...payload.noun.words, "handler"] : payload.noun.words;
  const value = needsName
    ? typeCode.named(declarations.alias([words], payload.type))
    : payload.type;
  const isInferred =
    isNamedType(value, "string", "number", "boolean") &&
    isNamedType(secondKeys, "string", "number");
  return { table: tableOf(value), value, rowArguments: isInferred ? [] : [secondKeys, value] };
}

/** `TABLE.get(a)?.get(b)`, or `TABLE[a][b]` */
function cellAt(
  scope: TableScope,
  { dispatch }: Grid,
  { readsOwn }: Site,
  { outer, inner }: Levels,
  table: Expression,
  subject: Expression,
): EntryCode {
  const { domain } = dispatch.second;
  const row = entryIn(scope, outer, dispatch.domain, table, subject);
  const isChecked = dispatch.checksExhaustiveness && !readsOwn;
  const mayLackRow = outer === "map" || (isChecked && !dispatch.chain.fallback);
  const cell = entryIn(
    scope,
    inner,
    domain,
    row.read,
    scope.slicer.expression(domain.subject),
    mayLackRow,
  );
  if (!row.ownTest || isChecked) return { ...cell, known: mayLackRow ? undefined : row.read };
  const has = js.binary(row.has, "&&", cell.has);
  return { read: cell.read, has, ownTest: cell.ownTest ? has : row.has };
}

export function buildGrid(
  scope: TableScope,
  payload: PayloadCode,
  grid: Grid,
  levels: Levels,
): TableCode {
  const { dispatch } = grid;
  const { outer, inner, fallbacks } = levels;
  const { name, reference } = scope.declarations.member(
    tableNames(scope.context, dispatch, payload.noun),
    "table",
  );
  const types = typesOf(scope, payload, grid, levels);
  const isExpanded = grid.rows.some(({ cells }) => cells.length > SHORT_ROW);
  const items = grid.rows
    .filter(({ cells }) => cells.length > 0)
    .map((row): Item => {
      const above = rowComments(scope, dispatch.chain, row);
      const cells = { items: entryItems(scope, inner, row.cells, payload), isExpanded };
      return {
        ...itemOf(scope, outer, row.key, containerOf(scope, inner, cells, types?.rowArguments)),
        above,
      };
    });
  const table = tableDeclaration(scope, outer, name, types?.table, items);
  const cellOf = (subject: Expression): EntryCode =>
    cellAt(scope, grid, payload.site, levels, reference, subject);
  if (!fallbacks) return { name, declarations: [table], entryOf: () => cellOf };

  const words = ["default", ...payload.noun.words, "by", ...keyWords(dispatch.chain.subject)];
  const other = scope.declarations.member([words], "table");
  const type =
    types &&
    tableType(
      scope,
      fallbacks,
      keyType(scope, dispatch.domain, fallbacks === "record"),
      types.value,
    );
  const entries = entryItems(scope, fallbacks, rowFallbacks(grid.rows), payload);
  return {
    name,
    declarations: [table, tableDeclaration(scope, fallbacks, other.name, type, entries)],
    entryOf: () => (subject) => {
      const { read, ownTest } = entryIn(
        scope,
        fallbacks,
        dispatch.domain,
        other.reference,
        subject,
      );
      const cell = cellOf(subject);
      return { read: js.binary(ownTest ? cell.read : ownRead(cell), "??", read), ownTest };
    },
  };
}
