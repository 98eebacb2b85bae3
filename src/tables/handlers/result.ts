import type { Context } from "../../analysis/context";
import { effectIn } from "../../analysis/effects";
import { awaitsItsResult, exitsOf, finishes, reachesEnd } from "../../analysis/jumps";
import { narrowedPathsOf, pathOf } from "../../analysis/narrowed-paths";
import { isReference, isWrite, symbolOf, writesTo } from "../../analysis/references";
import { branchHolding } from "../../analysis/scoping";
import { isAnonymousDefinition, literalValue } from "../../analysis/values";
import { canCopyBack, isReadAfter, variablesOf, type Variable } from "../../analysis/variables";
import { nodesOf, type Arm, type Chain } from "../../chains/chain";
import { refuse } from "../../proposals/refusals";
import { isAccess } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { findNode, isDeferred, ownerOf, plainAssignment, sameCode } from "../../syntax/nodes";
import { isVisible } from "../placement/scope";
import type { Dispatch, Handlers, Placement, ResultMode } from "../plan";

export type ResultPlan = Pick<Handlers, "resultMode" | "lastAssignments">;

/** The assignment at the end of each path through the statements, if every path has one. */
function finalAssignments(
  context: Context,
  statements: readonly ts.Statement[],
): ts.BinaryExpression[] | undefined {
  const last = statements.at(-1);
  if (!last) return undefined;
  if (!reachesEnd(context, statements)) return [];
  if (ts.isBlock(last)) return finalAssignments(context, last.statements);
  if (ts.isIfStatement(last) && last.elseStatement) {
    const [a, b] = [last.thenStatement, last.elseStatement].map((side) =>
      finalAssignments(context, [side]),
    );
    return a && b && [...a, ...b];
  }
  const assignment = plainAssignment(last);
  return assignment && !isAnonymousDefinition(assignment.right) ? [assignment] : undefined;
}

/** Whether `target` means the same before a branch has run as after. */
function isFixedTarget(context: Context, chain: Chain, target: ts.Expression): boolean {
  const base = isAccess(target) ? target.expression : target;
  const isNarrowed = (node: ts.Node): boolean =>
    !!narrowedPathsOf(context, chain.subject)
      .byPath.get(pathOf(node) ?? "")
      ?.typeBefore.isUnion();
  if (!ts.isIdentifier(target)) {
    if (!isAccess(target) || effectIn(context, base) || findNode([base], isNarrowed)) return false;
    const argument = ts.isElementAccessExpression(target) && target.argumentExpression;
    if (argument && (effectIn(context, argument) || findNode([argument], isNarrowed))) return false;
    // `a[i] = f()` evaluates `a` and `i` before `f()`, and so does `a[i] = handler()`.
    const isLone = ({ statements: [first, second] }: Arm): boolean =>
      !second && !!first && (!!plainAssignment(first) || ts.isThrowStatement(first));
    const pauses = (arm: Arm): boolean => exitsOf(context, chain, arm).awaits.length > 0;
    const isEvaluatedFirst = chain.branches.every(pauses) || !chain.branches.some(pauses);
    if (isEvaluatedFirst && chain.branches.every(isLone)) return true;
    // In `box.w = 1; box.h = 2;` the 2 is not what the branch gives, though it comes last.
    const setsAnother = (node: ts.Node): boolean =>
      isAccess(node) && isWrite(node) && !sameCode(node, target);
    if (argument || findNode(chain.branches.flatMap(nodesOf), setsAnother)) return false;
  }

  if (base.kind === ts.SyntaxKind.ThisKeyword) return true;
  const symbol = ts.isIdentifier(base) && symbolOf(context, base);
  const isLocal = (node: ts.Node): boolean => !!branchHolding(chain, node);
  if (!symbol || symbol.declarations?.some(isLocal)) return false;
  return base === target || writesTo(context, symbol).length === 0;
}

/** Every branch ends by assigning the same thing, and writes it nowhere else. */
function assigningPlan(context: Context, chain: Chain): ResultPlan | undefined {
  const lastAssignments = new Map<Arm, ts.BinaryExpression[]>();
  for (const arm of chain.branches) {
    const assignments = finalAssignments(context, arm.statements);
    const { breaks, returns } = exitsOf(context, chain, arm);
    if (!assignments || breaks.length > 0 || returns.length > 0) return undefined;
    lastAssignments.set(arm, assignments);
  }
  const targets = new Set(
    [...lastAssignments.values()].flat().map((assignment) => assignment.left),
  );
  const [target] = targets;
  if (!target || !isFixedTarget(context, chain, target)) return undefined;
  if (![...targets].every((each) => sameCode(each, target))) return undefined;
  const isSameVariable = (each: ts.Expression): boolean => {
    const [a, b] = [each, target].map((n) => (ts.isPropertyAccessExpression(n) ? n.expression : n));
    return (
      !a ||
      !b ||
      !isReference(a) ||
      !isReference(b) ||
      symbolOf(context, a) === symbolOf(context, b)
    );
  };
  if (![...targets].every(isSameVariable)) return undefined;
  const own = variablesOf(context, chain).find(({ writes }) => writes.some((w) => w === target));
  return own?.writes.some((write) => !targets.has(write))
    ? undefined
    : { resultMode: { kind: "assign", target }, lastAssignments };
}

