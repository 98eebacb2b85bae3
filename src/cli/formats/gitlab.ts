// GitLab's Code Quality report, a subset of the Code Climate format.
import type { Location } from "../../types";
import type { Problem, Severity } from "../problems";
import { asJson, fullMessage, relatedSentences, type Report } from "./report";
import { fingerprintOf, repositoryPath } from "./repository";

const SEVERITIES: Record<Severity, string> = { error: "major", warning: "minor", info: "info" };

export function gitlab({ problems }: Report): string {
  return asJson(problems.map(issueOf));
}

function issueOf(problem: Problem): object {
  const path = repositoryPath(problem.fileName);
  const locationOf = ({ line, endLine }: Location): object => {
    return { path, lines: { begin: line, end: endLine } };
  };
  return {
    description: [fullMessage(problem), ...relatedSentences(problem)].join(" "),
    check_name: problem.rule,
    fingerprint: fingerprintOf(problem),
    severity: SEVERITIES[problem.severity],
    location: locationOf(problem),
    other_locations: problem.related.length > 0 ? problem.related.map(locationOf) : undefined,
  };
}
