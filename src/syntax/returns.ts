import { ts } from "./compiler";
import { canComplete } from "./completion";
import { isDeferred, isOperation, ownerOf, plainAssignment, walk, withParentheses } from "./nodes";

/** What a function gives at each of its exits, with `undefined` where that is nothing or there is no body. */
export function returnedBy(node: ts.Node | undefined): (ts.Expression | undefined)[] {
  const body = ts.isFunctionLike(node) && "body" in node ? node.body : undefined;
  if (!body || !ts.isBlock(body)) return [body];
  const results: (ts.Expression | undefined)[] = [];
  walk(body, (each) => {
    if (ts.isReturnStatement(each)) results.push(each.expression);
    return !isDeferred(each);
  });
  return canComplete(body.statements) ? [...results, undefined] : results;
}

/** What the code returns or assigns. */
export function resultsIn(code: ts.Node): ts.Expression[] {
  const results: ts.Expression[] = [];
  walk(code, (node) => {
    const result = ts.isReturnStatement(node) ? node.expression : plainAssignment(node)?.right;
    if (result) results.push(result);
    return !isDeferred(node);
  });
  return results;
}

/** The function that returns `expression`. */
export function returnerOf(expression: ts.Node): ts.Node | undefined {
  const node = withParentheses(expression);
  if (ts.isArrowFunction(node.parent)) return node.parent;
  return ts.isReturnStatement(node.parent) ? ownerOf(node) : undefined;
}

/** `target` in `target = expression`. */
export function assigneeOf(expression: ts.Node): ts.Expression | undefined {
  const node = withParentheses(expression);
  const { parent } = node;
  const isAssigned = isOperation(parent, ts.SyntaxKind.EqualsToken);
  return isAssigned && ts.isBinaryExpression(parent) && parent.right === node
    ? parent.left
    : undefined;
}
