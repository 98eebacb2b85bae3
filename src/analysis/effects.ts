import type { Chain } from "../chains/chain";
import { isAccess } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { findNode, isDeferred, isOperation } from "../syntax/nodes";
import type { Context } from "./context";
import { identifiersIn, isWrite } from "./references";

const { SyntaxKind } = ts;

/** Syntax that calls other code, or lets other code run. */
export const RUNS_CODE: ReadonlySet<ts.SyntaxKind> = new Set([
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.Decorator,
  SyntaxKind.AwaitExpression,
  SyntaxKind.YieldExpression,
  SyntaxKind.SpreadElement,
  SyntaxKind.SpreadAssignment,
  SyntaxKind.ArrayBindingPattern,
  SyntaxKind.ForOfStatement,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxSelfClosingElement,
  SyntaxKind.JsxFragment,
]);

export function isGetter({ checker }: Context, node: ts.Node): boolean {
  if (!isAccess(node)) return false;
  const name = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  return !!checker.getSymbolAtLocation(name)?.declarations?.some(ts.isGetAccessorDeclaration);
}

export function isEffect(context: Context, node: ts.Node): boolean {
  if (RUNS_CODE.has(node.kind) || ts.isClassLike(node) || isGetter(context, node)) return true;
  return (ts.isIdentifier(node) || isAccess(node)) && isWrite(node);
}

/** The first part of the expression that could do more than read a value. */
export function effectIn(context: Context, expression: ts.Node): ts.Node | undefined {
  return findNode([expression], (node) => isEffect(context, node), isDeferred);
}

/** Whether the project has a getter of this name that counts or consumes, which any type may stand for. */
function mayBeChangingGetter(context: Context, node: ts.Node): boolean {
  if (!ts.isPropertyAccessExpression(node)) return false;
  const changes = (each: ts.Node): boolean =>
    ts.isCallExpression(each)
      ? /\.(shift|pop|splice|random|(next|read|take|consume)([A-Z]\w*)?)$/.test(
          each.expression.getText(),
        )
      : isAccess(each) &&
        isWrite(each) &&
        !isOperation(
          each.parent,
          SyntaxKind.EqualsToken,
          SyntaxKind.QuestionQuestionEqualsToken,
          SyntaxKind.BarBarEqualsToken,
        );
  const { text } = node.name;
  return context
    .filesMentioning(`get ${text}(`)
    .flatMap((file) => identifiersIn(file).get(text) ?? [])
    .some(({ parent }) => ts.isGetAccessor(parent) && findNode([parent], changes));
}

/** Like `effectIn`, with a search of the project that only a second read is worth. */
export function effectOfRereading(context: Context, subject: ts.Expression): ts.Node | undefined {
  return (
    effectIn(context, subject) ?? findNode([subject], (node) => mayBeChangingGetter(context, node))
  );
}

/** An effect in a subject that each of the chain's tests evaluates again. */
export function repeatedEffect(context: Context, chain: Chain): ts.Node | undefined {
  const first = chain.rereadsSubject ? effectOfRereading(context, chain.subject) : undefined;
  return first ?? (chain.second && effectOfRereading(context, chain.second.subject));
}
