// The engine's findings as a report shows them: with a file, a severity and an identity.
import type { Finding, RuleName, UnusedSuppression } from "../types";
import type { CheckedFile } from "../workspace/batch/types";
import { DEFAULT_LEVEL } from "../workspace/config/schema";
import type { FileSettings } from "../workspace/config/settings";

export const UNUSED_DISABLE = "unused-disable";

export type ProblemRule = RuleName | typeof UNUSED_DISABLE;
/** A refused chain is `info`: nothing can be asked of its author, so it never fails a run. */
export type Severity = "error" | "warning" | "info";

export interface Problem extends Omit<Finding, "rule"> {
  fileName: string;
  rule: ProblemRule;
  severity: Severity;
  /** How many earlier problems in the file have the same `identityOf`. */
  occurrence: number;
}

/** What tells a problem from the others in its file, however its lines move or are wrapped. */
export function identityOf(problem: { rule: string; container: string; subject: string }): string {
  return JSON.stringify([problem.rule, problem.container, problem.subject.replace(/\s+/g, "")]);
}

/** Every problem of a file, of every standing, in source order. */
export function problemsOf(file: CheckedFile, levels: FileSettings["levels"]): Problem[] {
  const severityOf = ({ rule, standing }: Finding): Severity => {
    if (standing === "refused") return "info";
    return (levels[rule] ?? DEFAULT_LEVEL) === "error" ? "error" : "warning";
  };
  const seen = new Map<string, number>();
  return [
    ...file.findings.map((finding) => ({ ...finding, severity: severityOf(finding) })),
    ...file.unusedSuppressions.map(unusedDisable),
  ]
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map((problem) => {
      const occurrence = seen.get(identityOf(problem)) ?? 0;
      seen.set(identityOf(problem), occurrence + 1);
      return { ...problem, fileName: file.fileName, occurrence };
    });
}

function unusedDisable(comment: UnusedSuppression): Omit<Problem, "fileName" | "occurrence"> {
  return {
    ...comment,
    rule: UNUSED_DISABLE,
    severity: "warning",
    standing: "recommended",
    branches: 0,
    offset: 0,
    lastLine: comment.endLine,
    subject: "",
    container: "",
    related: [],
  };
}

export const countOf = (problems: readonly Problem[], severity: Severity): number =>
  problems.filter((problem) => problem.severity === severity).length;
