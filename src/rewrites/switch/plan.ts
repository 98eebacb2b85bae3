// The ways in which a table and its lookup can be one switch.
import type { Context } from "../../analysis/context";
import { referencesOfName } from "../../analysis/references";
import { declares } from "../../code/changes";
import type { Clause, Expression, Statement } from "../../code/code";
import { js } from "../../code/js";
import { Slicer } from "../../code/slicer";
import { attempt, Refusal } from "../../proposals/refusals";
import type { Proposal, Proposals } from "../../proposals/rewrite";
import { isCallee } from "../../syntax/access";
import { afterTrailingComments, commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { sameCode } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import { changesFor } from "./build";
import { CaseCode } from "./case-code";
import { defaultBody, globalAt, type Draft } from "./default-clause";
import { ABSENT, Folding } from "./folding";
import { lookupOf, type Lookup } from "./lookup";
import { matchingOf, type Case } from "./matching";
import { checkDirectives, checkEntries, checkNames, isTested } from "./moving";
import { constantAt, guardOf, siteOf, startOfSite, type Reach } from "./site";
import { anchorsOf, entriesOf, type Entry, type Table } from "./tables";

/** The `const` that holds just the entry, or `undefined` for a miss. */
function heldBy(
  context: Context,
  lookup: Lookup,
  entries: readonly Entry[],
): ts.Identifier | undefined {
  const { name, initializer } = constantAt(startOfSite(lookup)) ?? {};
  if (!name || !initializer || !ts.isIdentifier(name)) return undefined;
  const givesEntry = (entry: Entry | undefined): boolean => {
    const folding = new Folding(context, lookup, entry);
    const term = folding.resolve(initializer);
    return term === ABSENT || folding.isOfEntry(term);
  };
  return [undefined, ...entries].every(givesEntry) ? name : undefined;
}

/** A variable that is only read is worth keeping. One that is tested or called is the table's machinery. */
function reachesFor(context: Context, name: ts.Identifier | undefined): Reach[] {
  if (!name) return [{}];
  const kept = guardOf(context, name) ? [{ guarded: name }, {}] : [{}];
  const isMachinery = referencesOfName(context, name).some((use) => isTested(use) || isCallee(use));
  return isMachinery ? [{ held: name }, ...kept] : [...kept, { held: name }];
}

/** A case that declares a name has braces, and its `break` is inside them. */
function asBody(statements: readonly Statement[], ending: readonly Statement[]): Statement[] {
  const [first, second] = statements;
  if (first?.kind === "block" && !second) return [js.block([...first.body, ...ending])];
  const all = [...statements, ...ending];
  return all.some(declares) ? [js.block(all)] : all;
}

function labelOf({ context, slicer, lookup }: Draft, { label }: Case): Expression {
  if (typeof label === "string") return js.string(label);
  if (typeof label === "number") return js.name(String(label));
  checkNames(context, label, lookup.subject);
  return slicer.expression(label);
}

/** Entries that follow one another with the same value share their code. */
function sharesCode({ entry }: Case, next: Case | undefined): boolean {
  const hasComments = commentsIn(entry.node.getSourceFile(), spanOf(entry.value)).length > 0;
  return !!next && !hasComments && sameCode(entry.value, next.entry.value);
}

/** Past the entry's comma, and the comments on its line. */
function endOfEntry({ node }: Entry): number {
  const file = node.getSourceFile();
  const end = afterTrailingComments(file, node.end);
  return file.text[end] === "," ? afterTrailingComments(file, end + 1) : end;
}

function clausesOf(draft: Draft): Clause[] {
  const { context, slicer, table, lookup, site } = draft;
  const { cases } = draft.matching;
  const clauses = cases.map((each, index): Clause => {
    const code = sharesCode(each, cases[index + 1])
      ? undefined
      : new CaseCode(context, slicer, site, new Folding(context, lookup, each.entry)).build();
    const body = code ? asBody(code.statements, code.goesOn ? [{ kind: "break" }] : []) : [];
    const key = labelOf(draft, each);
    const span = { start: table.list.getStart(), end: endOfEntry(each.entry) };
    return { key, above: slicer.takeCommentTexts(span), body };
  });
  const rest = defaultBody(draft);
  if (!rest[0]) return clauses;
  return [
    ...clauses,
    { above: slicer.takeCommentTexts(spanOf(table.list)), body: asBody(rest, []) },
  ];
}

function proposalOf(draft: Draft): Proposal {
  const { context, slicer, table, lookup, matching } = draft;
  const clauses = clausesOf(draft);
  const key = slicer.expression(lookup.subject);
  const subject = matching.isCoerced
    ? js.call(globalAt(context, "String", lookup.subject), [key])
    : key;
  const changes = changesFor(draft, { kind: "switch", subject, clauses });
  const [ofTable, ofLookup = ofTable] = anchorsOf(table);
  if (!ofLookup) throw new Error("A table without an anchor was asked for its switch.");
  return {
    anchors: [ofLookup],
    style: table.isMap ? "map" : "object",
    narrowsUnion: false,
    alsoApplies: [],
    build: () => ({ changes }),
  };
}

export function switchesFor(context: Context, table: Table): Proposals {
  const lookup = lookupOf(context, table);
  const entries = entriesOf(table);
  const matching = matchingOf(context, table, entries, lookup);
  const outcomes = reachesFor(context, heldBy(context, lookup, entries)).map((reach) =>
    attempt(() => {
      const site = siteOf(context, lookup, reach);
      checkEntries(context, table, entries, lookup.probes[0].node);
      checkDirectives(table, entries, site);
      const slicer = new Slicer(context.file);
      return proposalOf({ context, slicer, table, lookup, matching, site });
    }),
  );
  const proposals = outcomes.filter((each) => !(each instanceof Refusal));
  if (proposals[0]) return proposals;
  // Where one shape only lacks room, the other may have met a reason that holds for both.
  const isTelling = (each: Proposal | Refusal): boolean =>
    each instanceof Refusal && each.refusal !== "no-room-for-switch";
  return (outcomes.some(isTelling) ? outcomes.filter(isTelling) : outcomes).slice(0, 1);
}
