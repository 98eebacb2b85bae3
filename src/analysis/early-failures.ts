// An async handler turns what it throws before its first `await` into a rejection. The `catch`
// around it then runs after the function's caller has gone on, and no longer before.
import { ts } from "../syntax/compiler";
import { findNode, isAsync, isDeferred, ownerOf } from "../syntax/nodes";
import type { Context } from "./context";
import { isEffect } from "./effects";
import { alwaysRunsOneOf } from "./evaluation-order";
import { isGuarded } from "./jumps";
import { hasRunBefore } from "./load-order";
import { declarationOf, isInStandardLibrary, isReference, isVar, symbolOf } from "./references";
import { isPromise } from "./types";

type Call = ts.CallExpression | ts.NewExpression;

/** What these offer takes any argument of its type. */
const TOLERANT_BUILT_INS =
  /^((Readonly)?(Array|Map|Set)|String|Math|Console|(String|Number|Error|Promise)Constructor)$/;

function isTolerantCall({ checker }: Context, call: Call): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !isInStandardLibrary(declaration)) return false;
  const { parent } = declaration;
  const takesCode = call.arguments?.some(
    (each) => checker.getTypeAtLocation(each).getCallSignatures()[0],
  );
  return (
    !takesCode && ts.isInterfaceDeclaration(parent) && TOLERANT_BUILT_INS.test(parent.name.text)
  );
}

/** A function that promises its result is taken to reject, unless it is seen to throw. */
function onlyRejects({ checker }: Context, call: Call): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !isPromise(checker.getTypeAtLocation(call))) return false;
  const { body } = declaration as ts.FunctionLikeDeclaration;
  return isAsync(declaration) || !body || !findNode([body], ts.isThrowStatement, isDeferred);
}

function mayBeUninitialised(context: Context, name: ts.Identifier): boolean {
  const declaration = declarationOf(symbolOf(context, name));
  if (declaration?.getSourceFile() !== context.file) return false;
  const isLexical =
    ts.isClassDeclaration(declaration) ||
    (ts.isVariableDeclaration(declaration) && !isVar(declaration));
  const isOwn = ownerOf(declaration) === ownerOf(name);
  return isLexical && !isOwn && !hasRunBefore(context, declaration, name);
}

function mayThrow(context: Context, node: ts.Node): boolean {
  if (ts.isCallExpression(node) || ts.isNewExpression(node))
    return !isTolerantCall(context, node) && !onlyRejects(context, node);
  if (isReference(node)) return mayBeUninitialised(context, node);
  return ts.isThrowStatement(node) || ts.isTaggedTemplateExpression(node);
}

/** The first thing in `roots` that may throw while they have not yet waited for one of `awaits`. */
export function failureBeforeWaiting(
  context: Context,
  roots: readonly ts.Node[],
  awaits: readonly ts.Node[],
): ts.Node | undefined {
  const certain = awaits.find((_, index) => alwaysRunsOneOf(roots, awaits.slice(0, index + 1)));
  const end = certain?.end ?? Infinity;
  return findNode(roots, (node) => node.end <= end && mayThrow(context, node), isDeferred);
}

/** Whether a clause does no more than give the function's result. */
function onlyReturns(context: Context, { block }: ts.CatchClause): boolean {
  const acts = (node: ts.Node): boolean =>
    isEffect(context, node) &&
    !(ts.isCallExpression(node) && /^(String|Number)$/.test(node.expression.getText()));
  return block.statements.some(ts.isReturnStatement) && !findNode([block], acts, isDeferred);
}

/** Whether the function goes on to do something when `node` throws. */
export function actsOnFailureOf(context: Context, node: ts.Node): boolean {
  const acts = ({ finallyBlock, catchClause }: ts.TryStatement): boolean =>
    !!finallyBlock || !catchClause || !onlyReturns(context, catchClause);
  return isGuarded(node, ownerOf(node), acts);
}
