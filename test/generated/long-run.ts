// npm run fuzz -- [count] [seed] [processes] [name of a rewrite]
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Tally } from "./report";
import type { Progress } from "./worker";

/** The compiler makes much short-lived garbage. */
const NODE_OPTIONS = [...process.execArgv, "--max-semi-space-size=128"];

async function main() {
  const [count = 20_000, seed = Date.now() % 1_000_000, processes = availableParallelism()] =
    process.argv.slice(2, 5).map(Number);
  if (![count, seed, processes].every(Number.isInteger) || count < 1 || processes < 1) {
    console.error("Usage: npm run fuzz -- [count] [seed] [processes] [name of a rewrite]");
    return 2;
  }
  console.log(`${count} programs from seed ${seed}`);
  const tally = new Tally();
  const workers = Array.from({ length: processes }, (_, share) => {
    const parameters = [count, seed, processes, share, ...process.argv.slice(5, 6)].map(String);
    const worker = fork(join(__dirname, "worker.ts"), parameters, { execArgv: NODE_OPTIONS });
    return worker.on("message", ({ summaries, differences }: Progress) => {
      summaries.forEach((summary) => tally.add(summary));
      differences.forEach((difference) => console.log(`\n${difference}`));
      process.stderr.write(`${tally.programs} done${process.stderr.isTTY ? "\r" : "\n"}`);
    });
  });
  await Promise.all(workers.map((worker) => once(worker, "close")));
  console.log(`\n${tally}`);
  if (tally.programs < count) console.error(`${count - tally.programs} programs were not run.`);
  return tally.differences.size > 0 || tally.programs < count ? 1 : 0;
}

void main().then((code) => (process.exitCode = code));
