// npm run mutations
// Breaks one safety check at a time, in memory, and shows that a generated program notices.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { batchesOf } from "./batches";
import { bundledJudge, type Judge } from "./bundle";

const SEED = 1;
const MAX_PROGRAMS = 5000;
/** Small batches, because the search stops at the first catch. */
const BATCH_SIZE = 50;

interface Mutation {
  check: string;
  /** Relative to `src`. */
  file: string;
  /** It must occur exactly once. */
  text: string | RegExp;
  broken: string;
}

/** Makes a function give `result` at once. */
const shortCircuit = (name: string, result: string) => ({
  text: new RegExp(`function ${name}\\([^{]*\\{`),
  broken: `$& return ${result};`,
});

const MUTATIONS: Mutation[] = [
  {
    check: "A variable that may change is not passed by value",
    file: "analysis/variables.ts",
    ...shortCircuit("keepsItsValue", "true"),
  },
  {
    check: "A table exists before its first use while modules load",
    file: "analysis/load-order.ts",
    ...shortCircuit("isCalledWhileLoading", "false"),
  },
  {
    check: "An object table is asked only for its own properties",
    file: "tables/build/table.ts",
    ...shortCircuit("hasOwn", 'js.binary(key, "in", table)'),
  },
  {
    check: "A case that falls through is refused",
    file: "tables/dispatch.ts",
    ...shortCircuit("fallsThrough", "false"),
  },
  {
    check: "?? is used only where no entry is nullish",
    file: "tables/values/template.ts",
    ...shortCircuit("entryValuesOf", '"defined"'),
  },
  {
    check: "A subject with effects is read as often as before",
    file: "tables/dispatch.ts",
    text: 'refuse("subject-has-effects", effect)',
    broken: "void effect",
  },
  {
    check: "A variable is copied back only where nothing could tell",
    file: "analysis/variables.ts",
    ...shortCircuit("canCopyBack", "true"),
  },
];

function mutated({ file, text, broken }: Mutation) {
  const path = join(__dirname, "../../src", file);
  const source = readFileSync(path, "utf8");
  const occurrences = source.split(text).length - 1;
  if (occurrences !== 1) throw new Error(`src/${file} has ${text} ${occurrences} times, not once`);
  return { path, contents: source.replace(text, broken) };
}

/** The first program that runs differently with the broken engine, and not with the real one. */
async function firstCatch(brokenJudge: Judge, judge: Judge) {
  for (const { start, programs, compilerOptions } of batchesOf(MAX_PROGRAMS, SEED, BATCH_SIZE)) {
    const verdicts = await brokenJudge(programs, compilerOptions);
    for (const [index, { program, difference }] of verdicts.entries()) {
      if (difference?.kind !== "behaviour") continue;
      const [control] = await judge([program], compilerOptions);
      if (!control?.difference) return `program ${start + index}, ${difference.detail}`;
    }
  }
  return undefined;
}

async function main() {
  const patched = MUTATIONS.map((mutation) => ({ ...mutation, ...mutated(mutation) }));
  const judge = await bundledJudge();
  for (const mutation of patched) {
    const caught = await firstCatch(await bundledJudge(mutation), judge);
    console.log(`${mutation.check} (src/${mutation.file})`);
    console.log(caught ? `Caught by ${caught}\n` : `NOT CAUGHT by ${MAX_PROGRAMS} programs\n`);
    if (!caught) process.exitCode = 1;
  }
}

void main();
