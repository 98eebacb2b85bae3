// One process of the long run. It judges its share of the batches.
import { batchesAs, batchesOf, shrink, type Batch } from "./batches";
import { bundledJudge, type Judge } from "./bundle";
import type { Verdict } from "./oracle/judge";
import { describeDifference, summaryOf, type Summary } from "./report";

export interface Progress {
  summaries: Summary[];
  differences: string[];
}

const shrunkKinds = new Set<string>();

/** Shrinking is slow, so only the first difference of each kind is shrunk. */
async function describe(judge: Judge, batch: Batch, index: number, verdict: Verdict, kind: string) {
  const smallest = shrunkKinds.has(kind)
    ? undefined
    : await shrink(judge, batch, index, ({ difference }) => difference?.kind === kind);
  shrunkKinds.add(kind);
  return `=== Program ${batch.start + index}\n${describeDifference(smallest ?? verdict, batch)}`;
}

async function main() {
  const [count = 0, seed = 0, processes = 1, share = 0] = process.argv.slice(2, 6).map(Number);
  const as = process.argv[6];
  const judge = await bundledJudge();
  let turn = 0;
  for (const batch of as ? batchesAs(count, seed, as) : batchesOf(count, seed)) {
    if (turn++ % processes !== share) continue;
    const verdicts = await judge(batch.programs, batch.compilerOptions, as);
    const progress: Progress = { summaries: verdicts.map(summaryOf), differences: [] };
    for (const [index, verdict] of verdicts.entries()) {
      const kind = verdict.difference?.kind;
      if (kind) progress.differences.push(await describe(judge, batch, index, verdict, kind));
    }
    await new Promise((sent) => process.send?.(progress, sent));
  }
}

void main();
