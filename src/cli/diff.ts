import { FILE_HEADERS_ONLY, formatPatch, structuredPatch, type StructuredPatch } from "diff";
import { colorsOf, printable, shortName } from "./terminal";

/** Comparing takes time in the square of this. Past it, the whole file is shown as replaced. */
const MAX_CHANGED_LINES = 3000;

/** A unified diff that `git apply` and `patch -p1` accept. */
export function unifiedDiff(fileName: string, before: string, after: string): string {
  const names = [`a/${shortName(fileName)}`, `b/${shortName(fileName)}`] as const;
  const limits = { context: 3, maxEditLength: MAX_CHANGED_LINES };
  const patch =
    structuredPatch(...names, before, after, undefined, undefined, limits) ??
    replacement(structuredPatch(...names, before, ""), structuredPatch(...names, "", after));
  return formatPatch(patch, FILE_HEADERS_ONLY);
}

function replacement(removal: StructuredPatch, addition: StructuredPatch): StructuredPatch {
  const [removed, added] = [removal.hunks[0], addition.hunks[0]];
  if (!removed || !added) return removed ? removal : addition;
  const lines = removed.lines.concat(added.lines);
  return { ...removal, hunks: [{ ...added, oldLines: removed.oldLines, lines }] };
}

/** Exact for a pipe or a file. For a terminal it is coloured, and made safe to show. */
export function printDiff(diff: string): void {
  const colors = colorsOf(process.stdout);
  if (!process.stdout.isTTY && !colors.isColorSupported) return void process.stdout.write(diff);
  const colorByMark = new Map([
    ["+", colors.green],
    ["-", colors.red],
    ["@", colors.cyan],
  ]);
  const lines = diff.split(/\r?\n/).map((line, index) => {
    const color = index < 2 ? colors.bold : (colorByMark.get(line.charAt(0)) ?? String);
    return color(printable(line));
  });
  process.stdout.write(lines.join("\n"));
}
