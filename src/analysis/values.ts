import { ts } from "../syntax/compiler";
import { isJsx, unwrap } from "../syntax/nodes";

const { SyntaxKind } = ts;

export type Primitive = string | number | boolean | null | undefined;

/** A run-time value. Two values are `===` when their ids are equal. */
export interface Value {
  id: string;
  kind: "string" | "number" | "boolean" | "null" | "undefined" | "identity";
  primitive?: Primitive;
}

export function primitiveValue(primitive: Primitive): Value {
  const kind = primitive === null ? "null" : (typeof primitive as Value["kind"]);
  return { id: `${kind}:${String(primitive)}`, kind, primitive };
}

/** The object, function or symbol that `node` creates. */
export function identityValue(node: ts.Node): Value {
  return { id: `identity:${node.getSourceFile().fileName}:${node.pos}`, kind: "identity" };
}

export function isNullish(value: Value | undefined): boolean {
  return value?.kind === "null" || value?.kind === "undefined";
}

export function literalValue(node: ts.Node): Value | undefined {
  if (ts.isStringLiteralLike(node)) return primitiveValue(node.text);
  if (ts.isNumericLiteral(node)) return primitiveValue(Number(node.text));
  if (node.kind === SyntaxKind.TrueKeyword) return primitiveValue(true);
  if (node.kind === SyntaxKind.FalseKeyword) return primitiveValue(false);
  if (node.kind === SyntaxKind.NullKeyword) return primitiveValue(null);
  const isUndefined = ts.isVoidExpression(node)
    ? ts.isNumericLiteral(node.expression)
    : ts.isIdentifier(node) && node.text === "undefined";
  return isUndefined ? primitiveValue(undefined) : undefined;
}

/** The only value of a type that has just one. */
export function unitValue(type: ts.Type): Value | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return primitiveValue(type.value);
  if (type.flags & ts.TypeFlags.Null) return primitiveValue(null);
  return type.flags & ts.TypeFlags.VoidLike ? primitiveValue(undefined) : undefined;
}

const ARITHMETIC = new Map<ts.SyntaxKind, (a: number, b: number) => number>([
  [SyntaxKind.PlusToken, (a, b) => a + b],
  [SyntaxKind.MinusToken, (a, b) => a - b],
  [SyntaxKind.AsteriskToken, (a, b) => a * b],
  [SyntaxKind.SlashToken, (a, b) => a / b],
  [SyntaxKind.PercentToken, (a, b) => a % b],
  [SyntaxKind.AsteriskAsteriskToken, (a, b) => a ** b],
  [SyntaxKind.LessThanLessThanToken, (a, b) => a << b],
  [SyntaxKind.GreaterThanGreaterThanToken, (a, b) => a >> b],
  [SyntaxKind.GreaterThanGreaterThanGreaterThanToken, (a, b) => a >>> b],
  [SyntaxKind.BarToken, (a, b) => a | b],
  [SyntaxKind.AmpersandToken, (a, b) => a & b],
  [SyntaxKind.CaretToken, (a, b) => a ^ b],
]);

export function binaryValue(operator: ts.SyntaxKind, a?: Value, b?: Value): Value | undefined {
  const [left, right] = [a?.primitive, b?.primitive];
  if (typeof left === "number" && typeof right === "number") {
    const compute = ARITHMETIC.get(operator);
    return compute && primitiveValue(compute(left, right));
  }
  const joins = operator === SyntaxKind.PlusToken && [a?.kind, b?.kind].includes("string");
  return joins && left != null && right != null ? primitiveValue(`${left}${right}`) : undefined;
}

export function unaryValue(operator: ts.SyntaxKind, operand?: Value): Value | undefined {
  const number = operand?.primitive;
  if (typeof number !== "number") return undefined;
  if (operator === SyntaxKind.MinusToken) return primitiveValue(-number);
  if (operator === SyntaxKind.TildeToken) return primitiveValue(~number);
  return operator === SyntaxKind.PlusToken ? operand : undefined;
}

/** `x = class {}` gives the class the name "x", and `x = f() ?? class {}` gives it none. */
export function isAnonymousDefinition(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  const isDefinition =
    ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isClassExpression(node);
  return isDefinition && !node.name;
}

/** Whether evaluating it makes an object, and so never gives `null` or `undefined`. */
export function createsObject(node: ts.Node): boolean {
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isRegularExpressionLiteral(node) ||
    ts.isNewExpression(node) ||
    ts.isFunctionLike(node) ||
    ts.isClassExpression(node) ||
    isJsx(node)
  );
}
