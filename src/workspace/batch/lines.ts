import type { Finding } from "../../types";
import type { LineRange } from "./types";

/** The lines of a text as the compiler counts them, without their ends. */
export const linesOf = (text: string): string[] => text.split(/\r\n|[\r\n\u2028\u2029]/);

export function touches(
  finding: Pick<Finding, "line" | "lastLine">,
  ranges: readonly LineRange[],
): boolean {
  return ranges.some(({ first, last }) => first <= finding.lastLine && last >= finding.line);
}
