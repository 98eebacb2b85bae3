// Slices of the user's code. They keep their own line breaks, and move sideways as a whole.
import { builders } from "prettier/doc";
import { commentsIn, literalsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { endsWithSemicolon, indentationAt } from "../../syntax/lines";
import { spanOf, type Span } from "../../syntax/spans";
import type { Alterations, Hole } from "../code";
import { identifierOf } from "../js";
import { holesIn } from "../slicer";
import { openerOf, slotOf } from "./precedence";
import type { Doc, Printer } from "./printer";

const { align, hardline, join, literalline } = builders;

const LINE_BREAK = /\r\n|[\r\n]/;

/** The white space inside a literal is part of its value, so no line of it moves. */
function verbatimDoc(text: string): Doc {
  return join(literalline, text.split(LINE_BREAK));
}

/** The lines of a starred comment line up under its first, wherever that goes. Others keep their own steps. */
export function commentDoc(text: string): Doc {
  const [first = "", ...rest] = text.split(LINE_BREAK);
  const isStarred = rest.every((line) => line.trimStart().startsWith("*"));
  if (isStarred) return join(hardline, [first, ...rest.map((line) => ` ${line.trimStart()}`)]);
  const depth = Math.min(...rest.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const isClosedAlone = rest.at(-1)?.trim() === "*/";
  return join(hardline, [
    first,
    ...rest.map((line) => (isClosedAlone ? "" : "   ") + line.slice(depth)),
  ]);
}

/** A hole's code, and the text that it replaces: `{ a: b }` may become `{ a }`, or the reverse. */
function filling(printer: Printer, hole: Hole): Span & { doc: Doc } {
  if ("statement" in hole) {
    const semicolon = endsWithSemicolon(hole.node) ? ";" : "";
    return { ...spanOf(hole.node), doc: printer.statement(hole.statement, semicolon) };
  }
  const { node, expression } = hole;
  const { parent } = node;
  const name = identifierOf(expression);
  if (ts.isPropertyAssignment(parent) && parent.name.getText() === name && name !== "__proto__") {
    return { ...spanOf(parent), doc: name };
  }
  const doc = printer.expression(expression, slotOf(node));
  const key = ts.isShorthandPropertyAssignment(parent) ? `${parent.name.text}: ` : "";
  // `typeof(a)` and `-a` must not become `typeofb` and `--b`.
  const before = node.getSourceFile().text.charAt(node.getStart() - 1);
  const joins =
    /\w/.test(before) || (/[+-]/.test(before) && openerOf(expression, slotOf(node)) === before);
  return { ...spanOf(node), doc: [joins ? " " : "", key, doc] };
}

/** A comment that goes, with the white space that was there for it. */
function gapOf({ text }: ts.SourceFile, { start, end }: Span): Span & { doc: Doc } {
  const [before, after] = [text.slice(0, start), text.slice(end)];
  if (/^[ \t]*[\r\n]|^[;,)\]]/.test(after)) return { start: before.trimEnd().length, end, doc: "" };
  const space = after.length - after.trimStart().length;
  return { start, end: end + space, doc: /\w/.test(text.charAt(start - 1)) ? " " : "" };
}

/** The text of `span` with its holes filled, moved left by the indentation at `anchor`. */
export function sliceDoc(
  printer: Printer,
  file: ts.SourceFile,
  span: Span,
  { holes, omitted = [] }: Alterations,
  anchor = span.start,
): Doc {
  const depth = indentationAt(file, anchor).length;
  const dedent = (line: string): string => line.slice(Math.min(depth, line.search(/[^ \t]|$/)));
  const codeDoc = (start: number, end: number): Doc => {
    const [first = "", ...rest] = file.text.slice(start, end).split(LINE_BREAK);
    return join(hardline, [first, ...rest.map(dedent)]);
  };
  const filled = holesIn(span, holes).map((hole) => {
    const { start, end, doc } = filling(printer, hole);
    return { start, end, doc: align(indentationAt(file, start).slice(depth), doc) };
  });
  const literals = literalsIn(file, span).map((each) => ({
    ...each,
    doc: verbatimDoc(file.text.slice(each.start, each.end)),
  }));
  const comments = commentsIn(file, span).map((each) =>
    omitted.includes(each) ? gapOf(file, each) : { ...each, doc: commentDoc(each.text) },
  );
  const pieces = [...filled, ...literals, ...comments].sort((a, b) => a.start - b.start);

  const docs: Doc[] = [];
  let position = span.start;
  for (const piece of pieces) {
    if (piece.start < position) continue;
    docs.push(codeDoc(position, piece.start), piece.doc);
    position = piece.end;
  }
  return [...docs, codeDoc(position, span.end)];
}
