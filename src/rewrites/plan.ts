import type { Sequel } from "../analysis/jumps";
import type { KeyDomain, KnownKey } from "../analysis/keys";
import type { Link, Union } from "../analysis/links";
import type { Residue } from "../analysis/narrowing";
import type { Hole } from "../analysis/template";
import type { TypeSource } from "../analysis/types";
import type { Variable } from "../analysis/variables";
import type { Arm, Chain } from "../chains/chain";
import type { ts } from "../syntax/compiler";
import type { StatementList } from "../syntax/nodes";
import type { Span } from "../syntax/spans";
import type { TableStyle } from "../types";
import type { Drawback } from "./refusals";

export interface Entry {
  key: KnownKey;
  arm: Arm;
}

/** The entries of a two-key table that share their first key. */
export interface Row {
  key: KnownKey;
  cells: Entry[];
  /** What a missing second key leads to, where that is not the chain's fallback. */
  otherwise?: Arm;
  /** The text whose remaining comments belong to the row. */
  territory?: Span;
}

export interface Grid {
  rows: Row[];
  second: KeyDomain;
  /** Every row has every second key. */
  isFull: boolean;
  /** The source reads the first key as one of its type's values, and ignores no other. */
  trustsFirstKey: boolean;
}

/** A chain whose keys and control flow allow a table. */
export interface Dispatch {
  /** Its branches are the arms that go into the table. */
  chain: Chain;
  domain: KeyDomain;
  entries: Entry[];
  /** The keys that share the fallback's code. */
  fallbackKeys: KnownKey[];
  grid?: Grid;
  /** Branches for `null` and `undefined`, which stay as tests before a `Record`. */
  peeled: Entry[];
  /** The keys are all the values of the subject's type. */
  covers: boolean;
  /** The compiler would report a missing key. */
  checksCoverage: boolean;
  residue: Residue;
  subjectHasEffects: boolean;
  sequel: Sequel;
  /** The `break` or `continue` that every branch ended in. It follows a hit. */
  closingJump?: ts.BreakOrContinueStatement;
}

/** A `record` has every key of its type, a `subset` is a record behind a type guard. */
export type TableForm = "record" | "subset" | "object" | "map";

export type Placement =
  | { kind: "module" | "function"; container: StatementList; index: number }
  | { kind: "class"; container: ts.ClassLikeDeclaration; index: number }
  | { kind: "local"; container: ts.Node };

/** The ways to spell a type, best first. */
export type TypeChoices = readonly TypeSource[];

/** What the entries may be, which decides how to tell one from a miss. */
export type Entries = "truthy" | "defined" | "nullable" | "anything";

/** Branches that differ only in constants. */
export interface Values {
  kind: "values";
  /** The arms that the holes' fillers come from. The first is the template. */
  arms: readonly Arm[];
  holes: readonly (Hole & { name?: string; type: TypeChoices })[];
  entries: Entries;
  /** What stands in the only hole when the fallback is the same code again. */
  fallbackFiller?: ts.Expression;
}

/** What a handler's result means to the code at the dispatch. */
export type Outcome =
  | { kind: "value" }
  | { kind: "effect"; thenReturns: boolean }
  | { kind: "return"; afterwards?: ts.Expression }
  | { kind: "maybe-return"; hasValue: boolean }
  | { kind: "assign"; target: ts.Expression }
  | { kind: "copy"; outputs: readonly Variable[] };

/**
 * With `tail`, each branch ends in its only `await`, which moves to the dispatch. With `returned`,
 * the function returns the handler's promise. With `all` and `some`, the dispatch awaits the
 * handlers that are async.
 */
export type Waiting = "none" | "tail" | "returned" | "all" | "some";

export interface Parameter {
  /** A variable keeps its name. For `this` and a path, this is a suggestion. */
  name: string;
  /** What the dispatch passes: a name, `this`, or a path such as `node.op`. */
  path: string;
  uses: ReadonlyMap<Arm, readonly ts.Node[]>;
  type: TypeSource;
  narrowing?: {
    link: Link;
    /** The members that lead from the parameter to what is narrowed. */
    within: readonly string[];
    types: ReadonlyMap<Arm, ts.Type>;
  };
}

/** How a handler gets a variable that it writes and is not passed. */
export interface Local {
  variable: Variable;
  /** The assignment that becomes its declaration. Without one, it starts as `undefined`. */
  opening?: ts.ExpressionStatement;
}

export interface Handlers {
  kind: "handlers";
  outcome: Outcome;
  waiting: Waiting;
  parameters: readonly Parameter[];
  locals: ReadonlyMap<Arm, readonly Local[]>;
  /** The assignments that become the handlers' results. */
  finals: ReadonlyMap<Arm, readonly ts.BinaryExpression[]>;
  /** One for each output of a `copy`, and otherwise at most one. */
  results: readonly TypeChoices[];
  /** How many results of handlers that are not async are promises. */
  promises: "none" | "some" | "all";
  /** `correlated` ties a handler's parameter to its key. `annotated` needs a cast. */
  typing: "plain" | "correlated" | "annotated";
  union?: Union;
}

export interface Site {
  dispatch: Dispatch;
  payload: Values | Handlers;
  /** The loop before which the entry is looked up. */
  loop?: ts.Statement;
}

export type RewriteKind = "lookup" | "boilerplate" | "strategy" | "two-key" | "merge";

export interface Plan {
  kind: RewriteKind;
  /** A merge has several. */
  sites: readonly [Site, ...Site[]];
  form: TableForm;
  placement: Placement;
  /** In unchecked JavaScript: the table gets a loose JSDoc type, so that none has to be inferred. */
  hasLooseType?: boolean;
  drawback?: Drawback;
}

/** Makes a plan, refuses, or gives nothing where its rewrite does not apply. */
export type Planner = () => Plan | undefined;

export interface Search {
  style: TableStyle;
  /** Also give the plans that differ from a better one only in being likelier to compile. */
  withSpares: boolean;
}
