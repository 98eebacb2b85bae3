import type { Location } from "../../types";
import { printable, type Colors } from "../terminal";

const LINES_AFTER = 2;
const WIDTH = 110;
const LEAD_IN = 40;

const withoutTabs = (text: string): string => printable(text).replaceAll("\t", "  ");

/** The first line of `at`, underlined, and the next few up to `lastLine`. */
export function codeFrame(
  lines: readonly string[],
  at: Location & { lastLine: number },
  colors: Colors,
): string[] {
  const last = Math.min(at.line + LINES_AFTER, Math.max(at.line, at.lastLine));
  const gutter = (label: string): string =>
    colors.dim(`  ${label.padStart(String(last).length)} |`);
  // A long line is shown from shortly before the finding.
  const from = at.column > WIDTH - LEAD_IN ? at.column - LEAD_IN : 0;
  const shown = lines.slice(at.line - 1, last).map((line, index) => {
    const clipped = withoutTabs(line.slice(from, from + WIDTH)).trimEnd();
    const code = clipped && ` ${clipped}${line.length > from + WIDTH ? "…" : ""}`;
    return gutter(String(at.line + index)) + code;
  });

  const head = lines[at.line - 1] ?? "";
  const end = Math.min(at.endLine === at.line ? at.endColumn - 1 : head.length, from + WIDTH);
  const padding = withoutTabs(head.slice(from, at.column - 1)).length;
  const carets = Math.max(1, withoutTabs(head.slice(at.column - 1, end)).length);
  const underline = `${gutter("")} ${" ".repeat(padding)}${colors.yellow("^".repeat(carets))}`;
  return shown.toSpliced(1, 0, underline);
}
