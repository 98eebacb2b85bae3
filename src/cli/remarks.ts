// What a run says on stderr about its files, whatever the command and the format.
import type { Selection } from "../workspace/batch/selection";
import type { BatchResult, SkippedFile } from "../workspace/batch/types";
import { CONFIG_FILE_NAME } from "../workspace/config/schema";
import { shortName, someOf, tell } from "./terminal";

export const hasFailure = (skipped: readonly SkippedFile[]): boolean =>
  skipped.some((file) => !file.pastLimit);

export function tellSkipped(skipped: readonly SkippedFile[]): void {
  for (const { fileName, reason, pastLimit } of skipped) {
    tell(pastLimit ? "skipped" : "error", `${shortName(fileName)}: ${reason}`);
  }
}

export function tellNotes(
  selection: Selection,
  { notes, unresolvedImports }: BatchResult<unknown>,
): void {
  const lines = notes.map(({ fileName, message }) => `${shortName(fileName)}: ${message}`);
  for (const line of new Set(lines)) tell("note", line);
  tellGuessedEncodings(selection);
  tellUnresolved(unresolvedImports);
}

export function tellGuessedEncodings(selection: Selection): void {
  if (selection.guessedEncodings.length === 0) return;
  const names = someOf(selection.guessedEncodings.map(shortName));
  const advice = `For another code page, set "encoding" in ${CONFIG_FILE_NAME}.`;
  tell("note", `Not Unicode, and so read as windows-1252: ${names}. ${advice}`);
}

function tellUnresolved(specifiers: readonly string[]): void {
  if (specifiers.length === 0) return;
  const names = someOf([...new Set(specifiers)].sort().map((name) => JSON.stringify(name)));
  const advice = "Install the project's dependencies for complete results.";
  tell("note", `Could not resolve ${names}, so those types are treated as unknown. ${advice}`);
}
