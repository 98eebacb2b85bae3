// The rewrites that a user can choose among at one anchor.
import type { Anchor } from "../chains/anchor";
import type { Rewrite } from "../proposals/rewrite";
import type { ChainOffers, EngineOptions, RewriteOffer } from "../types";
import { ruleOf, type Alternatives, type Candidate } from "./alternatives";
import { findingOf } from "./findings";
import { ON_REQUEST, UNASKED } from "./starts";
import type { Survey } from "./survey";
import { warningsOf, type Verdict } from "./verdict";

/** What follows a rewrite's name where it takes a group of chains, and could also take one. */
export const MERGED = "merged";

interface Offer extends RewriteOffer {
  alternatives: Alternatives;
}

/** A chain with no more than its first offer. */
export interface LeadingOffer extends ChainOffers {
  hasOthers: boolean;
}

export function caveatOf(candidate: Candidate): Pick<RewriteOffer, "caveat"> {
  const caveat = warningsOf(candidate).join(" ");
  return caveat ? { caveat } : {};
}

/** What the rewrites make of the group that the verdict's anchor is in. */
function mergesWith(survey: Survey, verdict: Verdict, rewrites: readonly Rewrite[]): Verdict[] {
  if (verdict.anchor.noun) return [];
  const peers = survey
    .verdicts()
    .filter((each) => each.anchor !== verdict.anchor && survey.isWanted(each));
  const all = [...peers, verdict].sort((a, b) => a.anchor.span.start - b.anchor.span.start);
  return survey.merges(all, rewrites, verdict.anchor);
}

function offerOf(alternatives: Alternatives, isVariant: boolean): Offer[] {
  const { best } = alternatives;
  if (!best) return [];
  const { rewrite, proposal } = best;
  const { anchors, style } = proposal;
  const verb = anchors.length > 1 ? `Merge ${anchors.length} chains into` : "Rewrite as";
  const form = isVariant ? ` (${style === "map" ? "Map" : "object"})` : "";
  const title = `${verb} ${rewrite.title}${form}`;
  const plainName = anchors.length > 1 && rewrite.startsIn ? `${rewrite.id}:${MERGED}` : rewrite.id;
  const id = `${plainName}:${style}`;
  const name = isVariant ? id : plainName;
  return [{ id, name, rule: ruleOf(best), title, ...caveatOf(best), alternatives }];
}

/** The best rewrite, the same in the other style, and then the other rewrites that fit. */
function* offersAmong(alternatives: Alternatives, { tableStyle }: EngineOptions): Generator<Offer> {
  if (!alternatives.best) return;
  const { rewrite, proposal } = alternatives.best;
  const others = alternatives.sources
    .map((source) => source.rewrite)
    .filter((other) => other !== rewrite && !rewrite.supersedes?.includes(other.id));
  yield* offerOf(alternatives, false);
  yield* offerOf(
    alternatives.limitedTo(rewrite, proposal.style === "map" ? "object" : "map"),
    true,
  );
  for (const other of others) yield* offerOf(alternatives.limitedTo(other, tableStyle), false);
}

function* unaskedVerdicts(survey: Survey, verdict: Verdict): Generator<Verdict | undefined> {
  if (verdict.anchor.noun) return;
  yield verdict;
  yield survey.withInner(verdict.anchor);
  yield survey.alone(verdict.anchor);
  yield* mergesWith(survey, verdict, UNASKED);
}

function* offersWithRepeats(survey: Survey, verdict: Verdict): Generator<Offer> {
  const { anchor } = verdict;
  if (verdict.standing === "refused" && !survey.withInner(anchor)) return;
  const asked = new Set<Verdict>();
  for (const each of unaskedVerdicts(survey, verdict)) {
    if (!each || asked.has(each)) continue;
    asked.add(each);
    yield* offersAmong(each.alternatives, survey.options);
  }
  for (const { alternatives } of survey.onRequest(anchor)) yield* offerOf(alternatives, false);
  for (const { alternatives } of mergesWith(survey, verdict, ON_REQUEST))
    yield* offerOf(alternatives, false);
}

/** Best first. Each is planned and built only when it is reached. */
export function* offersOf(survey: Survey, verdict: Verdict): Generator<Offer> {
  const seen = new Set<string>();
  for (const offer of offersWithRepeats(survey, verdict)) {
    if (!seen.has(offer.id)) yield offer;
    seen.add(offer.id);
  }
}

export function offerWithId(survey: Survey, verdict: Verdict, id: string): Offer | undefined {
  for (const offer of offersOf(survey, verdict)) if (offer.id === id) return offer;
  return undefined;
}

export function shownVerdict(survey: Survey, anchor: Anchor): Verdict | undefined {
  const verdict = survey.verdictOn(anchor, survey.failsItsTrial);
  if (verdict) return survey.confirmed(verdict);
  const requested = survey.onRequest(anchor);
  return requested.find(({ standing }) => standing !== "refused") ?? requested[0];
}

function describe(verdict: Verdict, offers: readonly Offer[]): ChainOffers {
  const goal = verdict.anchor.noun && verdict.alternatives.sources[0]?.rewrite.title;
  return {
    finding: findingOf(verdict),
    offers: offers.map(({ id, name, rule, title, caveat }) => ({
      id,
      name,
      rule,
      title,
      ...(caveat && { caveat }),
    })),
    ...(goal && { goal }),
  };
}

export function chainOffers(survey: Survey, anchor: Anchor): ChainOffers[] {
  const verdict = shownVerdict(survey, anchor);
  return verdict ? [describe(verdict, [...offersOf(survey, verdict)])] : [];
}

/** The best offer alone, or with `isMerged` the merge. Others are built only as a last resort. */
export function leadingOffer(survey: Survey, anchor: Anchor, isMerged: boolean): LeadingOffer[] {
  const verdict = shownVerdict(survey, anchor);
  if (!verdict) return [];
  const offers = offersOf(survey, verdict);
  const best = offers.next();
  if (best.done) return [{ ...describe(verdict, []), hasOthers: false }];
  const [merge] = isMerged ? mergesWith(survey, verdict, UNASKED) : [];
  if (merge) return [{ ...describe(verdict, offerOf(merge.alternatives, false)), hasOthers: true }];
  // A plan may yet fail to build, which leaves a picker with one item and does no harm.
  const hasOthers =
    (!best.value.alternatives.best?.rewrite.isOnRequest && survey.isPlannedOnRequest(anchor)) ||
    !offers.next().done;
  return [{ ...describe(verdict, [best.value]), hasOthers }];
}
