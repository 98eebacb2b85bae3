import type { Arm } from "../chains/chain";
import type { Entries } from "../rewrites/plan";
import type { ts } from "../syntax/compiler";
import type { Access } from "./access";
import type { Layout } from "./layout";
import type { Words } from "./words";

/** A dispatch that puts one value somewhere: it returns it, assigns it, or passes it on. */
export interface Sink {
  /** The value, from an entry. */
  of(entry: string): string;
  into: (value: string) => string;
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

  entries: Entries;
  sink?: Sink;
  /** What `hit` assigns in its last statement, and the left side of that statement. */
  assigns?: { targets: readonly ts.Expression[]; pattern: string };
  /** Like `hit`, but given `undefined` it does what the chain did without a match. */
  unguarded?: (entry: string) => string;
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
