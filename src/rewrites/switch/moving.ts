// Whether a table's keys and values mean the same at its lookup, each time that it runs.
import { constantOf } from "../../analysis/constants";
import type { Context } from "../../analysis/context";
import { hasRunBefore, isReadyAt } from "../../analysis/load-order";
import { declarationOf, isConst, isReference, referencesOfName } from "../../analysis/references";
import { isGlobalAt } from "../../analysis/scoping";
import { isLexicalReference, jsxFactories, thisScopeOf } from "../../analysis/uses";
import { refuse } from "../../proposals/refusals";
import { isCallee, rootOf } from "../../syntax/access";
import { commentsIn, startWithComments } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { crossesRegion, isDirective, isPreprocessorLine } from "../../syntax/directives";
import { findNode, isInside, isJsx, isOperation, unwrap, withWrappers } from "../../syntax/nodes";
import { covers, spanOf } from "../../syntax/spans";
import type { Site } from "./site";
import { entryOfMember, type Entry, type EntryValue, type Table } from "./tables";

const { SyntaxKind } = ts;

export type Handler = ts.ArrowFunction | ts.FunctionExpression | ts.MethodDeclaration;

export function handlerOf(value: EntryValue): Handler | undefined {
  const node = ts.isMethodDeclaration(value) ? value : unwrap(value);
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node)
    ? node
    : undefined;
}

/** It has no effect, and gives at any time what it gave when the table was made, or a copy of that. */
function checkIsFixed(context: Context, table: Table, value: EntryValue): void {
  if (handlerOf(value) || ts.isMethodDeclaration(value)) return;
  const node = unwrap(value);
  if (ts.isRegularExpressionLiteral(node)) return;
  if (ts.isArrayLiteralExpression(node))
    return node.elements.forEach((element) => checkIsFixed(context, table, element));
  if (ts.isObjectLiteralExpression(node)) {
    for (const member of node.properties) {
      const entry = entryOfMember(member);
      if (!entry || (member.name && ts.isComputedPropertyName(member.name)))
        refuse("evaluated-once", member);
      checkIsFixed(context, table, entry.value);
    }
    return;
  }
  const constant = constantOf(context, node);
  if (!constant || constant.isExposed || constant.isShared) refuse("evaluated-once", value);
  checkIsReady(context, table, node);
}

function checkIsReady(context: Context, { statement }: Table, constant: ts.Expression): void {
  const needs = constantOf(context, constant)?.dependencies ?? [];
  if (!needs.every((each) => isReadyAt(context, each, statement)))
    refuse("no-room-for-switch", constant, "the table may be made before that has its value");
}

export function checkEntries(
  context: Context,
  table: Table,
  entries: readonly Entry[],
  lookup: ts.Node,
): void {
  if (!["Map", "Object"].every((name) => isGlobalAt(context, name, table.statement)))
    refuse("evaluated-once", table.name.parent);
  if (!isGlobalAt(context, "undefined", lookup))
    refuse("no-room-for-switch", lookup, "a variable there is named undefined");
  for (const { key, value } of entries) {
    if (typeof key !== "string") checkIsReady(context, table, key);
    checkIsFixed(context, table, value);
  }
  if (!hasRunBefore(context, table.name.parent, lookup))
    refuse("no-room-for-switch", lookup, "it may run before the table is made, and then throws");
}

const isThis = (node: ts.Node): boolean =>
  node.kind === SyntaxKind.ThisKeyword || isLexicalReference(node);

/** The first `this`, `arguments` or `super` that belongs to the function itself. */
export function ownThisOf(owner: ts.Node): ts.Node | undefined {
  return findNode([owner], (node) => isThis(node) && thisScopeOf(node) === owner);
}

/** Each name that `code` takes from around the table has to be the same one at `place`. */
export function checkNames(context: Context, code: ts.Node, place: ts.Node): void {
  const meaningAt = (name: string, node: ts.Node): ts.Node | undefined =>
    declarationOf(context.checker.resolveName(name, node, ts.SymbolFlags.All, false));
  const differs = (node: ts.Node): boolean => {
    if (isThis(node)) {
      const scope = thisScopeOf(node);
      return !isInside(scope, code) && scope !== thisScopeOf(place);
    }
    if (isJsx(node)) return jsxFactories(context, code)[0] !== jsxFactories(context, place)[0];
    if (!isReference(node)) return false;
    const own = meaningAt(node.text, node);
    return !(own && isInside(own, code)) && own !== meaningAt(node.text, place);
  };
  const hidden = findNode([code], differs);
  if (hidden) refuse("name-hidden", hidden);
}

/** Whether the function that the constant names is seen to make no use of its receiver. */
export function ignoresReceiver(context: Context, value: ts.Expression): boolean {
  const definition = constantOf(context, value)?.definition;
  if (definition && "body" in definition && definition.body) return !ownThisOf(definition);
  return rootOf(value).getText() === "Math" && isGlobalAt(context, "Math", value);
}

export function isTested(use: ts.Node): boolean {
  const node = withWrappers(use);
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent) && parent.left === node) {
    const isNullishTest = /^[!=]==?\s*(undefined|null)$/.test(
      `${parent.operatorToken.getText()}${parent.right.getText()}`,
    );
    return isNullishTest || isOperation(parent, SyntaxKind.AmpersandAmpersandToken);
  }
  return (
    ts.isIfStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent)
  );
}

/** Whether the value goes to a `const` that is only called and tested, so that a copy can stand for it. */
export function isOnlyCalled(context: Context, value: ts.Node): boolean {
  const { parent } = withWrappers(value);
  if (!ts.isVariableDeclaration(parent) || !isConst(parent) || !ts.isIdentifier(parent.name))
    return false;
  const isCalled = (use: ts.Node): boolean =>
    isCallee(use) && ts.isCallExpression(withWrappers(use).parent);
  return referencesOfName(context, parent.name).every((use) => isCalled(use) || isTested(use));
}

/** A comment for a tool applies by its line or its region, and only a handler's body keeps its lines. */
export function checkDirectives(table: Table, entries: readonly Entry[], { code }: Site): void {
  const file = table.statement.getSourceFile();
  const bodies = entries.flatMap(({ value }) => {
    const body = handlerOf(value)?.body;
    return body && ts.isBlock(body) ? spanOf(body) : [];
  });
  for (const node of [table.statement, ...code]) {
    const span = { start: startWithComments(node), end: file.getLineEndOfPosition(node.end) };
    const isTied = commentsIn(file, span).some(
      (each) =>
        isPreprocessorLine(each) ||
        (isDirective(each) && !bodies.some((body) => covers(body, each))),
    );
    if (isTied) refuse("no-room-for-switch", node, "a comment for a tool is tied to its lines");
  }
  const starts = [table.statement.getStart(), code[0].getStart()];
  if (crossesRegion(file, { start: Math.min(...starts), end: Math.max(...starts) }))
    refuse(
      "no-room-for-switch",
      code[0],
      "the entries would enter or leave a region that a tool reads",
    );
}
