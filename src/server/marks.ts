// Which findings are marked in the text. Actions and fixes follow the same answer.
import type { Finding } from "../types";
import { notAccepted } from "../workspace/baseline/matching";
import type { Source } from "./source";

/** The findings that the project's baseline does not accept. */
export function newFindings(source: Source): Finding[] {
  const { findings } = source.report;
  const { baseline } = source.settings;
  // The recommended ones match by themselves, as they do in `check`.
  const recommended = notAccepted(findings.filter(isRecommended), baseline);
  const others = notAccepted(findings, baseline).filter((finding) => !isRecommended(finding));
  const unaccepted = new Set([...recommended, ...others]);
  return findings.filter((finding) => unaccepted.has(finding));
}

/** The findings with a squiggle or a hint. */
export function markedFindings(source: Source): Finding[] {
  return newFindings(source).filter(
    (finding) =>
      isRecommended(finding) || (finding.standing === "available" && source.settings.showsHints),
  );
}

/** The findings with a squiggle that a rewrite answers. */
export function fixableFindings(source: Source): Finding[] {
  return newFindings(source).filter(isFixable);
}

export function isFixable(finding: Finding): boolean {
  return isRecommended(finding) && finding.rule !== "duplicate-key";
}

function isRecommended({ standing }: Finding): boolean {
  return standing === "recommended";
}
