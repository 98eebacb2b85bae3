import { KIND_NAMES, totalsOf } from "../../map/legend";
import type { DispatchMap, KeySet, Place } from "../../map/types";
import type { SkippedFile } from "../../workspace/batch/types";
import { shortName } from "../terminal";

export interface MapFormat {
  list(maps: readonly DispatchMap[], skipped: readonly SkippedFile[]): string;
  grid(map: DispatchMap, skipped: readonly SkippedFile[]): string;
}

export const NEW_KEY_ROW = "a new key";
export const LIST_HEADINGS = [
  "Type",
  "Kind",
  "Keys",
  "Places",
  "Files",
  "Unchecked",
  "Declared at",
];

export const fileAndLine = ({ fileName, location }: KeySet | Place): string =>
  `${shortName(fileName)}:${location.line}`;

/** `quote` is given the user's text. */
export function listRow(map: DispatchMap, quote: (text: string) => string): string[] {
  const { keys, places, files, silent } = totalsOf(map);
  const counts = [keys, places, files, silent].map(String);
  return [quote(map.name), KIND_NAMES[map.kind], ...counts, quote(fileAndLine(map))];
}

export const asLines = (lines: readonly string[]): string => `${lines.join("\n")}\n`;
