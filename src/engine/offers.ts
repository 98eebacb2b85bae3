import { lastLineOf, type Anchor } from "../chains/anchor";
import { Refusal } from "../proposals/refusals";
import { ts } from "../syntax/compiler";
import { lineOf } from "../syntax/lines";
import { findNode } from "../syntax/nodes";
import type { ChainOffers, EngineOptions, RewriteOffer, RewriteResult } from "../types";
import { ruleOf, type Alternatives } from "./alternatives";
import { applyEdits } from "./edits";
import { findingOf } from "./findings";
import { withFormatting } from "./formatting";
import { anchorsIn } from "./starts";
import type { Survey, Verdict } from "./survey";
import { trialOf } from "./trial";
import { firstCandidates, firstThatCompiles } from "./verification";

interface Offer extends RewriteOffer {
  alternatives: Alternatives;
}

function mergeWith(survey: Survey, verdict: Verdict): Verdict | undefined {
  const peers = survey
    .verdicts()
    .filter((each) => each.anchor !== verdict.anchor && survey.isWanted(each));
  const all = [...peers, verdict].sort((a, b) => a.anchor.span.start - b.anchor.span.start);
  return survey
    .merges(all)
    .find(({ anchor, others }) => [anchor, ...others].includes(verdict.anchor));
}

function offerOf(alternatives: Alternatives, isVariant: boolean): Offer[] {
  const { best } = alternatives;
  if (!best) return [];
  const { anchors, style } = best.proposal;
  const verb = anchors.length > 1 ? `Merge ${anchors.length} chains into` : "Rewrite as";
  const form = isVariant ? ` (${style === "map" ? "Map" : "object"})` : "";
  const title = `${verb} ${best.rewrite.title}${form}`;
  return [{ id: `${best.rewrite.id}:${style}`, rule: ruleOf(best), title, alternatives }];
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

function offersOf(survey: Survey, verdict: Verdict): Offer[] {
  const { anchor } = verdict;
  if (verdict.standing === "refused" && !survey.withInner(anchor)) return [];
  const verdicts = [
    verdict,
    survey.withInner(anchor),
    survey.alone(anchor),
    mergeWith(survey, verdict),
  ];
  const offers = verdicts.flatMap((each) =>
    each ? offersAmong(each.alternatives, survey.options) : [],
  );
  return offers.filter((offer, index) => offers.findIndex(({ id }) => id === offer.id) === index);
}

/** The chains that are worth a refactoring, whose first line is `line` or which span it. */
export function anchorsAt(file: ts.SourceFile, line: number, around: boolean): Anchor[] {
  const real = anchorsIn(file, 2);
  const starting = real.filter((anchor) => lineOf(anchor.node) === line);
  if (starting.length > 0 || !around) return starting;

  return real
    .filter((anchor) => lineOf(anchor.node) < line && line <= lastLineOf(anchor))
    .slice(-1);
}

function shownVerdict(survey: Survey, anchor: Anchor): Verdict | undefined {
  const verdict = survey.verdictOn(anchor, survey.failsItsTrial);
  return verdict && survey.confirmed(verdict);
}

export function chainOffers(survey: Survey, anchor: Anchor): ChainOffers[] {
  const verdict = shownVerdict(survey, anchor);
  if (!verdict) return [];
  const offers = offersOf(survey, verdict).map(({ id, rule, title }) => ({ id, rule, title }));
  return [{ finding: findingOf(verdict), offers }];
}

/** Where a name that is unique in its file is declared. */
function offsetOfDeclaration(file: ts.SourceFile, name: string): number {
  const declares = (node: ts.Node): boolean =>
    ts.isMemberName(node) &&
    node.text === name &&
    (ts.isVariableDeclaration(node.parent) || ts.isPropertyDeclaration(node.parent)) &&
    node.parent.name === node;
  return findNode([file], declares)?.getStart() ?? -1;
}

export function verifiedRewrite(survey: Survey, anchor: Anchor, offerId?: string): RewriteResult {
  const { project, context, options } = survey;
  const verdict = shownVerdict(survey, anchor);
  const offer =
    verdict && offerId ? offersOf(survey, verdict).find(({ id }) => id === offerId) : verdict;
  const { alternatives } = offer ?? {};
  const outcome =
    alternatives &&
    (alternatives.compiled ??
      firstThatCompiles(
        project,
        context,
        firstCandidates(alternatives, () => true),
      ));
  if (!outcome || outcome instanceof Refusal) {
    return {
      ok: false,
      reason: (outcome ?? verdict?.refusal)?.message ?? "This rewrite is no longer on offer.",
    };
  }
  const { file } = context;
  const edits = withFormatting(project, file, trialOf(context, [outcome]).edits, options.format);
  const changed = ts.createSourceFile(
    file.fileName,
    applyEdits(file.text, edits),
    ts.ScriptTarget.Latest,
    true,
  );
  return {
    ok: true,
    edits,
    table: { name: outcome.name, offset: offsetOfDeclaration(changed, outcome.name) },
  };
}
