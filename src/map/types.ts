// The dispatch map's vocabulary. It is plain data, so that it can cross threads and programs.
import type { Location } from "../types";

export interface MapKey {
  /** Equal for keys that are `===`. */
  id: string;
  /** A member's name, or else the literal. */
  label: string;
  /** The name that it has as an object's property. */
  property: string;
}

/** A type whose keys can be listed. */
export interface KeySet {
  /** The same in every program that holds its declaration. */
  id: string;
  /** Such as `Status`, `Shape.kind` or `keyof ICONS`. */
  name: string;
  /** Other names under which it was met. */
  aliases: string[];
  kind: "enum" | "union" | "discriminant" | "constant";
  fileName: string;
  location: Location;
  keys: MapKey[];
}

export const OUTCOMES = ["handled", "partial", "fallback", "missed", "excluded"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface Cell {
  outcome: Outcome;
  /** The key's label or entry, or else the fallback. */
  location?: Location;
}

/** How the compiler notices that a place lacks a key. */
export type CompilerCheck = "never" | "return" | "assignment" | "record" | "index";

/** Whether the compiler would report a place once the type has one more key. */
export type NewKey = "flagged" | "if-admitted" | "silent";

export interface Place {
  fileName: string;
  location: Location;
  form: "switch" | "if" | "ternary" | "object" | "map";
  /** The declarations around a chain, or a table's name. */
  name: string;
  /** What a chain dispatches on. */
  subject?: string;
  /** One for each key, in the keys' order. */
  cells: Cell[];
  newKey: NewKey;
  check?: CompilerCheck;
}

/** What one piece of code shows of a place. A table is seen where it is written, and at each lookup. */
export interface Sighting {
  set: KeySet;
  place: Place;
  isLookup?: boolean;
  /** The sets that `set` is built from, whose maps have the place too. */
  partIds?: string[];
}

export interface DispatchMap extends KeySet {
  /** In order of file and position. */
  places: Place[];
}
