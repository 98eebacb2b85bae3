// Shows what the working tree's build does differently from that of a commit, on published packages.
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { DIST, installSamples, ROOT, SAMPLES, SANDBOX } from "../samples/packages";
import { changesBetween, outcomeOf } from "./changes";
import { printFigures } from "./figures";

const USAGE = `Usage: npm run compare -- [GIT_REF [--all] | --figures] [--only ${SAMPLES.join("|")}]`;
const CLI = path.join(DIST, "cli.js");

/** The command as a commit builds it, with the dependencies that it had. */
function commandAt(ref: string): string {
  const git = (...args: string[]): string =>
    execFileSync("git", args, { cwd: ROOT, encoding: "utf8" });
  const commit = git("rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`).trim();
  const folder = path.join(SANDBOX, "builds", commit);
  const cli = path.join(folder, "dist/cli.js");
  if (fs.existsSync(cli)) return cli;
  fs.rmSync(folder, { recursive: true, force: true });
  git("clone", "--quiet", "--shared", "--no-checkout", ROOT, folder);
  git("-C", folder, "checkout", "--quiet", commit);
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run build", {
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
  return cli;
}

function main(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      all: { type: "boolean", default: false },
      figures: { type: "boolean" },
      only: { type: "string", multiple: true },
    },
  });
  const samples = SAMPLES.filter((sample) => values.only?.includes(sample) ?? true);
  const isKnown = samples.length >= new Set(values.only).size;
  if (!isKnown || positionals.length > (values.figures ? 0 : 1)) throw new Error(USAGE);
  execSync("npm run --silent build", { cwd: ROOT, stdio: "inherit" });
  installSamples();
  if (values.figures) return printFigures(samples, CLI);

  const base = commandAt(positionals[0] ?? "HEAD");
  for (const sample of samples) {
    const before = outcomeOf(sample, "before", base, values.all);
    const changes = changesBetween(before, outcomeOf(sample, "after", CLI, values.all), values.all);
    console.log(`\n## ${sample}\n\n${changes.join("\n") || "No change."}`);
  }
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
