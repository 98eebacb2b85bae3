// Which shape of lookup behaves as the chain did, in the fewest words.
import { hasOptionalSyntax, type Context } from "../../analysis/context";
import { exitsOf, finishes } from "../../analysis/jumps";
import { isFreeAt, isInArm, namesDeclaredIn } from "../../analysis/scoping";
import { isSetLocal } from "../../analysis/variables";
import type { Arm } from "../../chains/chain";
import { refuse } from "../../proposals/refusals";
import { ts } from "../../syntax/compiler";
import { disposes, findNode, isDeferred, ownerOf } from "../../syntax/nodes";
import { resultOfTemplate } from "../values/action";
import { hasFallbackCode, hasRemarkOnFallback, onlyReturns } from "./action";
import {
  isMovedAway,
  reachAtChain,
  type Lookup,
  type LookupFacts,
  type TestedLookup,
  type UntestedLookup,
  type ValueLookup,
} from "./lookup";

/** Whether an arm's statements can leave their block without its names meeting others. */
function canUnnest(
  context: Context,
  facts: LookupFacts,
  arm: Arm | undefined,
  dropped?: Arm,
): boolean {
  if (!arm) return true;
  const { node } = facts.dispatch.chain;
  const ignores = (each: ts.Node): boolean =>
    isInArm(each, arm) || (!!dropped && isInArm(each, dropped)) || isMovedAway(facts, each);
  return (
    !arm.statements.some(disposes) &&
    namesDeclaredIn(arm).every(({ text }) => isFreeAt(context, text, node, ownerOf(node), ignores))
  );
}

/** The arm whose code is kept for a hit, if one is. */
function templateArm({ payload }: LookupFacts): Arm | undefined {
  return payload.kind === "values" ? payload.arms[0] : undefined;
}

/** Numbers other than 0 suit `||`, though a reader would not expect `if (count)` to test for an entry. */
function holdsNoZero({ payload }: LookupFacts): boolean {
  const values =
    payload.kind === "values" ? payload.differences.flatMap((each) => each.values) : [];
  return (
    values.length > 0 && values.every((each) => ts.isNumericLiteral(each) && Number(each.text) > 0)
  );
}

/** With `undefined` for a fallback, any entry is the answer as it is. With `null`, any that is defined. */
function missesAsTableDoes({ action: { value, entryValues } }: LookupFacts): boolean {
  const { isEntry, fallback } = value ?? {};
  if (!isEntry || !fallback) return false;
  if (fallback.kind === ts.SyntaxKind.NullKeyword) return entryValues === "nullable";
  return ts.isIdentifier(fallback) && fallback.text === "undefined";
}

/** Whether `??` can tell a hit from a miss. */
function canCoalesce(context: Context, facts: LookupFacts): boolean {
  const { coalesces, isEntry } = facts.action.value ?? {};
  const { needsOwnTest, isCompound } = reachAtChain(facts);
  return (
    (!!coalesces || missesAsTableDoes(facts)) &&
    !needsOwnTest &&
    (!!isEntry || !isCompound) &&
    (hasOptionalSyntax(context) ||
      (!!isEntry && (facts.action.entryValues === "truthy" || holdsNoZero(facts))))
  );
}

function pauses(expression: ts.Expression): boolean {
  const isPause = (node: ts.Node): boolean =>
    ts.isAwaitExpression(node) || ts.isYieldExpression(node);
  return !!findNode([expression], isPause, isDeferred);
}

/** The dispatch as one expression. `hasRoom` is whether a statement can be put before it. */
export function valueLookup(
  context: Context,
  facts: LookupFacts,
  fallback: ts.Expression,
  hasRoom: boolean,
): ValueLookup | undefined {
  const { action, payload, loop } = facts;
  const { isTotal, canAsk } = reachAtChain(facts);
  if (canCoalesce(context, facts))
    return { kind: "coalesce", operator: hasOptionalSyntax(context) ? "??" : "||", fallback };
  const mustAsk = action.entryValues === "anything";
  if ((isTotal || mustAsk) && canAsk && action.isInlinable) {
    return { kind: "conditional", test: "key", fallback };
  }
  if (mustAsk) return undefined;
  if (hasRoom || loop) return { kind: "conditional", test: "entry", fallback };
  if (action.value?.isEntry && canAsk && !context.isChecked) {
    return { kind: "conditional", test: "key", fallback };
  }
  const isPlainCall = payload.kind === "handlers" && payload.awaitStrategy === "none";
  const canWrapFallback = isPlainCall && !pauses(fallback) && hasOptionalSyntax(context);
  return canWrapFallback ? { kind: "call-either", fallback } : undefined;
}

/** One statement for a hit and a miss, where that reads better than two. */
function singleStatement(context: Context, facts: LookupFacts): ValueLookup | undefined {
  const { chain, laterNarrowing } = facts.dispatch;
  const { fallback, target, isEntry } = facts.action.value ?? {};
  if (!fallback || !chain.fallback) return undefined;
  if (!canUnnest(context, facts, templateArm(facts), chain.fallback)) return undefined;
  // Above one `return` for both, "should not happen" would speak of every key.
  if (hasRemarkOnFallback(facts) && facts.action.leaves && !facts.reach.skipsUnknownKeys)
    return undefined;
  const isShort = !fallback.getText().includes("\n") && laterNarrowing.neverUses.length === 0;
  // `entry !== undefined ? entry : fallback` says less than an `if`, unless it saves a `let`.
  const readsWell = canCoalesce(context, facts) || (isShort && (!!target || !isEntry));
  return readsWell ? valueLookup(context, facts, fallback, true) : undefined;
}

