// Joins the sightings of every file and project into maps. It needs no compiler.
import { addTo, soleItem } from "../syntax/collections";
import type { Cell, DispatchMap, KeySet, NewKey, Outcome, Place, Sighting } from "./types";

/** Of two lookups of a table, the one that serves a key worse decides its cell. */
const WORST_FIRST: readonly Outcome[] = ["missed", "fallback", "partial", "handled", "excluded"];
const LOUDEST_FIRST: readonly NewKey[] = ["flagged", "if-admitted", "silent"];

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const isBuilt = ({ fileName }: KeySet): boolean => /\.d\.[cm]?ts$/.test(fileName);
const isDependency = ({ fileName }: KeySet): boolean => fileName.includes("/node_modules/");

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups.values()] as [Item, ...Item[]][];
}

/** A package of a monorepo may see another's type in its built declarations, and not in its source. */
function withSourceSets(sightings: readonly Sighting[]): Sighting[] {
  const shapeOf = ({ name, keys }: KeySet): string =>
    JSON.stringify([name, keys.map(({ id }) => id).sort()]);
  const sources = new Map<string, KeySet[]>();
  for (const [{ set }] of groupBy(sightings, ({ set }) => set.id)) {
    if (!isBuilt(set)) addTo(sources, shapeOf(set), set);
  }
  return sightings.map((sighting) => {
    const { set } = sighting;
    const source = isBuilt(set) && !isDependency(set) && soleItem(sources.get(shapeOf(set)));
    if (!source) return sighting;
    const place = alignedTo(source, sighting);
    return { ...sighting, set: { ...source, aliases: set.aliases }, place };
  });
}

/** The place with one cell for each of `set`'s keys, which its own program may order otherwise. */
function alignedTo({ keys }: KeySet, { set, place }: Sighting): Place {
  const cellById = new Map(set.keys.map(({ id }, index) => [id, place.cells[index]]));
  return { ...place, cells: keys.map(({ id }) => cellById.get(id) ?? { outcome: "excluded" }) };
}

/** A place on a wider type is also one of each part that is dispatched on, if it names a key of that. */
function withParts(sightings: readonly Sighting[]): Sighting[] {
  const setById = new Map(sightings.map(({ set }) => [set.id, set]));
  const inherited = sightings.flatMap((sighting) =>
    (sighting.partIds ?? [])
      .flatMap((id) => setById.get(id) ?? [])
      .map((set) => ({ ...sighting, set, place: alignedTo(set, sighting) })),
  );
  const namesKey = ({ place }: Sighting): boolean =>
    place.cells.some(({ outcome }) => outcome === "handled" || outcome === "partial");
  return [...sightings, ...inherited.filter(namesKey)];
}

function joinedPlace(set: KeySet, sightings: readonly [Sighting, ...Sighting[]]): Place {
  const first = alignedTo(set, sightings[0]);
  const lookups = sightings.filter(({ isLookup }) => isLookup).map((each) => alignedTo(set, each));
  const worstOf = (own: Cell, index: number): Cell =>
    lookups
      .flatMap(({ cells }) => cells[index] ?? [])
      .sort((a, b) => WORST_FIRST.indexOf(a.outcome) - WORST_FIRST.indexOf(b.outcome))[0] ?? own;
  const [{ newKey, check } = first] = sightings
    .toSorted((a, b) => Number(!!a.isLookup) - Number(!!b.isLookup))
    .map(({ place }) => place)
    .sort((a, b) => LOUDEST_FIRST.indexOf(a.newKey) - LOUDEST_FIRST.indexOf(b.newKey));
  return { ...first, cells: first.cells.map(worstOf), newKey, check };
}

/** The maps with the most places first. */
export function assembleMaps(sightings: readonly Sighting[]): DispatchMap[] {
  const maps = groupBy(withParts(withSourceSets(sightings)), ({ set }) => set.id).map(
    (group): DispatchMap => {
      const { set } = group[0];
      const places = groupBy(group, ({ place }) =>
        JSON.stringify([place.fileName, place.location, place.subject]),
      )
        .map((same) => joinedPlace(set, same))
        .sort(
          (a, b) =>
            compare(a.fileName, b.fileName) ||
            a.location.line - b.location.line ||
            a.location.column - b.location.column,
        );
      const aliases = new Set(group.flatMap((sighting) => sighting.set.aliases));
      aliases.delete(set.name);
      return { ...set, aliases: [...aliases].sort(), places };
    },
  );
  return maps.sort(
    (a, b) => b.places.length - a.places.length || compare(a.name, b.name) || compare(a.id, b.id),
  );
}

/** The user's own types that are dispatched on in two places or more. */
export function listedMaps(maps: readonly DispatchMap[]): DispatchMap[] {
  return maps.filter((map) => map.places.length > 1 && !isDependency(map));
}
