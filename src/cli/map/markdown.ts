import {
  describeNewKey,
  describePlace,
  KIND_NAMES,
  NEW_KEY_SIGNS,
  NOTHING_LISTED,
  OUTCOME_SIGNS,
  signsIn,
  summaryOf,
} from "../../map/legend";
import type { DispatchMap } from "../../map/types";
import { oneLine } from "../terminal";
import {
  asLines,
  fileAndLine,
  LIST_HEADINGS,
  listRow,
  NEW_KEY_ROW,
  type MapFormat,
} from "./format";

/** A user's text as a code span, in which nothing is markup, a mention or a link. */
function code(text: string): string {
  const line = oneLine(text);
  const longestRun = Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  return longestRun > 0 ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

/** A `|` ends a cell even inside a code span, and in some parsers also after an even run of `\`. */
const escapePipes = (cell: string): string => cell.replace(/(\\*)\|/g, "$1$1\\|");

function table(headings: readonly string[], rows: readonly string[][]): string[] {
  const line = (cells: readonly string[]): string => `| ${cells.map(escapePipes).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line);
}

function list(maps: readonly DispatchMap[]): string {
  if (maps.length === 0) return asLines([NOTHING_LISTED]);
  return asLines(
    table(
      LIST_HEADINGS,
      maps.map((map) => listRow(map, code)),
    ),
  );
}

function grid(map: DispatchMap): string {
  const { keys, places } = map;
  const numbers = places.map((_, index) => String(index + 1));
  const keyRows = keys.map(({ label }, index) => [
    code(label),
    ...places.map(({ cells }) => OUTCOME_SIGNS[cells[index]?.outcome ?? "excluded"].mark),
  ]);
  const newKeyRow = [NEW_KEY_ROW, ...places.map(({ newKey }) => NEW_KEY_SIGNS[newKey].mark)];
  const placeRows = places.map((place, index) => [
    String(index + 1),
    code(fileAndLine(place)),
    code(describePlace(place)),
    describeNewKey(place),
  ]);
  return asLines([
    `## ${code(map.name)}`,
    "",
    `The ${KIND_NAMES[map.kind]} at ${code(fileAndLine(map))} has ${summaryOf(map)}`,
    "",
    ...table(["Key", ...numbers], [...keyRows, newKeyRow]),
    "",
    ...signsIn(map).map(({ mark, meaning }) => `- ${code(mark)} ${meaning}`),
    "",
    ...table(["Place", "Where", "What", "A new key is"], placeRows),
  ]);
}

export const markdown: MapFormat = { list, grid };
