import { isCapitalized, lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { isOperation, sameCode, unparenthesize, unwrap } from "../syntax/nodes";
import type { Key } from "./chain";

const { SyntaxKind } = ts;

/** A condition that only compares one subject with keys. */
export interface KeyTest {
  subject: ts.Expression;
  keys: Key[];
}

function isLiteralKey(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    node.kind === SyntaxKind.NullKeyword ||
    (ts.isIdentifier(node) && node.text === "undefined")
  );
}

/** Whether an expression is written like a key. Only types can tell that a name is constant. */
export function looksLikeKey(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) {
    return node.expression.kind === SyntaxKind.ThisKeyword || looksLikeKey(node.expression);
  }
  if (ts.isElementAccessExpression(node)) {
    return ts.isStringLiteralLike(node.argumentExpression) && looksLikeKey(node.expression);
  }
  return ts.isIdentifier(node) || isLiteralKey(node);
}

function isBoolean({ kind }: ts.Expression): boolean {
  return kind === SyntaxKind.TrueKeyword || kind === SyntaxKind.FalseKeyword;
}

function endsCapitalized(expression: ts.Expression): boolean {
  return isCapitalized(lastName(expression));
}

function comparisonReadings(node: ts.BinaryExpression): KeyTest[] {
  const loose = node.operatorToken.kind === SyntaxKind.EqualsEqualsToken;
  const [left, right] = [unparenthesize(node.left), unparenthesize(node.right)];
  const reading = (subject: ts.Expression, key: ts.Expression): KeyTest[] =>
    looksLikeKey(key) && !isLiteralKey(subject) && !isBoolean(subject)
      ? [{ subject, keys: [{ node: key, loose }] }]
      : [];
  // `Level.Warn === level` has a subject and a key; `Level.Warn` is never the subject of it.
  if (looksLikeKey(left) && looksLikeKey(right) && !isLiteralKey(left) && !isLiteralKey(right)) {
    if (endsCapitalized(left) && !endsCapitalized(right)) return reading(right, left);
    if (!endsCapitalized(left) && endsCapitalized(right)) return reading(left, right);
  }
  return [...reading(left, right), ...reading(right, left)];
}

function includesReadings(call: ts.CallExpression): KeyTest[] {
  const { expression: callee, arguments: given } = call;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== "includes") return [];
  const list = unwrap(callee.expression);
  const [subject] = given;
  if (!subject || given.length > 1 || ts.isSpreadElement(subject)) return [];
  if (!ts.isArrayLiteralExpression(list) || list.elements.length === 0) return [];
  if (!list.elements.every(looksLikeKey)) return [];
  const keys = list.elements.map((node) => ({ node, loose: false }));
  return [{ subject: unparenthesize(subject), keys }];
}

export function sameSubject(a: ts.Expression, b: ts.Expression): boolean {
  return sameCode(unwrap(a), unwrap(b));
}

/** Each way to read a condition as a key test. `a === b` has two. */
export function readingsOf(condition: ts.Expression): KeyTest[] {
  const node = unparenthesize(condition);
  if (ts.isCallExpression(node)) return includesReadings(node);
  if (!ts.isBinaryExpression(node)) return [];
  if (isOperation(node, SyntaxKind.EqualsEqualsEqualsToken, SyntaxKind.EqualsEqualsToken)) {
    return comparisonReadings(node);
  }
  if (!isOperation(node, SyntaxKind.BarBarToken)) return [];
  return readingsOf(node.left).flatMap(({ subject, keys }) => {
    const more = keysFor(subject, node.right);
    return more ? [{ subject, keys: [...keys, ...more] }] : [];
  });
}

export function keysFor(subject: ts.Expression, condition: ts.Expression): Key[] | undefined {
  return readingsOf(condition).find((reading) => sameSubject(reading.subject, subject))?.keys;
}

/** The two sides of `a && b`. */
export function conjunctsOf(condition: ts.Expression): [ts.Expression, ts.Expression] | undefined {
  const node = unparenthesize(condition);
  return ts.isBinaryExpression(node) && isOperation(node, SyntaxKind.AmpersandAmpersandToken)
    ? [node.left, node.right]
    : undefined;
}
