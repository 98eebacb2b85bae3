// The map's words and marks, which the command and the editor share.
import {
  OUTCOMES,
  type CompilerCheck,
  type DispatchMap,
  type KeySet,
  type NewKey,
  type Outcome,
  type Place,
} from "./types";

export interface Sign {
  mark: string;
  meaning: string;
}

export const OUTCOME_SIGNS: Record<Outcome, Sign> = {
  handled: { mark: "●", meaning: "handled" },
  partial: { mark: "◐", meaning: "handled if another test passes" },
  fallback: { mark: "○", meaning: "goes to the fallback" },
  missed: { mark: "✗", meaning: "missed" },
  excluded: { mark: "·", meaning: "cannot get here" },
};

export const NEW_KEY_SIGNS: Record<NewKey, Sign> = {
  flagged: { mark: "!", meaning: "the compiler flags a new key" },
  "if-admitted": { mark: "?", meaning: "the compiler flags a new key that can get here" },
  silent: { mark: "-", meaning: "a new key goes unnoticed" },
};

export const KIND_NAMES: Record<KeySet["kind"], string> = {
  enum: "enum",
  union: "union",
  discriminant: "discriminated union",
  constant: "constant",
};

export const NOTHING_LISTED = "No enum, union or constant is dispatched on in two places or more.";

const CHECK_NAMES: Record<CompilerCheck, string> = {
  never: "a never check",
  return: "a missing return",
  assignment: "an unassigned variable",
  record: "the table's type",
  index: "a lookup's type",
};

/** Such as `switch on shape.kind in area`, or `object ICONS`. */
export function describePlace({ form, subject, name }: Place): string {
  if (subject === undefined) return `${form === "map" ? "Map" : form} ${name}`.trim();
  return `${form} on ${subject}${name && ` in ${name}`}`;
}

export function describeNewKey({ newKey, check }: Place): string {
  if (!check) return "unnoticed";
  return `flagged by ${CHECK_NAMES[check]}${newKey === "flagged" ? "" : ", if it can get here"}`;
}

/** The signs that a map uses. */
export function signsIn({ places }: DispatchMap): (Sign & { name: Outcome | NewKey })[] {
  const outcomes = new Set(places.flatMap(({ cells }) => cells.map(({ outcome }) => outcome)));
  const newKeys = (Object.keys(NEW_KEY_SIGNS) as NewKey[]).filter((name) =>
    places.some(({ newKey }) => newKey === name),
  );
  return [
    ...OUTCOMES.filter((name) => outcomes.has(name)).map((name) => ({
      name,
      ...OUTCOME_SIGNS[name],
    })),
    ...newKeys.map((name) => ({ name, ...NEW_KEY_SIGNS[name] })),
  ];
}

export function totalsOf({
  keys,
  places,
}: DispatchMap): Record<"keys" | "places" | "files" | "silent", number> {
  return {
    keys: keys.length,
    places: places.length,
    files: new Set(places.map(({ fileName }) => fileName)).size,
    silent: places.filter(({ newKey }) => newKey === "silent").length,
  };
}

export function summaryOf(map: DispatchMap): string {
  const { keys, places, files, silent } = totalsOf(map);
  const count = (number: number, noun: string): string =>
    `${number} ${noun}${number === 1 ? "" : "s"}`;
  const size = `${count(keys, "key")}, dispatched on in ${count(places, "place")} in ${count(files, "file")}.`;
  return `${size} A new key would go unnoticed in ${silent === 0 ? "none" : silent} of them.`;
}
