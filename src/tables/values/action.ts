import type { Context } from "../../analysis/context";
import { counterpartOf, isAllOf, type Difference } from "../../analysis/differences";
import { canEvaluateLater } from "../../analysis/evaluation-order";
import { exitsOf, finishes, isLastInFunction } from "../../analysis/jumps";
import { functionNamedBy, isNeverNullish, presenceOfResult } from "../../analysis/nullishness";
import { namesDeclaredIn } from "../../analysis/scoping";
import { isAnonymousDefinition } from "../../analysis/values";
import { isUnsetVariable } from "../../analysis/variables";
import { nodesOf, type Arm, type Chain } from "../../chains/chain";
import { isCallee } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { findNode, plainAssignment, unparenthesize } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import { valueOfFallback, type Action } from "../lookup/action";
import type { Dispatch, Values } from "../plan";

/** The value that a template of one statement or expression gives, and what it is assigned to. */
export interface TemplateResult {
  expression: ts.Expression;
  target?: ts.Expression;
}

/** For `return x`, `target = x`, and a ternary's `x`. */
export function resultOfTemplate({ arms: [arm] }: Values): TemplateResult | undefined {
  if (arm.expression) return { expression: arm.expression };
  const statement = soleItem(arm.statements);
  if (statement && ts.isReturnStatement(statement))
    return statement.expression && { expression: statement.expression };
  const assignment = statement && plainAssignment(statement);
  return assignment && { expression: assignment.right, target: assignment.left };
}

/** In `x = () => …` the function is named `x`, and only as long as it is all that is assigned. */
export function namesFunction(values: Values): boolean {
  const result = resultOfTemplate(values);
  return !!result?.target && isAnonymousDefinition(result.expression);
}

/** The statement's expression, where the template is one statement without comments. */
function effectOfTemplate({ arms: [arm] }: Values): ts.Expression | undefined {
  const statement = soleItem(arm.statements);
  if (!statement || !ts.isExpressionStatement(statement)) return undefined;
  const hasComments = commentsIn(statement.getSourceFile(), spanOf(statement)).length > 0;
  return hasComments ? undefined : statement.expression;
}

/** The call that is all of the template's result or effect, where only its callee differs. */
export function callOfEntry(values: Values): ts.CallExpression | undefined {
  const whole = resultOfTemplate(values)?.expression ?? effectOfTemplate(values);
  const call = whole && unparenthesize(whole);
  const difference = soleItem(values.differences);
  return call && ts.isCallExpression(call) && difference && isAllOf(difference, call.expression)
    ? call
    : undefined;
}

/** The functions that are called, if each is seen not to mind its `this`, which would be the table. */
function plainCallees(context: Context, values: Values): ts.FunctionLikeDeclaration[] | undefined {
  if (!callOfEntry(values)) return undefined;
  const names = values.differences.flatMap((each) => each.values);
  const plain = names
    .flatMap((name) => functionNamedBy(context, name) ?? [])
    .filter((code) => !findNode([code], (node) => node.kind === ts.SyntaxKind.ThisKeyword));
  return plain.length === names.length ? plain : undefined;
}

/** Whether `TABLE.get(key)?.(x) ?? fallback` is exact: no function gives `null`. */
function canCoalesceCalls(context: Context, values: Values): boolean {
  const givesValue = (code: ts.FunctionLikeDeclaration): boolean =>
    isNeverNullish(presenceOfResult(context, code));
  return !!plainCallees(context, values)?.every(givesValue);
}

/** Whether the lookup can stand in the value's place, as in `paint(COLOURS.get(key) ?? "grey")`. */
function canLookUpInside(
  context: Context,
  dispatch: Dispatch,
  arm: Arm,
  difference: Difference,
): boolean {
  const place = soleItem(difference.places);
  return (
    !!place &&
    !dispatch.subjectHasEffects &&
    (difference.isMemberName || !isCallee(place)) &&
    namesDeclaredIn(arm).length === 0 &&
    canEvaluateLater(context, place, nodesOf(arm))
  );
}

