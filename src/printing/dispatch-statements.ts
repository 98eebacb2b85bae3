import { exitsOf, finishes } from "../analysis/jumps";
import { isInArm, namesDeclaredIn } from "../analysis/scoping";
import type { Arm } from "../chains/chain";
import { refuse } from "../rewrites/refusals";
import { ts } from "../syntax/compiler";
import { disposes, findNode, isDeferred, ownerOf } from "../syntax/nodes";
import { commentsOf, inPlaceText } from "./arm-text";
import { valueText } from "./dispatch-value";
import {
  canCoalesce,
  declareEntry,
  heldTest,
  isMovedAway,
  unreachableCasts,
  type Draft,
  type Test,
} from "./draft";
import { keyExpression } from "./key-text";
import { SUBJECT } from "./layout";

/** Whether an arm's statements can leave their block without its names meeting others. */
function canUnnest(draft: Draft, arm: Arm | undefined, dropped?: Arm): boolean {
  if (!arm) return true;
  const { chain } = draft.site.dispatch;

  const ignores = (node: ts.Node): boolean =>
    isInArm(node, arm) || (!!dropped && isInArm(node, dropped)) || isMovedAway(draft, node);
  return (
    !arm.statements.some(disposes) &&
    namesDeclaredIn(arm).every(({ text }) =>
      draft.writer.names.isFreeAt(text, chain.node, ownerOf(chain.node), ignores),
    )
  );
}

/** The arm whose code is kept for a hit, if one is. */
function templateArm({ site: { payload } }: Draft): Arm | undefined {
  return payload.kind === "values" ? payload.arms[0] : undefined;
}

/** A chain that was complete only by having every case stays so only without a test. */
function allowsNoTest({ site, use }: Draft): boolean {
  const { checksCoverage, chain, sequel, residue } = site.dispatch;
  if (!checksCoverage || chain.fallback || residue.unreachable.length > 0) return false;
  const isValued = (node: ts.Node): boolean => ts.isReturnStatement(node) && !!node.expression;
  const returnsValue = chain.branches.some((arm) => findNode(arm.statements, isValued, isDeferred));
  return !use.leaves || sequel.kind === "other" || (sequel.kind === "function-end" && returnsValue);
}

/** The dispatch of a chain without a fallback, where a missing entry needs no test. */
function untestedText(draft: Draft): string | undefined {
  const { writer, layout, site, access, use } = draft;
  const { chain, covers } = site.dispatch;
  if (chain.fallback || writer.plan.form === "subset" || access.isCompound) return undefined;
  if (access.guard && !(covers && access.isPresent)) return undefined;
  const isWritable = use.sink?.isEntry || writer.hasOptionalSyntax;
  const textFor = (entry: string): string | undefined =>
    access.isCertain ? use.hit(entry) : use.unguarded?.(entry);
  if (!access.isCertain && !(use.unguarded && isWritable)) return undefined;
  if (use.isInlinable || access.isHeld) return textFor(access.entry);
  if (!access.isCertain && !allowsNoTest(draft)) return undefined;
  const { name, setup } = declareEntry(draft, access.entry);
  const text = textFor(name) ?? "";
  return layout.lines(setup, canUnnest(draft, templateArm(draft)) ? text : layout.block(text));
}

/** The test, and the statements for a hit. */
function testedHit(draft: Draft): { test: Test; found: string } {
  const { writer, layout, access, use } = draft;
  const asksFirst =
    use.entries === "anything" ||
    writer.plan.form === "subset" ||
    (use.isInlinable && access.isPresent);
  if (!asksFirst) {
    const test = heldTest(draft);
    return { test, found: use.hit(test.entry) };
  }
  const { has } = access;
  if (!has)
    throw new Error("An entry may be undefined, and the table cannot say whether it has one.");
  const miss = layout.not(has.includes(" && ") ? layout.parens(has) : has);
  const { name, setup } = use.isInlinable
    ? { name: access.entry, setup: undefined }
    : declareEntry(draft, access.entry);
  return { test: { hit: has, miss, entry: name }, found: layout.lines(setup, use.hit(name)) };
}

function testedText(draft: Draft): string {
  const { writer, layout, site, use } = draft;
  const { chain, residue } = site.dispatch;
  const { fallback } = chain;
  if (allowsNoTest(draft)) refuse("lost-exhaustiveness", chain.node);
  const { test, found } = testedHit(draft);
  const missed = fallback ? inPlaceText(writer, fallback, unreachableCasts(site)) : "";
  const hitFirst = layout.lines(test.setup, layout.if(test.hit, found), missed);
  if (!fallback?.statements.length) return hitFirst;

  const missLeaves = !finishes(exitsOf(writer.context, chain, fallback));
  const isMissShorter = found.includes("\n") && !missed.includes("\n");
  const prefersMissFirst = !use.leaves || residue.unreachable.length > 0 || isMissShorter;
  if (missLeaves && prefersMissFirst && canUnnest(draft, templateArm(draft))) {
    return layout.lines(test.setup, layout.if(test.miss, missed), found);
  }
  if (use.leaves && canUnnest(draft, fallback)) return hitFirst;
  const [only, another] = fallback.statements;
  const isElseIf =
    !!only &&
    !another &&
    ts.isIfStatement(only) &&
    /^if\b/.test(missed) &&
    !/\/\/[^\n]*$/.test(missed);
  return layout.lines(test.setup, layout.if(test.hit, found, missed, isElseIf));
}

/** The tests for `null` and `undefined` that come before a `Record`. */
function withPeeled({ writer, layout, site }: Draft, rest: string): string {
  const { peeled, chain } = site.dispatch;
  const arms = [...new Set(peeled.map(({ arm }) => arm))];
  return arms.reduceRight((after, arm) => {
    const keys = peeled.filter((entry) => entry.arm === arm);
    const test = keys.map(({ key }) => `${SUBJECT} === ${keyExpression(writer, key)}`).join(" || ");
    const body = inPlaceText(writer, arm);
    return finishes(exitsOf(writer.context, chain, arm))
      ? layout.if(test, body, after)
      : layout.lines(layout.if(test, body), after);
  }, rest);
}

/** One statement for a hit and a miss, where that reads better than two. */
function singleStatement(draft: Draft): string | undefined {
  const { writer, layout, site, use } = draft;
  const { chain, residue } = site.dispatch;
  const { sink } = use;
  if (!sink?.fallback || !chain.fallback || !canUnnest(draft, templateArm(draft), chain.fallback))
    return undefined;
  const isShortAssignment =
    sink.target && !sink.fallback.getText().includes("\n") && residue.unreachable.length === 0;
  const valued =
    (canCoalesce(draft) || isShortAssignment) && valueText(draft, sink, sink.fallback, true);
  if (!valued) return undefined;
  const comments = commentsOf(writer, chain.fallback.territory);
  return layout.lines(valued.setup, ...comments, sink.into(valued.value));
}

/** The statements that replace a chain of statements. */
export function statementsFor(draft: Draft): string {
  return withPeeled(draft, singleStatement(draft) ?? untestedText(draft) ?? testedText(draft));
}
