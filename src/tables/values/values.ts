import type { Context } from "../../analysis/context";
import type { Difference } from "../../analysis/differences";
import { ts } from "../../syntax/compiler";
import { withParentheses } from "../../syntax/nodes";
import type { Dispatch, TypeChoices, Values } from "../plan";
import { expectedTypeOf, isInferredPublicly, typeOfValues } from "../value-types";
import type { Template } from "./template";

function typeOfDifference(
  context: Context,
  dispatch: Dispatch,
  difference: Difference,
  keepsNarrowTypes: boolean,
): TypeChoices {
  const { checker } = context;
  const { node } = dispatch.chain;
  const [place] = difference.places;
  if (!context.isChecked || !place) return [];
  if (difference.isMemberName) {
    return [
      { types: difference.values.map((name) => checker.getStringLiteralType(name.getText())) },
    ];
  }
  const isWholeTernary =
    ts.isConditionalExpression(node) &&
    dispatch.chain.branches[0]?.expression === withParentheses(place);
  const position = isWholeTernary ? node : place;
  const values = difference.values.map((value) => checker.getTypeAtLocation(value));
  const expected = expectedTypeOf(context, position);
  return typeOfValues(context, values, expected, keepsNarrowTypes || isInferredPublicly(position));
}

export function valuesOf(
  context: Context,
  dispatch: Dispatch,
  template: Template,
  keepsNarrowTypes: boolean,
): Values {
  const { arms, entryValues, fallbackValue } = template;
  const differences = template.differences.map((difference) => ({
    ...difference,
    type: typeOfDifference(context, dispatch, difference, keepsNarrowTypes),
  }));
  return { kind: "values", arms, differences, entryValues, fallbackValue };
}
