// A rewrite that is asked for by its name, as `fix --as` does.
import type { Anchor } from "../chains/anchor";
import type { Rewrite } from "../proposals/rewrite";
import { REWRITES } from "../rewrites";
import type { RewriteResult } from "../types";
import type { Alternatives } from "./alternatives";
import { MERGED, offersOf, shownVerdict } from "./offers";
import type { Survey } from "./survey";
import { firstVerified, refusedBy } from "./verified-rewrite";

const STYLES = ["map", "object"] as const;

function namesOf(rewrite: Rewrite): string[] {
  const { id } = rewrite;
  if (!rewrite.isOnRequest) return [id, ...STYLES.map((style) => `${id}:${style}`)];
  return rewrite.startsIn && rewrite.groupsAmong ? [id, `${id}:${MERGED}`] : [id];
}

/** Every name that can be asked for. A variant of a rewrite has its own after a colon. */
export const REWRITE_NAMES: readonly string[] = REWRITES.flatMap(namesOf);

/** What one rewrite proposes at the anchor, even where a better one keeps it from being offered. */
function unoffered(survey: Survey, anchor: Anchor, name: string): Alternatives | undefined {
  const [id, variant] = name.split(":");
  if (variant === MERGED) return undefined;
  const style = STYLES.find((each) => each === variant);
  const verdicts = [survey.withInner(anchor), survey.alone(anchor), ...survey.onRequest(anchor)];
  for (const verdict of verdicts) {
    const source = verdict?.alternatives.sources.find(({ rewrite }) => rewrite.id === id);
    if (!verdict || !source) continue;
    const limited = verdict.alternatives.limitedTo(
      source.rewrite,
      style ?? survey.options.tableStyle,
    );
    // A style is followed only where it is safe.
    return style && limited.best && limited.best.proposal.style !== style ? undefined : limited;
  }
  return undefined;
}

/** It gives nothing where the rewrite does not fit, and has no more to say than that. */
function rewriteOf(survey: Survey, anchor: Anchor, name: string): RewriteResult | undefined {
  const verdict = shownVerdict(survey, anchor);
  const offers = verdict ? [...offersOf(survey, verdict)] : [];
  const offer = offers.find((each) => each.name === name || each.id === name);
  const alternatives = offer?.alternatives ?? unoffered(survey, anchor, name);
  const result = alternatives && firstVerified(survey, alternatives);
  const refusal = alternatives?.refusal ?? (anchor.noun ? undefined : verdict?.refusal);
  return result ?? (refusal && refusedBy(refusal));
}

function misfit(survey: Survey, anchors: readonly Anchor[]): RewriteResult {
  const names = anchors.flatMap((anchor) => {
    const verdict = shownVerdict(survey, anchor);
    return verdict ? [...offersOf(survey, verdict)].map(({ name }) => name) : [];
  });
  const others = names[0] ? ` On offer: ${[...new Set(names)].join(", ")}.` : "";
  return { ok: false, reason: `That rewrite does not fit the code there.${others}` };
}

/** Rewrites the first of the anchors that the named rewrite can take. */
export function namedRewrite(
  survey: Survey,
  anchors: readonly Anchor[],
  name: string,
): RewriteResult {
  let failure: RewriteResult | undefined;
  for (const anchor of anchors) {
    const result = rewriteOf(survey, anchor, name);
    if (result?.ok) return result;
    failure ??= result;
  }
  return failure ?? misfit(survey, anchors);
}
