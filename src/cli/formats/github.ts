// Workflow commands, which GitHub Actions turns into annotations.
import type { Problem, Severity } from "../problems";
import { byCause } from "../skips";
import { oneLine } from "../terminal";
import { fullMessage, relatedSentences, type Report } from "./report";
import { repositoryPath } from "./repository";

const COMMANDS: Record<Severity, string> = { error: "error", warning: "warning", info: "notice" };

export function github({ problems, skipped }: Report): string {
  const skips = byCause(skipped).map(({ fileName, reason, pastLimit }) => {
    const properties = { file: repositoryPath(fileName), title: "Skipped by Dispatchify" };
    return command(pastLimit ? "notice" : "error", properties, [reason]);
  });
  return [...problems.map(annotation), ...skips].join("");
}

function annotation(problem: Problem): string {
  const { line, endLine, column, endColumn } = problem;
  const properties = {
    file: repositoryPath(problem.fileName),
    line,
    endLine,
    // GitHub misplaces an annotation that has columns and spans lines.
    ...(line === endLine && { col: column, endColumn }),
    title: `Dispatchify (${problem.rule})`,
  };
  const lines = [fullMessage(problem), ...relatedSentences(problem)];
  return command(COMMANDS[problem.severity], properties, lines);
}

function command(
  name: string,
  properties: Record<string, string | number>,
  lines: readonly string[],
): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  const message = lines.map(oneLine).join("\n").replace(/[%\n]/g, encodeURIComponent);
  return `::${name} ${pairs.join(",")}::${message}\n`;
}
