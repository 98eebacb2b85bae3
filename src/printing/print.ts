import type { Context } from "../analysis/context";
import type { Placement, Plan, Site } from "../rewrites/plan";
import { refuse, type Drawback } from "../rewrites/refusals";
import { isCorrelated } from "../rewrites/table-form";
import { ts } from "../syntax/compiler";
import { indexIn, isStatementList } from "../syntax/nodes";
import type { FormatOptions, TextEdit } from "../types";
import { commentsOf } from "./arm-text";
import type { Column } from "./column";
import { Correlation } from "./correlation";
import { gridTable } from "./grid-table";
import { handlerColumn } from "./handler-column";
import { importEdits, insertParagraph } from "./insertion";
import { Layout } from "./layout";
import { mergedTable } from "./merged-table";
import type { Names } from "./names";
import { singleTable, type Table } from "./single-table";
import { siteEdits } from "./site-edits";
import { indentationAt, RESERVED_CHARACTERS } from "./source-text";
import { styleOf } from "./style";
import { valueColumn } from "./value-column";
import { Writer } from "./writer";

export interface PrintOptions {
  format: FormatOptions;
  annotatePure: boolean;
}

export interface Printed {
  edits: TextEdit[];
  tableName: string;
  drawback?: Drawback;
}

function itemsOf(placement: Placement): readonly ts.Node[] {
  if (placement.kind === "local") return [placement.container];
  return placement.kind === "class" ? placement.container.members : placement.container.statements;
}

function tableOf(writer: Writer, columns: readonly Column[], correlation: Correlation): Table {
  const { sites } = writer.plan;
  const [[site], [column]] = [sites, columns];
  // A ternary has no line of its own for the comments that are left.
  const closing = (): string[] =>
    sites.flatMap(({ dispatch: { chain } }) => {
      const value = chain.fallback?.expression;
      if (!value || !chain.fallback) return [];
      const { start, end } = chain.fallback.territory;
      const around = [
        { start, end: value.getStart() },
        { start: value.end, end },
      ];
      return around.flatMap((span) => commentsOf(writer, span));
    });
  if (!column || sites.length > 1) return mergedTable(writer, columns, correlation, closing);
  const { grid } = site.dispatch;
  return grid
    ? gridTable(writer, site, grid, column, closing)
    : singleTable(writer, site, column, correlation, closing);
}

function declarationEdits(
  { plan: { placement }, typeDeclarations }: Writer,
  values: string[],
): TextEdit[] {
  if (placement.kind === "local") return [];
  const isInClass = placement.kind === "class";
  const text = [...(isInClass ? [] : typeDeclarations), ...values].join("\n\n");
  const edits = insertParagraph(itemsOf(placement), placement.index, text);
  // A class cannot hold types, so they go above it.
  const statement = ts.findAncestor(
    placement.container,
    (node) => !!node.parent && isStatementList(node.parent),
  );
  if (isInClass && typeDeclarations.length > 0 && statement && isStatementList(statement.parent)) {
    const list = statement.parent;
    edits.unshift(
      ...insertParagraph(list.statements, indexIn(list, statement), typeDeclarations.join("\n\n")),
    );
  }
  return edits;
}

/** The edits that carry out a plan. It refuses where a type or a dispatch cannot be written. */
export function printPlan(
  context: Context,
  plan: Plan,
  names: Names,
  options: PrintOptions,
): Printed {
  const { file } = context;
  const { sites, placement } = plan;
  if (RESERVED_CHARACTERS.test(file.text)) {
    refuse("loses-text", sites[0].dispatch.chain.node, "the file's Unicode noncharacters");
  }
  const margin = indentationAt(file, itemsOf(placement)[0]?.getStart() ?? 0);
  const layout = new Layout(styleOf(file, options.format)).within(margin);
  const writer = new Writer(context, plan, names, layout, options.annotatePure);
  const correlation = new Correlation(writer, sites.find(isCorrelated) ?? sites[0]);
  const columnOf = (site: Site): Column =>
    site.payload.kind === "values"
      ? valueColumn(writer, site, site.payload)
      : handlerColumn(writer, site, site.payload, correlation);
  const columns = sites.map(columnOf);
  const table = tableOf(writer, columns, correlation);
  const values = [...writer.sharedValues, ...table.declarations];
  const local =
    placement.kind === "local" ? [...writer.typeDeclarations, ...values].join("\n") : undefined;
  const dispatches = sites.flatMap((site, index) => {
    const [column, access] = [columns[index], table.accesses[index]];
    return column && access ? siteEdits(writer, site, column, access, local) : [];
  });
  return {
    edits: [
      ...importEdits(file, layout, writer.imports),
      ...declarationEdits(writer, values),
      ...dispatches,
    ],
    tableName: table.name,
    drawback: plan.drawback ?? writer.drawback,
  };
}
