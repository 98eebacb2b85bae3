// The rewrites that a user can choose among at one anchor.
import type { Anchor } from "../chains/anchor";
import { CAVEATS, DRAWBACKS } from "../proposals/drawbacks";
import type { Rewrite } from "../proposals/rewrite";
import type { ChainOffers, EngineOptions, RewriteOffer } from "../types";
import { ruleOf, type Alternatives, type Candidate } from "./alternatives";
import { findingOf } from "./findings";
import { ON_REQUEST, UNASKED } from "./starts";
import type { Survey, Verdict } from "./survey";

/** What follows a rewrite's name where it takes a group of chains, and could also take one. */
export const MERGED = "merged";

interface Offer extends RewriteOffer {
  alternatives: Alternatives;
}

export function caveatOf({ drawback }: Candidate): Pick<RewriteOffer, "caveat"> {
  return drawback && CAVEATS.includes(drawback) ? { caveat: DRAWBACKS[drawback] } : {};
}

/** What the rewrites make of the group that the verdict's anchor is in. */
function mergesWith(survey: Survey, verdict: Verdict, rewrites: readonly Rewrite[]): Verdict[] {
  if (verdict.anchor.noun) return [];
  const peers = survey
    .verdicts()
    .filter((each) => each.anchor !== verdict.anchor && survey.isWanted(each));
  const all = [...peers, verdict].sort((a, b) => a.anchor.span.start - b.anchor.span.start);
  return survey
    .merges(all, rewrites)
    .filter(({ anchor, others }) => [anchor, ...others].includes(verdict.anchor));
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
function offersAmong(alternatives: Alternatives, { tableStyle }: EngineOptions): Offer[] {
  if (!alternatives.best) return [];
  const { rewrite, proposal } = alternatives.best;
  const others = alternatives.sources
    .map((source) => source.rewrite)
    .filter((other) => other !== rewrite && !rewrite.supersedes?.includes(other.id));
  return [
    ...offerOf(alternatives, false),
    ...offerOf(alternatives.limitedTo(rewrite, proposal.style === "map" ? "object" : "map"), true),
    ...others.flatMap((other) => offerOf(alternatives.limitedTo(other, tableStyle), false)),
  ];
}

export function offersOf(survey: Survey, verdict: Verdict): Offer[] {
  const { anchor } = verdict;
  if (verdict.standing === "refused" && !survey.withInner(anchor)) return [];
  const unasked = anchor.noun
    ? []
    : [
        verdict,
        survey.withInner(anchor),
        survey.alone(anchor),
        ...mergesWith(survey, verdict, UNASKED),
      ];
  const requested = [...survey.onRequest(anchor), ...mergesWith(survey, verdict, ON_REQUEST)];
  const offers = [
    ...unasked.flatMap((each) => (each ? offersAmong(each.alternatives, survey.options) : [])),
    ...requested.flatMap(({ alternatives }) => offerOf(alternatives, false)),
  ];
  return offers.filter((offer, index) => offers.findIndex(({ id }) => id === offer.id) === index);
}

export function shownVerdict(survey: Survey, anchor: Anchor): Verdict | undefined {
  const verdict = survey.verdictOn(anchor, survey.failsItsTrial);
  if (verdict) return survey.confirmed(verdict);
  const requested = survey.onRequest(anchor);
  return requested.find(({ standing }) => standing !== "refused") ?? requested[0];
}

export function chainOffers(survey: Survey, anchor: Anchor): ChainOffers[] {
  const verdict = shownVerdict(survey, anchor);
  if (!verdict) return [];
  const offers = offersOf(survey, verdict).map(({ id, name, rule, title, caveat }) => ({
    id,
    name,
    rule,
    title,
    ...(caveat && { caveat }),
  }));
  const goal = anchor.noun && verdict.alternatives.sources[0]?.rewrite.title;
  return [{ finding: findingOf(verdict), offers, ...(goal && { goal }) }];
}
