import { codeSpan, type Arm } from "../chains/chain";
import { afterTrailingComments, isFallThroughMarker, type Comment } from "../syntax/comments";
import type { ts } from "../syntax/compiler";
import type { Span } from "../syntax/spans";
import type { TextEdit } from "../types";
import type { Item } from "./layout";
import { startsLine, verbatim } from "./source-text";
import type { Writer } from "./writer";

function textsOf(comments: readonly Comment[]): string[] {
  return comments.filter((each) => !isFallThroughMarker(each)).map(({ text }) => verbatim(text));
}

export function commentsOf({ slicer }: Writer, span: Span): string[] {
  return textsOf(slicer.takeComments(span));
}

/** An entry with those of its arm's comments that did not go with its code. */
export function entryItem(writer: Writer, arm: Arm, text: string): Item {
  const comments = writer.slicer.takeComments(arm.territory);
  const last = comments.at(-1);
  const trails =
    last &&
    last.start >= (codeSpan(arm)?.end ?? arm.headEnd) &&
    !startsLine(writer.context.file, last.start) &&
    !text.includes("\n");
  const [after] = trails ? textsOf(comments.splice(-1)) : [];
  return { text, above: textsOf(comments), after };
}

/** Statements as the user wrote them, with the comments between them and after the last. */
function statementsText(
  writer: Writer,
  statements: readonly ts.Statement[],
  patches: readonly TextEdit[] = [],
): string {
  const { file } = writer.context;
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) return "";
  const span = { start: first.getStart(), end: afterTrailingComments(file, last.end) };
  const anchor = statements.find((each) => startsLine(file, each.getStart())) ?? first;
  return writer.slicer.span(span, patches, anchor.getStart());
}

/** An arm's statements between the comments that stand before and after them, from `start` on. */
export function bodyText(
  writer: Writer,
  arm: Arm,
  start: number,
  statements: readonly ts.Statement[],
  patches: readonly TextEdit[] = [],
): string {
  const code = statementsText(writer, statements, patches);
  const middle = statements[0]?.getStart() ?? arm.territory.end;
  const before = commentsOf(writer, { start, end: middle });
  const after = commentsOf(writer, { start: middle, end: arm.territory.end });
  return [...before, code, ...after].filter(Boolean).join("\n");
}

/** The code of an arm that stays where the chain was. */
export function inPlaceText(writer: Writer, arm: Arm, patches: readonly TextEdit[] = []): string {
  return bodyText(writer, arm, arm.territory.start, arm.statements, patches);
}
