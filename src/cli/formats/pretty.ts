import type { Finding } from "../../types";
import { linesOf } from "../../workspace/batch/lines";
import { cached } from "../../workspace/memo";
import type { Problem } from "../problems";
import { oneLine, printable, shortName, type Colors } from "../terminal";
import { codeFrame } from "./code-frame";
import type { Report } from "./report";

export function pretty({ problems, texts, summary }: Report, colors: Colors): string {
  const linesByFile = new Map<string, string[]>();
  const blocks = problems.map((problem) => {
    const { fileName, severity, standing } = problem;
    const color = { error: colors.red, warning: colors.yellow, info: colors.cyan }[severity];
    const label = color(standing === "recommended" ? severity : `${severity} (${standing})`);
    const lines = cached(linesByFile, fileName, () => linesOf(texts.get(fileName) ?? ""));
    return describeProblem(problem, label, lines, colors);
  });
  const closing = summary.length > 0 ? [summary.join("\n")] : [];
  return [...blocks, ...closing].map((block) => `${block}\n`).join("\n");
}

/** Where the problem is, what it is, its code, and what else bears on it. */
export function describeProblem(
  problem: Omit<Finding, "rule"> & Pick<Problem, "fileName" | "rule">,
  label: string,
  lines: readonly string[],
  colors: Colors,
): string {
  const { message, reason, related } = problem;
  const placeOf = ({ line, column }: { line: number; column: number }): string =>
    `${printable(shortName(problem.fileName))}:${line}:${column}`;
  return [
    `${colors.bold(placeOf(problem))} ${label} ${colors.dim(problem.rule)}`,
    `  ${oneLine(message)}`,
    ...(reason === undefined || message.includes(reason) ? [] : [`  ${oneLine(reason)}`]),
    ...codeFrame(lines, problem, colors),
    ...related.map((other) => `  ${colors.dim(placeOf(other))} ${oneLine(other.message)}`),
  ].join("\n");
}
