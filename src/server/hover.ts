// Says on a refused chain's first line why it is left alone. Other chains have a diagnostic for that.
import {
  MarkupKind,
  Range,
  type CancellationToken,
  type Hover,
  type HoverParams,
  type Position,
} from "vscode-languageserver";
import type { Finding } from "../types";
import { fileNameOf } from "./documents";
import type { ClientFeatures } from "./features";
import { refusalLink } from "./manual";
import { codeBlock, link, paragraph } from "./markdown";
import { catchUp, type Session } from "./session";
import type { Source } from "./source";
import { attempt } from "./sources";

const MAX_QUOTED_LINE = 160;

interface QuotedLine {
  /** As the editor shows it, from 1. */
  number: number;
  text: string;
}

export async function hover(
  session: Session,
  { textDocument, position }: HoverParams,
  token: CancellationToken,
): Promise<Hover | undefined> {
  await catchUp(session, token);
  const { documents, features, log, sources } = session;
  const document = documents.get(textDocument.uri);
  if (!document) return undefined;
  return attempt(fileNameOf(document), log.fault.bind(log), () => {
    const source = sources.of(document);
    const finding = source && refusalAt(source, position);
    if (!finding) return undefined;
    const contents = features.markdownHovers
      ? { kind: MarkupKind.Markdown, value: asMarkdown(source, finding, features) }
      : { kind: MarkupKind.PlainText, value: asPlainText(source, finding) };
    return { contents, range: source.rangeOf(finding) };
  });
}

function refusalAt(source: Source, { line, character }: Position): Finding | undefined {
  return source.report.findings.findLast((finding) => {
    const { start, end } = source.rangeOf(finding);
    const isOnHead =
      line === start.line && start.character <= character && character <= end.character;
    return isOnHead && finding.standing === "refused";
  });
}

function causeOf(source: Source, { cause }: Finding): QuotedLine | undefined {
  if (!cause) return undefined;
  const { line } = source.rangeOf(cause).start;
  const text = source.positions.getText(Range.create(line, 0, line + 1, 0)).trim();
  const isLong = text.length > MAX_QUOTED_LINE;
  return { number: line + 1, text: isLong ? `${text.slice(0, MAX_QUOTED_LINE)}…` : text };
}

function asMarkdown(source: Source, finding: Finding, features: ClientFeatures): string {
  const cause = causeOf(source, finding);
  const links = [
    cause && link(`Go to line ${cause.number}`, `${source.uri}#L${cause.number}`),
    finding.refusal && link(`About ${finding.refusal}`, refusalLink(finding.refusal, features)),
  ];
  const blocks = [
    `**Dispatchify:** ${paragraph(finding.message)}`,
    finding.reason && paragraph(finding.reason),
    cause && codeBlock(cause.text, "typescript"),
    links.filter(Boolean).join(" · "),
  ];
  return blocks.filter(Boolean).join("\n\n");
}

function asPlainText(source: Source, finding: Finding): string {
  const cause = causeOf(source, finding);
  const lines = [finding.message, finding.reason, cause && `${cause.number} | ${cause.text}`];
  return lines.filter(Boolean).join("\n");
}
