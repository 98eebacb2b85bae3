import { ts } from "ts-morph";
import { exitsOf, finishes } from "../analysis/jumps";
import { isInArm, namesDeclaredIn } from "../analysis/scoping";
import { spanOf, type Arm } from "../chains/chain";
import { findNode, isDeferred, ownerOf } from "../chains/syntax";
import type { Site } from "../rewrites/plan";
import { refuse } from "../rewrites/refusals";
import { commentsOf, inPlaceText } from "./arm-text";
import type { Access, Sink, Use } from "./column";
import { keyExpression } from "./key-text";
import { SUBJECT, type Layout } from "./layout";
import { asArgument, asOperand, type Edit } from "./source-text";
import type { Writer } from "./writer";

/** One chain's dispatch while it is being written. */
export interface Draft {
  writer: Writer;
  layout: Layout;
  site: Site;
  access: Access;
  use: Use;
}

/** An expression, after the statements that it needs. */
export interface Valued {
  setup?: string;
  value: string;
}

/** The compiler no longer sees that no key is left, so the arm that relied on it has to say so. */
export function unreachableCasts({ dispatch }: Site): Edit[] {
  return dispatch.residue.unreachable.map((use) => {
    const { parent } = use;
    const isOperand =
      ts.isExpression(parent) &&
      !(ts.isCallOrNewExpression(parent) && parent.expression !== use) &&
      !ts.isParenthesizedExpression(parent) &&
      !ts.isSatisfiesExpression(parent);
    const cast = `${use.getText()} as never`;
    const name = ts.isShorthandPropertyAssignment(parent) ? `${use.getText()}: ` : "";
    return {
      ...spanOf(use),
      text:
        name + (isOperand && !name && !ts.isObjectLiteralExpression(parent) ? `(${cast})` : cast),
    };
  });
}

export function isMovedAway({ writer, site }: Draft, node: ts.Node): boolean {
  const { branches } = site.dispatch.chain;
  const stays =
    site.payload.kind === "values"
      ? branches.slice(0, 1)
      : writer.plan.placement.kind === "local"
        ? branches
        : [];
  return branches.some((arm) => isInArm(node, arm) && !stays.includes(arm));
}

/** Puts the entry into a variable, and gives the tests for a hit and for a miss. */
function hold(draft: Draft): { setup?: string; name: string; hit: string; miss: string } {
  const { writer, layout, site, access, use } = draft;
  const name = access.isHeld
    ? access.find
    : writer.names.local(use.names, site.dispatch.chain.node, (node) => isMovedAway(draft, node));
  const setup = access.isHeld
    ? undefined
    : layout.statement(layout.hanging(`const ${name} =`, access.find));
  return use.entries === "truthy"
    ? { setup, name, hit: name, miss: layout.not(name) }
    : { setup, name, hit: `${name} !== undefined`, miss: `${name} === undefined` };
}

function conditional(layout: Layout, test: string, hit: string, miss: string): string {
  const line = `${test} ? ${hit} : ${miss}`;
  return layout.nested.nested.fits(line)
    ? line
    : `${test}\n${layout.indent(`? ${hit}\n: ${miss}`)}`;
}

function negated(layout: Layout, test: string): string {
  return layout.not(test.includes(" && ") ? layout.parens(test) : test);
}

/** The dispatch as one expression, where the fallback is a value too. */
export function valueText(
  draft: Draft,
  sink: Sink,
  fallback: ts.Expression,
  canSetUp: boolean,
): Valued | undefined {
  const { writer, layout, site, access, use } = draft;
  const miss = writer.slicer.node(fallback, unreachableCasts(site));
  const branch = asArgument(fallback, miss);
  const isNonNullish = use.entries === "truthy" || use.entries === "defined";
  if (sink.isEntry && isNonNullish && !access.find.includes(" ? ") && writer.hasOptionalSyntax) {
    return {
      value: miss === "undefined" ? access.find : `${access.find} ?? ${asOperand(fallback, miss)}`,
    };
  }
  if (access.get && access.has && use.isInlinable) {
    return { value: conditional(layout, access.has, sink.of(access.get), branch) };
  }
  if (use.entries === "anything") {
    const has = access.has ?? refuse("no-map", site.dispatch.chain.subject);
    const entry = access.get ?? access.find.replace(/^.* \? (.*) : undefined$/s, "$1");
    return use.isInlinable
      ? { value: conditional(layout, has, sink.of(entry), branch) }
      : undefined;
  }
  if (canSetUp || access.isHeld) {
    const held = hold(draft);
    return { setup: held.setup, value: conditional(layout, held.hit, sink.of(held.name), branch) };
  }
  const pauses = findNode(
    [fallback],
    (node) => ts.isAwaitExpression(node) || ts.isYieldExpression(node),
    isDeferred,
  );
  const isPlainCall = site.payload.kind === "handlers" && site.payload.waiting === "none";
  if (!isPlainCall || pauses || !writer.hasOptionalSyntax) return undefined;
  writer.drawback ??= "inlineFallback";
  const found = access.find.includes(" ? ") ? layout.parens(access.find) : access.find;
  const body = branch.startsWith("{") ? layout.parens(branch) : branch;
  return { value: sink.of(layout.parens(`${found} ?? ${layout.parens(`() => ${body}`)}`)) };
}

