// The edits of one rewrite that the user has chosen, once they have compiled.
import type { Anchor } from "../chains/anchor";
import { Refusal } from "../proposals/refusals";
import { ts } from "../syntax/compiler";
import { findNode } from "../syntax/nodes";
import type { RewriteResult } from "../types";
import type { Alternatives } from "./alternatives";
import { applyEdits } from "./edits";
import { withFormatting } from "./formatting";
import { caveatOf, offerWithId, shownVerdict } from "./offers";
import type { Survey } from "./survey";
import { trialOf } from "./trial";
import { firstCandidates, firstThatCompiles } from "./verification";

/** Where a name that is unique in its file is declared. */
function offsetOfDeclaration(file: ts.SourceFile, name: string): number {
  const declares = (node: ts.Node): boolean =>
    ts.isMemberName(node) &&
    node.text === name &&
    (ts.isVariableDeclaration(node.parent) || ts.isPropertyDeclaration(node.parent)) &&
    node.parent.name === node;
  return findNode([file], declares)?.getStart() ?? -1;
}

export function refusedBy({ message, refusal }: Refusal): RewriteResult {
  return { ok: false, reason: message, refusal };
}

/** The first of the alternatives that compiles. It gives nothing if there is none to try. */
export function firstVerified(
  { project, context, options }: Survey,
  alternatives: Alternatives,
): RewriteResult | undefined {
  const candidates = firstCandidates(alternatives, () => true);
  const outcome = alternatives.compiled ?? firstThatCompiles(project, context, candidates);
  if (!outcome || outcome instanceof Refusal) return outcome && refusedBy(outcome);
  const { file } = context;
  const { name } = outcome;
  const edits = withFormatting(project, file, trialOf(context, [outcome]).edits, options.format);
  const texts = new Map([[file.fileName, applyEdits(file.text, edits)]]);
  const table = name && {
    name,
    offset: offsetOfDeclaration(project.withTexts(texts).sourceFile(file.fileName), name),
  };
  return { ok: true, edits, ...(table && { table }), ...caveatOf(outcome) };
}

export function verifiedRewrite(survey: Survey, anchor: Anchor, offerId?: string): RewriteResult {
  const verdict = shownVerdict(survey, anchor);
  const offer = verdict && offerId ? offerWithId(survey, verdict, offerId) : verdict;
  const reason = verdict?.refusal?.message ?? "This rewrite is no longer on offer.";
  return (offer && firstVerified(survey, offer.alternatives)) ?? { ok: false, reason };
}
