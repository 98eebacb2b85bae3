import type { Context } from "../analysis/context";
import type { Anchor } from "../chains/anchor";
import { suppresses, suppressionsIn, type Suppression } from "../chains/suppressions";
import { Refusal } from "../proposals/refusals";
import type { Group, Proposal, Rewrite } from "../proposals/rewrite";
import { ts } from "../syntax/compiler";
import { lineOf } from "../syntax/lines";
import { memoize } from "../syntax/memoize";
import type { EngineOptions, RuleName } from "../types";
import { Alternatives, type Candidate, type Source } from "./alternatives";
import { contextOf } from "./contexts";
import type { Project } from "./project";
import {
  anchorsIn,
  requestedStartsIn,
  screenedStarts,
  startsIn,
  UNASKED,
  type Starts,
} from "./starts";
import { reasonAgainst, verdictFor, withRemedy, type Place, type Verdict } from "./verdict";
import { firstCandidates, firstThatCompiles } from "./verification";

interface JudgedGroup {
  rewrite: Rewrite;
  members: readonly Proposal[];
  verdict: Verdict;
}

/** The anchors of one file in one program. Each is planned when it is first asked about. */
export class Survey {
  readonly suppressions: readonly Suppression[];
  private readonly judgedGroups: JudgedGroup[] = [];

  constructor(
    readonly project: Project,
    readonly context: Context,
    readonly options: EngineOptions,
  ) {
    this.suppressions = suppressionsIn(context.file);
  }

  private judge(place: Omit<Place, "alternatives">, sources: readonly Source[]): Verdict {
    const alternatives = new Alternatives(this.context, this.options, sources);
    const outcome =
      alternatives.best ?? alternatives.refusal ?? new Refusal("no-safe-place", place.anchor.node);
    return verdictFor({ ...place, alternatives }, outcome, this.options);
  }

  /** The candidates that plain `fix` may apply, in the order in which it tries them. */
  recommendable({ alternatives, branches }: Verdict): Generator<Candidate> {
    return firstCandidates(alternatives, (each) => !reasonAgainst(each, branches, this.options));
  }

  /** Where the best rewrite does not compile and the next one settles later, the finding has to say so. */
  private withDelay({
    anchor,
    others,
    absorbs,
    branches,
    alternatives,
  }: Verdict): Verdict | undefined {
    const delays = ({ drawback }: Candidate): boolean => drawback === "laterSettling";
    const awaits = anchor.file.text.slice(anchor.span.start, anchor.span.end).includes("await");
    if (!awaits || !alternatives.best || delays(alternatives.best)) return undefined;
    const candidates = [...alternatives.candidates()];
    if (!candidates.some(delays)) return undefined;
    const compiled = firstThatCompiles(this.project, this.context, candidates);
    if (!compiled || compiled instanceof Refusal || !delays(compiled)) return undefined;
    const settled = alternatives.settledOn(compiled);
    return verdictFor(
      { anchor, others, absorbs, branches, alternatives: settled },
      compiled,
      this.options,
    );
  }

  /** The verdict as it is shown: one stays recommended only once its rewrite has compiled. */
  readonly confirmed = memoize((verdict: Verdict): Verdict => {
    if (verdict.standing === "available") return this.withDelay(verdict) ?? verdict;
    if (verdict.standing !== "recommended") return verdict;
    const { anchor, others, absorbs, branches, alternatives } = verdict;
    const tryEach = (candidates: Iterable<Candidate>): Candidate | Refusal | undefined =>
      firstThatCompiles(this.project, this.context, candidates);
    const first = tryEach(this.recommendable(verdict));
    const lesser = firstCandidates(
      alternatives,
      (each) => !!reasonAgainst(each, branches, this.options),
    );
    const outcomes = first instanceof Refusal ? [first, tryEach(lesser)] : [first];
    const compiled = outcomes.find(
      (each): each is Candidate => !!each && !(each instanceof Refusal),
    );
    const settled = alternatives.settledOn(compiled);
    const outcome = compiled ?? first ?? new Refusal("no-safe-place", anchor.node);
    const place = { anchor, others, absorbs, branches, alternatives: settled };
    return withRemedy(verdictFor(place, outcome, this.options), first);
  });

