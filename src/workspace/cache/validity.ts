// Whether what an earlier run found still holds. It never loads the compiler.
import { readFileSync } from "node:fs";
import type { BatchUnit } from "../batch/types";
import { answerNow, type Observation } from "../disk-journal";
import { attempt } from "../disk-questions";
import { decode } from "../encoding";
import { isSourceName } from "../paths";
import { globalsInText } from "../projects/globals-in-text";
import { mentions } from "../projects/word-search";

export interface DiskNow {
  /** The same questions, with today's answers. */
  observations: Observation[];
  /** The source files that were edited. A text is given where only its importers can be affected. */
  edited: Map<string, string | undefined>;
}

function textOfPlainModule(fileName: string): string | undefined {
  const decoded = attempt(() => decode(readFileSync(fileName)));
  const isPlain =
    decoded && !decoded.encoding.guessed && globalsInText(fileName, decoded.text) === false;
  return isPlain ? decoded.text : undefined;
}

/** Nothing if more than the text of source files has changed, since any result may then differ. */
export function lookAgain(earlier: readonly Observation[]): DiskNow | undefined {
  const now: DiskNow = { observations: [], edited: new Map() };
  for (const observation of earlier) {
    const { path, aspect } = observation;
    const answer = answerNow(observation);
    now.observations.push({ ...observation, answer });
    if (answer === observation.answer) continue;
    if (aspect !== "content" || !isSourceName(path)) return undefined;
    now.edited.set(path, textOfPlainModule(path));
  }
  return now;
}

export function isUntouched(
  { fileNames, typed }: BatchUnit<unknown>,
  { edited }: DiskNow,
): boolean {
  if (fileNames.some((fileName) => edited.has(fileName))) return false;
  if (!typed) return true;
  const isIrrelevant = (text: string | undefined): boolean =>
    text !== undefined && !typed.words.some((word) => mentions(text, word));
  return (
    !typed.fileNames.some((fileName) => edited.has(fileName)) &&
    [...edited.values()].every(isIrrelevant)
  );
}
