// One order of a chain's rewrites, for the lightbulb, the preview, the picker and the view.
import type { LeadingOffer } from "../engine";
import type { ChainOffers } from "../types";
import type { OffersResponse } from "./protocol";
import type { Source } from "./source";

export const NO_CHAIN = "There is no switch, if chain or ternary chain to rewrite here.";

/** A merge comes late among the engine's offers, and has to come first where the report names it. */
function asReported<Chain extends ChainOffers>(source: Source, chain: Chain): Chain {
  const merge = source.mergeAt(chain.finding.offset);
  if (!merge) return chain;
  const offers = chain.offers.toSorted(
    (a, b) => Number(b.rule === merge.rule) - Number(a.rule === merge.rule),
  );
  return { ...chain, finding: merge, offers };
}

/** The chains of `Source.offersAt`. The first offer of each is the one that its report names. */
export function chainsAt(source: Source, offset: number, around: boolean): ChainOffers[] {
  return source.offersAt(offset, around).map((chain) => asReported(source, chain));
}

/** The same, with that offer alone. */
export function leadingChainsAt(source: Source, offset: number, around: boolean): LeadingOffer[] {
  return source.leadingOffersAt(offset, around).map((chain) => asReported(source, chain));
}

/** Among several chains on a line, the last that starts at or before `offset`. */
export function chainAt(source: Source, offset: number, around: boolean): ChainOffers | undefined {
  const chains = chainsAt(source, offset, around);
  return chains.findLast(({ finding }) => finding.offset <= offset) ?? chains[0];
}

export function offersAround(source: Source, offset: number): OffersResponse {
  const chain = chainAt(source, offset, true);
  if (!chain) return { ok: false, reason: source.report.skipped ?? NO_CHAIN };
  const { subject, standing, reason, message } = chain.finding;
  if (chain.offers.length === 0) return { ok: false, reason: reason ?? message };
  const position = source.positions.positionAt(chain.finding.offset);
  return { ok: true, position, subject, standing, reason, offers: chain.offers };
}
