import type { Context } from "../analysis/context";
import { editsFor } from "../code/editor";
import { Names } from "../code/names/names";
import type { FileEdit } from "../code/print/render";
import type { Drawback } from "../proposals/drawbacks";
import { attempt, attemptEach, Refusal } from "../proposals/refusals";
import type { Proposal, Proposals, Rewrite, Search } from "../proposals/rewrite";
import type { EngineOptions, RuleName, TableStyle } from "../types";

/** One rewrite's way to one place, or to one group. */
export interface Source {
  rewrite: Rewrite;
  propose(search: Search): Proposals;
}

/** A proposal whose code is built. */
export interface Candidate {
  rewrite: Rewrite;
  proposal: Proposal;
  readonly edits: FileEdit[];
  /** The name that it introduces. */
  name?: string;
  drawback?: Drawback;
}

export function ruleOf({ rewrite, proposal }: Candidate): RuleName {
  return proposal.rule ?? rewrite.rule;
}

export function buildCandidate(
  rewrite: Rewrite,
  proposal: Proposal,
  names: Names,
  options: EngineOptions,
): Candidate {
  const { changes, name, drawback } = proposal.build(names, options);
  let edits: FileEdit[] | undefined;
  return {
    rewrite,
    proposal,
    name,
    drawback: proposal.drawback ?? drawback,
    // Printing refuses nothing, so a candidate that is only named in a finding or a list needs none.
    get edits(): FileEdit[] {
      return (edits ??= editsFor(changes, options.format));
    },
  };
}

/** What the rewrites propose for one place, or for one group, among which the engine chooses. */
export class Alternatives {
  /** What stopped the last proposal that could not be carried out. */
  refusal?: Refusal;
  /** The best candidate, once it is known to compile. */
  compiled?: Candidate;
  private chosen?: { best?: Candidate };

  constructor(
    private readonly context: Context,
    private readonly options: EngineOptions,
    readonly sources: readonly Source[],
  ) {}

  /** Those of one rewrite, in some style. */
  limitedTo(rewrite: Rewrite, tableStyle: TableStyle): Alternatives {
    const sources = this.sources.filter((source) => source.rewrite === rewrite);
    return new Alternatives(this.context, { ...this.options, tableStyle }, sources);
  }

  /** The same, with the candidate that has passed its trial as the best. Without one, there is none. */
  settledOn(compiled: Candidate | undefined): Alternatives {
    const settled = new Alternatives(this.context, this.options, this.sources);
    settled.chosen = { best: compiled };
    settled.compiled = compiled;
    return settled;
  }

  /** The first candidate that has no drawback, or else the first. */
  get best(): Candidate | undefined {
    if (this.chosen) return this.chosen.best;
    let best: Candidate | undefined;
    for (const [rewrite, proposal] of this.proposals(false)) {
      // Once a table of data is possible, handlers that wrap the same data are no better.
      if (best?.rewrite.supersedes?.includes(rewrite.id)) continue;
      const candidate = best && proposal.drawback ? undefined : this.build(rewrite, proposal);
      if (candidate && (!best || !candidate.drawback)) best = candidate;
      if (best && !best.drawback) break;
    }
    this.chosen = { best };
    return best;
  }

  /** Whether there is any proposal. It builds no code. */
  get isPlanned(): boolean {
    return !this.proposals(false).next().done;
  }

  /** Whether some proposal has no drawback. It builds no code. */
  get mayBeRecommended(): boolean {
    for (const [, proposal] of this.proposals(false)) if (!proposal.drawback) return true;
    return false;
  }

  /** The best candidate, and then each different one to try if that does not compile. */
  *candidates(): Generator<Candidate> {
    const { best } = this;
    if (!best) return;
    yield best;
    const keyOf = ({ edits }: Candidate): string =>
      edits.map(({ start, text }) => `${start}:${text}`).join();
    const seen = new Set([keyOf(best)]);
    for (const [rewrite, proposal] of this.proposals(true)) {
      const candidate = this.build(rewrite, proposal);
      if (!candidate || seen.has(keyOf(candidate))) continue;
      seen.add(keyOf(candidate));
      yield candidate;
    }
  }

  private *proposals(withRetries: boolean): Generator<[Rewrite, Proposal]> {
    for (const tier of ["first-choice", "last-resort"] as const) {
      const { tableStyle: style, recommendsUnions, minBranches } = this.options;
      const search = { style, tier, withRetries, recommendsUnions, minBranches };
      for (const source of this.sources) {
        for (const proposal of attemptEach([source], () => source.propose(search))) {
          if (proposal instanceof Refusal) this.refusal = proposal;
          else yield [source.rewrite, proposal];
        }
      }
    }
  }

  private build(rewrite: Rewrite, proposal: Proposal): Candidate | undefined {
    const candidate = attempt(() =>
      buildCandidate(rewrite, proposal, new Names(this.context), this.options),
    );
    if (!(candidate instanceof Refusal)) return candidate;
    this.refusal = candidate;
    return undefined;
  }
}
