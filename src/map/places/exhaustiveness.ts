// The ways in which the compiler notices that a chain lacks a key.
import { checksNulls, type Context } from "../../analysis/context";
import { referencesTo, symbolOf, isWrite } from "../../analysis/references";
import { demandsReturn } from "../../analysis/results";
import { admitsUndefined, isNever } from "../../analysis/types";
import { isPath, rootOf } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { lineOf } from "../../syntax/lines";
import {
  findNode,
  isDeferred,
  isGenerator,
  ownerOf,
  plainAssignment,
  sameCode,
  withParentheses,
} from "../../syntax/nodes";
import type { CompilerCheck } from "../types";
import { allClausesLeave, statementsAfter, type Branching } from "./branchings";

/** Whether an error at the node would be reported. */
export function isHeard({ isChecked, file }: Context, node: ts.Node): boolean {
  const header = file.text.slice(0, file.statements[0]?.getStart());
  const starts = file.getLineStarts();
  const line = lineOf(node) - 1;
  const lineAbove = line > 0 ? file.text.slice(starts[line - 1], starts[line]) : "";
  return (
    isChecked && !/@ts-nocheck\b/.test(header) && !/@ts-(ignore|expect-error)\b/.test(lineAbove)
  );
}

/** The value that the fallback passes, assigns or `satisfies` as a `never`. */
export function neverAssertion(context: Context, { tests, rest }: Branching): ts.Node | undefined {
  const isAsserted = (node: ts.Node): node is ts.Expression => {
    if (!(ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) || !isPath(node))
      return false;
    // `key as never` holds for any key.
    if (ts.isAssertionExpression(withParentheses(node).parent)) return false;
    const expected = context.checker.getContextualType(node);
    return !!expected && isNever(expected);
  };
  const root = rootOf(tests[0].subject);
  const code = rest?.code ?? [];
  const branches = (node: ts.Node): boolean =>
    ts.isSwitchStatement(node) || ts.isIfStatement(node) || isDeferred(node);
  // Within a further branch, it may be the check of another chain.
  return (
    findNode(code, isAsserted, branches) ??
    findNode(code, (node) => isAsserted(node) && sameCode(node, root), ts.isSwitchStatement)
  );
}

function endsFunction(statement: ts.Node): boolean {
  const { parent } = statement;
  if (ts.isFunctionLike(parent)) return true;
  if (ts.isBlock(parent)) return parent.statements.at(-1) === statement && endsFunction(parent);
  return (ts.isIfStatement(parent) || ts.isTryStatement(parent)) && endsFunction(parent);
}

function mustReturn(context: Context, node: ts.SwitchStatement): boolean {
  const owner = ownerOf(node);
  if (!ts.isFunctionLike(owner) || isGenerator(owner)) return false;
  if (!allClausesLeave(node) || !endsFunction(node)) return false;
  const givesValue = (each: ts.Node): boolean => ts.isReturnStatement(each) && !!each.expression;
  return demandsReturn(context, owner, !!findNode([node], givesValue, isDeferred));
}

/** Whether a variable gets its first value in the `switch`, and is read after it. */
function mustAssign(context: Context, node: ts.SwitchStatement): boolean {
  const after = statementsAfter(node);
  const isFirstSetHere = (statement: ts.Node): boolean => {
    const target = plainAssignment(statement)?.left;
    const symbol = target && ts.isIdentifier(target) ? symbolOf(context, target) : undefined;
    const variable = symbol?.valueDeclaration;
    if (!symbol || !variable || !ts.isVariableDeclaration(variable)) return false;
    if (!variable.type || variable.initializer || variable.exclamationToken) return false;
    if (admitsUndefined(context.checker.getTypeOfSymbol(symbol))) return false;
    const uses = referencesTo(context, symbol).filter(
      (use) => use !== variable.name && ownerOf(use) === ownerOf(variable),
    );
    const next = uses.find((use) => use.pos >= node.end);
    return !uses.some((use) => use.end <= node.pos) && !!next && !isWrite(next);
  };
  return checksNulls(context) && after.length > 0 && !!findNode([node], isFirstSetHere, isDeferred);
}

/** `isComplete` says that the chain takes every value that its subject's type allows. */
export function compilerCheckOf(
  context: Context,
  branching: Branching,
  isComplete: boolean,
): CompilerCheck | undefined {
  const { node, rest } = branching;
  const assertion = neverAssertion(context, branching);
  if (assertion) return isHeard(context, assertion) ? "never" : undefined;
  // The compiler sees that a `switch` is exhaustive, and never that `if`s are.
  if (!isComplete || rest || !ts.isSwitchStatement(node) || !isHeard(context, node))
    return undefined;
  if (mustReturn(context, node)) return "return";
  return mustAssign(context, node) ? "assignment" : undefined;
}
