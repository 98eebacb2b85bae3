// The standing of a rewrite, and the reason that is given for it.
import type { Anchor } from "../chains/anchor";
import { DRAWBACKS } from "../proposals/drawbacks";
import { Refusal } from "../proposals/refusals";
import type { EngineOptions, RuleName, Standing } from "../types";
import { ruleOf, type Alternatives, type Candidate } from "./alternatives";

/** What the engine makes of an anchor, or of a group of them. */
export interface Verdict {
  anchor: Anchor;
  /** The rest of a group. */
  others: readonly Anchor[];
  /** The anchors inside it that its rewrite takes in. */
  absorbs: readonly Anchor[];
  alternatives: Alternatives;
  rule: RuleName;
  branches: number;
  standing: Standing;
  reason?: string;
  refusal?: Refusal;
}

export type Place = Pick<Verdict, "anchor" | "others" | "absorbs" | "branches" | "alternatives">;

/** How a candidate falls short of the promise, in a sentence or two for each way. */
export function warningsOf({ proposal }: Candidate): string[] {
  return (proposal.caveats ?? []).map((each) => DRAWBACKS[each]);
}

/** Why a candidate is no more than available, if it is. */
export function reasonAgainst(
  candidate: Candidate,
  branches: number,
  options: EngineOptions,
): string | undefined {
  if (candidate.rewrite.isOnRequest) return "It is made only on request.";
  if (candidate.drawback) return DRAWBACKS[candidate.drawback];
  if (branches < options.minBranches) return `It has fewer than ${options.minBranches} branches.`;
  return candidate.proposal.narrowsUnion && branches < options.minUnionBranches
    ? `It narrows a union, which reads well as it is below ${options.minUnionBranches} branches.`
    : undefined;
}

/** Where only an inferred type kept the better rewrite from being made, the user can clear the way. */
export function withRemedy(verdict: Verdict, better: Candidate | Refusal | undefined): Verdict {
  const isHeldBack = better instanceof Refusal && better.refusal === "changes-type";
  if (!isHeldBack || verdict.standing !== "available") return verdict;
  const remedy = `A plainer table would change the inferred type of \`${better.detail}\`. Write that type out.`;
  return { ...verdict, reason: `${verdict.reason} ${remedy}` };
}

export function verdictFor(
  place: Place,
  outcome: Candidate | Refusal,
  options: EngineOptions,
): Verdict {
  if (outcome instanceof Refusal) {
    return {
      ...place,
      rule: "prefer-strategy-map",
      standing: "refused",
      reason: outcome.message,
      refusal: outcome,
    };
  }
  const first = reasonAgainst(outcome, place.branches, options);
  const reason = first && [...new Set([first, ...warningsOf(outcome)])].join(" ");
  return {
    ...place,
    rule: ruleOf(outcome),
    standing: reason ? "available" : "recommended",
    reason,
  };
}
