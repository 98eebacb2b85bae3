import { analyzeFile, offersAt, rewriteChain } from "../../engine";
import type { Project } from "../../engine/project";
import { RULE_NAMES } from "../../types";
import type { EngineOptions, Finding, RuleName, TextEdit } from "../../types";
import { notAccepted } from "../../workspace/baseline/matching";
import { skipFor, skipForError } from "../../workspace/batch/skips";
import type { SkippedFile } from "../../workspace/batch/types";
import { suppressionFaultsIn } from "../../workspace/suppression-faults";
import { notChecked, type FileAnalysis, type LintFinding, type LintRequest } from "../protocol";
import { isDisabledInLinter } from "./disabled";
import type { LintedProjects } from "./projects";
import { replacementOf } from "./replacement";

const TITLES: Partial<Record<RuleName, string>> = {
  "prefer-lookup-table": "Rewrite as a lookup table",
  "prefer-strategy-map": "Rewrite as a strategy map",
  "repeated-dispatch": "Merge the chains into one table",
};
const NOTHING: FileAnalysis = { findings: [], faults: [] };

/** Gives for a linter's text what `check` would report for it. */
export function analyse(projects: LintedProjects, request: LintRequest): FileAnalysis {
  try {
    projects.refreshBefore(request.fileName);
    return projects.reading(() => analyseIn(projects, request));
  } catch (error) {
    return analysisOfSkipped(skipForError(request.fileName, error));
  }
}

function analyseIn(projects: LintedProjects, { fileName, text, rules }: LintRequest): FileAnalysis {
  const configured = projects.optionsIfChecked(fileName, text);
  if (!configured) return NOTHING;
  // With `repeated-dispatch` off, the first chain of a group must be reported under its own rule.
  const disabledRules = RULE_NAMES.filter(
    (rule) => !rules.includes(rule) || configured.disabledRules.includes(rule),
  );
  const options = { ...configured, disabledRules };
  const project = projects.projectOf(fileName, text, options);
  const file = project.sourceFile(fileName);
  // A comment that disables a rule for a chain is in use, whatever the chain's standing.
  const report = analyzeFile(project, fileName, options, !text.includes("lint-disable"));
  if (report.skipped !== undefined) return analysisOfSkipped(skipFor(file, report.skipped));

  const recommended = report.findings.filter(({ standing }) => standing === "recommended");
  const shown = notAccepted(recommended, projects.baselineOf(fileName));
  const findings = shown.map((finding): LintFinding => {
    const title = TITLES[finding.rule];
    const edits = title && editsOf(project, fileName, finding, options);
    if (!title || !edits) return finding;
    const least = replacementOf(text, edits, finding.offset);
    const exclusive = replacementOf(text, edits, shown[0]?.offset ?? 0);
    return { ...finding, rewrite: { title, least, exclusive } };
  });
  const disabled = report.findings.filter((finding) => isDisabledInLinter(file, finding));
  return { findings: [...findings, ...disabled], faults: suppressionFaultsIn(file) };
}

function editsOf(
  project: Project,
  fileName: string,
  { rule, line, offset }: Finding,
  options: EngineOptions,
): TextEdit[] | undefined {
  const merge =
    rule === "repeated-dispatch"
      ? offersAt(project, fileName, line, options)
          .find(({ finding }) => finding.offset === offset)
          ?.offers.find((offer) => offer.rule === rule)
      : undefined;
  if (rule === "repeated-dispatch" && !merge) return undefined;
  const result = rewriteChain(project, fileName, offset, options, merge?.id);
  return result.ok ? result.edits : undefined;
}

function analysisOfSkipped({ reason, pastLimit }: SkippedFile): FileAnalysis {
  return pastLimit ? NOTHING : notChecked(reason);
}