/** `x` and `y`, where the template is `x = _; y = _;`, so that `({ x, y } = entry)` can stand for it. */
export function unpackedTargets({
  differences,
  arms: [{ statements }],
}: Values): ts.Identifier[] | undefined {
  const targets = statements.flatMap((statement, index) => {
    const { left, right } = plainAssignment(statement) ?? {};
    const difference = differences[index];
    const isOwn = left && difference && isAllOf(difference, right);
    return isOwn && ts.isIdentifier(left) && left.text === difference.name ? left : [];
  });
  const isAll = targets.length === statements.length && targets.length === differences.length;
  const areDistinct = new Set(targets.map(({ text }) => text)).size === targets.length;
  return isAll && areDistinct && targets.length > 1 ? targets : undefined;
}

/** Whether the template only puts the entry's fields into variables that are still `undefined`. */
function fillsUnsetVariables(
  context: Context,
  chain: Chain,
  { differences, arms: [arm] }: Values,
): boolean {
  const fills = (statement: ts.Statement): boolean => {
    const { left, right } = plainAssignment(statement) ?? {};
    const isField = differences.some(
      ({ isMemberName, places }) => !isMemberName && places.some((place) => place === right),
    );
    return isField && isUnsetVariable(context, chain, left);
  };
  return arm.statements.length > 1 && arm.statements.every(fills);
}

/** The `describe(code)` of a fallback `fail(describe(code))`, beside branches such as `fail("Gone")`. */
function computedFallback(
  context: Context,
  { fallback }: Chain,
  { differences, arms: [arm] }: Values,
): ts.Expression | undefined {
  const difference = soleItem(differences);
  const place = soleItem(difference?.places);
  const [code, other] = [soleItem(nodesOf(arm)), fallback && soleItem(nodesOf(fallback))];
  if (!place || !code || !other || difference?.isMemberName) return undefined;
  const value = counterpartOf(context, place, code, other);
  return value && !value.getText().includes("\n") ? value : undefined;
}

/** The one value that the action puts somewhere, if it comes down to that. */
function valueOf(
  context: Context,
  { chain }: Dispatch,
  values: Values,
  isInlinable: boolean,
): Action["value"] {
  const result = resultOfTemplate(values);
  const difference = soleItem(values.differences);
  const target = result?.target;
  const ownFallback = result && valueOfFallback(chain, target);
  const isWhole = !!difference && isAllOf(difference, result?.expression);
  const coalesces = isNeverNullish(values.entryValues);
  if (isInlinable && isWhole) return { isEntry: true, coalesces, fallback: ownFallback, target };
  if (values.fallbackValue && (isInlinable || !values.arms[0].expression)) {
    return { isEntry: true, coalesces, fallback: values.fallbackValue };
  }
  const computed = isInlinable && coalesces && computedFallback(context, chain, values);
  if (computed) return { isEntry: true, coalesces, fallback: computed };
  // `a.b = …` evaluates `a` first, so only a variable's assignment can be put together anew.
  if (!result || (target && !ts.isIdentifier(target)) || namesFunction(values)) return undefined;
  if (
    values.differences.length > 1 &&
    values.differences.some(({ places }) => places.some(isCallee))
  )
    return undefined;
  return {
    isEntry: false,
    coalesces: canCoalesceCalls(context, values),
    fallback: ownFallback,
    target,
  };
}

export function actionOnValues(context: Context, dispatch: Dispatch, values: Values): Action {
  const { chain, continuation } = dispatch;
  const [arm] = values.arms;
  const result = resultOfTemplate(values);
  const difference = soleItem(values.differences);
  const isWhole = !!difference && isAllOf(difference, result?.expression);
  const isInlinable =
    (isWhole && (!result?.target || ts.isIdentifier(result.target))) ||
    (!!difference && canLookUpInside(context, dispatch, arm, difference));
  const value = valueOf(context, dispatch, values, isInlinable);
  // `entry && new entry()` is `undefined` for a miss, as long as no entry is falsy.
  const passesMissOn = isWhole || (value?.isEntry === false && values.entryValues === "truthy");
  const missGivesUndefined = result?.target
    ? isUnsetVariable(context, chain, result.target)
    : !arm.expression && isLastInFunction(continuation);
  return {
    isInlinable,
    isCallable: value?.isEntry === false && !!plainCallees(context, values),
    onlyCalls: !result && !!callOfEntry(values) && values.entryValues === "truthy",
    leaves: !arm.expression && !finishes(exitsOf(context, chain, arm)),
    toleratesMiss:
      (passesMissOn && missGivesUndefined) || fillsUnsetVariables(context, chain, values),
    entryValues: values.entryValues,
    value,
    assigns: unpackedTargets(values) ?? (result?.target && [result.target]),
  };
}
