import type { DispatchMap, KeySet, Place } from "../../map/types";
import type { SkippedFile } from "../../workspace/batch/types";
import { asJson } from "../formats/report";
import { shortName } from "../terminal";
import type { MapFormat } from "./format";

function positionOf({ fileName, location: { line, column } }: KeySet | Place): object {
  return { file: shortName(fileName), line, column };
}

function placeOf(place: Place, { keys }: KeySet): object {
  const { form, name, subject, newKey, check } = place;
  const cells = place.cells.map(({ outcome, location }, index) => {
    return { key: keys[index]?.label, outcome, line: location?.line, column: location?.column };
  });
  return { ...positionOf(place), form, name, subject, newKey, check, cells };
}

function list(maps: readonly DispatchMap[], skipped: readonly SkippedFile[]): string {
  return asJson({
    version: 1,
    types: maps.map((map) => ({
      name: map.name,
      aliases: map.aliases,
      kind: map.kind,
      ...positionOf(map),
      keys: map.keys.map(({ label }) => label),
      places: map.places.map((place) => placeOf(place, map)),
    })),
    skipped: skipped.map(({ fileName, reason }) => ({ file: shortName(fileName), reason })),
  });
}

export const json: MapFormat = { list, grid: (map, skipped) => list([map], skipped) };
