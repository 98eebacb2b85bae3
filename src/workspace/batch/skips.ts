import type { ts } from "../../syntax/compiler";
import { syntaxErrorIn } from "../../syntax/html-comments";
import { InputError, LimitError } from "../errors";
import { parentOf, relativePath } from "../paths";
import type { SkippedFile } from "./types";

/** The engine skips a file for a syntax error, which is a failure, or else for a limit of ours. */
export function skipFor(file: ts.SourceFile, reason: string): SkippedFile {
  return { fileName: file.fileName, reason, pastLimit: !syntaxErrorIn(file) };
}

export function skipForError(fileName: string, error: unknown): SkippedFile {
  if (!(error instanceof InputError)) {
    const cause = error instanceof Error ? (error.stack ?? error.message) : String(error);
    const reason = `Dispatchify failed on it, which is a bug: ${firstLines(cause)}`;
    return { fileName, reason };
  }
  const { fileName: culprit = fileName, reason } = error;
  const pastLimit = error instanceof LimitError;
  if (culprit === fileName) return { fileName, reason, pastLimit };
  const cause = { fileName: culprit, reason };
  return {
    fileName,
    reason: `${relativePath(parentOf(fileName), culprit)}: ${reason}`,
    pastLimit,
    cause,
  };
}

const firstLines = (stack: string): string => stack.split(/\n\s*/, 4).join(" ");
