import { ts } from "ts-morph";
import { memoizeIn, type Context } from "../analysis/context";
import { exitsOf, finishes } from "../analysis/jumps";
import { linksOf } from "../analysis/links";
import { narrowedLinks, reliesOnKeys } from "../analysis/narrowing";
import { declarationOf, isWrite, scopeOf } from "../analysis/references";
import { strictScopeOf } from "../analysis/scoping";
import { isPromise, isTop, type TypeSource } from "../analysis/types";
import { receiverScope, usesOf } from "../analysis/uses";
import { codeSpan, nodesOf, type Chain } from "../chains/chain";
import { findNode, isDeferred, isInside, ownerOf } from "../chains/syntax";
import { endingOf, resultsOf, type Ending } from "./outcome";
import { signatureOf } from "./parameters";
import { isVisible } from "./placement";
import type { Dispatch, Handlers, Placement, TypeChoices, Waiting } from "./plan";
import { refuse, type Drawback } from "./refusals";
import {
  expectedTypeOf,
  isAsync,
  isInferredPublicly,
  returnTypeOf,
  targetTypeOf,
  typeOfValues,
} from "./result-types";
import { closingAwait, waitingOf } from "./waiting";

export const MAX_PARAMETERS = 4;
const LONG_BODY_LINES = 30;

function isSuperCall(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** Refuses branches that no function could stand in for. */
const checkMovable = memoizeIn((context, chain: Chain): void => {
  for (const arm of chain.branches) {
    const { outerJumps, yields } = exitsOf(context, chain, arm);
    if (outerJumps[0]) refuse("outer-jump", outerJumps[0]);
    if (yields[0]) refuse("yield", yields[0]);
    const call = usesOf(context, arm).pins.find((pin) => isSuperCall(pin.parent));
    if (call) refuse("super-call", call.parent);
  }
});

/** In a derived constructor, `this` cannot be read before `super()`. */
function hasReceiverYet(chain: Chain): boolean {
  const scope = receiverScope(chain.node);
  if (!ts.isConstructorDeclaration(scope) || !findNode([scope], isSuperCall)) return true;
  return !!scope.body?.statements.some(
    (each) =>
      each.end <= chain.node.pos && ts.isExpressionStatement(each) && isSuperCall(each.expression),
  );
}

/** Whether the branches' code means the same at the table, the variables that it captures aside. */
function canMoveTo(context: Context, chain: Chain, placement: Placement): boolean {
  if (placement.kind === "local") return true;
  const strict = strictScopeOf(context, chain.node);
  if (strict && !isInside(placement.container, strict)) return false;
  const enclosingClass = ts.findAncestor(chain.node, ts.isClassLike);
  const staysInClass = !enclosingClass || isInside(placement.container, enclosingClass);
  const isInScope = (type: ts.Declaration): boolean =>
    ts.isTypeParameterDeclaration(type) || isVisible(type, placement);
  return chain.branches.every((arm) => {
    const { pins, types, hiddenMembers, receivers } = usesOf(context, arm);
    return (
      pins.length === 0 &&
      (staysInClass || hiddenMembers.length === 0) &&
      (receivers.length === 0 || hasReceiverYet(chain)) &&
      [...types].every(isInScope)
    );
  });
}

function checkReadonlyWrites(context: Context, chain: Chain, { finals }: Ending): void {
  if (!context.isChecked || !ts.isConstructorDeclaration(ownerOf(chain.node))) return;
  for (const arm of chain.branches) {
    const isReadonlyWrite = (node: ts.Node): boolean => {
      if (!ts.isPropertyAccessExpression(node) || !isWrite(node)) return false;
      if (finals.get(arm)?.some(({ left }) => left === node)) return false;
      const declaration = declarationOf(context.checker.getSymbolAtLocation(node));
      return (
        !!declaration && !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly)
      );
    };
    const write = findNode(nodesOf(arm), isReadonlyWrite, isDeferred);
    if (write) refuse("readonly-write", write);
  }
}

