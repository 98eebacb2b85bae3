import type { CompilerCheck, KeySet, Place } from "../types";

/** Where the types already keep some keys away, they may keep a new one away too. */
export function newKeyAt(
  { keys }: KeySet,
  admitted: ReadonlySet<string> | undefined,
  check: CompilerCheck | undefined,
): Pick<Place, "newKey" | "check"> {
  if (!check || !admitted) return { newKey: "silent" };
  return { newKey: keys.every(({ id }) => admitted.has(id)) ? "flagged" : "if-admitted", check };
}
