import { memoizeIn, type Context } from "../analysis/context";
import { isPath } from "../analysis/effects";
import { exitsOf } from "../analysis/jumps";
import { linksOf } from "../analysis/links";
import { narrowedLinks, reliesOnKeys } from "../analysis/narrowing";
import { declarationOf, isWrite, scopeOf } from "../analysis/references";
import { strictScopeOf } from "../analysis/scoping";
import { receiverScope, usesOf } from "../analysis/uses";
import { literalValue } from "../analysis/values";
import { codeSpan, nodesOf, type Arm, type Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { findNode, isDeferred, isInside, ownerOf, plainAssignment } from "../syntax/nodes";
import { promisesOf, resultTypes } from "./handler-results";
import { closingUpdate, endingOf, type Ending } from "./outcome";
import { signatureOf } from "./parameters";
import { isVisible } from "./placement";
import type { Dispatch, Handlers, Parameter, Placement, Site } from "./plan";
import { refuse, type Drawback } from "./refusals";
import { waitingOf } from "./waiting";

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

/** Whether the arm yields a name, a literal or a function, or does nothing. */
function onlyReads({ expression, statements: [statement, another] }: Arm): boolean {
  const returned = statement && ts.isReturnStatement(statement) ? statement.expression : undefined;
  const value = expression ?? returned ?? (statement && plainAssignment(statement)?.right);
  if (!value) return !statement;
  return !another && (isPath(value) || !!literalValue(value) || ts.isFunctionLike(value));
}

/** Whether handlers are passed variables just to give them back, where others compute a result. */
function handsVariablesBack(handlers: Handlers): boolean {
  const { outcome, parameters, finals } = handlers;
  if (outcome.kind !== "copy") return false;
  const { outputs } = outcome;
  const isCarried = parameters.some(({ path }) => outputs.some(({ name }) => name === path));
  const counts = [...finals].map(([arm, closing]) =>
    closingUpdate(arm, handlers) ? 1 : closing.length,
  );
  if (outputs.length > 1) return isCarried || counts.some((count) => count % outputs.length > 0);
  return isCarried && counts.filter((count) => count > 0).length * 2 <= counts.length;
}

/** The one change in behaviour that a rewrite may make, so it is said before any other drawback. */
export function delayOf(sites: readonly Site[]): Drawback | undefined {
  const isDelayed = ({ payload }: Site): boolean =>
    payload.kind === "handlers" && payload.waiting !== "none" && payload.waiting !== "tail";
  return sites.some(isDelayed) ? "laterSettling" : undefined;
}

export function drawbackOfHandlers(chain: Chain, handlers: Handlers): Drawback | undefined {
  const { parameters, typing, outcome } = handlers;
  if (parameters.length > MAX_PARAMETERS) return "manyParameters";
  if (typing === "annotated") return "cast";
  const placeholders = chain.branches.flatMap((arm) => {
    const isUsed = ({ uses }: Parameter): boolean => uses.has(arm);
    return parameters
      .slice(0, parameters.findLastIndex(isUsed) + 1)
      .filter((each) => !isUsed(each));
  });
  if (placeholders.length > chain.branches.length) return "placeholders";
  if (outcome.kind === "maybe-return") return "wrappedReturn";

  if (handsVariablesBack(handlers)) return "copiesBack";
  const idle = chain.branches.filter((arm) => nodesOf(arm).length === 0);
  if (idle.length * 2 > chain.branches.length) return "idleBranches";
  const isInput = ({ uses }: Parameter): boolean => [...uses.values()].some((each) => each[0]);
  if (!parameters.some(isInput) && chain.branches.every(onlyReads)) return "thunks";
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