/** The dispatch of a chain without a fallback, where a missing entry needs no test. */
export function unguardedText({ writer, site, access, use }: Draft): string | undefined {
  const { chain, covers } = site.dispatch;
  if (chain.fallback || writer.plan.form === "subset") return undefined;
  const entry = covers && access.get ? access.get : access.find;

  const isBare = !!use.sink?.isEntry;
  if (access.isCertain && use.isInlinable) return use.hit(entry);
  if (!use.unguarded || entry.includes(" ? ") || entry.includes(" ?? ")) return undefined;
  if (!isBare && !writer.hasOptionalSyntax) return undefined;
  return use.isInlinable || access.isHeld
    ? use.unguarded(entry, access.isCertain ? "" : "?.")
    : undefined;
}

/** Whether statements can leave their block without their names meeting others. */
function canUnnest(draft: Draft, names: readonly string[], arm: Arm | undefined): boolean {
  const { chain } = draft.site.dispatch;
  const disposes = arm?.statements.some(
    (each) => ts.isVariableStatement(each) && each.declarationList.flags & ts.NodeFlags.Using,
  );
  const ignores = (node: ts.Node): boolean =>
    (!!arm && isInArm(node, arm)) || isMovedAway(draft, node);
  return (
    !disposes &&
    names.every((name) =>
      draft.writer.names.isFreeAt(name, chain.node, ownerOf(chain.node), ignores),
    )
  );
}

/** A chain that was complete only by having every case stays so only without a test. */
function needsNoGuard({ site, use }: Draft): boolean {
  const { checksCoverage, chain, sequel, residue } = site.dispatch;
  if (!checksCoverage || chain.fallback || residue.unreachable.length > 0) return false;
  return (
    !use.leaves || sequel.kind === "other" || (sequel.kind === "function-end" && returnsValue(site))
  );
}

function returnsValue({ dispatch }: Site): boolean {
  const isValued = (node: ts.Node): boolean => ts.isReturnStatement(node) && !!node.expression;
  return dispatch.chain.branches.some((arm) => findNode(arm.statements, isValued, isDeferred));
}

function guardedText(draft: Draft): string {
  const { writer, layout, site, access, use } = draft;
  const { chain } = site.dispatch;
  const { fallback } = chain;
  const isTotal = access.isCertain || (use.unguarded && needsNoGuard(draft));
  if (isTotal && access.get) {
    const { setup, name } = hold({ ...draft, access: { ...access, find: access.get } });
    const rest = access.isCertain ? use.hit(name) : (use.unguarded?.(name, "?.") ?? "");
    const own = site.payload.kind === "values" ? site.payload.arms[0] : undefined;
    return layout.lines(
      setup,
      canUnnest(draft, own ? use.declares : [], own) ? rest : layout.block(rest),
    );
  }
  if (needsNoGuard(draft)) refuse("lost-exhaustiveness", chain.node);

  const isDirect = use.isInlinable && (access.get || use.entries === "anything");
  if (use.entries === "anything" && !access.has) refuse("no-map", chain.subject);
  let [setup, entry, hit, miss]: (string | undefined)[] = [];
  let inner: string | undefined;
  if (isDirect || use.entries === "anything" || writer.plan.form === "subset") {
    entry = access.get ?? access.find.replace(/^.* \? (.*) : undefined$/s, "$1");
    [hit, miss] = [access.has, negated(layout, access.has ?? "")];
    if (!use.isInlinable)
      ({ setup: inner, name: entry } = hold({ ...draft, access: { find: entry } }));
  } else ({ setup, name: entry, hit, miss } = hold(draft));
  const found = layout.lines(inner, use.hit(entry ?? ""));
  const missed = fallback ? inPlaceText(writer, fallback, unreachableCasts(site)) : "";
  if (!fallback?.statements.length) return layout.lines(setup, layout.if(hit ?? "", found), missed);

  const missLeaves = !finishes(exitsOf(writer.context, chain, fallback));
  const own = site.payload.kind === "values" ? site.payload.arms[0] : undefined;
  const prefersMissFirst =
    !use.leaves ||
    site.dispatch.residue.unreachable.length > 0 ||
    (found.includes("\n") && !missed.includes("\n"));
  if (missLeaves && prefersMissFirst && canUnnest(draft, own ? use.declares : [], own)) {
    return layout.lines(setup, layout.if(miss ?? "", missed), found);
  }
  const names = namesDeclaredIn(fallback).map(({ text }) => text);
  if (use.leaves && canUnnest(draft, names, fallback)) {
    return layout.lines(setup, layout.if(hit ?? "", found), missed);
  }
  const isElseIf =
    fallback.statements.length === 1 && missed.startsWith("if") && !/\/\/[^\n]*$/.test(missed);
  return layout.lines(setup, layout.if(hit ?? "", found, missed, isElseIf));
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

/** The statements that replace a chain of statements. */
export function statementsFor(draft: Draft): string {
  const { writer, layout, site, access, use } = draft;
  const { fallback } = site.dispatch.chain;
  const { sink } = use;
  const isCoalesced =
    sink?.isEntry &&
    !access.find.includes(" ? ") &&
    ["truthy", "defined"].includes(use.entries) &&
    writer.hasOptionalSyntax;
  const isShortAssignment =
    sink?.target &&
    sink.fallback &&
    !sink.fallback.getText().includes("\n") &&
    site.dispatch.residue.unreachable.length === 0;
  const valued =
    sink?.fallback &&
    fallback &&
    (isCoalesced || isShortAssignment) &&
    valueText(draft, sink, sink.fallback, true);
  const code = valued
    ? layout.lines(valued.setup, ...commentsOf(writer, fallback.territory), sink.into(valued.value))
    : (unguardedText(draft) ?? guardedText(draft));
  return withPeeled(draft, code);
}
