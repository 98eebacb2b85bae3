import type { ts } from "ts-morph";
import type { Arm } from "../chains/chain";
import type { Layout } from "./layout";
import type { Words } from "./words";

/** A dispatch that puts one value somewhere: it returns it, assigns it, or passes it on. */
export interface Sink {
  /** The value, from an entry. */
  of(entry: string): string;
  into(value: string): string;
  /** The value is the entry itself. */
  isEntry: boolean;
  /** What the fallback puts there. */
  fallback?: ts.Expression;
  /** The variable that is assigned. */
  target?: ts.Expression;
}

/** What the dispatch does with the entry that it finds. */
export interface Use {
  /** Names for a variable that holds the entry. */
  names: readonly string[];
  /** Statements, or an expression in place of a ternary. */
  hit(entry: string): string;
  /** `hit` takes the expression that finds the entry as well as a name. */
  isInlinable: boolean;
  /** The code after the dispatch never runs after a hit. */
  leaves: boolean;
  /** The names that `hit` declares. */
  declares: readonly string[];
  entries: "truthy" | "defined" | "nullable" | "anything";
  sink?: Sink;
  /** What `hit` assigns in its last statement, and the left side of that statement. */
  assigns?: { targets: readonly ts.Expression[]; pattern: string };
  /** Like `hit`, but given `undefined` it does what the chain did without a match. `mark` is `?.`. */
  unguarded?(entry: string, mark: "?." | ""): string;
}

/** One chain's part of a table. */
export interface Column {
  /** What the values are. */
  noun: Words;
  /** Their type. It mentions the key's type parameter where handlers are correlated. */
  type?: string;
  /** `before` is what stands on the line before the value. */
  valueOf(arm: Arm, layout: Layout, before: string): string;
  use(layout: Layout, access?: Access): Use;
  /** Present for handlers: what a helper needs to pass a call on. */
  signature?: {
    parameters: string[];
    names: string[];
    result: string;
    isGeneric: boolean;
    /** The parameter that is passed the subject, if one is. */
    key?: string;
  };
}

/** How the dispatch gets at a key's entry. Each text reads the subject through `SUBJECT`. */
export interface Access {
  /** The entry or `undefined`, whatever the key. */
  find: string;
  /** Whether the key has an entry. */
  has?: string;
  /** The entry, typed as present. It needs `has` first, unless the chain has no fallback. */
  get?: string;
  /** `get` is a helper, which takes the key and then the handler's arguments. */
  takesKey?: boolean;
  /** Calling `get` without an entry gives `undefined`, so the call needs no `?.` of its own. */
  isOptional?: boolean;
  /** The key is trusted to have an entry. */
  isCertain?: boolean;
  /** `find` is a variable. */
  isHeld?: boolean;
}
