// The one judge of parentheses around an expression.
import { ts } from "../../syntax/compiler";
import { findNode } from "../../syntax/nodes";
import type { Expression, Hole } from "../code";

const { SyntaxKind } = ts;

const SEQUENCE = 0;
const ASSIGNMENT = 1;
const CONDITIONAL = 2;
/** Loosest first. Assignments are not listed. */
const BINARY_LEVELS = [
  ["??"],
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!=", "===", "!=="],
  ["<", ">", "<=", ">=", "in", "instanceof", "as", "satisfies"],
  ["<<", ">>", ">>>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["**"],
];
const UNARY = CONDITIONAL + BINARY_LEVELS.length + 1;
const CALL = UNARY + 1;

/** A place for an expression. */
export interface Slot {
  /** What binds more loosely than this needs parentheses. */
  precedence: number;
  /** The binary operator whose operand it is. */
  operator?: string;
  /** `new a.get(k)()` would construct `a.get`. */
  isConstructed?: boolean;
  /** At the start of a statement or of an arrow's body, `{` would open a block. */
  avoidsBrace?: boolean;
}

export const SLOTS = {
  any: { precedence: SEQUENCE },
  statement: { precedence: SEQUENCE, avoidsBrace: true },
  argument: { precedence: ASSIGNMENT },
  branch: { precedence: ASSIGNMENT, operator: "?" },
  arrowBody: { precedence: ASSIGNMENT, avoidsBrace: true },
  test: { precedence: CONDITIONAL + 1 },
  unary: { precedence: UNARY },
  object: { precedence: CALL },
  constructed: { precedence: CALL, isConstructed: true },
} satisfies Record<string, Slot>;

function precedenceOfOperator(operator: string): number {
  if (operator === ",") return SEQUENCE;
  const level = BINARY_LEVELS.findIndex((operators) => operators.includes(operator));
  return level < 0 ? ASSIGNMENT : CONDITIONAL + 1 + level;
}

/** Its binary operator, `as` or `await`. */
function operatorOf(expression: Expression): string | undefined {
  if (expression.kind === "cast") return "as";
  if ("operator" in expression) return expression.operator;
  if (expression.kind !== "source") return undefined;
  const { node } = expression;
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return "as";
  if (ts.isAwaitExpression(node)) return "await";
  return ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
}

function precedenceOfNode(node: ts.Expression): number {
  if (ts.isConditionalExpression(node)) return CONDITIONAL;
  if (ts.isSpreadElement(node)) return ASSIGNMENT;
  if (ts.isArrowFunction(node) || ts.isYieldExpression(node)) return ASSIGNMENT;
  const lacksArguments = ts.isNewExpression(node) && !node.arguments;
  return ts.isLeftHandSideExpression(node) && !lacksArguments ? CALL : UNARY;
}

function precedenceOf(expression: Expression): number {
  const operator = operatorOf(expression);
  if (expression.kind === "unary" || operator === "await") return UNARY;
  if (operator) return precedenceOfOperator(operator);
  if (expression.kind === "source") return precedenceOfNode(expression.node);
  if (expression.kind === "conditional") return CONDITIONAL;
  return expression.kind === "arrow" ? ASSIGNMENT : CALL;
}

export function operandSlot(operator: string, side: "left" | "right"): Slot {
  const own = precedenceOfOperator(operator);
  if (own <= ASSIGNMENT) return SLOTS.argument;
  if (operator === "**") return { operator, precedence: side === "left" ? CALL : own };
  const isAssociative = ["??", "||", "&&"].includes(operator);
  return { operator, precedence: side === "left" || isAssociative ? own : own + 1 };
}

/** The place that `node` has in the user's code. */
export function slotOf(node: ts.Node): Slot {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const operator = ts.tokenToString(parent.operatorToken.kind) ?? "=";
    return operandSlot(operator, parent.left === node ? "left" : "right");
  }
  if (ts.isConditionalExpression(parent) && parent.condition === node) return SLOTS.test;
  if (ts.isAsExpression(parent) || ts.isSatisfiesExpression(parent)) {
    return operandSlot("as", "left");
  }
  if (ts.isArrowFunction(parent)) return SLOTS.arrowBody;
  if (ts.isExpressionStatement(parent)) return SLOTS.statement;
  if (ts.isParenthesizedExpression(parent)) return SLOTS.any;
  const isFirst = (parent as Partial<ts.CallExpression>).expression === node;
  if (ts.isNewExpression(parent) && isFirst) return SLOTS.constructed;
  const isContinued =
    (isFirst && (ts.isLeftHandSideExpression(parent) || ts.isDecorator(parent))) ||
    ts.isTaggedTemplateExpression(parent) ||
    ts.isPostfixUnaryExpression(parent);
  if (isContinued) return SLOTS.object;
  const isPrefixed = [
    SyntaxKind.PrefixUnaryExpression,
    SyntaxKind.TypeOfExpression,
    SyntaxKind.VoidExpression,
    SyntaxKind.DeleteExpression,
    SyntaxKind.AwaitExpression,
    SyntaxKind.TypeAssertionExpression,
  ].includes(parent.kind);
  return isPrefixed ? SLOTS.unary : SLOTS.argument;
}

/** The part that is printed first, and its place. */
function leftmostPart(expression: Expression): [Expression, Slot] | undefined {
  if ("object" in expression) return [expression.object, SLOTS.object];
  if (expression.kind === "call") return [expression.callee, SLOTS.object];
  if (expression.kind === "cast") return [expression.operand, operandSlot("as", "left")];
  if (expression.kind === "conditional") return [expression.test, SLOTS.test];
  return expression.kind === "binary"
    ? [expression.left, operandSlot(expression.operator, "left")]
    : undefined;
}

/** How a slice of the user's code starts, once its holes are filled. */
export function openerOfSlice(node: ts.Node, holes: readonly Hole[]): string {
  const start = node.getStart();
  const [hole] = holes
    .filter((each) => each.node.getStart() === start && each.node.end <= node.end)
    .sort((a, b) => b.node.end - a.node.end);
  if (!hole) return node.getSourceFile().text.charAt(start);
  return "expression" in hole ? openerOf(hole.expression, slotOf(hole.node)) : "";
}

/** The punctuation that the expression will start with, if any. */
export function openerOf(expression: Expression, slot: Slot): string {
  if (needsParentheses(expression, slot)) return "(";
  const part = leftmostPart(expression);
  if (part) return openerOf(...part);
  if (expression.kind === "source") return openerOfSlice(expression.node, expression.holes);
  if (expression.kind === "object") return "{";
  return expression.kind === "array" ? "[" : "";
}

function holdsCall(expression: Expression): boolean {
  if ("object" in expression) return !!expression.isOptional || holdsCall(expression.object);
  if (expression.kind === "source") return !!findNode([expression.node], ts.isCallExpression);
  return expression.kind === "call";
}

/** Mixes that are a syntax error, as `a ?? b || c` is, or that are easy to misread. */
function isUnclearMix(outer: string, inner: string | undefined): boolean {
  if (inner === "as") return outer !== "as";
  if (inner === "await") return ["??", "||", "&&"].includes(outer);
  return outer === "??" && (inner === "||" || inner === "&&");
}

export function needsParentheses(expression: Expression, slot: Slot): boolean {
  if (precedenceOf(expression) < slot.precedence) return true;
  if (slot.operator && isUnclearMix(slot.operator, operatorOf(expression))) return true;
  if (slot.isConstructed && holdsCall(expression)) return true;
  return !!slot.avoidsBrace && openerOf(expression, SLOTS.any) === "{";
}
