// npm run fuzz -- [count] [seed]
import { batchesOf, shrink } from "./batches";
import { judge } from "./oracle/judge";
import { describeDifference, Tally } from "./report";

/** Shrinking is slow, so later differences of a kind are printed as they are. */
const SHRUNK_OF_EACH_KIND = 2;

async function main() {
  const [count = 20_000, seed = Date.now() % 1_000_000] = process.argv.slice(2).map(Number);
  if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
    console.error("Usage: npm run fuzz -- [count] [seed]");
    return 2;
  }
  console.log(`${count} programs from seed ${seed}`);
  const tally = new Tally();
  for (const batch of batchesOf(count, seed)) {
    for (const [index, verdict] of (await judge(batch.programs, batch.compilerOptions)).entries()) {
      tally.add(verdict);
      const kind = verdict.difference?.kind;
      if (!kind) continue;
      const isShrunk = (tally.differences.get(kind) ?? 0) <= SHRUNK_OF_EACH_KIND;
      const smallest =
        isShrunk && (await shrink(batch, index, (each) => each.difference?.kind === kind));
      console.log(
        `\n=== Program ${batch.start + index}\n${describeDifference(smallest || verdict, batch)}`,
      );
    }
    if (process.stderr.isTTY) process.stderr.write(`${tally.programs}\r`);
  }
  console.log(`\n${tally}`);
  return tally.differences.size > 0 ? 1 : 0;
}

void main().then((code) => (process.exitCode = code));
