// The command beside oxlint and ESLint, each in a process of its own.
import path from "node:path";
import { copySample, DIST, installed, SANDBOX, write, type Sample } from "../samples/packages";
import { median, printTable } from "../samples/results";
import { measure, type Cost } from "./measure";
import { APPLICATION, MONOREPO, SINGLE } from "./sandbox";

interface Work {
  name: string;
  args: string[];
  cwd: string;
  before?: () => void;
  after?: () => void;
}

const CLI = path.join(DIST, "cli.js");
const CACHED = [CLI, "check", "src", "--cache-location", path.join(SANDBOX, "cache")];
const eslint = (config: string): string[] => [
  installed("eslint/bin/eslint.js"),
  ...["-c", `${config}.config.mjs`, "src"],
];

/** It has comparisons, so that it has to be parsed, and nothing imports it. */
function editUnrelatedFile(cwd: string): void {
  const code = `export const isEdge = (n: number) => n === 0 || n === ${Date.now()};\n`;
  write(path.join(cwd, "src/unrelated.ts"), code);
}

function workOn(sample: Sample, cwd: string): Work[] {
  const all: Omit<Work, "cwd">[] = [
    {
      name: "oxlint, one type-aware rule",
      args: [installed("oxlint/bin/oxlint"), "--type-aware", "src"],
    },
    { name: "`check --no-cache`", args: [CLI, "check", "src", "--no-cache"] },
    { name: "`check` again", args: CACHED, before: () => measure(CACHED, cwd) },
    { name: "`check` after an unrelated edit", args: CACHED, before: () => editUnrelatedFile(cwd) },
    { name: "`fix`", args: [CLI, "fix", "src"], after: () => copySample(sample, cwd) },
    { name: "ESLint, one type-aware rule", args: eslint("typed") },
    { name: "ESLint, one syntax rule", args: eslint("syntax") },
    { name: "ESLint, that rule and the plugin", args: eslint("plugin") },
  ];
  editUnrelatedFile(cwd);
  return all.map((work) => ({ ...work, cwd }));
}

const TEN_COPIES: Work = {
  name: "`check --no-cache` on ten copies",
  args: [CLI, "check", "packages", "--no-cache"],
  cwd: MONOREPO,
};

function bench(title: string, works: readonly Work[], rounds: number): void {
  // The tools take turns, so that a change in the machine's speed falls on all of them.
  const costs = new Map<Work, Cost[]>(works.map((work) => [work, []]));
  for (let round = 1; round <= rounds; round++) {
    for (const [work, taken] of costs) {
      console.error(`${title}, round ${round} of ${rounds}: ${work.name}`);
      work.before?.();
      taken.push(measure(work.args, work.cwd));
      work.after?.();
    }
  }
  printTable(
    [title, "Elapsed", "CPU time", "Peak memory"],
    [...costs].map(([{ name }, taken]) => {
      const typical = (field: keyof Cost): number => median(taken.map((cost) => cost[field]));
      const inSeconds = (value: number): string => `${value.toFixed(value < 1 ? 2 : 1)} s`;
      const memory = `${typical("megabytes").toFixed(0)} MB`;
      return [name, inSeconds(typical("seconds")), inSeconds(typical("cpuSeconds")), memory];
    }),
  );
}

export function benchCommands(rounds: number): void {
  // This fills the bytecode cache and the disk's, as any run after the first finds them.
  measure([CLI, "check", "src", "--no-cache"], SINGLE);
  bench("effect", [...workOn("effect", SINGLE), TEN_COPIES], rounds);
  bench("tldraw", workOn("tldraw", APPLICATION), rounds);
}
