import type { Context } from "../analysis/context";
import { exitsOf, isGuarded } from "../analysis/jumps";
import { mayBeThenable } from "../analysis/types";
import { nodesOf, type Arm, type Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import {
  findNode,
  isDeferred,
  isGenerator,
  isOperation,
  ownerOf,
  unparenthesize,
} from "../syntax/nodes";
import { resultsOf, type Ending } from "./outcome";
import type { Waiting } from "./plan";
import { refuse } from "./refusals";

const { SyntaxKind } = ts;

/** The `await` that is the last thing an arm does, and all of its result. */
export function closingAwait(
  arm: Arm,
  { outcome, finals }: Ending,
): ts.AwaitExpression | undefined {
  const last = arm.statements.at(-1);
  let closing = arm.expression;
  if (outcome.kind === "assign") closing = finals.get(arm)?.[0]?.right;
  else if (last && outcome.kind === "return" && ts.isReturnStatement(last)) {
    closing = last.expression;
  } else if (last && outcome.kind === "effect" && ts.isExpressionStatement(last)) {
    closing = last.expression;
  }
  const node = closing && unparenthesize(closing);
  return node && ts.isAwaitExpression(node) ? node : undefined;
}

/** Whether `child` runs each time that its parent does. */
function isUnconditional(child: ts.Node): boolean {
  const { parent } = child;
  if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent) || ts.isWhileStatement(parent)) {
    return parent.expression === child;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent))
    return parent.expression === child;
  if (ts.isConditionalExpression(parent)) return parent.condition === child;
  if (ts.isBinaryExpression(parent) && parent.right === child) {
    return !isOperation(
      parent,
      SyntaxKind.AmpersandAmpersandToken,
      SyntaxKind.BarBarToken,
      SyntaxKind.QuestionQuestionToken,
      SyntaxKind.AmpersandAmpersandEqualsToken,
      SyntaxKind.BarBarEqualsToken,
      SyntaxKind.QuestionQuestionEqualsToken,
    );
  }
  if (ts.isTryStatement(parent)) return parent.catchClause !== child;
  if (ts.isOptionalChain(parent)) return parent.expression === child;
  return !ts.isIterationStatement(parent, false) && !ts.isBindingElement(parent);
}

function isExit(node: ts.Node): boolean {
  return (
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)
  );
}

/** Whether every path through the nodes that does not fail meets an `await`. */
function alwaysAwaits(roots: readonly ts.Node[], awaits: readonly ts.Node[]): boolean {
  const isCertain = (node: ts.Node, root: ts.Node): boolean =>
    node === root || (!!node.parent && isUnconditional(node) && isCertain(node.parent, root));
  for (const root of roots) {
    const first = awaits.find((node) => isCertain(node, root));
    const exit = findNode([root], isExit, isDeferred);
    if (first) return !exit || first.pos < exit.end;
    if (ts.isBlock(root) && alwaysAwaits(root.statements, awaits)) return true;
    if (ts.isIfStatement(root) && root.elseStatement) {
      const sides = [root.thenStatement, root.elseStatement];
      if (sides.every((side) => alwaysAwaits([side], awaits))) return true;
    }
    if (exit) return false;
  }
  return false;
}

function mayBePromise(context: Context, expression: ts.Expression): boolean {
  const node = unparenthesize(expression);
  if (ts.isAwaitExpression(node)) return false;
  return mayBeThenable(context, context.checker.getTypeAtLocation(node));
}

export function waitingOf(context: Context, chain: Chain, ending: Ending): Waiting {
  const exits = new Map(chain.branches.map((arm) => [arm, exitsOf(context, chain, arm)]));
  const waiters = [...exits].filter(([, { awaits }]) => awaits.length > 0);
  if (waiters.length === 0) return "none";
  const isTail = [...exits].every(([arm, { awaits, returns, breaks, reachesEnd }]) => {
    const otherExits = returns.length + breaks.length + Number(reachesEnd);
    if (awaits.length === 0) return false;
    return awaits.length === 1 && otherExits === 1 && closingAwait(arm, ending) === awaits[0];
  });
  const closesEach = [...ending.finals.values()].every((finals) => finals.length <= 1);
  if (isTail && closesEach) return "tail";

  const { kind } = ending.outcome;
  const owner = ownerOf(chain.node);

  if (kind === "return" && !isGenerator(owner) && !isGuarded(chain.node, owner)) return "returned";
  for (const [arm, { awaits }] of waiters) {
    if (!alwaysAwaits(nodesOf(arm), awaits)) refuse("conditional-await", awaits[0] ?? chain.node);
  }
  // A wrapped result is safe from the `await`, and a bare one is not.
  const isBare = kind !== "maybe-return" && !(kind === "copy" && ending.outcome.outputs.length > 1);
  const results = chain.branches.flatMap((arm) => resultsOf(context, chain, arm, ending));
  const outputs = kind === "copy" ? ending.outcome.outputs.flatMap(({ writes }) => writes) : [];
  const promise = isBare && [...results, ...outputs].find((each) => mayBePromise(context, each));
  if (promise) refuse("awaited-result", promise);
  return waiters.length === exits.size ? "all" : "some";
}
