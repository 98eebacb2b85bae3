// The ways to ask a table about a key.
import type { Context } from "../../analysis/context";
import { isWrite } from "../../analysis/references";
import { isGlobalAt } from "../../analysis/scoping";
import { sameSubject } from "../../chains/conditions";
import { isCallee } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { isOperation, unparenthesize, withParentheses, withWrappers } from "../../syntax/nodes";

const { SyntaxKind } = ts;

/** An expression that asks the table about a key. */
export interface Probe {
  node: ts.Expression;
  key: ts.Expression;
  /** It gives the entry, or says whether there is one. An object's `in` also sees what it inherits. */
  asks: "entry" | "own" | "in";
  /** The `typeof` that the test also asks of the key. */
  keyKind?: string;
  /** It is the name of a helper, which calls the entry with these of its arguments. */
  passed?: readonly ts.Expression[];
}

const OWN_TEST = /^Object\.(hasOwn|prototype\.hasOwnProperty\.call)$/;

/** Takes in the `typeof key === "string" &&` before the test, if that is there. */
function withKindTest(probe: Probe): Probe {
  const test = withParentheses(probe.node);
  const both = test.parent;
  if (!ts.isBinaryExpression(both) || both.right !== test) return probe;
  const left = unparenthesize(both.left);
  const isGuard =
    isOperation(both, SyntaxKind.AmpersandAmpersandToken) &&
    ts.isBinaryExpression(left) &&
    isOperation(left, SyntaxKind.EqualsEqualsEqualsToken);
  if (!isGuard || !ts.isTypeOfExpression(left.left) || !ts.isStringLiteral(left.right))
    return probe;
  return sameSubject(left.left.expression, probe.key)
    ? { ...probe, node: both, keyKind: left.right.text }
    : probe;
}

export function probeOfMap(holder: ts.Node): Probe | undefined {
  const method = holder.parent;
  if (!ts.isPropertyAccessExpression(method) || !isCallee(method)) return undefined;
  const node = withWrappers(method).parent;
  const [key, extra] = ts.isCallExpression(node) ? node.arguments : [];
  if (!ts.isCallExpression(node) || !key || extra || ts.isSpreadElement(key)) return undefined;
  if (method.name.text === "has") return { node, key, asks: "own" };
  return method.name.text === "get" ? { node, key, asks: "entry" } : undefined;
}

export function probeOfObject(context: Context, holder: ts.Node): Probe | undefined {
  const node = holder.parent;
  if (ts.isElementAccessExpression(node) && node.expression === holder && !isWrite(node))
    return { node, key: node.argumentExpression, asks: "entry" };
  if (ts.isBinaryExpression(node) && isOperation(node, SyntaxKind.InKeyword))
    return node.right === holder ? withKindTest({ node, key: node.left, asks: "in" }) : undefined;
  if (!ts.isCallExpression(node) || !OWN_TEST.test(node.expression.getText())) return undefined;
  const [first, key, extra] = node.arguments;
  const isTest = first === holder && key && !extra && !ts.isSpreadElement(key);
  return isTest && isGlobalAt(context, "Object", node)
    ? withKindTest({ node, key, asks: "own" })
    : undefined;
}
