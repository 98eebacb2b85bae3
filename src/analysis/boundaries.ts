import { isCallee } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { ownerOf, withParentheses } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { identifiersIn } from "./references";
import { isEsModule, isScript } from "./scripts";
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
export function isWrapperOfScript(node: ts.Node): boolean {
  const call = withParentheses(node).parent;
  if (isEsModule(node.getSourceFile()) || !ts.isCallExpression(call)) return false;
  const isCalledAtOnce = ts.isParenthesizedExpression(call.expression) || call.expression === node;
  return (
    (isCalledAtOnce || isScript(node.getSourceFile())) && !ts.findAncestor(call, ts.isFunctionLike)
  );
}

/** A database gives a map function its `emit`, by running the function's text. */
function isMapFunction({ checker }: Context, node: Code): boolean {
  const callsEmit = (name: ts.Identifier): boolean =>
    isCallee(name) &&
    ownerOf(name) === node &&
    !checker
      .getSymbolAtLocation(name)
      ?.declarations?.some((each) => !each.getSourceFile().isDeclarationFile);
  return !!identifiersIn(node.getSourceFile()).get("emit")?.some(callsEmit);
}

const translatesFunctions = memoize(
  ({ fileName, text }: ts.SourceFile): boolean =>
    /\.lite\.[jt]sx$/.test(fileName) || /from ["']@builder\.io\/mitosis["']/.test(text),
);

/** Mitosis makes code for other frameworks out of a component's functions, and may drop the rest of its file. */
function isTranslated(node: Code): boolean {
  return translatesFunctions(node.getSourceFile());
}

/** Whether it is a function or a class that may not see the names around it. */
export const isBoundary = memoizeIn(
  (context, node: ts.Node): boolean =>
    isCode(node) &&
    (hasDirective(node) ||
      isWrapperOfScript(node) ||
      isMapFunction(context, node) ||
      isTranslated(node) ||
      isTextTaken(context, node)),
);

/** The innermost function or class around `node` that a table must not leave. */
export function boundaryOf(context: Context, node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node, (each) => isBoundary(context, each));
}
