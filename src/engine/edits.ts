import type { Span } from "../syntax/spans";
import type { TextEdit } from "../types";

/** In text order, each edit once. Insertions at one place keep the order that they came in. */
export function sortEdits<Edit extends TextEdit>(edits: readonly Edit[]): Edit[] {
  const unique = new Map(edits.map((edit) => [`${edit.start}:${edit.end}:${edit.text}`, edit]));
  return [...unique.values()].sort((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, sorted: readonly TextEdit[]): string {
  let [result, position] = ["", 0];
  for (const edit of sorted) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** Where the text of each edit ends up. */
export function landingSpans(sorted: readonly TextEdit[]): Span[] {
  let shift = 0;
  return sorted.map(({ start, end, text }) => {
    const landed = { start: start + shift, end: start + shift + text.length };
    shift += text.length - (end - start);
    return landed;
  });
}

/** Where a span of the old text is after the edits. It grows to hold an edit that cuts it. */
export function moveSpan(span: Span, sorted: readonly TextEdit[]): Span {
  const moved = { ...span };
  for (const { start, end, text } of sorted) {
    const growth = text.length - (end - start);
    if (end <= span.start) moved.start += growth;
    else if (start < span.start) moved.start -= span.start - start;
    if (start < span.end) moved.end += growth + Math.max(0, end - span.end);
  }
  return moved;
}

/** Where a position of the new text was before the edits. One inside an edit was at its start. */
export function positionBefore(position: number, sorted: readonly TextEdit[]): number {
  const landed = landingSpans(sorted);
  const index = landed.findLastIndex(({ start }) => start <= position);
  const [edit, span] = [sorted[index], landed[index]];
  if (!edit || !span) return position;
  return position < span.end ? edit.start : edit.end + position - span.end;
}

/** The edits of the original text that do `first` and then `second`. `between` is the text after `first`. */
export function composeEdits(
  first: readonly TextEdit[],
  between: string,
  second: readonly TextEdit[],
): TextEdit[] {
  const touched = [
    ...landingSpans(first).map((span, index) => ({ ...span, earlier: first[index] })),
    ...second.map((edit) => ({ ...edit, later: edit })),
  ].sort((a, b) => a.start - b.start || a.end - b.end);
  const composed: TextEdit[] = [];
  let shift = 0;
  for (let index = 0; index < touched.length;) {
    const start = touched[index]?.start ?? 0;
    const inner: TextEdit[] = [];
    const originalStart = start - shift;
    let end = start;
    for (let next = touched[index]; next && next.start <= end; next = touched[++index]) {
      end = Math.max(end, next.end);
      if ("later" in next) {
        inner.push({ start: next.start - start, end: next.end - start, text: next.later.text });
      } else if (next.earlier) {
        shift += next.earlier.text.length - (next.earlier.end - next.earlier.start);
      }
    }
    const text = applyEdits(between.slice(start, end), inner);
    composed.push({ start: originalStart, end: end - shift, text });
  }
  return composed;
}
