// What a run has to say besides its findings, for the command and the API alike.
import { CONFIG_FILE_NAME } from "../config/schema";
import type { Selection } from "./selection";
import type { BatchResult, Note } from "./types";

/** A note about the run as a whole has no file. */
export type RunNote = Partial<Note> & Pick<Note, "message">;

/** `nameOf` gives the name by which the reader knows a file. */
export function notesOf(
  selection: Selection,
  { notes, unresolvedImports }: Pick<BatchResult<unknown>, "notes" | "unresolvedImports">,
  nameOf: (fileName: string) => string,
): RunNote[] {
  const general = [
    nothingChecked(selection),
    guessedEncodings(selection.guessedEncodings.map(nameOf)),
    unresolved(unresolvedImports),
  ];
  return [
    ...new Map(notes.map((note) => [JSON.stringify(note), note])).values(),
    ...general.flatMap((message) => (message === undefined ? [] : { message })),
  ];
}

function nothingChecked({ examined, skipped, passedOver }: Selection): string | undefined {
  if (examined.length + skipped.length > 0) return undefined;
  const causes = [...passedOver].map(
    ([cause, count]) => `${count} ${count === 1 ? "is" : "are"} ${cause}`,
  );
  return `No file was checked: ${causes.join("; ") || "each is a declaration or is minified"}.`;
}

function guessedEncodings(names: readonly string[]): string | undefined {
  if (names.length === 0) return undefined;
  const advice = `For another code page, set "encoding" in ${CONFIG_FILE_NAME}.`;
  return `Not Unicode, and so read as windows-1252: ${someOf(names)}. ${advice}`;
}

function unresolved(specifiers: readonly string[]): string | undefined {
  if (specifiers.length === 0) return undefined;
  const names = someOf([...new Set(specifiers)].sort().map((name) => JSON.stringify(name)));
  const advice = "Install the project's dependencies for complete results.";
  return `Could not resolve ${names}, so those types are treated as unknown. ${advice}`;
}

/** The first few of `names`, and how many more there are. */
function someOf(names: readonly string[]): string {
  const shown = names.slice(0, 3).join(", ");
  return names.length > 3 ? `${shown} and ${names.length - 3} more` : shown;
}
