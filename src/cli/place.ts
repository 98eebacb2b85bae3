import { absolutePath } from "../workspace/paths";

// A column is allowed, so that a place can be pasted from a report.
const PLACE = /^(.+?):([1-9]\d*)(?::\d+)?$/s;

/** Reads `FILE:LINE`. */
export function parsePlace(text: string): { fileName: string; line: number } | undefined {
  const [, given, digits] = PLACE.exec(text) ?? [];
  return given ? { fileName: absolutePath(given), line: Number(digits) } : undefined;
}
