// Which actions a place in a file has. It makes no edit: `action-edits.ts` does, once one is chosen.
import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type CodeActionParams,
} from "vscode-languageserver";
import type { ChainOffers, Finding, RuleName } from "../types";
import { hasRecommendedRewrite, shownFindings, toDiagnostic } from "./diagnostics";
import type { ClientFeatures } from "./features";
import { CLIENT_COMMANDS, NAME, type RewriteParams } from "./protocol";
import type { Source } from "./source";
import { disableLine } from "./suppression";

const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.${NAME}`;

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL_KIND];

export type Change =
  | { type: "rewrite"; offset: number; offerId: string }
  | { type: "disableLine"; offset: number; rule: RuleName }
  | { type: "disableFile" }
  | { type: "fixAll" };

export interface ListedAction extends CodeAction {
  change?: Change;
}

export function listActions(
  source: Source,
  { range, context }: CodeActionParams,
  features: ClientFeatures,
): ListedAction[] {
  const wants = (kind: string): boolean =>
    context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const actions: ListedAction[] = [];

  const findings = wants(CodeActionKind.QuickFix) ? firstFindingsIn(source, range) : [];
  actions.push(...findings.flatMap((finding) => quickFixes(source, finding, features)));

  if (wants(CodeActionKind.RefactorRewrite)) {
    // Asked for by name, refactorings reach into the chain's body. The lightbulb stays on its head.
    const around = !!context.only && context.triggerKind !== CodeActionTriggerKind.Automatic;
    const chains = source
      .offersAt(source.positions.offsetAt(range.start), around)
      .filter((chain) => !findings.some((finding) => isRewrittenBy(chain, finding)));
    actions.push(...chains.flatMap((chain) => refactorings(source, chain, features)));
  }

  const hasRewrite = actions.some(({ isPreferred }) => isPreferred);
  if (context.only ? wants(FIX_ALL_KIND) && hasRecommendedRewrite(source) : hasRewrite) {
    const title = "Rewrite all recommended chains in this file";
    actions.push({ title, kind: FIX_ALL_KIND, change: { type: "fixAll" } });
  }
  return actions;
}

/** A selection can span many chains, whose actions would all have the same titles. */
function firstFindingsIn(source: Source, range: CodeActionParams["range"]): Finding[] {
  const findings = shownFindings(source).filter((finding) => {
    const { line } = source.rangeOf(finding).start;
    return range.start.line <= line && line <= range.end.line;
  });
  return findings.filter(({ line }) => line === findings[0]?.line);
}

function isRewrittenBy(chain: ChainOffers, finding: Finding): boolean {
  return finding.rule !== "duplicate-key" && chain.finding.offset === finding.offset;
}

function quickFixes(source: Source, finding: Finding, features: ClientFeatures): ListedAction[] {
  const { rule } = finding;
  const chain = source.offersAt(finding.offset).find((other) => isRewrittenBy(other, finding));
  // The preferred fix is the one that the message names: for `repeated-dispatch`, the merge.
  const offers = chain?.offers.toSorted(
    (a, b) => Number(b.rule === rule) - Number(a.rule === rule),
  );
  const fixes = offers ? rewrites(source, { finding, offers }, features) : [];
  if (fixes[0]) fixes[0].isPreferred = true;

  const offset = source.positions.offsetAt(source.rangeOf(finding).start);
  if (disableLine(source.syntax, offset, rule)) {
    const change: Change = { type: "disableLine", offset, rule };
    fixes.push({ title: `Disable ${rule} for this line`, change });
  }
  fixes.push({ title: "Disable Dispatchify for this file", change: { type: "disableFile" } });

  const diagnostics = [toDiagnostic(source, finding, features)];
  return fixes.map((fix) => ({ ...fix, kind: CodeActionKind.QuickFix, diagnostics }));
}

function refactorings(
  source: Source,
  chain: ChainOffers,
  features: ClientFeatures,
): ListedAction[] {
  const kind = CodeActionKind.RefactorRewrite;
  if (chain.offers.length > 0) {
    return rewrites(source, chain, features).map((action) => ({ ...action, kind }));
  }
  if (!features.disabledActions) return [];
  const reason = chain.finding.reason ?? chain.finding.message;
  // VS Code's menu shows only the title of a disabled action.
  return [{ title: `Cannot rewrite as a table: ${reason}`, kind, disabled: { reason } }];
}

function rewrites(source: Source, chain: ChainOffers, features: ClientFeatures): ListedAction[] {
  const { offset } = chain.finding;
  const actions = chain.offers.map(({ id, title }): ListedAction => {
    return { title, change: { type: "rewrite", offset, offerId: id } };
  });
  if (!features.clientCommands) return actions;

  // One preview for each rule: its best offer.
  const previewed = chain.offers.filter(
    (offer, _, all) => offer === all.find(({ rule }) => rule === offer.rule),
  );
  const previews = previewed.map((offer, index): ListedAction => {
    const title = index === 0 ? "Preview rewrite" : `Preview: ${offer.title}`;
    const position = source.positions.positionAt(offset);
    const params: RewriteParams = { uri: source.uri, position, offerId: offer.id };
    return {
      title,
      command: { title, command: CLIENT_COMMANDS.previewRewrite, arguments: [params] },
    };
  });
  return [...actions, ...previews];
}
