import picocolors from "picocolors";
import { absolutePath, relativePath } from "../workspace/paths";

export type Colors = ReturnType<typeof picocolors.createColors>;

export const NO_COLORS = picocolors.createColors(false);

/** What the command line asks of all output. */
export const output = { color: true, quiet: false };

export function colorsOf(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR || !output.color) return NO_COLORS;
  if (FORCE_COLOR) return picocolors.createColors(FORCE_COLOR !== "0");
  return picocolors.createColors(stream.isTTY === true && TERM !== "dumb");
}

// Control characters other than a tab, line separators, and the marks that reorder text.
const UNPRINTABLE = /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** A user's text as one line that cannot steer a terminal. Each character keeps its column. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, "\ufffd");

/** As `printable`, for a message that may quote several lines of code. */
export const oneLine = (text: string): string => printable(text.replace(/\s*[\r\n]\s*/g, " "));

/** The name by which the user knows a file: relative to the working directory, with `/`. */
export const shortName = (fileName: string): string =>
  relativePath(absolutePath("."), fileName) || ".";

export const counted = (count: number, noun: string, plural: string = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

/** Writes a line to stderr, which takes everything that is not the report itself. */
export function tell(label: "error" | "skipped" | "note", message: string): void {
  if (output.quiet && label !== "error") return;
  const colors = colorsOf(process.stderr);
  const color = { error: colors.red, skipped: colors.yellow, note: colors.cyan }[label];
  process.stderr.write(`${color(`${label}:`)} ${oneLine(message)}\n`);
}
