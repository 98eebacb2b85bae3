import type { Batch } from "./batches";
import type { Verdict } from "./oracle/judge";

/** Everything that is needed to turn a difference into a fixture. */
export function describeDifference({ program, as, result, difference }: Verdict, batch: Batch) {
  const { all, merge, tableStyle } = program.spec;
  const settings = {
    as,
    all,
    merge: all && merge,
    options: { tableStyle },
    compilerOptions: batch.compilerOptions,
  };
  return [
    `${difference?.kind}: ${difference?.detail}`,
    `Settings: ${JSON.stringify(settings)}. Loads: ${program.loads.join(", ")}.`,
    ...(result?.failed ?? []).map(({ reason }) => `Not fixed: ${reason}`),
    ...Object.entries(program.files).map(([name, text]) => `--- ${name}\n${text}`),
    `--- ${program.main}, rewritten\n${result?.text ?? ""}`,
  ].join("\n");
}

/** A failed verification without what is particular to its program. */
export const kindOfFailure = (reason = "") =>
  reason
    .replace(/^The rewrite of the chain on line \d+ /, "")
    .replace(/'.*'|`.*`/g, "…")
    .replace(/line \d+/g, "a line");

const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}%`;

function countIn(counts: Map<string, number>, name: string, amount = 1) {
  counts.set(name, (counts.get(name) ?? 0) + amount);
}

const commonestFirst = (counts: Map<string, number>) =>
  [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([name, count]) => `${String(count).padStart(7)}  ${name}`);

/** What is counted of a verdict. It is plain data, so that it can cross processes. */
export const summaryOf = ({
  program,
  result,
  errors,
  isRewritten,
  difference,
  reason,
}: Verdict) => ({
  traits: program.traits,
  compiles: errors.length === 0,
  isRewritten,
  applied: result?.applied ?? {},
  failures: [
    ...(result?.failed ?? []),
    ...(reason?.startsWith("The rewrite of") ? [{ reason }] : []),
  ].map((each) => kindOfFailure(each.reason)),
  difference: difference?.kind,
});

export type Summary = ReturnType<typeof summaryOf>;

export class Tally {
  programs = 0;
  rewritten = 0;
  compiling = 0;
  readonly differences = new Map<string, number>();
  readonly applied = new Map<string, number>();
  readonly failures = new Map<string, number>();
  private readonly withTrait = new Map<string, number>();
  private readonly rewrittenWithTrait = new Map<string, number>();

  add({ traits, compiles, isRewritten, applied, failures, difference }: Summary) {
    this.programs++;
    if (isRewritten) this.rewritten++;
    if (compiles) this.compiling++;
    if (difference) countIn(this.differences, difference);
    for (const [kind, count] of Object.entries(applied)) countIn(this.applied, kind, count);
    for (const failure of failures) countIn(this.failures, failure);
    for (const trait of traits) {
      countIn(this.withTrait, trait);
      countIn(this.rewrittenWithTrait, trait, Number(isRewritten));
    }
  }

  /** The share of the programs with this trait that were rewritten. */
  shareRewritten(trait: string) {
    return (this.rewrittenWithTrait.get(trait) ?? 0) / (this.withTrait.get(trait) ?? 1);
  }

  toString() {
    const sum = (counts: Map<string, number>) => [...counts.values()].reduce((a, b) => a + b, 0);
    const byTrait = [...this.withTrait].sort().map(([trait, count]) => {
      const share = percent(this.rewrittenWithTrait.get(trait) ?? 0, count);
      return `${share.padStart(7)} of ${String(count).padEnd(6)} ${trait}`;
    });
    return [
      "Rewritten, by kind of program",
      ...byTrait,
      `\nRewrites: ${sum(this.applied)}`,
      ...commonestFirst(this.applied),
      `\nChains that were planned and failed verification: ${sum(this.failures)}`,
      ...commonestFirst(this.failures),
      `\nPrograms: ${this.programs}, of which ${percent(this.compiling, this.programs)} had no error`,
      `Rewritten: ${this.rewritten} (${percent(this.rewritten, this.programs)})`,
      `Differences: ${sum(this.differences)}`,
      ...commonestFirst(this.differences),
    ].join("\n");
  }
}
