// The one lookup of a table: its reads and its tests for a key. Any other use is refused.
import type { Context } from "../../analysis/context";
import { isWrite, referencesTo, scopeOf, symbolOf } from "../../analysis/references";
import { isGlobalAt, reachesByName } from "../../analysis/scoping";
import { isScript } from "../../analysis/scripts";
import { isRewired } from "../../analysis/stubs";
import { sameSubject } from "../../chains/conditions";
import { refuse } from "../../proposals/refusals";
import { isAccess, isCallee, memberName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import {
  findNode,
  hasModifier,
  isInside,
  isOperation,
  unparenthesize,
  unwrap,
  withParentheses,
  withWrappers,
} from "../../syntax/nodes";
import type { Table } from "./tables";

const { SyntaxKind } = ts;

/** An expression that asks the table about a key. */
export interface Probe {
  node: ts.Expression;
  key: ts.Expression;
  /** It gives the entry, or says whether there is one. An object's `in` also sees what it inherits. */
  asks: "entry" | "own" | "in";
  /** The `typeof` that the test also asks of the key. */
  keyKind?: string;
}

export interface Lookup {
  /** In source order. */
  probes: [Probe, ...Probe[]];
  /** The key, without an assertion that names the table. */
  subject: ts.Expression;
}

const OWN_TEST = /^Object\.(hasOwn|prototype\.hasOwnProperty\.call)$/;
const CHANGING_CALL = /^(Object\.(assign|define|setProto)|Reflect\.(set|define|delete))/;
const LISTING_CALL = /^(Object\.(keys|values|entries|getOwn)|Array\.from|Reflect\.ownKeys)/;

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

function probeOfMap(holder: ts.Node): Probe | undefined {
  const method = holder.parent;
  if (!ts.isPropertyAccessExpression(method) || !isCallee(method)) return undefined;
  const node = withWrappers(method).parent;
  const [key, extra] = ts.isCallExpression(node) ? node.arguments : [];
  if (!ts.isCallExpression(node) || !key || extra || ts.isSpreadElement(key)) return undefined;
  if (method.name.text === "has") return { node, key, asks: "own" };
  return method.name.text === "get" ? { node, key, asks: "entry" } : undefined;
}

function probeOfObject(context: Context, holder: ts.Node): Probe | undefined {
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

function refuseUse(table: Table, holder: ts.Node): never {
  const { parent } = holder;
  if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent))
    refuse("table-exported", table.name);
  const member = isAccess(parent) && table.isMap ? (memberName(parent) ?? "") : "";
  const callee = ts.isCallExpression(parent) ? parent.expression.getText() : "";
  const isChanged =
    (isAccess(parent) && isWrite(parent)) ||
    /^(set|delete|clear)$/.test(member) ||
    (ts.isCallExpression(parent) && parent.arguments[0] === holder && CHANGING_CALL.test(callee));
  if (isChanged) refuse("table-changed", parent);
  const isListed =
    /^(keys|values|entries|forEach|size)$/.test(member) ||
    LISTING_CALL.test(callee) ||
    [ts.isSpreadElement, ts.isSpreadAssignment, ts.isTypeQueryNode].some((is) => is(parent)) ||
    ts.isForInStatement(parent) ||
    ts.isForOfStatement(parent);
  return refuse(isListed ? "table-listed" : "table-used-elsewhere", parent);
}

function checkIsPrivate(context: Context, { statement, name }: Table): void {
  const scope = scopeOf(name.parent);
  const isGlobal = ts.isSourceFile(scope) && isScript(scope);
  if (isGlobal || hasModifier(statement, SyntaxKind.ExportKeyword) || isRewired(context, name.text))
    refuse("table-exported", name);
  const dynamic = findNode([scope], reachesByName);
  if (dynamic) refuse("dynamic-scope", dynamic);
}

export function lookupOf(context: Context, table: Table): Lookup {
  checkIsPrivate(context, table);
  const symbol = symbolOf(context, table.name);
  const uses = (symbol ? referencesTo(context, symbol) : []).map(withWrappers);
  const probeAt = (holder: ts.Node): Probe | undefined =>
    table.isMap ? probeOfMap(holder) : probeOfObject(context, holder);
  const probes = uses.flatMap((holder) => probeAt(holder) ?? []);
  // `key as keyof typeof TABLE` goes with the table.
  const isInAssertion = (use: ts.Node): boolean =>
    probes.some(({ key }) => isInside(use, key) && !isInside(use, unwrap(key)));
  const other = uses.find((use) => !probeAt(use) && !isInAssertion(use));
  if (other) refuseUse(table, other);

  const [first, ...rest] = probes;
  if (!first) return refuse("table-used-elsewhere", table.name);
  const stray = probes.find(
    ({ node, key }) =>
      !sameSubject(key, first.key) ||
      isInside(node, table.statement) ||
      uses.some((use) => isInside(use, unwrap(key))),
  );
  if (stray) refuse("table-used-elsewhere", stray.node);
  const namesTable = uses.some((use) => isInside(use, first.key));
  return { probes: [first, ...rest], subject: namesTable ? unwrap(first.key) : first.key };
}