/**
 * `function f(): number { switch … }` compiles only because every case returns. With
 * `if (entry) return entry;` in its place, the compiler would see a way to the end.
 */
function breaksUnderTest({ dispatch, action, payload }: LookupFacts): boolean {
  const { checksExhaustiveness, chain, continuation, laterNarrowing } = dispatch;
  if (!checksExhaustiveness || chain.fallback || laterNarrowing.neverUses.length > 0) return false;
  const isValued = (node: ts.Node): boolean => ts.isReturnStatement(node) && !!node.expression;
  const returnsValue = chain.branches.some((arm) => findNode(arm.statements, isValued, isDeferred));
  if (!action.leaves) return payload.kind === "values" || !!action.assigns;
  return continuation.kind === "other" || (continuation.kind === "function-end" && returnsValue);
}

/** Only a chain that returns, where a test would not compile, is trusted not to meet "constructor". */
export function isTrusted(facts: LookupFacts): boolean {
  return !!facts.reach.isTotal && facts.action.leaves && breaksUnderTest(facts);
}

/** For a chain without a fallback, where a missing entry needs no test. */
function untestedLookup(context: Context, facts: LookupFacts): UntestedLookup | undefined {
  const { dispatch, action, loop } = facts;
  const reach = reachAtChain(facts);
  if (dispatch.chain.fallback || facts.narrowsKey || reach.isCompound) return undefined;
  if (reach.needsOwnTest && !(reach.isTotal && breaksUnderTest(facts))) return undefined;
  if (!action.toleratesMiss || !(action.value?.isEntry || hasOptionalSyntax(context)))
    return undefined;
  if (action.isInlinable || loop) return { kind: "optional", needsBlock: false };
  const isNeeded = breaksUnderTest(facts) || !!action.value?.target;
  return isNeeded
    ? { kind: "optional", needsBlock: !canUnnest(context, facts, templateArm(facts)) }
    : undefined;
}

/** `return TABLE.get(key)`, for a chain that returns its entry or nothing. */
function returnedEntry(facts: LookupFacts): UntestedLookup | undefined {
  const { dispatch, action, payload } = facts;
  const { needsOwnTest, isCompound } = reachAtChain(facts);
  const result = payload.kind === "values" ? resultOfTemplate(payload) : undefined;
  const returnsEntry = !!result && !result.target && !!action.value?.isEntry;
  const isPlain = !needsOwnTest && !isCompound && !facts.narrowsKey;
  return returnsEntry && isPlain && onlyReturns(dispatch.chain)
    ? { kind: "optional", needsBlock: false }
    : undefined;
}

/** `TABLE.get(key)?.(x)`, for a chain that calls one of some functions or does nothing. */
function optionalCall(context: Context, facts: LookupFacts): UntestedLookup | undefined {
  const { dispatch, action, narrowsKey } = facts;
  const isPlain = reachAtChain(facts).isUnbound && !narrowsKey && !breaksUnderTest(facts);
  return action.onlyCalls && isPlain && !dispatch.chain.fallback && hasOptionalSyntax(context)
    ? { kind: "optional", needsBlock: false }
    : undefined;
}

/** `unit = TABLE.get(key) ?? unit`, for a chain that may leave a variable as it was. */
function keptValue(context: Context, facts: LookupFacts): ValueLookup | undefined {
  const { chain, checksExhaustiveness } = facts.dispatch;
  const { target, isEntry } = facts.action.value ?? {};
  if (hasFallbackCode(chain) || checksExhaustiveness || !target || !isEntry) return undefined;
  return canCoalesce(context, facts) && isSetLocal(context, chain, target)
    ? valueLookup(context, facts, target, true)
    : undefined;
}

function orderOf(context: Context, facts: LookupFacts): TestedLookup["order"] {
  const { chain, laterNarrowing } = facts.dispatch;
  const { fallback } = chain;
  if (!fallback?.statements.length) return "hit-first";
  const missLeaves = !finishes(exitsOf(context, chain, fallback));
  const canLeadWithMiss = missLeaves && canUnnest(context, facts, templateArm(facts));
  const canLeadWithHit = facts.action.leaves && canUnnest(context, facts, fallback);
  if (!canLeadWithMiss) return canLeadWithHit ? "hit-first" : "if-else";
  const isError =
    laterNarrowing.neverUses.length > 0 || fallback.statements.some(ts.isThrowStatement);
  return canLeadWithHit && !isError ? "either" : "miss-first";
}

export function testedLookup(context: Context, facts: LookupFacts): TestedLookup {
  const { action, dispatch } = facts;
  if (breaksUnderTest(facts)) refuse("lost-exhaustiveness", dispatch.chain.node);
  const asksFirst =
    action.entryValues === "anything" ||
    facts.narrowsKey ||
    (action.isInlinable && reachAtChain(facts).isTotal);
  return { kind: "if", test: asksFirst ? "key" : "entry", order: orderOf(context, facts) };
}

export function statementLookup(context: Context, facts: LookupFacts): Lookup {
  return (
    singleStatement(context, facts) ??
    untestedLookup(context, facts) ??
    returnedEntry(facts) ??
    optionalCall(context, facts) ??
    keptValue(context, facts) ??
    testedLookup(context, facts)
  );
}
