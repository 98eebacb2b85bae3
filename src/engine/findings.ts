import { repeatedEffect } from "../analysis/effects";
import { duplicateKeys } from "../analysis/keys";
import { lastLineOf, type Anchor } from "../chains/anchor";
import { armsOf, type Chain } from "../chains/chain";
import { findChains } from "../chains/find";
import type { Suppression } from "../chains/suppressions";
import { cite } from "../proposals/refusals";
import { ts } from "../syntax/compiler";
import { containerNames } from "../syntax/declaration-names";
import { locate } from "../syntax/locations";
import { spanOf } from "../syntax/spans";
import type { FileReport, Finding, Location, UnusedSuppression } from "../types";
import { hasLongChain, isJudgedInFull, mayRepeatKey } from "./screening";
import { absorbersIn } from "./starts";
import type { Survey } from "./survey";
import type { Verdict } from "./verdict";
import { unresolvedImports } from "./unresolved-imports";

const MAX_SUBJECT = 60;

/** `switch (…)`, `if (…)` or a ternary's first test, as far as it is on the first line. */
function headOf({ node, file }: Anchor): Location {
  const start = node.getStart();
  let end = ts.isConditionalExpression(node) ? node.condition.end : node.end;
  if (ts.isSwitchStatement(node)) end = node.caseBlock.pos;
  if (ts.isIfStatement(node)) end = node.thenStatement.pos;
  return locate(file, { start, end: Math.min(end, file.getLineEndOfPosition(start)) });
}

function subjectOf(anchor: Anchor): string {
  return anchor.subject.getText().replace(/\s+/g, " ");
}

/** The part of a finding that says where its chain is. */
export function placeOf(
  anchor: Anchor,
): Location & Pick<Finding, "offset" | "lastLine" | "subject" | "container"> {
  return {
    ...headOf(anchor),
    offset: anchor.node.getStart(),
    lastLine: lastLineOf(anchor),
    subject: subjectOf(anchor),
    container: containerNames(anchor.node).join("."),
  };
}

function messageOf({ anchor, others, alternatives, branches }: Verdict): string {
  const text = subjectOf(anchor);
  const subject = `\`${text.length > MAX_SUBJECT ? `${text.slice(0, MAX_SUBJECT - 1)}…` : text}\``;
  const result = alternatives.best?.rewrite.title;
  if (others.length > 0) return `${others.length + 1} chains on ${subject} can be ${result}.`;
  const verdict = result ? `can be ${result}` : "cannot be rewritten safely";
  if (anchor.noun) return `This ${anchor.noun} ${verdict}.`;
  const form = ts.isSwitchStatement(anchor.node)
    ? "switch"
    : ts.isIfStatement(anchor.node)
      ? "if chain"
      : "ternary chain";
  return `This ${form} on ${subject} has ${branches} branches and ${verdict}.`;
}

export function findingOf(verdict: Verdict): Finding {
  const { anchor, others, rule, standing, branches, reason, refusal } = verdict;
  const outer = absorbersIn(anchor.file).get(anchor);
  return {
    ...placeOf(anchor),
    rule,
    standing,
    message: messageOf(verdict),
    branches,
    ...(outer && { outerSubject: subjectOf(outer) }),
    ...(reason && { reason }),
    ...(refusal && { refusal: refusal.refusal }),
    ...(refusal?.node.getSourceFile() === anchor.file && {
      cause: locate(anchor.file, spanOf(refusal.node)),
    }),
    related: others.map((other) => ({
      ...headOf(other),
      message: "Another chain on the same key.",
    })),
  };
}

function duplicatesIn({ context }: Survey, chain: Chain): Finding[] {
  if (!mayRepeatKey(chain)) return [];
  const duplicates = duplicateKeys(context, armsOf(chain), chain.second?.keys);
  // A subject with effects can have a new value for each test.
  if (duplicates[0] && repeatedEffect(context, chain)) return [];
  return duplicates.map(({ key, earlier }) => ({
    ...placeOf(chain),
    ...locate(chain.file, spanOf(key)),
    rule: "duplicate-key",
    standing: "recommended",
    message: `This key is never matched: ${cite(earlier)} has the same value and comes first.`,
    branches: chain.branches.length,
    related: [{ ...locate(chain.file, spanOf(earlier)), message: "The earlier key." }],
  }));
}

export function unusedSuppressions(
  file: ts.SourceFile,
  unused: readonly Suppression[],
): UnusedSuppression[] {
  return unused.map(({ comment }) => ({
    ...locate(file, comment),
    message: "This comment suppresses no finding.",
  }));
}

/** Each chain's verdict. The first chain of a group that can merge speaks for the group. */
export function reportedVerdicts(
  survey: Survey,
  used = new Set<Suppression>(),
  onlyRecommended = false,
): Verdict[] {
  const isShown = ({ anchor, rule }: Verdict): boolean => {
    const suppressions = survey.suppressionsOf(anchor, rule);
    suppressions.forEach((each) => used.add(each));
    return suppressions.length === 0 && !survey.options.disabledRules.includes(rule);
  };
  const all = survey.verdicts(survey.failsItsTrial, onlyRecommended).map(survey.confirmed);
  const shown = new Set(all.filter(isShown));
  const mergeable = survey.options.disabledRules.includes("repeated-dispatch")
    ? []
    : all.filter((each) => survey.suppressionsOf(each.anchor, each.rule).length === 0);
  const recommended = mergeable.filter(({ standing }) => standing === "recommended");
  const isLedByLesser = ({ anchor, standing }: Verdict): boolean =>
    standing === "available" && !recommended.some((each) => each.anchor === anchor);
  const merges = [
    ...survey
      .merges(recommended)
      .map(survey.confirmed)
      .filter(({ standing }) => standing === "recommended"),
    ...(!onlyRecommended && recommended.length < mergeable.length
      ? survey.merges(mergeable).filter(isLedByLesser)
      : []),
  ].filter((merge) => isShown(merge) && survey.isWanted(merge));
  return all.flatMap(
    (each) => merges.find(({ anchor }) => anchor === each.anchor) ?? (shown.has(each) ? each : []),
  );
}

export function reportOf(survey: Survey, onlyRecommended: boolean): FileReport {
  const used = new Set<Suppression>();
  const checksKeys = !survey.options.disabledRules.includes("duplicate-key");
  const withDuplicates = new Set<Anchor>();
  const duplicates = (checksKeys ? findChains(survey.context.file).chains : []).flatMap((anchor) =>
    duplicatesIn(survey, anchor).filter(({ line }) => {
      const suppressions = survey.suppressionsOf(anchor, "duplicate-key", line);
      suppressions.forEach((each) => used.add(each));
      if (suppressions.length === 0) withDuplicates.add(anchor);
      return suppressions.length === 0;
    }),
  );
  const isInFull = isJudgedInFull(survey.context.file, onlyRecommended);
  const verdicts = reportedVerdicts(survey, used, !isInFull).filter(
    ({ anchor }) => !withDuplicates.has(anchor),
  );
  const findings = [...duplicates, ...verdicts.map(findingOf)];
  return {
    findings: findings.sort((a, b) => a.line - b.line || a.column - b.column),
    unusedSuppressions: unusedSuppressions(
      survey.context.file,
      survey.suppressions.filter((each) => !used.has(each)),
    ),
    unresolvedImports: hasLongChain(survey.context.file, survey.options)
      ? unresolvedImports(survey.context)
      : [],
  };
}
