import type { Context } from "../analysis/context";
import type { Change } from "../code/changes";
import type { Statement } from "../code/code";
import { js } from "../code/js";
import type { Names } from "../code/names/names";
import { styleOf } from "../code/style";
import { importsFor } from "../code/types/types-in";
import type { Caveat, Drawback } from "../proposals/drawbacks";
import type { Built, Proposal, Search } from "../proposals/rewrite";
import { mapAll } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { indexIn, isStatementList, type StatementList } from "../syntax/nodes";
import type { EngineOptions, RuleName } from "../types";
import type { PayloadCode, TableCode } from "./build/parts";
import { tableScope, type TableScope } from "./build/scope";
import { caveatsOf } from "./caveats";
import { handlersCode } from "./handlers/build/entries";
import { siteChanges } from "./lookup/changes";
import { needOfMissCast } from "./lookup/miss-cast";
import type { Placement } from "./plan";
import { drawbackOf, drawbackOfCode } from "./recommendation";
import type { TablePlan } from "./table-plan";
import { valuesCode } from "./values/build";

/** Writes a plan's table, given the code of what each chain puts into it. */
export type TableBuilder = (
  scope: TableScope,
  payloads: readonly [PayloadCode, ...PayloadCode[]],
) => TableCode;

function itemsOf(placement: Placement): readonly ts.Node[] {
  if (placement.kind === "local") return [placement.container];
  return placement.kind === "class" ? placement.container.members : placement.container.statements;
}

function declarationChanges(
  placement: Placement,
  types: Statement[][],
  values: Statement[][],
): Change[] {
  if (placement.kind === "local") return [];
  const paragraphs = (items: readonly ts.Node[], index: number, groups: Statement[][]): Change[] =>
    groups[0]
      ? [{ kind: "insert-paragraph", items, index, statements: js.paragraphs(groups) }]
      : [];
  const { container, index } = placement;
  if (placement.kind !== "class")
    return paragraphs(itemsOf(placement), index, [...types, ...values]);
  // A class cannot hold types, so they go above it.
  const statement = ts.findAncestor(container, (node) => isStatementList(node.parent)) ?? container;
  const list = statement.parent as StatementList;
  return [
    ...paragraphs(list.statements, indexIn(list, statement), types),
    ...paragraphs(itemsOf(placement), index, values),
  ];
}

/** A table's plan, as the engine sees it. */
export class TableProposal implements Proposal {
  readonly anchors: Proposal["anchors"];
  readonly style: Proposal["style"];
  readonly caveats: readonly Caveat[];
  readonly drawback?: Drawback;
  readonly narrowsUnion: boolean;
  readonly alsoApplies: readonly string[];

  constructor(
    private readonly context: Context,
    readonly plan: TablePlan,
    private readonly buildTable: TableBuilder,
    search: Search,
    readonly rule?: RuleName,
  ) {
    const { sites, form } = plan;
    this.anchors = mapAll(sites, ({ dispatch }) => dispatch.chain);
    this.style = form === "map" ? "map" : "object";
    this.caveats = caveatsOf(context, plan);
    this.drawback =
      this.caveats[0] ??
      drawbackOf(context, plan, search) ??
      (plan.castsMiss ? "missCast" : undefined);
    this.narrowsUnion = sites.some(
      ({ payload }) => payload.kind === "handlers" && !!payload.union && payload.typing !== "plain",
    );
    this.alsoApplies = sites.filter((site) => site.loop).map(() => "choose-once");
  }

  build(names: Names, options: EngineOptions): Built {
    const { context, plan } = this;
    const { sites, placement } = plan;
    const scope = tableScope(context, plan, names, options);
    const payloads = mapAll(sites, (site) =>
      site.payload.kind === "values"
        ? valuesCode(scope, site, site.payload)
        : handlersCode(scope, site, site.payload),
    );
    const table = this.buildTable(scope, payloads);
    const { types, sharedValues } = scope.declarations;
    const values = [...sharedValues, ...table.declarations];
    const localTable = placement.kind === "local" ? [...types, ...values].flat() : [];
    const lookups = payloads.flatMap((payload) =>
      siteChanges(scope, payload, table.entryOf(payload), localTable),
    );
    const changes = [...declarationChanges(placement, types, values), ...lookups];
    const imports = importsFor(context.file, changes);
    const { name } = table;
    const { width } = styleOf(context.file, options.format);
    return {
      changes: [...imports, ...changes],
      name,
      drawback: drawbackOfCode({ context, plan, payloads, name, changes, imports, width }),
    };
  }
}

/** The plan, and then the retry that is likelier to compile. */
function variantsOf(context: Context, plan: TablePlan): TablePlan[] {
  if (!context.isChecked) return [plan, { ...plan, hasLooseType: true }];
  const need = needOfMissCast(context, plan.sites);
  if (need === "no") return [plan];
  const withCast = { ...plan, castsMiss: true };
  return need === "maybe" ? [plan, withCast] : [withCast];
}

export function proposalsOf(
  context: Context,
  search: Search,
  plan: TablePlan,
  buildTable: TableBuilder,
  rule?: RuleName,
): Proposal[] {
  const plans = variantsOf(context, plan).slice(0, search.withRetries ? undefined : 1);
  return plans.map((each) => new TableProposal(context, each, buildTable, search, rule));
}
