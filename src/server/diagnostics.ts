import path from "node:path";
import { DiagnosticSeverity, DiagnosticTag, Range, type Diagnostic } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Finding, RuleName } from "../types";
import { notAccepted } from "../workspace/baseline/matching";
import { InputError } from "../workspace/errors";
import { suppressionFaultsIn } from "../workspace/suppression-faults";
import type { ClientFeatures } from "./features";
import { CLIENT_COMMANDS, NAME, type FileChains } from "./protocol";
import type { Source } from "./source";

/** The bundle runs from dist/, beside docs/. */
const RULES_PAGE = URI.file(path.join(__dirname, "..", "docs", "rules.md"));

/** The findings that get a squiggle. */
export function shownFindings(source: Source): Finding[] {
  const recommended = source.report.findings.filter(({ standing }) => standing === "recommended");
  return notAccepted(recommended, source.settings.baseline);
}

export function hasRecommendedRewrite(source: Source): boolean {
  return shownFindings(source).some(({ rule }) => rule !== "duplicate-key");
}

export function diagnosticsOf(source: Source, features: ClientFeatures): Diagnostic[] {
  const unused = source.report.unusedSuppressions.map((comment) => ({
    range: source.rangeOf(comment),
    severity: DiagnosticSeverity.Hint,
    tags: [DiagnosticTag.Unnecessary],
    source: NAME,
    message: comment.message,
  }));
  const miswritten = suppressionFaultsIn(source.syntax).map((comment) => ({
    range: source.rangeOf(comment),
    severity: DiagnosticSeverity.Warning,
    source: NAME,
    message: comment.message,
  }));
  const findings = shownFindings(source).map((found) => toDiagnostic(source, found, features));
  return [...findings, ...miswritten, ...unused];
}

/** A broken configuration would otherwise look like a file with nothing to report. */
export function faultDiagnostics(fileName: string, error: unknown): Diagnostic[] {
  if (!(error instanceof InputError) || (error.fileName ?? fileName) === fileName) return [];
  const message = `This file is not checked. ${error.message}`;
  const range = Range.create(0, 0, 0, 0);
  return [{ range, severity: DiagnosticSeverity.Warning, source: NAME, message }];
}

export function toDiagnostic(
  source: Source,
  finding: Finding,
  features: ClientFeatures,
): Diagnostic {
  const relatedInformation = finding.related.map((related) => ({
    location: { uri: source.uri, range: source.rangeOf(related) },
    message: related.message,
  }));
  return {
    range: source.rangeOf(finding),
    severity: source.settings.severityOf(finding.rule),
    source: NAME,
    code: finding.rule,
    codeDescription: { href: explanationOf(finding.rule, features) },
    message: finding.message,
    ...(relatedInformation.length > 0 && { relatedInformation }),
  };
}

export function chainsOf(source: Source): FileChains {
  const chains = source.report.findings.map((finding) => {
    const { rule, standing, branches, subject, container, message, reason } = finding;
    const range = source.rangeOf(finding);
    return { range, rule, standing, branches, subject, container, message, reason };
  });
  return { uri: source.uri, chains };
}

function explanationOf(rule: RuleName, features: ClientFeatures): string {
  if (!features.clientCommands) return RULES_PAGE.with({ fragment: rule }).toString();
  return `command:${CLIENT_COMMANDS.explainRule}?${encodeURIComponent(JSON.stringify([rule]))}`;
}
