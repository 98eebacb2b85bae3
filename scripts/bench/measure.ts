// One run of a tool. GNU time counts its child processes too, and oxlint's type checker is one.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { CLEAN_ENV, SANDBOX } from "../samples/packages";

export interface Cost {
  seconds: number;
  cpuSeconds: number;
  /** The peak of its largest process. */
  megabytes: number;
}

const USAGE = path.join(SANDBOX, "usage.txt");

export function measure(args: readonly string[], cwd: string): Cost {
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(
    "time",
    ["--quiet", "--format", "%U %S %M", "--output", USAGE, process.execPath, ...args],
    { cwd, env: CLEAN_ENV, encoding: "utf8", maxBuffer: Infinity },
  );
  const seconds = (performance.now() - start) / 1000;
  if (error) throw new Error(`The benchmark needs GNU time, as \`time\`: ${error.message}`);
  // A tool that gave up would look fast.
  if (status !== 0 && (status !== 1 || stdout === "")) {
    throw new Error(`${args.join(" ")} exited with ${status}:\n${stderr}`);
  }
  const [user = NaN, system = NaN, kilobytes = NaN] = fs
    .readFileSync(USAGE, "utf8")
    .split(" ")
    .map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}
