// What a run says on stderr about its files, whatever the command and the format.
import { notesOf } from "../workspace/batch/notes";
import type { Selection } from "../workspace/batch/selection";
import { emptyResult, type BatchResult, type SkippedFile } from "../workspace/batch/types";
import { byCause } from "./skips";
import { shortName, tell } from "./terminal";

export function tellSkipped(skipped: readonly SkippedFile[]): void {
  for (const { fileName, reason, pastLimit } of byCause(skipped)) {
    tell(pastLimit ? "skipped" : "error", `${shortName(fileName)}: ${reason}`);
  }
}

export function tellNotes(
  selection: Selection,
  result: BatchResult<unknown> = emptyResult(),
): void {
  for (const { fileName, line, message } of notesOf(selection, result, shortName)) {
    const place = [fileName && shortName(fileName), line].filter(Boolean).join(":");
    tell("note", place ? `${place}: ${message}` : message);
  }
}
