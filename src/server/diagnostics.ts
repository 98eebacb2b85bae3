import { DiagnosticSeverity, DiagnosticTag, Range, type Diagnostic } from "vscode-languageserver";
import type { Finding } from "../types";
import { InputError } from "../workspace/errors";
import { suppressionFaultsIn } from "../workspace/suppression-faults";
import type { ClientFeatures } from "./features";
import { ruleLink } from "./manual";
import { markedFindings, newFindings } from "./marks";
import { NAME, type ChainSummary, type FileChains } from "./protocol";
import type { Source } from "./source";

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
  const findings = markedFindings(source).map((found) => toDiagnostic(source, found, features));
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
  const isHint = finding.standing === "available";
  return {
    range: source.rangeOf(finding),
    severity: isHint ? DiagnosticSeverity.Hint : source.settings.severityOf(finding.rule),
    source: NAME,
    code: finding.rule,
    codeDescription: { href: ruleLink(finding.rule, features) },
    message: [finding.message, finding.reason].filter(Boolean).join(" "),
    ...(relatedInformation.length > 0 && { relatedInformation }),
  };
}

export function chainsOf(source: Source): FileChains {
  const unaccepted = new Set(newFindings(source));
  const chains = source.report.findings.map((finding): ChainSummary => {
    const { rule, standing, branches, subject, container, message, reason, refusal } = finding;
    const place = { range: source.rangeOf(finding), subject, container };
    const isAccepted = standing !== "refused" && !unaccepted.has(finding);
    return { ...place, rule, standing, branches, message, reason, refusal, isAccepted };
  });
  return { uri: source.uri, chains };
}