function returnedType(context: Context, dispatch: Dispatch, actual: TypeChoices): TypeChoices {
  const owner = ownerOf(dispatch.chain.node);
  const whole = returnTypeOf(context, owner);
  if (!whole || !ts.isFunctionLike(owner)) return actual;
  const [type] = whole.types;
  if (type && isTop(type)) return [{ types: [context.checker.getUnknownType()] }];
  if (owner.type) return [whole, ...actual];
  const expected = ts.isExpression(owner) && context.checker.getContextualType(owner);
  const [signature, overload] = expected ? expected.getNonNullableType().getCallSignatures() : [];
  const asked = !overload && !isAsync(owner) && signature?.getReturnType();
  const contextual: TypeSource[] = asked && !isTop(asked) ? [{ types: [asked] }] : [];
  return [whole, ...contextual, ...actual];
}

function resultTypes(
  context: Context,
  dispatch: Dispatch,
  ending: Ending,
  exact: boolean,
): TypeChoices[] {
  const { checker } = context;
  const { chain } = dispatch;
  const { outcome } = ending;
  if (!context.isChecked || outcome.kind === "effect") return [];
  const typeOf = (expression: ts.Node): ts.Type => checker.getTypeAtLocation(expression);
  if (outcome.kind === "copy") {
    return outcome.outputs.map(({ writes, references }) => {
      const expected = writes[0] && targetTypeOf(context, writes[0]);
      const assigned = writes.map((write) =>
        typeOf(ts.isBinaryExpression(write.parent) ? write.parent : write),
      );
      const isAlwaysSet = chain.branches.every(
        (arm) => !finishes(exitsOf(context, chain, arm)) || references.get(arm)?.some(isWrite),
      );
      const actual = typeOfValues(context, assigned, expected, false);
      const isDeclared = expected?.types.every((type) => !isTop(type));
      return expected && isDeclared && !(isAlwaysSet && !exact) ? [expected, ...actual] : actual;
    });
  }
  const results = chain.branches.flatMap((arm) => resultsOf(context, chain, arm, ending));
  if (outcome.kind === "assign") {
    return [
      typeOfValues(context, results.map(typeOf), targetTypeOf(context, outcome.target), exact),
    ];
  }
  if (ts.isConditionalExpression(chain.node)) {
    const expected = expectedTypeOf(context, chain.node);
    const keepsLiterals = exact || isInferredPublicly(chain.node);
    return [typeOfValues(context, results.map(typeOf), expected, keepsLiterals)];
  }
  const owner = ownerOf(chain.node);
  const whole = returnTypeOf(context, owner);
  const needsActual =
    exact || !whole?.annotation || /\bany\b|\bthis\b/.test(whole.annotation.getText());
  const settled = (expression: ts.Node): ts.Type =>
    (isAsync(owner) && checker.getAwaitedType(typeOf(expression))) || typeOf(expression);
  const actual = needsActual
    ? typeOfValues(context, results.map(settled), whole?.annotation && whole, exact)
    : [];
  const keepsWhole = !exact || (!!whole?.annotation && !/\bany\b/.test(whole.annotation.getText()));
  return [keepsWhole ? returnedType(context, dispatch, actual) : actual];
}

function promisesOf(
  context: Context,
  chain: Chain,
  ending: Ending,
  waiting: Waiting,
): Handlers["promises"] {
  const returnsFromAsync = ending.outcome.kind === "return" && isAsync(ownerOf(chain.node));
  if (!context.isChecked || !(waiting === "tail" || returnsFromAsync)) return "none";
  const kinds = chain.branches.flatMap((arm) => {
    const awaited = waiting === "tail" && closingAwait(arm, ending)?.expression;
    if (!awaited && exitsOf(context, chain, arm).awaits.length > 0) return [true];
    const results = awaited ? [awaited] : resultsOf(context, chain, arm, ending);
    const completes = !awaited && finishes(exitsOf(context, chain, arm)) ? [false] : [];
    return [
      ...completes,
      ...results.map((each) => isPromise(context.checker.getTypeAtLocation(each))),
    ];
  });
  if (kinds.every(Boolean)) return "all";
  return waiting === "tail" || kinds.some(Boolean) ? "some" : "none";
}

