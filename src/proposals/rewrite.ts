// All that the engine knows of a rewrite.
import type { Context } from "../analysis/context";
import type { Anchor } from "../chains/anchor";
import type { Change } from "../code/changes";
import type { Names } from "../code/names/names";
import type { ts } from "../syntax/compiler";
import type { EngineOptions, RuleName, TableStyle } from "../types";
import type { Caveat, Drawback } from "./drawbacks";
import type { Refusal } from "./refusals";

export interface Rewrite {
  /** Released: it is the name for `fix --as`, part of offer ids, and a key of a fix's `applied`. */
  id: string;
  rule: RuleName;
  /** What it makes, as in "a lookup table". */
  title: string;
  /** It is offered at a place that the user points to. No report and no other fix asks it anything. */
  isOnRequest?: boolean;
  /** The ids of rewrites that are not worth offering beside it. */
  supersedes?: readonly string[];
  /** Where it could start. Syntax alone answers, so that most files need no types. */
  startsIn?(file: ts.SourceFile): readonly Start[];
  /** Which of the proposals for single places it could carry out as one. */
  groupsAmong?(context: Context, proposals: readonly Proposal[]): Group[];
}

/** Proposals, best first, and the refusals met on the way. It may also throw a refusal. */
export type Proposals = Iterable<Proposal | Refusal>;

export interface Start {
  anchor: Anchor;
  /** Its size, which the thresholds are compared with. */
  branches: number;
  /** The starts inside it that it would take in. It is chosen over them only if it has no drawback. */
  absorbs?: readonly Anchor[];
  /** False if syntax alone shows that each of its proposals has a drawback. */
  passesScreen?(options: EngineOptions): boolean;
  propose(context: Context, search: Search): Proposals;
}

export interface Group {
  members: readonly Proposal[];
  propose(search: Search): Proposals;
}

export interface Search {
  style: TableStyle;
  /** Every rewrite is asked for its first choices before any is asked for its last resorts. */
  tier: "first-choice" | "last-resort";
  /** Also give the proposals that differ from a better one only in being likelier to compile. */
  withRetries: boolean;
  recommendsUnions: boolean;
  minBranches: number;
}

/** One way to rewrite. Every decision about behaviour has been made, and no code is built yet. */
export interface Proposal {
  /** For findings, suppressions and blame. A merge has several. */
  anchors: readonly [Anchor, ...Anchor[]];
  /** Where it is not the rewrite's own. */
  rule?: RuleName;
  style: Exclude<TableStyle, "auto">;
  /** All the ways in which it falls short of the promise, where there can be several. */
  readonly caveats?: readonly Caveat[];
  drawback?: Drawback;
  narrowsUnion: boolean;
  /** What it counts as in a fix's `applied`, besides its rewrite. */
  alsoApplies: readonly string[];
  /** It refuses only where a type cannot be written. */
  build(names: Names, options: EngineOptions): Built;
}

export interface Built {
  changes: Change[];
  /** The name that it introduces, if any, which the editor offers to rename. */
  name?: string;
  /** A drawback of how its types and names had to be written. */
  drawback?: Drawback;
}
