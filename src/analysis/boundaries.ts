import { lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { withParentheses } from "../syntax/nodes";
import { isScript } from "./constants";
import { identifiersIn } from "./references";

/** Browser drivers send a callback's text to run elsewhere, and test runners hoist a mock's factory. */
const SERIALISING_CALL =
  /^(evaluate\w*|\$\$?eval|addInitScript|waitForFunction|execute(Async)?(Script)?|executeJavaScript|workerize|greenlet|mock|hoisted)$/;

function isStringified(node: ts.Node): boolean {
  const { parent } = withParentheses(node);
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "toString";
  if (!ts.isCallExpression(parent)) return ts.isTemplateSpan(parent);
  const callee = lastName(parent.expression) ?? "";
  return (
    parent.expression !== withParentheses(node) &&
    (callee === "String" || SERIALISING_CALL.test(callee))
  );
}

/** Whether the function's text is taken to run somewhere that the file's other names are not. */
function isSerialised(node: ts.FunctionLikeDeclaration): boolean {
  const [first] = node.body && ts.isBlock(node.body) ? node.body.statements : [];
  const hasDirective =
    !!first &&
    ts.isExpressionStatement(first) &&
    ts.isStringLiteral(first.expression) &&
    first.expression.text !== "use strict";
  if (hasDirective || isStringified(node)) return true;
  const { name } = ts.isVariableDeclaration(node.parent) ? node.parent : node;
  const isNamed = name && ts.isIdentifier(name) && !ts.isMethodDeclaration(node);
  return !!isNamed && !!identifiersIn(node.getSourceFile()).get(name.text)?.some(isStringified);
}

/** An IIFE, a UMD factory or a `$(function …)`, which keeps a script's names from becoming globals. */
function isWrapperOfScript(node: ts.Node): boolean {
  const call = withParentheses(node).parent;
  if (ts.isExternalModule(node.getSourceFile()) || !ts.isCallExpression(call)) return false;
  const isCalledAtOnce = ts.isParenthesizedExpression(call.expression) || call.expression === node;
  return (
    (isCalledAtOnce || isScript(node.getSourceFile())) && !ts.findAncestor(call, ts.isFunctionLike)
  );
}

/** The innermost function around `node` that a table must not leave. */
export function boundaryOf(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, (each) => {
    const isFunction =
      ts.isArrowFunction(each) || ts.isFunctionExpression(each) || ts.isFunctionDeclaration(each);
    return isFunction && (isSerialised(each) || isWrapperOfScript(each));
  });
}
