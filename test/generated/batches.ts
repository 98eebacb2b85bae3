import fc from "fast-check";
import type { Judge } from "./bundle";
import { programOf, type Program } from "./generator/program";
import { spec, type Spec } from "./generator/spec";
import { cyclic } from "./generator/text";
import type { Verdict } from "./oracle/judge";

const BATCH_SIZE = 200;
const REQUEST_BATCH_SIZE = 20;
const MAX_SHRINK_STEPS = 150;

const DISPOSABLE = "esnext.disposable";

/** What each project changes in the strictest options. */
const COMPILER_OPTIONS = [
  {},
  { declaration: true },
  { noUncheckedIndexedAccess: false, noUnusedLocals: false, noUnusedParameters: false },
  { noUncheckedIndexedAccess: false, target: "es2019", lib: ["es2019", DISPOSABLE] },
  {
    exactOptionalPropertyTypes: true,
    noPropertyAccessFromIndexSignature: true,
    experimentalDecorators: true,
  },
  { strict: false, noUncheckedIndexedAccess: false },
].map((options) => ({ lib: ["es2022", DISPOSABLE], ...options }));

/** Programs that are compiled together. */
export interface Batch {
  seed: number;
  /** The number of its first program in the run. */
  start: number;
  programs: Program[];
  compilerOptions: object;
  /** The rewrite that each program gets by name, in place of `fix`. */
  as?: string;
}

/** A request, like `--all`, accepts what `==` assumes, so its program is given keys of their type. */
const programUnder = (compilerOptions: object, choices: Spec, as?: string) =>
  programOf(
    as ? { ...choices, all: true } : choices,
    !("strict" in compilerOptions) || !!compilerOptions.strict,
  );

export function* batchesOf(
  count: number,
  seed: number,
  maxSize = BATCH_SIZE,
  as?: string,
): Generator<Batch> {
  // Even a short run meets each set of options.
  const size = Math.min(maxSize, Math.ceil(count / COMPILER_OPTIONS.length));
  const specs = fc.sample(spec, { seed, numRuns: count, unbiased: true });
  for (let start = 0; start < count; start += size) {
    const compilerOptions = cyclic(COMPILER_OPTIONS, start / size);
    const programs = specs
      .slice(start, start + size)
      .map((each) => programUnder(compilerOptions, each, as));
    yield { seed, start, programs, compilerOptions, as };
  }
}

/** A rewrite by name compiles its whole project for each program, so these batches are small. */
export function batchesAs(count: number, seed: number, as: string): Generator<Batch> {
  return batchesOf(count, seed, REQUEST_BATCH_SIZE, as);
}

/** The plainest program like the one at `index` whose verdict still has the fault. */
export async function shrink(
  judge: Judge,
  batch: Batch,
  index: number,
  hasFault: (verdict: Verdict) => boolean,
) {
  let smallest: Verdict | undefined;
  let steps = 0;
  const property = fc.asyncProperty(spec, async (candidate) => {
    const program = programUnder(batch.compilerOptions, candidate, batch.as);
    if (smallest && JSON.stringify(program.files) === JSON.stringify(smallest.program.files)) {
      const settings = ["all", "merge", "tableStyle"] as const;
      const { spec: plainest } = smallest.program;
      if (settings.every((name) => plainest[name] === candidate[name])) return false;
    }
    if (steps++ > MAX_SHRINK_STEPS) return true;
    const [verdict] = await judge([program], batch.compilerOptions, batch.as);
    if (!verdict || !hasFault(verdict)) return true;
    smallest = verdict;
    return false;
  });
  await fc.check(property, {
    seed: batch.seed,
    path: `${batch.start + index}`,
    numRuns: 1,
    unbiased: true,
  });
  return smallest;
}
