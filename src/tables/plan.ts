import type { Difference } from "../analysis/differences";
import type { Continuation } from "../analysis/jumps";
import type { KeyDomain, KnownKey } from "../analysis/keys";
import type { NarrowedPath, Union } from "../analysis/narrowed-paths";
import type { LaterNarrowing } from "../analysis/narrowing";
import type { Presence } from "../analysis/nullishness";
import type { TypeSource } from "../analysis/types";
import type { Variable } from "../analysis/variables";
import type { Arm, Chain } from "../chains/chain";
import type { ts } from "../syntax/compiler";
import type { StatementList } from "../syntax/nodes";

export interface Entry {
  key: KnownKey;
  arm: Arm;
}

/** A branch for some keys, or for a `condition` of its own, that stays where it is. */
export interface Guard {
  arm: Arm;
  keys: readonly KnownKey[];
  condition?: ts.Expression;
}

/** The keys of a table, and what the compiler knows of them. */
export interface KeySet {
  domain: KeyDomain;
  keys: readonly KnownKey[];
  /** The keys are all the values of the subject's type. */
  isExhaustive: boolean;
  /** The compiler would report a missing key. */
  checksExhaustiveness: boolean;
  /** By its type, a nullish key can get as far as the table. */
  isNullable: boolean;
}

/** A chain whose keys and control flow allow a table. */
export interface Dispatch extends KeySet {
  /** Its branches are the arms that go into the table. */
  chain: Chain;
  /** In a table on two keys, each has the key of the level that holds it. */
  entries: Entry[];
  /** The keys that share the fallback's code. */
  fallbackKeys: KnownKey[];
  /** In a table on two keys, the second subject and its keys. */
  second?: { domain: KeyDomain; keys: readonly KnownKey[] };
  /** What stays as a test before the lookup: an odd branch, or `null` before a `Record`. */
  guards: Guard[];
  /** A key is compared with `==`, which only the subject's type makes the same as `===`. */
  assumesStrictEquality: boolean;
  laterNarrowing: LaterNarrowing;
  subjectHasEffects: boolean;
  continuation: Continuation;
  /** The `break` or `continue` that every branch ended in. It follows a hit. */
  sharedJump?: ts.BreakOrContinueStatement;
}

/** A `record` has every key of its type, a `subset` is a record behind a type guard. */
export type TableForm = "record" | "subset" | "object" | "map";

export type Placement =
  | { kind: "module" | "function"; container: StatementList; index: number }
  | { kind: "class"; container: ts.ClassLikeDeclaration; index: number }
  | { kind: "local"; container: ts.Node };

/** The ways to spell a type, best first. */
export type TypeChoices = readonly TypeSource[];

/** Branches that differ only in constants. */
export interface Values {
  kind: "values";
  /** The arms that the differences' values come from. The first is the template. */
  arms: readonly [Arm, ...Arm[]];
  differences: readonly (Difference & { name?: string; type: TypeChoices })[];
  /** What the entries may be, which decides how to tell one from a miss. */
  entryValues: Presence;
  /** What stands in the only difference when the fallback is the same code again. */
  fallbackValue?: ts.Expression;
}

/** What a handler's result means to the code at the dispatch. */
export type ResultMode =
  | { kind: "value" }
  | { kind: "effect"; thenReturns: boolean }
  | { kind: "return"; afterwards?: ts.Expression }
  /** A value comes back as `{ value }`, or as `[value]` where a member would lend a function its name. */
  | { kind: "maybe-return"; wrapper?: "object" | "tuple" }
  | { kind: "assign"; target: ts.Expression }
  | { kind: "copy"; outputs: readonly Variable[] };

/**
 * With `tail`, each branch ends in its only `await`, which moves to the dispatch. With `returned`,
 * the function returns the handler's promise. With `all` and `some`, the dispatch awaits the
 * handlers that are async.
 */
export type AwaitStrategy = "none" | "tail" | "returned" | "all" | "some";

export interface Parameter {
  /** A variable keeps its name. For `this` and a path, this is a suggestion. */
  name: string;
  /** What the dispatch passes: a name, `this`, or a path such as `node.op`. */
  path: string;
  uses: ReadonlyMap<Arm, readonly ts.Node[]>;
  type: TypeSource;
  narrowing?: {
    narrowedPath: NarrowedPath;
    /** The members that lead from the parameter to what is narrowed. */
    memberPath: readonly string[];
    types: ReadonlyMap<Arm, ts.Type>;
  };
}

/** How a handler gets a variable that it writes and is not passed. */
export interface Local {
  variable: Variable;
  /** The assignment that becomes its declaration. Without one, it starts as `undefined`. */
  firstAssigned?: ts.ExpressionStatement;
}

export interface Handlers {
  kind: "handlers";
  resultMode: ResultMode;
  awaitStrategy: AwaitStrategy;
  parameters: readonly Parameter[];
  locals: ReadonlyMap<Arm, readonly Local[]>;
  /** The assignments that become the handlers' results. */
  lastAssignments: ReadonlyMap<Arm, readonly ts.BinaryExpression[]>;
  /** One for each output of a `copy`, and otherwise at most one. */
  results: readonly TypeChoices[];
  /** How many results of handlers that are not async are promises. */
  promises: "none" | "some" | "all";
  /** `correlated` ties a handler's parameter to its key. `annotated` needs a cast. */
  typing: "plain" | "correlated" | "annotated";
  union?: Union;
}

/** What a table holds for one chain, and where that table can be. */
export interface Contents {
  dispatch: Dispatch;
  payload: Values | Handlers;
  placement: Placement;
}