/** The assignments to different outputs that close an arm, and do not read one another. */
function trailingAssignments(arm: Arm, outputs: readonly Variable[]): ts.BinaryExpression[] {
  const closing: ts.BinaryExpression[] = [];
  for (const statement of arm.statements.toReversed()) {
    const assignment = plainAssignment(statement);
    const output = outputs.find(({ references }) =>
      references.get(arm)?.some((reference) => reference === assignment?.left),
    );
    if (!assignment || !output || isAnonymousDefinition(assignment.right)) break;
    if (findNode(closing, (node) => isReference(node) && node.text === output.name)) break;
    closing.unshift(assignment);
  }
  return closing;
}

/** The variables that the branches write and later code reads. */
export function liveWrites(context: Context, chain: Chain): Variable[] {
  return variablesOf(context, chain).filter(
    (variable) => variable.writes.length > 0 && isReadAfter(context, chain, variable),
  );
}

function continuingPlan(context: Context, chain: Chain, placement: Placement): ResultPlan {
  const assigned = assigningPlan(context, chain);
  const isTarget = ({ writes }: Variable): boolean =>
    assigned?.resultMode.kind === "assign" &&
    writes.includes(assigned.resultMode.target as ts.Identifier);
  // After `let x; (() => { x = 1; })();` the compiler takes `x` to be unassigned. So checked code
  // hands a variable back even where a handler could write to it.
  const outputs = liveWrites(context, chain).filter(
    (variable) =>
      !isVisible(variable.declaration, placement) ||
      (context.isChecked && canCopyBack(context, chain, variable)),
  );
  if (assigned && outputs.every(isTarget)) return assigned;
  if (outputs.length === 0) {
    return { resultMode: { kind: "effect", thenReturns: false }, lastAssignments: new Map() };
  }
  const lastAssignments = new Map(
    chain.branches.map((arm) => [arm, trailingAssignments(arm, outputs)]),
  );
  return { resultMode: { kind: "copy", outputs }, lastAssignments };
}

/** A literal that the statement after the chain returns. A handler can return it instead. */
function returnedLiteral({ continuation }: Dispatch): ts.Expression | undefined {
  const next = continuation.kind === "statement" ? continuation.statement : undefined;
  const value = next && ts.isReturnStatement(next) ? next.expression : undefined;
  const isNegative =
    value && ts.isPrefixUnaryExpression(value) && ts.isNumericLiteral(value.operand);
  return value && (literalValue(value) || isNegative) ? value : undefined;
}

export function resultPlanOf(
  context: Context,
  dispatch: Dispatch,
  placement: Placement,
): ResultPlan {
  const { chain, continuation } = dispatch;
  const only = (resultMode: ResultMode): ResultPlan => ({ resultMode, lastAssignments: new Map() });
  if (ts.isConditionalExpression(chain.node)) return only({ kind: "value" });
  const exits = chain.branches.map((arm) => exitsOf(context, chain, arm));
  const returns = exits.flatMap((each) => each.returns);
  const valued = returns.find((statement) => statement.expression);
  const hasValue = valued !== undefined;
  const isMixed = valued && returns.some((statement) => !statement.expression);
  if (isMixed && awaitsItsResult(ownerOf(chain.node))) refuse("conditional-await", valued);
  const isLast = continuation.kind === "function-end";
  if (!exits.some(finishes) && isDeferred(ownerOf(chain.node))) {
    const isBare = returns.length > 0 && !hasValue;
    return only(isBare ? { kind: "effect", thenReturns: !isLast } : { kind: "return" });
  }
  if (returns.length === 0) return continuingPlan(context, chain, placement);
  if (isLast) return only(hasValue ? { kind: "return" } : { kind: "effect", thenReturns: false });
  const afterwards = returnedLiteral(dispatch);
  if (afterwards) return only({ kind: "return", afterwards });
  const takesName = returns.some(
    ({ expression }) => expression && isAnonymousDefinition(expression),
  );
  return only({ kind: "maybe-return", wrapper: valued && (takesName ? "tuple" : "object") });
}

/** The expressions whose values an arm hands to the dispatch. */
export function resultsOf(
  context: Context,
  chain: Chain,
  arm: Arm,
  resultPlan: ResultPlan,
): ts.Expression[] {
  const returned = exitsOf(context, chain, arm).returns.map((statement) => statement.expression);
  const assigned = resultPlan.lastAssignments.get(arm)?.map((assignment) => assignment.right) ?? [];
  return [arm.expression, ...returned, ...assigned].filter((expression) => !!expression);
}

/** The `total += x` that ends an arm, where `total` is all that the handlers give back. */
export function lastUpdate(arm: Arm, { resultMode }: ResultPlan): ts.BinaryExpression | undefined {
  const output = resultMode.kind === "copy" ? soleItem(resultMode.outputs) : undefined;
  const last = arm.statements.at(-1);
  const update = last && ts.isExpressionStatement(last) && last.expression;
  if (!output || !update || !ts.isBinaryExpression(update)) return undefined;
  const isArithmetic = /^[-+*/%|&^]=$/.test(update.operatorToken.getText());
  return isArithmetic && output.references.get(arm)?.some((each) => each === update.left)
    ? update
    : undefined;
}