  /** Whether a rewrite that takes in other anchors turns out not to compile as a recommended one. */
  readonly failsItsTrial = (verdict: Verdict): boolean =>
    this.confirmed(verdict).standing !== verdict.standing;

  private judgeStarts(anchor: Anchor, starts: Starts): Verdict | undefined {
    if (!starts[0]) return undefined;
    const { branches, absorbs = [] } = starts[0];
    return this.judge({ anchor, others: [], absorbs, branches }, this.sourcesOf(starts));
  }

  private sourcesOf(starts: Starts): Source[] {
    return starts.map((start) => ({
      rewrite: start.rewrite,
      propose: (search) => start.propose(this.context, search),
    }));
  }

  /** Without this, the anchor's verdict is not recommended. Plans alone answer it. */
  private readonly mayRecommend = memoize((starts: Starts): boolean => {
    const { context, options } = this;
    const sources = this.sourcesOf(screenedStarts(starts, options));
    return new Alternatives(context, options, sources).mayBeRecommended;
  });

  /** The anchors that may be recommended, and those that could take one of them in. */
  private promisingAnchors(): Anchor[] {
    const promising = new Set<Anchor>();
    for (const [anchor, starts] of [...startsIn(this.context.file)].reverse()) {
      const absorbed = starts.flatMap(({ absorbs = [] }) => absorbs);
      if (absorbed.some((inner) => promising.has(inner)) || this.mayRecommend(starts))
        promising.add(anchor);
    }
    return anchorsIn(this.context.file, this.options.minBranches).filter((each) =>
      promising.has(each),
    );
  }

  private judgeUnasked(anchor: Anchor, isAbsorbing: boolean): Verdict | undefined {
    const starts = startsIn(anchor.file).get(anchor) ?? [];
    return this.judgeStarts(
      anchor,
      starts.filter(({ absorbs }) => !!absorbs === isAbsorbing),
    );
  }

  /** The verdict on rewriting the anchor by itself. */
  readonly alone = memoize((anchor: Anchor) => this.judgeUnasked(anchor, false));

  /** A verdict for each rewrite on request that starts there. */
  readonly onRequest = memoize((anchor: Anchor): Verdict[] =>
    (requestedStartsIn(anchor.file).get(anchor) ?? []).flatMap(
      (start) => this.judgeStarts(anchor, [start]) ?? [],
    ),
  );

  /** Whether one of those has a plan. It builds no code. */
  isPlannedOnRequest(anchor: Anchor): boolean {
    const sources = this.sourcesOf(requestedStartsIn(anchor.file).get(anchor) ?? []);
    return new Alternatives(this.context, this.options, sources).isPlanned;
  }

  /** The verdict on rewriting it together with the anchors inside it, where that can be done. */
  readonly withInner = memoize((anchor: Anchor) => {
    const verdict = this.judgeUnasked(anchor, true);
    return verdict?.alternatives.best ? verdict : undefined;
  });

  /** A rewrite stands for the inner anchors too where it has no drawback, or they are all too short. */
  verdictOn(anchor: Anchor, isRuledOut?: (verdict: Verdict) => boolean): Verdict | undefined {
    const whole = this.withInner(anchor);
    const isLong = (each: Anchor): boolean =>
      !!startsIn(each.file)
        .get(each)
        ?.some(({ absorbs, branches }) => !absorbs && branches >= this.options.minBranches);
    // A comment that keeps the whole from being rewritten keeps its parts too.
    if (whole && this.suppressionsOf(anchor, whole.rule).length > 0) return whole;
    const isPreferred =
      whole &&
      (!whole.alternatives.best?.drawback || ![anchor, ...whole.absorbs].some(isLong)) &&
      // A comment on one part keeps that part as it is.
      whole.absorbs.every((inner) => this.suppressionsOf(inner, whole.rule).length === 0) &&
      !isRuledOut?.(whole);
    return isPreferred ? whole : this.alone(anchor);
  }

