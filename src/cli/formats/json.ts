import type { Location } from "../../types";
import type { Problem } from "../problems";
import { shortName } from "../terminal";
import { asJson, type Report } from "./report";

export function json({ problems, skipped }: Report): string {
  return asJson({
    version: 1,
    findings: problems.map(findingOf),
    skipped: skipped.map(({ fileName, reason }) => ({ file: shortName(fileName), reason })),
  });
}

function findingOf(problem: Problem): object {
  const { rule, severity, message, standing, branches, reason, refusal } = problem;
  const placeOf = ({ line, column, endLine, endColumn }: Location): object => {
    return { file: shortName(problem.fileName), line, column, endLine, endColumn };
  };
  const related = problem.related.map((other) => ({ ...placeOf(other), message: other.message }));
  return {
    ...placeOf(problem),
    ...{ rule, severity, message, standing, branches, reason, refusal },
    related: related.length > 0 ? related : undefined,
  };
}
