// Which actions a place in a file has. It makes no edit: `action-edits.ts` does, once one is chosen.
import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type CodeActionContext,
  type CodeActionParams,
} from "vscode-languageserver";
import type { ChainOffers, Finding, RewriteOffer, RuleName } from "../types";
import { toDiagnostic } from "./diagnostics";
import type { ClientFeatures } from "./features";
import { fixableFindings, isFixable, markedFindings } from "./marks";
import { chainsAt, leadingChainsAt } from "./offers";
import { CLIENT_COMMANDS, FIX_ALL_KIND, type ChainParams, type RewriteParams } from "./protocol";
import type { Source } from "./source";
import { disableLine } from "./suppression";

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL_KIND];

export type Change =
  | { type: "rewrite"; offset: number; offerId: string }
  | { type: "disableLine"; offset: number; rule: RuleName }
  | { type: "disableFile" }
  | { type: "fixAll" };

export interface ListedAction extends CodeAction {
  change?: Change;
}

interface ListedChain extends ChainOffers {
  /** Whether it has more offers than are given. */
  hasOthers?: boolean;
}

const FIX_ALL: ListedAction = {
  title: "Fix all recommended chains in this file",
  change: { type: "fixAll" },
};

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
    const chains = listedChains(
      source,
      source.positions.offsetAt(range.start),
      around,
      features,
    ).filter((chain) => !findings.some((finding) => isRewrittenBy(chain, finding)));
    actions.push(...chains.flatMap((chain) => refactorings(source, chain, features)));
  }

  if (asksForFixAll(context) && fixableFindings(source).length > 0) {
    actions.push({ ...FIX_ALL, kind: FIX_ALL_KIND });
  }
  return actions;
}

/**
 * A plain `source.fixAll` is set for a linter's small fixes, and must not refactor the file.
 * The menu of source actions is safe, since there the user picks ours by its title.
 */
function asksForFixAll({ only = [], triggerKind }: CodeActionContext): boolean {
  const isMenu =
    only.includes(CodeActionKind.Source) && triggerKind === CodeActionTriggerKind.Invoked;
  return isMenu || only.includes(FIX_ALL_KIND);
}

/** A selection can span many chains, whose actions would all have the same titles. */
function firstFindingsIn(source: Source, range: CodeActionParams["range"]): Finding[] {
  const findings = markedFindings(source).filter((finding) => {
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
  const chain = listedChains(source, finding.offset, false, features).find((other) =>
    isRewrittenBy(other, finding),
  );
  const fixes = chain ? rewrites(source, chain, features) : [];
  // A hint is a matter of taste, so Auto Fix leaves it.
  if (fixes[0] && isFixable(finding)) {
    fixes[0].isPreferred = true;
    fixes.push(FIX_ALL);
  }

  const offset = source.positions.offsetAt(source.rangeOf(finding).start);
  if (disableLine(source.syntax, offset, rule)) {
    const change: Change = { type: "disableLine", offset, rule };
    fixes.push({ title: `Disable ${rule} for this line`, change });
  }
  fixes.push({ title: "Disable Dispatchify for this file", change: { type: "disableFile" } });
  if (features.clientCommands) {
    fixes.push(running(`Show documentation for ${rule}`, CLIENT_COMMANDS.explainRule, rule));
  }

  const diagnostics = [toDiagnostic(source, finding, features)];
  return fixes.map((fix) => ({ ...fix, kind: CodeActionKind.QuickFix, diagnostics }));
}

function refactorings(
  source: Source,
  chain: ListedChain,
  features: ClientFeatures,
): ListedAction[] {
  const kind = CodeActionKind.RefactorRewrite;
  if (chain.offers.length > 0) {
    return rewrites(source, chain, features).map((action) => ({ ...action, kind }));
  }
  if (!features.disabledActions) return [];
  const reason = chain.finding.reason ?? chain.finding.message;
  // VS Code's menu shows only the title of a disabled action.
  return [
    {
      title: `Cannot rewrite as ${chain.goal ?? "a table"}: ${reason}`,
      kind,
      disabled: { reason },
    },
  ];
}

/** With a picker, the list names the best rewrite, and needs to know only that there is another. */
function listedChains(
  source: Source,
  offset: number,
  around: boolean,
  { clientCommands }: ClientFeatures,
): ListedChain[] {
  return (clientCommands ? leadingChainsAt : chainsAt)(source, offset, around);
}

/** The best rewrite, its preview and a picker of the rest. A client with no picker gets them all. */
function rewrites(source: Source, chain: ListedChain, features: ClientFeatures): ListedAction[] {
  const { offset } = chain.finding;
  const applying = ({ id, title }: RewriteOffer): ListedAction => ({
    title,
    change: { type: "rewrite", offset, offerId: id },
  });
  const [best] = chain.offers;
  if (!best || !features.clientCommands) return chain.offers.map(applying);

  const place: ChainParams = { uri: source.uri, position: source.positions.positionAt(offset) };
  const previewed: RewriteParams = { ...place, offerId: best.id };
  return [
    applying(best),
    running("Preview rewrite", CLIENT_COMMANDS.previewRewrite, previewed),
    ...(chain.hasOthers ? [running("Other rewrites…", CLIENT_COMMANDS.pickRewrite, place)] : []),
  ];
}

function running(title: string, command: string, argument: unknown): ListedAction {
  return { title, command: { title, command, arguments: [argument] } };
}
