import { builders, printer as docPrinter, utils } from "prettier/doc";
import type { ts } from "../../syntax/compiler";
import { indentationAt, lineEndingAt } from "../../syntax/lines";
import type { Span } from "../../syntax/spans";
import type { TextEdit } from "../../types";
import type { Statement } from "../code";
import { PLAIN_STYLE, type Style } from "../style";
import { expressionDoc } from "./expression-doc";
import type { Doc, Printer } from "./printer";
import { blockDoc, statementDoc, statementsDoc } from "./statement-doc";

const TAB_WIDTH = 4;

/** A text edit that names its file. */
export interface FileEdit extends TextEdit {
  file: ts.SourceFile;
}

export function printerFor(file: ts.SourceFile, style: Style): Printer {
  const printer: Printer = {
    style,
    isJsx: file.fileName.endsWith("x"),
    expression: (expression, slot) => expressionDoc(printer, expression, slot),
    statement: (statement, semicolon) => statementDoc(printer, statement, semicolon),
    block: (body) => blockDoc(printer, body),
  };
  return printer;
}

/** Whether the statements fit on one line, were it long enough. */
export function isOneLiner(file: ts.SourceFile, statements: readonly Statement[]): boolean {
  return !utils.willBreak(statementsDoc(printerFor(file, PLAIN_STYLE), statements));
}

const spaced = (text: string): string => text.replaceAll("\t", " ".repeat(TAB_WIDTH));

const WORD_CHARACTER = /^[\p{ID_Continue}$#]$/u;

/** What replaces the parentheses of `return(a)` or `(a)as T` must not run into the word beside it. */
function setApart(source: string, { start, end }: Span, text: string): string {
  const gap = (a = "", b = ""): string =>
    WORD_CHARACTER.test(a) && WORD_CHARACTER.test(b) ? " " : "";
  return gap(source[start - 1], text[0]) + text + gap(text.at(-1), source[end]);
}

/** Lays `doc` out in place of `span`, with the indentation and the line ending at `anchor`. */
export function render(
  file: ts.SourceFile,
  style: Style,
  span: Span,
  doc: Doc,
  anchor = span.start,
): FileEdit {
  const indentation = indentationAt(file, anchor);
  const { character } = file.getLineAndCharacterOfPosition(span.start);
  // The printer has to know the column that it starts in, so it is given that much to print first.
  const lead = "_".repeat(spaced(file.text.slice(span.start - character, span.start)).length);
  const useTabs = style.indent === "\t";
  const options = {
    // It counts a tab of the surrounding indentation as one column.
    printWidth: style.width - (spaced(indentation).length - indentation.length),
    tabWidth: useTabs ? TAB_WIDTH : style.indent.length,
    useTabs,
    endOfLine: { "\n": "lf", "\r\n": "crlf", "\r": "cr" }[lineEndingAt(file, anchor)],
  };
  const { formatted } = docPrinter.printDocToString(
    [lead, builders.align(indentation, doc)],
    options,
  );
  const text = setApart(file.text, span, formatted.slice(lead.length));
  return { file, start: span.start, end: span.end, text };
}
