import type { SkippedFile } from "../../workspace/batch/types";
import type { Problem } from "../problems";
import type { Colors } from "../terminal";

export interface Report {
  /** In order of file and position. */
  problems: Problem[];
  skipped: SkippedFile[];
  /** The text of each file that has a problem. */
  texts: ReadonlyMap<string, string>;
  /** The closing lines, for a format that people read. */
  summary: string[];
}

export type Format = (report: Report, colors: Colors) => string;

export const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** The message and the reason, for a format that has one field for both. */
export function fullMessage({ message, reason }: Problem): string {
  return reason === undefined || message.includes(reason) ? message : `${message} ${reason}`;
}

/** A sentence for each related location, for a format that cannot link to them. */
export function relatedSentences({ related }: Problem): string[] {
  return related.map(({ line, message }) => `Line ${line}: ${message}`);
}