  /** The verdicts from the threshold up, in source order. With `onlyRecommended`, others may be missing. */
  verdicts(isRuledOut?: (verdict: Verdict) => boolean, onlyRecommended = false): Verdict[] {
    const { minBranches } = this.options;
    const absorbed = new Set<Anchor>();
    const anchors = onlyRecommended
      ? this.promisingAnchors()
      : anchorsIn(this.context.file, minBranches);
    return anchors.flatMap((anchor) => {
      const verdict = absorbed.has(anchor) ? undefined : this.verdictOn(anchor, isRuledOut);
      if (!verdict || verdict.branches < minBranches) return [];
      verdict.absorbs.forEach((inner) => absorbed.add(inner));
      return verdict;
    });
  }

  /** The report and the offers find the same groups, and a merge is dear to build. */
  private judgeGroup(place: Omit<Place, "alternatives">, rewrite: Rewrite, group: Group): Verdict {
    const { members } = group;
    const known = this.judgedGroups.find(
      (each) =>
        each.rewrite === rewrite &&
        each.members.length === members.length &&
        each.members.every((member, index) => member === members[index]),
    );
    if (known) return known.verdict;
    const verdict = this.judge(place, [{ rewrite, propose: (search) => group.propose(search) }]);
    this.judgedGroups.push({ rewrite, members, verdict });
    return verdict;
  }

  /** The merges that are possible among some verdicts, or only those that `member` is in. */
  merges(
    verdicts: readonly Verdict[],
    rewrites: readonly Rewrite[] = UNASKED,
    member?: Anchor,
  ): Verdict[] {
    const byProposal = new Map<Proposal, Verdict>();
    for (const verdict of verdicts) {
      const { best } = verdict.alternatives;
      if (best) byProposal.set(best.proposal, verdict);
    }
    return rewrites.flatMap((rewrite) =>
      (rewrite.groupsAmong?.(this.context, [...byProposal.keys()]) ?? []).flatMap((group) => {
        const [leader, ...rest] = group.members.flatMap((each) => byProposal.get(each) ?? []);
        if (!leader || (member && ![leader, ...rest].some(({ anchor }) => anchor === member)))
          return [];
        const { anchor, branches } = leader;
        const place = { anchor, branches, absorbs: [], others: rest.map((each) => each.anchor) };
        const verdict = this.judgeGroup(place, rewrite, group);
        return verdict.alternatives.best ? verdict : [];
      }),
    );
  }

  suppressionsOf({ file, node }: Anchor, rule: RuleName, line = lineOf(node)): Suppression[] {
    const statement = file.getLineAndCharacterOfPosition(node.pos).line + 1;
    // A ternary that hangs below its `=` is also covered by a comment above its statement.
    const lines = [line, lineOf(node), ...(ts.isExpression(node) ? [statement] : [])];
    return this.suppressions.filter((each) => suppresses(each, rule, lines));
  }

  isWanted({ anchor, others, rule }: Verdict): boolean {
    const isSuppressed = [anchor, ...others].some(
      (each) => this.suppressionsOf(each, rule).length > 0,
    );
    return !isSuppressed && !this.options.disabledRules.includes(rule);
  }
}

const surveysOf = memoize<Project, Map<string, Survey>>(() => new Map());

export function surveyOf(project: Project, fileName: string, options: EngineOptions): Survey {
  const [surveys, key] = [surveysOf(project), JSON.stringify([fileName, options])];
  const survey =
    surveys.get(key) ?? new Survey(project, contextOf(project, fileName, options), options);
  surveys.set(key, survey);
  return survey;
}
