// Decides all that the code in a chain's place will do.
import type { Context } from "../../analysis/context";
import { effectOfRereading } from "../../analysis/effects";
import type { KnownKey } from "../../analysis/keys";
import { isReadyAt } from "../../analysis/load-order";
import { refuse } from "../../proposals/refusals";
import { ts } from "../../syntax/compiler";
import { unwrap } from "../../syntax/nodes";
import { allKeysOf } from "../dispatch";
import { actionOnHandlers } from "../handlers/action";
import { hostOf } from "../placement/in-place";
import type { Contents } from "../plan";
import { actionOnValues, namesFunction } from "../values/action";
import { hasFallbackCode, type Action } from "./action";
import type { Lookup, LookupFacts, Site } from "./lookup";
import { isTrusted, statementLookup, testedLookup, valueLookup } from "./shapes";
import { canHoldEntry, declarationsToJoin, idleDeclarations, returnOfVariable } from "./variables";

type Shape = Pick<Site, "lookup" | "joins">;

export function actionOf(context: Context, { dispatch, payload }: Contents): Action {
  return payload.kind === "values"
    ? actionOnValues(context, dispatch, payload)
    : actionOnHandlers(context, dispatch, payload);
}

/** Whether the assignment stands in the chain's own statement list, where it can declare. */
function assignsUnconditionally(lookup: Lookup): boolean {
  if (lookup.kind === "if") return lookup.order === "miss-first";
  return "fallback" in lookup || !lookup.needsBlock;
}

function shapeOfStatements(context: Context, facts: LookupFacts): Shape {
  const declarations = declarationsToJoin(context, facts);
  const [first] = declarations;
  if (!first) return { lookup: statementLookup(context, facts) };
  const keepsVariable = facts.payload.kind === "values" && namesFunction(facts.payload);
  const returns = keepsVariable
    ? undefined
    : returnOfVariable(context, facts.dispatch.chain, declarations);
  const joins = { declarations, holdsEntry: false, returns };
  // In `let x = 0; switch …` without a default, 0 is the fallback.
  const initial = facts.action.value && !hasFallbackCode(facts.dispatch.chain) && first.initializer;
  const withInitial = initial && valueLookup(context, facts, initial, true);
  if (withInitial) return { lookup: withInitial, joins };
  if (canHoldEntry(context, facts)) {
    return { lookup: testedLookup(context, facts), joins: { declarations, holdsEntry: true } };
  }
  const lookup = statementLookup(context, facts);
  return assignsUnconditionally(lookup) ? { lookup, joins } : { lookup };
}

function shapeOfTernary(context: Context, facts: LookupFacts): Shape {
  const { chain } = facts.dispatch;
  const fallback = facts.action.value?.fallback;
  const lookup = fallback && valueLookup(context, facts, fallback, !!hostOf(chain));
  return lookup ? { lookup } : refuse("no-safe-place", chain.node);
}

function readsSubjectTwice(facts: LookupFacts, lookup: Lookup, readsOwn: boolean): boolean {
  if (facts.dispatch.guards.length > 0 || facts.reach.isCompound || facts.reach.skipsUnknownKeys)
    return true;
  if (facts.loop || lookup.kind === "call-either" || lookup.kind === "optional") return readsOwn;
  return "test" in lookup && (lookup.test === "key" || readsOwn);
}

/** Narrowing follows `node.kind` and `typeof x`, and would not follow a copy, so those are repeated. */
function isWorthNaming(subject: ts.Expression): boolean {
  return (
    ts.isAssertionExpression(subject) ||
    ts.isBinaryExpression(subject) ||
    subject.getText().includes("\n")
  );
}

/** Whether the subject has to be evaluated before a table in its place reads the keys. */
function precedesLocalTable(context: Context, { dispatch, placement }: Contents): boolean {
  if (placement.kind !== "local") return false;
  const { node, subject } = dispatch.chain;
  const mayBeUnready = ({ dependencies }: KnownKey): boolean =>
    dependencies.some((each) => !isReadyAt(context, each, node));
  const mayBothThrow = !ts.isIdentifier(unwrap(subject)) && allKeysOf(dispatch).some(mayBeUnready);
  return dispatch.subjectHasEffects || mayBothThrow;
}

function joinedStatements({ joins }: Shape): ts.Statement[] {
  return joins?.declarations.map(({ parent }) => parent.parent) ?? [];
}

export function planSite(context: Context, facts: LookupFacts): Site {
  const { chain } = facts.dispatch;
  const isTernary = ts.isConditionalExpression(chain.node);
  const shape = isTernary ? shapeOfTernary(context, facts) : shapeOfStatements(context, facts);
  if (facts.reach.skipsUnknownKeys && shape.lookup.kind !== "coalesce")
    refuse("lost-exhaustiveness", chain.node);
  const readsOwn = !!facts.reach.needsOwnTest && !isTrusted(facts);
  const isRepeated = !isTernary && readsSubjectTwice(facts, shape.lookup, readsOwn);
  const isNamed =
    precedesLocalTable(context, facts) ||
    (isRepeated && (isWorthNaming(chain.subject) || !!effectOfRereading(context, chain.subject)));
  return {
    ...facts,
    ...shape,
    readsOwn,
    subject: isNamed ? "named" : "inline",
    removes: [...new Set([...idleDeclarations(context, facts), ...joinedStatements(shape)])],
  };
}
