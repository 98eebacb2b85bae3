import { beforeAll, describe, expect, it } from "vitest";
import { batchesAs, batchesOf } from "./batches";
import { judge } from "./oracle/judge";
import { describeDifference, summaryOf, Tally } from "./report";

const COUNT = 300;
const SEED = 1;

describe("generated programs", () => {
  const tally = new Tally();
  const differences: string[] = [];

  beforeAll(async () => {
    for (const batch of batchesOf(COUNT, SEED)) {
      for (const verdict of await judge(batch.programs, batch.compilerOptions)) {
        tally.add(summaryOf(verdict));
        if (verdict.difference) differences.push(describeDifference(verdict, batch));
      }
    }
  });

  it("keep the promise when they are rewritten", () => {
    expect(differences, `npm run fuzz -- ${COUNT} ${SEED} shrinks them`).toEqual([]);
  });

  it("are mostly rewritten, since refusing them all would keep it too", () => {
    expect(tally.shareRewritten("command: fix --all")).toBeGreaterThanOrEqual(0.6);
  });

  it("get every kind of rewrite", () => {
    expect([...tally.applied.keys()].sort()).toEqual([
      "boilerplate",
      "choose-once",
      "lookup",
      "merge",
      "strategy",
      "two-key",
    ]);
  });

  it("nearly all compile as they are generated", () => {
    expect(tally.compiling / COUNT).toBeGreaterThanOrEqual(0.9);
  });
});

describe.each([
  ["registry", 60, 10],
  ["classes", 60, 15],
  ["classes:merged", 600, 3],
])("generated programs as %s", (name, count, least) => {
  it("keep the promise, and some are rewritten", async () => {
    const differences: string[] = [];
    let rewritten = 0;
    for (const batch of batchesAs(count, SEED, name)) {
      for (const verdict of await judge(batch.programs, batch.compilerOptions, name)) {
        rewritten += Number(verdict.isRewritten);
        if (verdict.difference) differences.push(describeDifference(verdict, batch));
      }
    }
    expect(differences, `npm run fuzz -- ${count} ${SEED} 1 ${name} shrinks them`).toEqual([]);
    expect(rewritten).toBeGreaterThanOrEqual(least);
  });
});
