import type { TableForm } from "../plan";

/** What a table's form allows and demands of the code that reads it. */
export interface Reach {
  /** The table is an object, where "constructor" would find an inherited member. */
  needsOwnTest?: boolean;
  /** The table can be asked whether it has a key. */
  canAsk?: boolean;
  /** The table's type says that every key has an entry. */
  isTotal?: boolean;
  /** A key outside the subject's type skipped the fallback too, so only a value's lookup can follow it. */
  skipsUnknownKeys?: boolean;
  /** The read is an expression such as `A.get(key) ?? B.get(key)`, which names the key twice. */
  isCompound?: boolean;
  /** The read ends in `get(key)`, so an entry that is called right there gets no `this`. */
  isUnbound?: boolean;
}

export function reachOf(form: TableForm): Reach {
  if (form === "map") return { canAsk: true, isUnbound: true };
  return { canAsk: true, needsOwnTest: true, isTotal: form !== "object" };
}
