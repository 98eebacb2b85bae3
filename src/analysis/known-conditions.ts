// What a condition comes to once the subject is known to be one key.
import { keysFor, sameSubject } from "../chains/conditions";
import { isAccess, memberName } from "../syntax/access";
import { soleItem } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { isOperation, unparenthesize, unwrap } from "../syntax/nodes";
import type { Context } from "./context";
import { resolveKey, type KnownKey } from "./keys";
import { declarationOf, isInStandardLibrary, symbolOf } from "./references";
import { literalValue } from "./values";

const { SyntaxKind } = ts;

/** `undefined` where it is not known, or where finding out could throw or have an effect. */
type Truth = boolean | undefined;

interface Case {
  context: Context;
  subject: ts.Expression;
  key: KnownKey;
}

const STRING_TESTS = new Map<string | undefined, (text: string, part: string) => boolean>([
  ["startsWith", (text, part) => text.startsWith(part)],
  ["endsWith", (text, part) => text.endsWith(part)],
  ["includes", (text, part) => text.includes(part)],
]);

const COMPARISONS = new Map<ts.SyntaxKind, (a: number, b: number) => boolean>([
  [SyntaxKind.LessThanToken, (a, b) => a < b],
  [SyntaxKind.LessThanEqualsToken, (a, b) => a <= b],
  [SyntaxKind.GreaterThanToken, (a, b) => a > b],
  [SyntaxKind.GreaterThanEqualsToken, (a, b) => a >= b],
]);

const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);

/** One of the language's own classes, such as `Number`. They are the same wherever the code runs. */
function builtInClass(context: Context, node: ts.Expression): { prototype: object } | undefined {
  const declaration = ts.isIdentifier(node) && declarationOf(symbolOf(context, node));
  const value: unknown =
    declaration && isInStandardLibrary(declaration) && Reflect.get(globalThis, node.text);
  return typeof value === "function" ? value : undefined;
}

function typeOfKey({ context, key }: Case): string | undefined {
  if (key.value.kind !== "identity") return typeof key.value.primitive;
  return builtInClass(context, key.node) && "function";
}

function truthOfComparison(
  known: Case,
  { left, operatorToken: { kind }, right }: ts.BinaryExpression,
): Truth {
  const { context, subject, key } = known;
  const other = literalValue(unwrap(right))?.primitive;
  const operand = unwrap(left);
  if (ts.isTypeOfExpression(operand) && sameSubject(operand.expression, subject)) {
    const type = typeOfKey(known);
    const isEqual = type && typeof other === "string" ? type === other : undefined;
    if (kind === SyntaxKind.EqualsEqualsEqualsToken) return isEqual;
    return kind === SyntaxKind.ExclamationEqualsEqualsToken ? not(isEqual) : undefined;
  }
  if (kind === SyntaxKind.InstanceOfKeyword) {
    const isPrototype =
      isAccess(operand) &&
      memberName(operand) === "prototype" &&
      sameSubject(operand.expression, subject);
    const own = isPrototype ? builtInClass(context, key.node) : undefined;
    const base = builtInClass(context, right);
    return own && base && Object.prototype.isPrototypeOf.call(base.prototype, own.prototype);
  }
  const { primitive } = key.value;
  const areNumbers =
    sameSubject(left, subject) && typeof primitive === "number" && typeof other === "number";
  return areNumbers ? COMPARISONS.get(kind)?.(primitive, other) : undefined;
}

function truthOfCall(
  { subject, key }: Case,
  { expression: callee, arguments: given }: ts.CallExpression,
): Truth {
  const argument = soleItem(given);
  const { primitive } = key.value;
  const isOnKey =
    isAccess(callee) && sameSubject(callee.expression, subject) && typeof primitive === "string";
  const isPlain = isOnKey && argument && ts.isStringLiteralLike(argument);
  return isPlain ? STRING_TESTS.get(memberName(callee))?.(primitive, argument.text) : undefined;
}

function truthOf(known: Case, condition: ts.Expression): Truth {
  const node = unparenthesize(condition);
  const keys = keysFor(known.subject, node);
  if (keys) {
    const values = keys.map((each) =>
      each.loose ? undefined : resolveKey(known.context, each)[0]?.value,
    );
    return values.every((value) => !!value)
      ? values.some(({ id }) => id === known.key.value.id)
      : undefined;
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    return not(truthOf(known, node.operand));
  }
  if (ts.isCallExpression(node)) return truthOfCall(known, node);
  if (!ts.isBinaryExpression(node)) return undefined;
  const isAnd = isOperation(node, SyntaxKind.AmpersandAmpersandToken);
  if (!isAnd && !isOperation(node, SyntaxKind.BarBarToken)) return truthOfComparison(known, node);
  const left = truthOf(known, node.left);
  return left === isAnd ? truthOf(known, node.right) : left;
}

/** Whether the condition does nothing but come out false, as `kind.startsWith("x")` does for "a". */
export function isFalseFor(
  context: Context,
  condition: ts.Expression,
  subject: ts.Expression,
  key: KnownKey,
): boolean {
  return truthOf({ context, subject, key }, condition) === false;
}
