// How the findings and the rewrites of two builds differ.
import fs from "node:fs";
import path from "node:path";
import { createTwoFilesPatch } from "diff";
import { copySample, SANDBOX, type Sample } from "../samples/packages";
import { findingsIn, outputOf, type ReportedFinding } from "./runs";

export interface Outcome {
  findings: readonly ReportedFinding[];
  /** A file's text after `fix`. */
  textOf: (file: string) => string;
}

export function outcomeOf(sample: Sample, side: string, cli: string, all: boolean): Outcome {
  const folder = copySample(sample, path.join(SANDBOX, side, sample));
  const findings = findingsIn(folder, cli);
  outputOf([cli, "fix", "src", ...(all ? ["--all"] : [])], folder);
  return { findings, textOf: (file) => fs.readFileSync(path.join(folder, file), "utf8") };
}

/** A line for each finding that differs, and a diff for each file that is rewritten otherwise. */
export function changesBetween(before: Outcome, after: Outcome, all: boolean): string[] {
  const linesOf = ({ findings }: Outcome): string[] =>
    findings
      .filter(({ standing }) => all || standing === "recommended")
      .map(({ file, line, column, rule, standing, reason = "" }) =>
        `${file}:${line}:${column} ${rule}, ${standing}. ${reason}`.trimEnd(),
      );
  const [was, is] = [linesOf(before), linesOf(after)];
  const files = new Set([...before.findings, ...after.findings].map(({ file }) => file));
  return [
    ...was.filter((line) => !is.includes(line)).map((line) => `- ${line}`),
    ...is.filter((line) => !was.includes(line)).map((line) => `+ ${line}`),
    ...[...files]
      .filter((file) => before.textOf(file) !== after.textOf(file))
      .map((file) => createTwoFilesPatch(file, file, before.textOf(file), after.textOf(file))),
  ];
}