/** The ways to keep the narrowing that the branches rely on, best first. */
export function typingsOf(
  context: Context,
  dispatch: Dispatch,
  exact: boolean,
): Handlers["typing"][] {
  const { chain, domain, grid, peeled } = dispatch;
  const links = [...narrowedLinks(context, chain, exact).keys()];
  if (grid) {
    const reliesOnSecond = reliesOnKeys(context, chain, grid.second.subject);
    return links.length > 0 || reliesOnSecond ? [] : ["plain"];
  }
  // What looks like reliance may not be, so a spare tries without.
  const plain: Handlers["typing"][] = links.length === 0 || exact ? ["plain"] : [];
  if (links.length === 0) return plain;
  const { union } = linksOf(context, chain.subject);
  const isCorrelated =
    context.isTypeScript &&
    !!domain.values &&
    !!domain.primitive &&
    (!domain.isNullable || peeled.length > 0) &&
    links.every(({ role }) => role === "key" || (role !== "other" && union));
  return isCorrelated ? ["correlated", ...plain, "annotated"] : [...plain, "annotated"];
}

/** The branches as handlers at `placement`, if they can be there. */
export function handlersOf(
  context: Context,
  dispatch: Dispatch,
  placement: Placement,
  typing: Handlers["typing"],
  exact: boolean,
): Handlers | undefined {
  const { chain } = dispatch;
  checkMovable(context, chain);
  if (!canMoveTo(context, chain, placement)) return undefined;
  const ending = endingOf(context, dispatch, placement);
  checkReadonlyWrites(context, chain, ending);
  const waiting = waitingOf(context, chain, ending);
  const signature = signatureOf(
    context,
    chain,
    placement,
    ending,
    typing === "plain" ? new Map() : narrowedLinks(context, chain, exact),
  );
  if (!signature) return undefined;
  return {
    kind: "handlers",
    ...ending,
    ...signature,
    waiting,
    results: resultTypes(context, dispatch, ending, exact),
    promises: promisesOf(context, chain, ending, waiting),
    typing,
    union: linksOf(context, chain.subject).union,
  };
}

function hasLongBodies({ branches, file }: Chain): boolean {
  const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const lines = branches
    .map(codeSpan)
    .map((span) => (span ? lineAt(span.end) - lineAt(span.start) : 0));
  return lines.reduce((sum, count) => sum + count, 0) > LONG_BODY_LINES * branches.length;
}

export function drawbackOfHandlers(chain: Chain, handlers: Handlers): Drawback | undefined {
  const { parameters, typing, outcome, waiting, finals } = handlers;
  if (parameters.length > MAX_PARAMETERS) return "manyParameters";
  if (typing === "annotated") return "cast";
  if (outcome.kind === "maybe-return") return "wrappedReturn";
  if (waiting !== "none" && waiting !== "tail") return "laterSettling";
  const isPlainResult = [...finals.values()].every(
    (closing) => outcome.kind !== "copy" || [0, outcome.outputs.length].includes(closing.length),
  );
  const handsBack =
    outcome.kind === "copy" &&
    outcome.outputs.length > 1 &&
    (!isPlainResult || parameters.some(({ name }) => outcome.outputs.some((o) => o.name === name)));
  if (handsBack) return "copiesBack";
  return hasLongBodies(chain) ? "longBodies" : undefined;
}

/** Whether a handler at the module would be passed what a factory around the chain already has. */
export function capturesFromFactory(context: Context, chain: Chain): boolean {
  const owner = ownerOf(chain.node);
  const isReturned = ts.isReturnStatement(owner.parent ?? owner);
  return (
    isReturned &&
    chain.branches.some((arm) =>
      [...usesOf(context, arm).variables.keys()].some((symbol) => {
        const declaration = declarationOf(symbol);
        const scope = declaration && scopeOf(declaration);
        return !!scope && !isInside(scope, owner) && ts.isBlock(scope);
      }),
    )
  );
}
