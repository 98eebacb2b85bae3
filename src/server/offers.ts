// One order of a chain's rewrites, for the lightbulb, the preview, the picker and the view.
import type { ChainOffers, Finding } from "../types";
import type { OffersResponse } from "./protocol";
import type { Source } from "./source";

export const NO_CHAIN = "There is no switch, if chain or ternary chain to rewrite here.";

/** The chains of `Source.offersAt`. The first offer of each is the one that its report names. */
export function chainsAt(
  source: Source,
  offset: number,
  around: boolean = false,
  limit: number = Infinity,
): ChainOffers[] {
  const mergeOf = ({ finding }: ChainOffers): Finding | undefined =>
    source.report.findings.find(
      ({ offset, rule }) => offset === finding.offset && rule === "repeated-dispatch",
    );
  const first = source.offersAt(offset, around, limit);
  // A merge comes late among the engine's offers, and has to come first here.
  const chains = first.some(mergeOf) ? source.offersAt(offset, around) : first;
  return chains.map((chain) => {
    const merge = mergeOf(chain);
    if (!merge) return chain;
    const offers = chain.offers.toSorted(
      (a, b) => Number(b.rule === merge.rule) - Number(a.rule === merge.rule),
    );
    return { finding: merge, offers };
  });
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
