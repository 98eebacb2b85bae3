// The command beside tsc and ESLint, each in a process of its own.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { median, printTable } from "./results";
import { CLEAN_ENV, copyEffect, DIST, MONOREPO, SANDBOX, SINGLE, write } from "./sandbox";

interface Sample {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

interface Work {
  name: string;
  args: string[];
  cwd?: string;
  /** Short work is run more often, since noise weighs more on it. */
  isShort?: boolean;
}

const CLI = path.join(DIST, "cli.js");
const TSC = path.join(SANDBOX, "node_modules/typescript/bin/tsc");
const ESLINT = path.join(SANDBOX, "node_modules/eslint/bin/eslint.js");
const PROBE = path.join(SANDBOX, "usage-probe.cjs");
const USAGE = path.join(SANDBOX, "usage.json");
const SHORT_REPEATS = 3;
const PLUGIN_LIMIT = 1.5;

// Neither holds a chain. The first has comparisons, so it must be parsed to know that.
const [PARSED_FILE, PLAIN_FILE] = ["src/Order.ts", "src/Tuple.ts"];
const eslint = (config: string, target: string): string[] => [
  ESLINT,
  "-c",
  `${config}.config.mjs`,
  target,
];

const WORK = {
  tsc: { name: "`tsc --noEmit` on effect", args: [TSC, "--noEmit"] },
  typed: { name: "ESLint on effect, one type-aware rule", args: eslint("typed", "src") },
  syntax: { name: "ESLint on effect, one syntax rule", args: eslint("syntax", "src") },
  plugin: { name: "ESLint on effect, that rule and our plugin", args: eslint("plugin", "src") },
  check: { name: "`check` on effect", args: [CLI, "check", "src"] },
  fix: { name: "`fix` on effect", args: [CLI, "fix", "src"] },
  fixAll: {
    name: "`fix --all --min-branches 4` on effect",
    args: [CLI, "fix", "src", "--all", "--min-branches", "4"],
  },
  monorepo: {
    name: "`check` on ten copies of effect",
    args: [CLI, "check", "packages"],
    cwd: MONOREPO,
  },
  typedOne: { name: "ESLint on one file, one type-aware rule", args: eslint("typed", PARSED_FILE) },
  syntaxOne: {
    name: "ESLint on that file, one syntax rule",
    args: eslint("syntax", PARSED_FILE),
    isShort: true,
  },
  parsed: {
    name: "`check` on that file, which has no chain",
    args: [CLI, "check", PARSED_FILE],
    isShort: true,
  },
  plain: {
    name: "`check` on a file that its text rules out",
    args: [CLI, "check", PLAIN_FILE],
    isShort: true,
  },
  version: { name: "`--version`", args: [CLI, "--version"], isShort: true },
} satisfies Record<string, Work>;

type Key = keyof typeof WORK;

const TARGETS: [name: string, ours: Key, theirs: Key, field: keyof Sample, limit: number][] = [
  ["`check` ÷ type-aware ESLint, time", "check", "typed", "seconds", 0.35],
  ["`check` ÷ type-aware ESLint, memory", "check", "typed", "megabytes", 0.5],
  ["`fix` ÷ `tsc --noEmit`", "fix", "tsc", "seconds", 1.5],
  ["No chain, parsed ÷ type-aware ESLint", "parsed", "typedOne", "seconds", 0.25],
  ["No chain, parsed ÷ syntax ESLint", "parsed", "syntaxOne", "seconds", 0.25],
  ["No chain, ruled out by text ÷ syntax ESLint", "plain", "syntaxOne", "seconds", 0.25],
  ["`--version` ÷ syntax ESLint", "version", "syntaxOne", "seconds", 0.25],
  ["Ten copies ÷ one, time", "monorepo", "check", "seconds", 11],
  ["Ten copies ÷ one, memory", "monorepo", "check", "megabytes", 2],
];

function measure({ name, args, cwd = SINGLE }: Work): Sample {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--require", PROBE, ...args], {
    cwd,
    env: CLEAN_ENV,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  // A tool that gave up would look fast. tsc exits with 2 when it has found type errors.
  const isDone = status === 0 || (status === (args[0] === TSC ? 2 : 1) && stdout !== "");
  if (!isDone) throw new Error(`${name} exited with ${status}:\n${stderr}`);
  const usage = JSON.parse(fs.readFileSync(USAGE, "utf8")) as NodeJS.ResourceUsage;
  if (args.includes("fix")) copyEffect(cwd);
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpuSeconds, megabytes: usage.maxRSS / 1024 };
}

export function benchCommands(rounds: number): void {
  write(
    PROBE,
    `if (require("worker_threads").isMainThread) process.on("exit", () => {
  require("fs").writeFileSync(${JSON.stringify(USAGE)}, JSON.stringify(process.resourceUsage()));
});`,
  );
  // This fills the code cache and the disk's, as any run after the first finds them.
  measure(WORK.check);

  // The tools take turns, so that a change in the machine's load falls on all of them.
  const samples = new Map<Work, Sample[]>(Object.values(WORK).map((work) => [work, []]));
  for (let round = 1; round <= rounds; round++) {
    for (const [work, taken] of samples) {
      console.error(`Round ${round} of ${rounds}: ${work.name}`);
      for (let left = work.isShort ? SHORT_REPEATS : 1; left > 0; left--) taken.push(measure(work));
    }
  }
  report(samples);
}

function report(samples: ReadonlyMap<Work, Sample[]>): void {
  const valuesOf = (work: Work, field: keyof Sample): number[] =>
    (samples.get(work) ?? []).map((sample) => sample[field]);
  printTable(
    ["Work", "Time", "Range", "CPU time", "Peak memory"],
    [...samples.keys()].map((work) => {
      const times = valuesOf(work, "seconds");
      const shown = (seconds: number): string => seconds.toFixed(work.isShort ? 2 : 1);
      return [
        work.name,
        `${shown(median(times))} s`,
        `${shown(Math.min(...times))}–${shown(Math.max(...times))} s`,
        `${shown(median(valuesOf(work, "cpuSeconds")))} s`,
        `${median(valuesOf(work, "megabytes")).toFixed(0)} MB`,
      ];
    }),
  );

  printTable(
    ["Ratio", "Result", "In CPU time", "At most", "Met"],
    TARGETS.map(([name, ours, theirs, field, limit]) => {
      const ratio = (of: keyof Sample): number =>
        median(valuesOf(WORK[ours], of)) / median(valuesOf(WORK[theirs], of));
      const inCpuTime = field === "seconds" ? ratio("cpuSeconds").toFixed(2) : "";
      return [
        name,
        ratio(field).toFixed(2),
        inCpuTime,
        String(limit),
        ratio(field) <= limit ? "yes" : "no",
      ];
    }),
  );

  const cpuOf = (key: Key): number => median(valuesOf(WORK[key], "cpuSeconds"));
  const added = ((cpuOf("plugin") - cpuOf("syntax")) / cpuOf("check")).toFixed(2);
  console.log(
    `\nThe plugin adds ${added} times the CPU time of \`check\` (at most ${PLUGIN_LIMIT}).`,
  );
}
