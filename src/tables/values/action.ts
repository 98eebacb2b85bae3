import type { Context } from "../../analysis/context";
import { isAllOf, type Difference } from "../../analysis/differences";
import { canEvaluateLater } from "../../analysis/evaluation-order";
import { exitsOf, finishes, isLastInFunction } from "../../analysis/jumps";
import { namesDeclaredIn } from "../../analysis/scoping";
import { isUnsetVariable } from "../../analysis/variables";
import { nodesOf, type Arm } from "../../chains/chain";
import { isCallee } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { plainAssignment } from "../../syntax/nodes";
import { valueOfFallback, type Action } from "../lookup/action";
import type { Dispatch, Values } from "../plan";

/** How the template takes the one value that differs. */
interface ValueUse {
  isReturned: boolean;
  target?: ts.Expression;
  /** The template is `return _`, `name = _` or `_`. */
  isWhole: boolean;
}

function valueUseOf(arm: Arm, difference: Difference): ValueUse {
  const statement = soleItem(arm.statements);
  const assignment = statement && plainAssignment(statement);
  const isReturned =
    !!statement && ts.isReturnStatement(statement) && isAllOf(difference, statement.expression);
  const target = assignment && isAllOf(difference, assignment.right) ? assignment.left : undefined;
  const isWhole =
    isReturned || isAllOf(difference, arm.expression) || (!!target && ts.isIdentifier(target));
  return { isReturned, target, isWhole };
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

function actionOnValue(
  context: Context,
  dispatch: Dispatch,
  values: Values,
  arm: Arm,
  difference: Difference,
): Omit<Action, "leaves"> {
  const { chain, continuation } = dispatch;
  const { isReturned, target, isWhole } = valueUseOf(arm, difference);
  const isInlinable = isWhole || canLookUpInside(context, dispatch, arm, difference);
  const fallback =
    (isWhole || target ? valueOfFallback(chain, target) : undefined) ?? values.fallbackValue;
  let value: Action["value"];
  if (isInlinable && (fallback || isWhole)) value = { isEntry: true, fallback, target };
  else if (arm.expression) value = { isEntry: false, fallback: valueOfFallback(chain) };
  else if (values.fallbackValue) value = { isEntry: true, fallback: values.fallbackValue };
  return {
    isInlinable,
    entryValues: values.entryValues,
    value,
    assigns: target && [target],
    toleratesMiss: isReturned
      ? isLastInFunction(continuation)
      : isUnsetVariable(context, chain, target),
  };
}

/** `x` and `y`, where the template is `x = _; y = _;`, so that `({ x, y } = entry)` can stand for it. */
function unpackedTargets(
  { differences }: Values,
  { statements }: Arm,
): ts.Expression[] | undefined {
  const targets = statements.flatMap((statement, index) => {
    const { left, right } = plainAssignment(statement) ?? {};
    const difference = differences[index];
    const isOwn = left && difference && isAllOf(difference, right);
    return isOwn && ts.isIdentifier(left) && left.text === difference.name ? left : [];
  });
  const isAll = targets.length === statements.length && targets.length === differences.length;
  return isAll && new Set(targets.map(({ text }) => text)).size === targets.length
    ? targets
    : undefined;
}

function actionOnRecord(
  context: Context,
  { chain }: Dispatch,
  values: Values,
  arm: Arm,
): Omit<Action, "leaves"> {
  const fillsUnsetVariable = (statement: ts.Statement): boolean => {
    const { left, right } = plainAssignment(statement) ?? {};
    const isField = values.differences.some(
      ({ isMemberName, places }) => !isMemberName && places.some((place) => place === right),
    );
    return isField && isUnsetVariable(context, chain, left);
  };
  return {
    isInlinable: false,
    entryValues: "truthy",
    value: arm.expression && { isEntry: false, fallback: valueOfFallback(chain) },
    assigns: unpackedTargets(values, arm),
    toleratesMiss: arm.statements.length > 0 && arm.statements.every(fillsUnsetVariable),
  };
}

export function actionOnValues(context: Context, dispatch: Dispatch, values: Values): Action {
  const [arm] = values.arms;
  const difference = soleItem(values.differences);
  return {
    ...(difference
      ? actionOnValue(context, dispatch, values, arm, difference)
      : actionOnRecord(context, dispatch, values, arm)),
    leaves: !arm.expression && !finishes(exitsOf(context, dispatch.chain, arm)),
  };
}
