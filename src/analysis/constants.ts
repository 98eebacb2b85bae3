import { isAccess } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { unwrap } from "../syntax/nodes";
import { evaluateMember } from "./constant-members";
import { meaningOfSymbol } from "./constant-names";
import { memoizeIn, type Context } from "./context";
import type { Constant, Evaluate } from "./meaning";
import { isMockedImport } from "./mocks";
import { declarationOf, symbolOf } from "./references";
import { binaryValue, literalValue, primitiveValue, unaryValue, type Value } from "./values";

export type { Constant };

const MAX_ALIAS_DEPTH = 30;

function evaluateOperation(
  operands: readonly ts.Expression[],
  evaluate: Evaluate,
  compute: (values: (Value | undefined)[]) => Value | undefined,
): Constant | undefined {
  const constants = operands.map(evaluate);
  const value = compute(constants.map((constant) => constant?.value));
  const dependencies = constants.flatMap((constant) => constant?.dependencies ?? []);
  const isShared = constants.some((each) => each?.isShared);
  const hasStandIn = constants.some((each) => each?.hasStandIn);
  return value && { value, dependencies, isShared, hasStandIn };
}

function evaluateTemplate(node: ts.TemplateExpression, evaluate: Evaluate): Constant | undefined {
  const operands = node.templateSpans.map((span) => span.expression);
  const join = (a?: Value, b?: Value): Value | undefined =>
    binaryValue(ts.SyntaxKind.PlusToken, a, b);
  return evaluateOperation(operands, evaluate, (values) =>
    node.templateSpans.reduce<Value | undefined>(
      (text, span, index) => join(join(text, values[index]), primitiveValue(span.literal.text)),
      primitiveValue(node.head.text),
    ),
  );
}

function evaluateAt(
  context: Context,
  expression: ts.Expression,
  depth: number,
): Constant | undefined {
  if (depth >= MAX_ALIAS_DEPTH) return undefined;
  const node = unwrap(expression);
  const evaluate: Evaluate = (part) => evaluateAt(context, part, depth + 1);
  const value = literalValue(node);
  if (value || ts.isBigIntLiteral(node)) return { value, dependencies: [] };
  if (isAccess(node)) return evaluateMember(context, node, evaluate);
  if (ts.isPrefixUnaryExpression(node)) {
    return evaluateOperation([node.operand], evaluate, ([a]) => unaryValue(node.operator, a));
  }
  if (ts.isBinaryExpression(node)) {
    return evaluateOperation([node.left, node.right], evaluate, ([a, b]) =>
      binaryValue(node.operatorToken.kind, a, b),
    );
  }
  if (ts.isTemplateExpression(node)) return evaluateTemplate(node, evaluate);
  const symbol = ts.isIdentifier(node) ? symbolOf(context, node) : undefined;
  const meaning = symbol && meaningOfSymbol(context, symbol, evaluate);
  const declaration = declarationOf(symbol);
  if (!meaning || !declaration) return undefined;
  const mockedAt = isMockedImport(context, declaration) ? declaration : meaning.mockedAt;
  return { ...meaning, mockedAt, dependencies: [declaration] };
}

export const constantOf = memoizeIn((context, expression: ts.Expression): Constant | undefined => {
  const constant = evaluateAt(context, expression, 0);
  return constant?.hasStandIn ? { ...constant, value: undefined } : constant;
});
