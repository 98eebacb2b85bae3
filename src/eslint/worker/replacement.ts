import { applyEdits } from "../../engine/edits";
import type { TextEdit } from "../../types";

/** Sorted edits as the one edit that ESLint takes, widened to hold the character at `anchor`. */
export function replacementOf(text: string, edits: readonly TextEdit[], anchor: number): TextEdit {
  const start = Math.min(anchor, ...edits.map((edit) => edit.start));
  const end = Math.max(anchor + 1, ...edits.map((edit) => edit.end));
  return { start, end, text: applyEdits(text.slice(0, end), edits).slice(start) };
}
