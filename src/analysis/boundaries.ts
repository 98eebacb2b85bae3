import { ts } from "../syntax/compiler";
import { withParentheses } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import type { Files } from "./mentions";
import { isScript } from "./scripts";
import { isTextTaken } from "./serialising";

type Code = ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;

function isCode(node: ts.Node): node is Code {
  return (
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isClassLike(node)
  );
}

/** A directive such as `"worklet"` tells a compiler to move the function. */
function hasDirective(node: Code): boolean {
  const body = ts.isClassLike(node) ? undefined : node.body;
  for (const statement of body && ts.isBlock(body) ? body.statements : []) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    if (statement.expression.text !== "use strict") return true;
  }
  return false;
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

function isBoundary(files: Files, node: ts.Node): boolean {
  return (
    isCode(node) && (hasDirective(node) || isWrapperOfScript(node) || isTextTaken(files, node))
  );
}

const isBoundaryInProject = memoizeIn<ts.Node, boolean>(isBoundary);

/** The innermost function or class around `node` that a table must not leave. */
export function boundaryOf(context: Context, node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, (each) => isBoundaryInProject(context, each));
}
