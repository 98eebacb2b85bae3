import { lastLineOf, type Chain } from "../chains/chain";
import type { RewriteKind } from "../rewrites/plan";
import { lineOf } from "../syntax/nodes";
import type { ChainOffers, RewriteOffer, RewriteResult } from "../types";
import type { Choice } from "./choice";
import { findingOf, RESULTS } from "./findings";
import type { Project } from "./project";
import { contextOf, type Survey, type Verdict } from "./survey";
import { faultsOf, refusalFor, trialOf } from "./trial";

/** A user waits for each trial, so a chain gets only so many. */
const MAX_TRIALS = 8;

const ALTERNATIVES: Partial<Record<RewriteKind, RewriteKind>> = {
  boilerplate: "strategy",
  strategy: "boilerplate",
};

interface Offer extends RewriteOffer {
  choice: Choice;
}

function mergeWith(survey: Survey, verdict: Verdict): Verdict | undefined {
  const peers = survey
    .verdicts()
    .filter((each) => each.chain !== verdict.chain && survey.isWanted(each));
  const all = [...peers, verdict].sort((a, b) => a.chain.span.start - b.chain.span.start);
  return survey.merges(all).find(({ chain, others }) => [chain, ...others].includes(verdict.chain));
}

function offersOf(survey: Survey, verdict: Verdict): Offer[] {
  const { chain } = verdict;
  const verdicts = new Set([
    verdict,
    survey.onTwoKeys(chain),
    survey.onOneKey(chain),
    mergeWith(survey, verdict),
  ]);
  const offers = new Map<string, Offer>();
  const add = (choice: Choice, rule: Offer["rule"], isVariant: boolean): void => {
    const { plan } = choice.best ?? {};
    if (!plan) return;
    const id = `${plan.kind}:${plan.form === "map" ? "map" : "object"}`;
    const verb = plan.kind === "merge" ? `Merge ${plan.sites.length} chains into` : "Rewrite as";
    const form = isVariant ? ` (${plan.form === "map" ? "Map" : "object"})` : "";
    if (!offers.has(id))
      offers.set(id, { id, rule, title: `${verb} ${RESULTS[plan.kind]}${form}`, choice });
  };
  for (const { choice, rule } of [...verdicts].filter((each) => !!each)) {
    const { plan } = choice.best ?? {};
    if (!plan) continue;
    add(choice, rule, false);
    add(choice.narrowed(plan.kind, plan.form === "map" ? "object" : "map"), rule, true);
    const other = ALTERNATIVES[plan.kind];
    const otherRule = other === "strategy" ? "prefer-strategy-map" : "prefer-lookup-table";
    if (other) add(choice.narrowed(other, survey.options.tableStyle), otherRule, false);
  }
  return [...offers.values()];
}

/** The chains that are worth a refactoring, whose first line is `line` or which span it. */
export function chainsAt(chains: readonly Chain[], line: number, around: boolean): Chain[] {
  const real = chains.filter((chain) => chain.branches.length >= 2);
  const starting = real.filter((chain) => lineOf(chain.node) === line);
  if (starting.length > 0 || !around) return starting;

  return real.filter((chain) => lineOf(chain.node) < line && line <= lastLineOf(chain)).slice(-1);
}

export function chainOffers(survey: Survey, chain: Chain): ChainOffers[] {
  const verdict = survey.verdictOn(chain);
  if (!verdict) return [];
  const offers = offersOf(survey, verdict).map(({ id, rule, title }) => ({ id, rule, title }));
  return [{ finding: findingOf(verdict), offers }];
}

export function verifiedRewrite(
  project: Project,
  survey: Survey,
  chain: Chain,
  offerId?: string,
): RewriteResult {
  const verdict = survey.verdictOn(chain);
  const offer =
    verdict && offerId ? offersOf(survey, verdict).find(({ id }) => id === offerId) : verdict;
  const { fileName } = chain.file;
  let [reason, trials]: [string | undefined, number] = [undefined, 0];
  for (const candidate of offer?.choice.candidates() ?? []) {
    const trial = trialOf(survey.context, [candidate]);
    const changed = project.withTexts(new Map([[fileName, trial.text]]));
    const [fault] = faultsOf(trial, contextOf(changed, fileName));
    if (!fault) {
      const name = candidate.tableName;
      const declaration = new RegExp(
        `(?<=(?:const|readonly|static) )${name.replace(/\$/g, "\\$")}(?=:| =)`,
      );
      return {
        ok: true,
        edits: trial.edits,
        table: { name, offset: trial.text.search(declaration) },
      };
    }
    reason ??= refusalFor(fault, candidate).message;
    if (++trials >= MAX_TRIALS) break;
  }
  return {
    ok: false,
    reason: reason ?? verdict?.refusal?.message ?? "This rewrite is no longer on offer.",
  };
}
