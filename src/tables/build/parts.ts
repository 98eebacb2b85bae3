// The parts from which a table rewrite's code is put together.
import type { Arm } from "../../chains/chain";
import type { Expression, Statement, TypeCode } from "../../code/code";
import { js } from "../../code/js";
import type { Words } from "../../code/names/words";
import type { Site } from "../lookup/lookup";

/** What one chain puts into a table, and what it does with an entry. */
export interface PayloadCode {
  site: Site;
  /** What the entries are: "label", or "handler". */
  noun: Noun;
  /** Their type. It mentions the key's type parameter where handlers are correlated. */
  type?: TypeCode;
  /** For handlers: the name of the parameter that is passed the subject, if one is. */
  keyParameter?: string;
  /** Names for a variable that holds an entry. */
  entryNames: readonly string[];
  entryFor(arm: Arm): Expression;
  hitCode(entry: EntryCode, assign: Assign): HitCode;
}

/** `target = value`, or `const target = value` where that takes over the `let` above it. */
export type Assign = (target: Expression, value: Expression) => Statement;

/** The code of an `Action`. */
export interface HitCode {
  /** What follows a hit. */
  run(entry: Expression): Statement[];
  /** The same for an entry that may be `undefined`. */
  runIfAny(entry: Expression): Statement[];
  /** The value that an entry gives: the entry itself, or its call. */
  valueOf(entry: Expression): Expression;
  /** The same for an entry that may be `undefined`. */
  valueIfAny(entry: Expression): Expression;
  /** The statements that put such a value where it goes. */
  deliver(value: Expression): Statement[];
  /** In a ternary's place: the expression around such a value. */
  embed(value: Expression): Expression;
}

/** The code of a `Reach`. */
export interface EntryCode {
  /** `TABLE.get(key)`, or `TABLE[key]` */
  read: Expression;
  /** What must hold before `read`, for a key that may be a name on `Object.prototype`. */
  ownTest?: Expression;
  /** What is `undefined` for a key that reaches neither an entry nor the fallback. */
  known?: Expression;
  /** Whether the key has an entry. */
  has?: Expression;
  /** `TABLE.keys()` */
  keys?: Expression;
  /** `read` is a helper, which takes these before the handler's own arguments. */
  leadingArguments?: readonly Expression[];
  /** Calling `read` for a key without an entry gives `undefined`, so the call needs no `?.`. */
  isSafeToCall?: boolean;
  /** What a variable that holds it is called, where the table knows better than its payload. */
  names?: readonly string[];
  /** Where the entry is a method: its object, which a variable holds in its place. */
  receiver?: Pick<EntryCode, "read" | "ownTest"> & {
    method: string;
    mayLackMethod: boolean;
  };
}

export interface TableCode {
  name: string;
  /** The table and its helpers, each a paragraph. */
  declarations: Statement[][];
  entryOf(payload: PayloadCode): (subject: Expression) => EntryCode;
}

/** The entry or `undefined`, whatever the key. */
export function ownRead(
  { read, ownTest }: Pick<EntryCode, "read" | "ownTest">,
  miss = js.undefined,
): Expression {
  return ownTest ? js.conditional(ownTest, read, miss) : read;
}

export interface Noun {
  words: Words;
  /** What a function that gives such a thing is called, where the verb has a word for it. */
  agent?: string;
  /** That verb, which names a variable for such a function. */
  verb?: string;
  /** `words` describe the key itself, as in "normalized unit". */
  isAboutKey?: boolean;
  /** What the key is, where the function says it better than the subject does. */
  key?: Words;
  /** Nothing said what the values are. */
  isVague?: boolean;
}
