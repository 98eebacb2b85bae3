import { isCompiledInPlace } from "../../analysis/compiled-in-place";
import { memoizeIn, type Context } from "../../analysis/context";
import { loadsBehindHostTest, optionalLoadIn } from "../../analysis/host-modules";
import { awaitsItsResult, exitsOf, isGuarded } from "../../analysis/jumps";
import { narrowedPathsOf } from "../../analysis/narrowed-paths";
import { reliedOnPaths, reliesOnKeys } from "../../analysis/narrowing";
import {
  declarationOf,
  identifiersIn,
  isReference,
  isWrite,
  scopeOf,
} from "../../analysis/references";
import { branchHolding, strictScopeOf } from "../../analysis/scoping";
import { isHookCall } from "../../analysis/tool-readers";
import { thisScopeOf, usesOf } from "../../analysis/uses";
import { nodesOf, type Chain } from "../../chains/chain";
import { refuse } from "../../proposals/refusals";
import { ts } from "../../syntax/compiler";
import { nameOfFunction } from "../../syntax/declaration-names";
import { commentsAbove, isCoverageHint } from "../../syntax/directives";
import { findNode, isDeferred, isInside, ownerOf } from "../../syntax/nodes";
import { isVisible } from "../placement/scope";
import type { Dispatch, Handlers, Placement } from "../plan";
import { awaitStrategyOf } from "./awaiting";
import { signatureOf } from "./parameters";
import { resultPlanOf, type ResultPlan } from "./result";
import { promisesOf, resultTypes } from "./result-types";

export const MAX_PARAMETERS = 4;

