// What kind of data a chain's values would be.
import type { Context } from "../../analysis/context";
import { exitsOf, finishes } from "../../analysis/jumps";
import { declarationAt } from "../../analysis/narrowed-paths";
import { isNullish } from "../../analysis/values";
import { isAccess, rootOf } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { lineCount } from "../../syntax/lines";
import { plainAssignment } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import type { Site } from "../lookup/lookup";
import type { Guard, Values } from "../plan";
import { callOfEntry } from "./action";

export function isLongText(value: ts.Expression): boolean {
  return ts.isTemplateLiteral(value) && lineCount(value.getSourceFile(), spanOf(value)) > 1;
}

/** Whether each odd branch is an early exit before a plain lookup, and not one more call among calls. */
export function hasPlainGuards(
  context: Context,
  { dispatch, lookup }: Site,
  values: Values,
): boolean {
  const odd = dispatch.guards.filter(({ keys }) => keys.some(({ value }) => !isNullish(value)));
  const leaves = ({ arm }: Guard): boolean =>
    !!arm.expression || !finishes(exitsOf(context, dispatch.chain, arm));
  return (
    odd.length === 0 || (odd.every(leaves) && lookup.kind !== "conditional" && !callOfEntry(values))
  );
}

/** `to.mark(_); to.wait(_);`: several calls on, or assignments into, what a parameter holds. */
export function actsOnParameter(context: Context, { arms: [{ statements }] }: Values): boolean {
  const acts = (statement: ts.Statement): boolean => {
    const call =
      ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression)
        ? statement.expression
        : undefined;
    const member = call?.expression ?? plainAssignment(statement)?.left;
    const declaration = member && isAccess(member) && declarationAt(context, rootOf(member));
    return !!declaration && ts.isParameter(declaration);
  };
  return statements.filter(acts).length > 1;
}
