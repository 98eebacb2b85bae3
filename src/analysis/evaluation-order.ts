// What is evaluated when: whether a node always runs, and whether anything comes before it.
import { ts } from "../syntax/compiler";
import { isJump } from "../syntax/completion";
import { findNode, isDeferred, isJsx, isLoop, isOperation } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { isEffect } from "./effects";
import { isWrite } from "./references";

const { SyntaxKind } = ts;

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

/** Whether every path through `roots` that does not fail meets one of `nodes`. */
export function alwaysRunsOneOf(roots: readonly ts.Node[], nodes: readonly ts.Node[]): boolean {
  const isCertain = (node: ts.Node, root: ts.Node): boolean =>
    node === root || (!!node.parent && isUnconditional(node) && isCertain(node.parent, root));
  for (const root of roots) {
    const first = nodes.find((node) => isCertain(node, root));
    const exit = findNode([root], isJump, isDeferred);
    if (first) return !exit || first.pos < exit.end;
    if (ts.isBlock(root) && alwaysRunsOneOf(root.statements, nodes)) return true;
    if (ts.isIfStatement(root) && root.elseStatement) {
      const sides = [root.thenStatement, root.elseStatement];
      if (sides.every((side) => alwaysRunsOneOf([side], nodes))) return true;
    }
    if (exit) return false;
  }
  return false;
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

/**
 * Whether `node` is evaluated at most once in `roots`, and before anything has changed. Solid and
 * its like evaluate what is in JSX later, and again.
 */
export function comesBeforeEffects(
  context: Context,
  node: ts.Node,
  roots: readonly ts.Node[],
): boolean {
  const parent = roots[0]?.parent;
  const around = ts.findAncestor(
    node.parent,
    (each) =>
      each === parent ||
      isDeferred(each) ||
      isLoop(each) ||
      isJsx(each) ||
      isPatternDeclaration(each),
  );
  return around === parent && roots.every((root) => endOfFirstEffect(context, root) > node.pos);
}

/** A pattern is written before its initializer, and evaluated after it. */
function isPatternDeclaration(node: ts.Node): boolean {
  return ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node);
}

/**
 * Whether an expression that ran just before `roots` could run at `place` instead. In
 * `if (free) return 0; return PLACE;` it could not: it may throw, and then has to in every case.
 */
export function canEvaluateLater(
  context: Context,
  place: ts.Node,
  roots: readonly ts.Node[],
): boolean {
  const parent = roots[0]?.parent;
  const catcher = ts.findAncestor(place, (node) => node === parent || ts.isTryStatement(node));
  return (
    catcher === parent &&
    alwaysRunsOneOf(roots, [place]) &&
    comesBeforeEffects(context, place, roots)
  );
}