function isSuperCall(node: ts.Node): boolean {
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** In JavaScript a function takes further arguments, by its type, only while it reads `arguments` itself. */
function checkKeepsRestParameter(context: Context, chain: Chain): void {
  const owner = ownerOf(chain.node);
  if (context.isTypeScript || !ts.isFunctionLike(owner) || ts.isArrowFunction(owner)) return;
  const reads = (identifiersIn(chain.file).get("arguments") ?? []).filter(
    (each) => isReference(each) && ownerOf(each) === owner,
  );
  if (reads[0] && reads.every((each) => branchHolding(chain, each)))
    refuse("changes-type", chain.node, nameOfFunction(owner) ?? "arguments");
}

/** Refuses branches that no function could stand in for. */
const checkMovable = memoizeIn((context, chain: Chain): void => {
  checkKeepsRestParameter(context, chain);
  for (const arm of chain.branches) {
    const { outerJumps, yields, returns } = exitsOf(context, chain, arm);
    if (outerJumps[0]) refuse("outer-jump", outerJumps[0]);
    if (yields[0]) refuse("yield", yields[0]);
    // Such a `return` awaits its value before a `using`, `catch` or `finally` around it has its turn.
    const block = awaitsItsResult(ownerOf(chain.node)) && arm.statements[0]?.parent;
    const pause = block && returns.find((each) => each.expression && isGuarded(each, block));
    if (pause) refuse("yield", pause);
    const hook = findNode(nodesOf(arm), isHookCall, isDeferred);
    if (hook) refuse("hook-call", hook);
    const call = usesOf(context, arm).lexicalReferences.find((reference) =>
      isSuperCall(reference.parent),
    );
    if (call) refuse("super-call", call.parent);
  }
});

/** In a derived constructor, `this` cannot be read before `super()`. */
function hasThisYet(chain: Chain): boolean {
  const scope = thisScopeOf(chain.node);
  if (!ts.isConstructorDeclaration(scope) || !findNode([scope], isSuperCall)) return true;
  return !!scope.body?.statements.some(
    (each) =>
      each.end <= chain.node.pos && ts.isExpressionStatement(each) && isSuperCall(each.expression),
  );
}

/** Whether the branches' code means the same at the table, the variables that it captures aside. */
function canMoveTo(context: Context, chain: Chain, placement: Placement): boolean {
  if (placement.kind === "local") return true;
  if (loadsBehindHostTest(chain)) return false;
  // A coverage hint on the function covers only the code that stays in it.
  const isHinted = (node: ts.Node): boolean =>
    !isInside(placement.container, node) && commentsAbove(node).some(isCoverageHint);
  if (ts.findAncestor(chain.node, isHinted)) return false;
  const strict = strictScopeOf(context, chain.node);
  if (strict && !isInside(placement.container, strict)) return false;
  const enclosingClass = ts.findAncestor(chain.node, ts.isClassLike);
  const staysInClass = !enclosingClass || isInside(placement.container, enclosingClass);
  const isInScope = (type: ts.Declaration): boolean =>
    ts.isTypeParameterDeclaration(type) || isVisible(type, placement);
  return chain.branches.every((arm) => {
    const { lexicalReferences, types, hiddenMembers, thisUses } = usesOf(context, arm);
    return (
      lexicalReferences.length === 0 &&
      (staysInClass || hiddenMembers.length === 0) &&
      (thisUses.length === 0 || hasThisYet(chain)) &&
      !isCompiledInPlace(context, arm) &&
      [...types].every(isInScope)
    );
  });
}

function checkReadonlyWrites(
  context: Context,
  chain: Chain,
  { lastAssignments }: ResultPlan,
): void {
  if (!context.isChecked || !ts.isConstructorDeclaration(ownerOf(chain.node))) return;
  for (const arm of chain.branches) {
    const isReadonlyWrite = (node: ts.Node): boolean => {
      if (!ts.isPropertyAccessExpression(node) || !isWrite(node)) return false;
      if (lastAssignments.get(arm)?.some(({ left }) => left === node)) return false;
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
  keepsNarrowTypes: boolean,
): Handlers["typing"][] {
  const { chain, domain, second, isNullable } = dispatch;
  const narrowedPaths = [...reliedOnPaths(context, chain, keepsNarrowTypes).keys()];
  if (second) {
    const reliesOnSecond = reliesOnKeys(context, chain, second.domain.subject);
    return narrowedPaths.length > 0 || reliesOnSecond ? [] : ["plain"];
  }
  // `log(shape)` may compile without the narrowing too, so a retry leaves it out.
  const plain: Handlers["typing"][] =
    narrowedPaths.length === 0 || keepsNarrowTypes ? ["plain"] : [];
  if (narrowedPaths.length === 0) return plain;
  const { union } = narrowedPathsOf(context, chain.subject);
  const isCorrelated =
    context.isTypeScript &&
    !!domain.values &&
    !!domain.primitive &&
    !isNullable &&
    narrowedPaths.every(({ role }) => role === "key" || (role !== "other" && union));
  return isCorrelated ? ["correlated", ...plain, "annotated"] : [...plain, "annotated"];
}

/** The branches as handlers at `placement`, if they can be there. */
export function handlersOf(
  context: Context,
  dispatch: Dispatch,
  placement: Placement,
  typing: Handlers["typing"],
  keepsNarrowTypes: boolean,
): Handlers | undefined {
  const { chain } = dispatch;
  checkMovable(context, chain);
  const optionalLoad = optionalLoadIn(chain);
  if (optionalLoad) refuse("read-by-tools", optionalLoad);
  if (!canMoveTo(context, chain, placement)) return undefined;
  const resultPlan = resultPlanOf(context, dispatch, placement);
  checkReadonlyWrites(context, chain, resultPlan);
  const awaitStrategy = awaitStrategyOf(context, chain, resultPlan);
  const signature = signatureOf(
    context,
    chain,
    placement,
    resultPlan,
    typing === "plain" ? new Map() : reliedOnPaths(context, chain, keepsNarrowTypes),
  );
  if (!signature) return undefined;
  if (typing === "annotated" && !context.isTypeScript) {
    const [uses] = signature.parameters.find((each) => each.narrowing)?.uses.values() ?? [];
    refuse("lost-narrowing", uses?.[0] ?? chain.subject);
  }
  return {
    kind: "handlers",
    ...resultPlan,
    ...signature,
    awaitStrategy,
    results: resultTypes(context, dispatch, resultPlan, keepsNarrowTypes),
    promises: promisesOf(context, chain, resultPlan, awaitStrategy),
    typing,
    union: narrowedPathsOf(context, chain.subject).union,
  };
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
