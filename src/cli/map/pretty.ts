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
import type { DispatchMap, NewKey, Outcome } from "../../map/types";
import { colorsOf, counted, oneLine, type Colors } from "../terminal";
import {
  asLines,
  fileAndLine,
  LIST_HEADINGS,
  listRow,
  NEW_KEY_ROW,
  type MapFormat,
} from "./format";

const COLOR_BY_SIGN = {
  handled: "green",
  partial: "cyan",
  fallback: "yellow",
  missed: "red",
  excluded: "dim",
  flagged: "green",
  "if-admitted": "cyan",
  silent: "yellow",
} satisfies Record<Outcome | NewKey, keyof Colors>;

const SIGNS = { ...OUTCOME_SIGNS, ...NEW_KEY_SIGNS };

const widest = (texts: readonly string[]): number =>
  texts.reduce((width, { length }) => Math.max(width, length), 0);

/** Pads each column, and sets one of numbers to the right. */
function aligned(rows: readonly string[][]): string[] {
  const columns = (rows[0] ?? []).map((_, index) => rows.map((row) => row[index] ?? ""));
  const padded = columns.map((texts) => {
    const [width, isNumber] = [widest(texts), /^\d+$/.test(texts.at(-1) ?? "")];
    return texts.map((text) => (isNumber ? text.padStart(width) : text.padEnd(width)));
  });
  return rows.map((_, index) =>
    padded
      .map((texts) => texts[index])
      .join("  ")
      .trimEnd(),
  );
}

function list(maps: readonly DispatchMap[]): string {
  if (maps.length === 0) return asLines([NOTHING_LISTED]);
  const { bold } = colorsOf(process.stdout);
  const [headings = "", ...rows] = aligned([
    LIST_HEADINGS,
    ...maps.map((map) => listRow(map, oneLine)),
  ]);
  return asLines([
    bold(headings),
    ...rows,
    "",
    `${counted(maps.length, "type")}. In an unchecked place, the compiler would not flag a new key.`,
    "For a type's keys and places, run: dispatchify map TYPE",
  ]);
}

function grid(map: DispatchMap): string {
  const colors = colorsOf(process.stdout);
  const { keys, places } = map;
  const labels = keys.map(({ label }) => oneLine(label));
  const labelWidth = widest([...labels, NEW_KEY_ROW]);
  const cellWidth = String(places.length).length + 1;
  const mark = (name: Outcome | NewKey, width = cellWidth): string =>
    colors[COLOR_BY_SIGN[name]](SIGNS[name].mark.padStart(width));
  const row = (label: string, cells: string[]): string =>
    `${label.padEnd(labelWidth)} ${cells.join("")}`;
  return asLines([
    `${colors.bold(oneLine(map.name))}  ${KIND_NAMES[map.kind]}, ${oneLine(fileAndLine(map))}`,
    summaryOf(map),
    "",
    colors.bold(
      row(
        "",
        places.map((_, index) => String(index + 1).padStart(cellWidth)),
      ),
    ),
    ...labels.map((label, index) =>
      row(
        label,
        places.map(({ cells }) => mark(cells[index]?.outcome ?? "excluded")),
      ),
    ),
    row(
      NEW_KEY_ROW,
      places.map(({ newKey }) => mark(newKey)),
    ),
    "",
    ...signsIn(map).map(({ name, meaning }) => `${mark(name, 0)} ${meaning}`),
    "",
    ...aligned(
      places.map((place, index) => [
        String(index + 1),
        oneLine(fileAndLine(place)),
        oneLine(`${describePlace(place)}${place.check ? `; ${describeNewKey(place)}` : ""}`),
      ]),
    ),
  ]);
}

export const pretty: MapFormat = { list, grid };
