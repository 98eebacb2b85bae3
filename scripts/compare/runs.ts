// What one build finds in a sample, and what it makes of it.
import { spawnSync } from "node:child_process";
import { CLEAN_ENV } from "../samples/packages";

export interface ReportedFinding {
  file: string;
  line: number;
  column: number;
  rule: string;
  standing: string;
  reason?: string;
}

/** The standard output of a script. It throws for an exit code above `highestCode`. */
export function outputOf(args: readonly string[], cwd: string, highestCode = 1): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: { ...CLEAN_ENV, DISPATCHIFY_NO_CACHE: "1" },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== null && status <= highestCode) return stdout;
  throw new Error(`${args.join(" ")} exited with ${status} in ${cwd}:\n${stderr}`);
}

export function findingsIn(folder: string, cli: string): ReportedFinding[] {
  const json = outputOf([cli, "check", "src", "--all", "--format", "json"], folder);
  return (JSON.parse(json) as { findings: ReportedFinding[] }).findings;
}
