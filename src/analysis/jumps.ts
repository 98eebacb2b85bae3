import { nodesOf, type Arm, type Chain } from "../chains/chain";
import { soleItem } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { canComplete, jumpTarget } from "../syntax/completion";
import {
  disposes,
  findNode,
  isAsync,
  isDeferred,
  isGenerator,
  isInside,
  isLoop,
  isStatementList,
  ownerOf,
  siblingOf,
  walk,
} from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";

/** The ways out of an arm. */
export interface Exits {
  returns: ts.ReturnStatement[];
  /** Jumps that mean the same as reaching the end of the arm. */
  breaks: ts.BreakOrContinueStatement[];
  outerJumps: ts.BreakOrContinueStatement[];
  yields: ts.Node[];
  awaits: ts.Node[];
  reachesEnd: boolean;
}

/** What runs once a statement is done. */
export type Continuation =
  | { kind: "function-end"; /** A `return` or `break` stands in between. */ isAfterJump?: boolean }
  | { kind: "next-iteration"; loop: ts.Node }
  | { kind: "statement"; statement: ts.Statement }
  | { kind: "other" };

/** In an async generator, `return value` awaits the value, and no other way out waits. */
export function awaitsItsResult(owner: ts.Node): boolean {
  return isAsync(owner) && isGenerator(owner);
}

export function continuationOf(node: ts.Node): Continuation {
  const continuation = nextAfter(node);
  const isUnlikeReturn = continuation.kind === "function-end" && awaitsItsResult(ownerOf(node));
  return isUnlikeReturn ? { kind: "other" } : continuation;
}

function nextAfter(node: ts.Node): Continuation {
  const { parent } = node;
  let next = siblingOf(node, 1);
  while (next && (ts.isEmptyStatement(next) || ts.isFunctionDeclaration(next))) {
    next = siblingOf(next, 1);
  }
  if (next && ts.isReturnStatement(next) && !next.expression)
    return { kind: "function-end", isAfterJump: true };
  const left = next && ts.isBreakStatement(next) ? jumpTarget(next) : undefined;
  if (left && ts.isSwitchStatement(left)) {
    const continuation = nextAfter(left);
    return continuation.kind === "function-end"
      ? { ...continuation, isAfterJump: true }
      : continuation;
  }
  if (next) return { kind: "statement", statement: next };
  if (ts.isFunctionLike(parent)) return { kind: "function-end" };
  if (isLoop(parent)) return { kind: "next-iteration", loop: parent };
  if (ts.isCaseOrDefaultClause(parent)) {
    const isLast = parent.parent.clauses.at(-1) === parent;
    return isLast ? nextAfter(parent.parent.parent) : { kind: "other" };
  }
  if (ts.isTryStatement(parent) && parent.finallyBlock === node) return { kind: "other" };
  const passesOn =
    ts.isBlock(parent) ||
    ts.isIfStatement(parent) ||
    ts.isLabeledStatement(parent) ||
    ts.isTryStatement(parent) ||
    ts.isCatchClause(parent);
  return passesOn ? nextAfter(parent) : { kind: "other" };
}

/** Whether nothing but the end of the function follows, so that a `return` leaves no dead code. */
export function isLastInFunction(continuation: Continuation): boolean {
  return continuation.kind === "function-end" && !continuation.isAfterJump;
}

/** A call of a `never` function that is seen to throw. By its type alone, it might only log. */
function isNeverCall({ checker, isTypeScript }: Context, statement: ts.Statement): boolean {
  if (!isTypeScript || !ts.isExpressionStatement(statement)) return false;
  const call = statement.expression;
  if (!ts.isCallExpression(call) || call.questionDotToken) return false;
  const declaration = soleItem(
    checker.getTypeAtLocation(call.expression).getCallSignatures(),
  )?.declaration;
  const body = declaration && "body" in declaration ? declaration.body : undefined;
  return (
    declaration?.type?.kind === ts.SyntaxKind.NeverKeyword &&
    !ts.isMethodDeclaration(declaration) &&
    !!body &&
    ts.isBlock(body) &&
    !canComplete(body.statements) &&
    !findNode([body], ts.isReturnStatement, isDeferred)
  );
}

export function reachesEnd(context: Context, statements: readonly ts.Statement[]): boolean {
  const last = statements.at(-1);
  return canComplete(statements) && !(last && isNeverCall(context, last));
}

function isAwait(node: ts.Node): boolean {
  if (ts.isForOfStatement(node)) return !!node.awaitModifier;
  if (!ts.isVariableDeclarationList(node)) return ts.isAwaitExpression(node);
  return (node.flags & ts.NodeFlags.BlockScoped) === Number(ts.NodeFlags.AwaitUsing);
}

/** Whether the statement after the chain breaks out of `target` anyway. */
function isLeftNext(chain: Chain, target: ts.Node): boolean {
  const next = siblingOf(chain.last, 1);
  return !!next && ts.isBreakStatement(next) && jumpTarget(next) === target;
}

function exitsOfArm(context: Context, chain: Chain, arm: Arm, continuation: Continuation): Exits {
  const exits: Exits = {
    returns: [],
    breaks: [],
    outerJumps: [],
    yields: [],
    awaits: [],
    reachesEnd: reachesEnd(context, arm.statements),
  };
  for (const root of nodesOf(arm)) {
    walk(root, (node) => {
      if (isDeferred(node)) return false;
      if (ts.isReturnStatement(node)) exits.returns.push(node);
      if (ts.isYieldExpression(node)) exits.yields.push(node);
      if (isAwait(node)) exits.awaits.push(node);
      if (!ts.isBreakOrContinueStatement(node)) return true;
      const target = jumpTarget(node);
      if (target && isInside(target, root)) return false;
      const finishes = ts.isBreakStatement(node)
        ? !!target && (target.pos >= chain.node.pos || isLeftNext(chain, target))
        : continuation.kind === "next-iteration" && continuation.loop === target;
      (finishes ? exits.breaks : exits.outerJumps).push(node);
      return false;
    });
  }
  return exits;
}

const exitsByArm = memoizeIn<Chain, Map<Arm, Exits>>(() => new Map());

export function exitsOf(context: Context, chain: Chain, arm: Arm): Exits {
  const known = exitsByArm(context, chain);
  const exits = known.get(arm) ?? exitsOfArm(context, chain, arm, continuationOf(chain.last));
  known.set(arm, exits);
  return exits;
}

/** Whether the code after the chain can run once this arm has. */
export function finishes(exits: Exits): boolean {
  return exits.reachesEnd || exits.breaks.length > 0;
}

/**
 * Whether more of `scope` runs when `node` throws or returns: a `using`, or a `catch` or `finally`
 * of a `try` that `counts`.
 */
export function isGuarded(
  node: ts.Node,
  scope: ts.Node,
  counts: (statement: ts.TryStatement) => boolean = () => true,
): boolean {
  const guards = (each: ts.Node): boolean =>
    ts.isTryStatement(each)
      ? counts(each)
      : isStatementList(each) && each.statements.some(disposes);
  return !!ts.findAncestor(
    node.parent,
    (each) => guards(each) || (each === scope || isDeferred(each) ? "quit" : false),
  );
}
