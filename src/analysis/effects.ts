import type { Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { findNode, isDeferred, isLoop, unwrap } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { isAccess } from "./member-writes";
import { isWrite } from "./references";

const { SyntaxKind } = ts;

const RUNS_CODE = new Set([
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.AwaitExpression,
  SyntaxKind.YieldExpression,
  SyntaxKind.SpreadElement,
  SyntaxKind.SpreadAssignment,
  SyntaxKind.ArrayBindingPattern,
  SyntaxKind.ForOfStatement,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxSelfClosingElement,
  SyntaxKind.ClassExpression,
  SyntaxKind.ClassDeclaration,
]);

export function isGetter({ checker }: Context, node: ts.Node): boolean {
  if (!isAccess(node)) return false;
  const name = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  return !!checker.getSymbolAtLocation(name)?.declarations?.some(ts.isGetAccessorDeclaration);
}

function isEffect(context: Context, node: ts.Node): boolean {
  if (RUNS_CODE.has(node.kind) || isGetter(context, node)) return true;
  return (ts.isIdentifier(node) || isAccess(node)) && isWrite(node);
}

/** The first part of the expression that could do more than read a value. */
export function effectIn(context: Context, expression: ts.Node): ts.Node | undefined {
  return findNode([expression], (node) => isEffect(context, node), isDeferred);
}

/** An effect in a subject that each of the chain's tests evaluates again. */
export function repeatedEffect(context: Context, chain: Chain): ts.Node | undefined {
  const first = chain.rereadsSubject ? effectIn(context, chain.subject) : undefined;
  return first ?? (chain.second && effectIn(context, chain.second.subject));
}

/** Where the first effect in `root` that could change a variable or property is complete. */
const endOfFirstEffect = memoizeIn((context, root: ts.Node): number => {
  let end = Infinity;
  const visit = (node: ts.Node): boolean => {
    if (node.pos >= end) return true;
    if (isEffect(context, node)) {
      // An assignment happens after its right side.
      const isTarget = ts.isBinaryExpression(node.parent) && isWrite(node);
      end = Math.min(end, isTarget ? node.parent.end : node.end);
    }
    if (!isDeferred(node)) ts.forEachChild(node, visit);
    return false;
  };
  visit(root);
  return end;
});

/** Whether `node` is evaluated at most once in `roots`, and before anything has changed. */
export function comesBeforeEffects(
  context: Context,
  node: ts.Node,
  roots: readonly ts.Node[],
): boolean {
  const parent = roots[0]?.parent;
  const around = ts.findAncestor(
    node.parent,
    (each) => each === parent || isDeferred(each) || isLoop(each) || isPatternDeclaration(each),
  );
  return around === parent && roots.every((root) => endOfFirstEffect(context, root) > node.pos);
}

/** A pattern is written before its initializer, and evaluated after it. */
function isPatternDeclaration(node: ts.Node): boolean {
  return ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node);
}

/** Whether the expression is a name, `this`, or a chain of named members of one. */
export function isPath(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return isPath(node.expression);
  return ts.isIdentifier(node) || node.kind === SyntaxKind.ThisKeyword;
}
