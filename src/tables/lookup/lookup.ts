// The shapes that the code in a chain's place can take.
import { branchHolding } from "../../analysis/scoping";
import type { ts } from "../../syntax/compiler";
import type { Contents } from "../plan";
import type { Action } from "./action";
import type { Reach } from "./reach";

/** `TABLE.has(key)`, or `const entry = TABLE.get(key)` and then a test of `entry`. */
export type HitTest = "key" | "entry";

/** One value for a hit and for a miss. */
export type ValueLookup =
  /** `TABLE.get(key) ?? fallback`. JavaScript that lacks `??` gets `||`, if no entry is falsy. */
  | { kind: "coalesce"; operator: "??" | "||"; fallback: ts.Expression }
  /** `handler ? handler(x) : fallback` */
  | { kind: "conditional"; test: HitTest; fallback: ts.Expression }
  /** `(TABLE.get(key) ?? (() => fallback))(x)`, where there is no room for a statement. */
  | { kind: "call-either"; fallback: ts.Expression };

/** `return TABLE[key]`, or `TABLE.get(key)?.(x)`: a miss does by itself what it did in the chain. */
export interface UntestedLookup {
  kind: "optional";
  /** The template declares names, which have to stay in a block of their own. */
  needsBlock: boolean;
}

export interface TestedLookup {
  kind: "if";
  test: HitTest;
  /** Which of the two stands inside the `if`. With `either`, a one-liner does. */
  order: "hit-first" | "miss-first" | "either" | "if-else";
}

export type Lookup = ValueLookup | UntestedLookup | TestedLookup;

/** What is known of one chain before its lookup is chosen. */
export interface LookupFacts extends Contents {
  action: Action;
  reach: Reach;
  /** The loop before which the entry is looked up. */
  loop?: ts.Statement;
  /** The table's test for a key is a type guard, which later code relies on. */
  narrowsKey?: boolean;
}

/** One chain's part of a plan. */
export interface Site extends LookupFacts {
  lookup: Lookup;
  /** Where the entry is read by itself, an own-property test comes first. */
  readsOwn: boolean;
  /** `named` is `const key = subject`, for a subject that must not be evaluated twice, or late. */
  subject: "inline" | "named";
  /** The `let`s above the chain that become a `const` with the lookup's value. */
  joins?: {
    declarations: readonly ts.VariableDeclaration[];
    holdsEntry: boolean;
    /** The `return x` after the chain, which returns the lookup's value with no variable between. */
    returns?: ts.Statement;
  };
  /** The `let` statements whose variables the handlers or the lookup now declare. */
  removes: readonly ts.Statement[];
}

/** Whether `node` is in code that leaves the chain's function. */
export function isMovedAway({ dispatch, payload, placement }: Contents, node: ts.Node): boolean {
  const arm = branchHolding(dispatch.chain, node);
  if (payload.kind === "values") return !!arm && arm !== payload.arms[0];
  return !!arm && placement.kind !== "local";
}

/** How the chain's own code gets at the entry. After a lookup before a loop, it has a variable. */
export function reachAtChain({ reach, loop }: LookupFacts): Reach {
  return loop ? {} : reach;
}
