import type { ts } from "../syntax/compiler";
import { Range, TextEdit, type DiagnosticSeverity } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { analyzeFile, leadingOffersAt, offersAt, rewriteChain, type LeadingOffer } from "../engine";
import type { Project } from "../engine/project";
import type * as engine from "../types";
import type { BaselineEntry } from "../workspace/baseline/matching";
import { cached } from "../workspace/memo";
import type { FileEdits, RewriteResponse } from "./protocol";
import { digestOf } from "./text";

export interface SourceSettings {
  options: engine.EngineOptions;
  showsHints: boolean;
  /** The file's entries in the baseline that its configuration names. */
  baseline: BaselineEntry[];
  severityOf(rule: engine.RuleName): DiagnosticSeverity;
}

/**
 * One text of one file, with what the engine has said about it, in the editor's coordinates.
 * Any change gives a new `Source`, so nothing here goes stale.
 */
export class Source {
  #report: engine.FileReport | undefined;
  #positions: TextDocument | undefined;
  readonly #offers = new Map<string, engine.ChainOffers[]>();
  readonly #leadingOffers = new Map<string, LeadingOffer[]>();

  constructor(
    readonly uri: string,
    readonly fileName: string,
    readonly project: Project,
    readonly settings: SourceSettings,
  ) {}

  get syntax(): ts.SourceFile {
    return this.project.sourceFile(this.fileName);
  }

  get report(): engine.FileReport {
    return (this.#report ??= analyzeFile(this.project, this.fileName, this.settings.options));
  }

  /** The compiler also ends a line at U+2028 and U+2029, and LSP does not, so offsets lie between. */
  get positions(): TextDocument {
    return (this.#positions ??= TextDocument.create(this.uri, "", 0, this.syntax.text));
  }

  /** The chains that start on the line of `offset`, else with `around` the one that spans it. */
  offersAt(offset: number, around: boolean): engine.ChainOffers[] {
    const line = this.#lineAt(offset);
    return cached(this.#offers, `${line} ${around}`, () =>
      offersAt(this.project, this.fileName, line, this.settings.options, around),
    );
  }

  /** The same chains, each with only the offer that its finding names. */
  leadingOffersAt(offset: number, around: boolean): LeadingOffer[] {
    const line = this.#lineAt(offset);
    const isMerged = (start: number): boolean => !!this.mergeAt(start);
    return cached(this.#leadingOffers, `${line} ${around}`, () =>
      leadingOffersAt(this.project, this.fileName, line, this.settings.options, around, isMerged),
    );
  }

  /** The finding of the group whose first chain starts at `offset`. */
  mergeAt(offset: number): engine.Finding | undefined {
    return this.report.findings.find(
      (finding) => finding.offset === offset && finding.rule === "repeated-dispatch",
    );
  }

  rewrite(offset: number, offerId?: string): RewriteResponse {
    const { options } = this.settings;
    const result = rewriteChain(this.project, this.fileName, offset, options, offerId);
    if (!result.ok) return { ok: false, reason: `${result.reason} Nothing was changed.` };
    const file = this.fileEdits(result.edits);
    if (!result.table) return { ok: true, ...file };
    const after = TextDocument.applyEdits(this.positions, file.edits);
    const position = TextDocument.create(this.uri, "", 0, after).positionAt(result.table.offset);
    return { ok: true, ...file, table: { name: result.table.name, position } };
  }

  fileEdits(edits: readonly engine.TextEdit[]): FileEdits {
    return {
      uri: this.uri,
      digest: digestOf(this.syntax.text),
      edits: edits.map(({ start, end, text }) => TextEdit.replace(this.#range(start, end), text)),
    };
  }

  rangeOf({ line, column, endLine, endColumn }: engine.Location): Range {
    const lineStarts = this.syntax.getLineStarts();
    const offsetOf = (row: number, unit: number): number => (lineStarts[row - 1] ?? 0) + unit - 1;
    return this.#range(offsetOf(line, column), offsetOf(endLine, endColumn));
  }

  #lineAt(offset: number): number {
    return this.syntax.getLineAndCharacterOfPosition(offset).line + 1;
  }

  #range(start: number, end: number): Range {
    return Range.create(this.positions.positionAt(start), this.positions.positionAt(end));
  }
}
