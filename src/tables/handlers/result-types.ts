// The types of what handlers give back.
import type { Context } from "../../analysis/context";
import { exitsOf, finishes } from "../../analysis/jumps";
import { isPromise, isTop, membersOf, type TypeSource } from "../../analysis/types";
import { firstAssignment, isUnset, type Variable } from "../../analysis/variables";
import type { Arm, Chain } from "../../chains/chain";
import { ts } from "../../syntax/compiler";
import { isAsync, ownerOf } from "../../syntax/nodes";
import type { AwaitStrategy, Dispatch, Handlers, TypeChoices } from "../plan";
import { expectedTypeOf, returnTypeOf, targetTypeOf, typeOfValues } from "../value-types";
import { lastAwait } from "./awaiting";
import { resultsOf, type ResultPlan } from "./result";

function returnedType(context: Context, dispatch: Dispatch, actual: TypeChoices): TypeChoices {
  const owner = ownerOf(dispatch.chain.node);
  const whole = returnTypeOf(context, owner);
  if (!whole || !ts.isFunctionLike(owner)) return actual;
  const [type] = whole.types;
  if (type && isTop(type) && context.isTypeScript && !owner.type) {
    return [{ types: [context.checker.getUnknownType()] }];
  }
  if (owner.type) return [whole, ...actual];
  const expected = ts.isExpression(owner) && context.checker.getContextualType(owner);
  const [signature, overload] = expected ? expected.getNonNullableType().getCallSignatures() : [];
  const asked = !overload && !isAsync(owner) && signature?.getReturnType();
  const contextual: TypeSource[] = asked && !isTop(asked) ? [{ types: [asked] }] : [];
  const isLiteralList =
    type && membersOf(type).some((each) => each.isLiteral()) && !type.aliasSymbol;
  return isLiteralList ? [...contextual, ...actual, whole] : [whole, ...contextual, ...actual];
}

function typeOfOutput(
  context: Context,
  chain: Chain,
  { lastAssignments }: ResultPlan,
  output: Variable,
  keepsNarrowTypes: boolean,
): TypeChoices {
  const { checker } = context;
  const { writes, name } = output;
  const expected = writes[0] && targetTypeOf(context, writes[0]);
  const assigned = writes.map((write) =>
    checker.getTypeAtLocation(ts.isBinaryExpression(write.parent) ? write.parent : write),
  );
  const isSetBy = (arm: Arm): boolean => {
    const exits = exitsOf(context, chain, arm);
    const isClosed =
      !exits.breaks[0] && lastAssignments.get(arm)?.some(({ left }) => left.getText() === name);
    return !finishes(exits) || !!isClosed || !!firstAssignment(arm, output);
  };
  if (chain.branches.every(isSetBy) && !keepsNarrowTypes)
    return typeOfValues(context, assigned, expected, false);
  // A branch that does not assign hands back what the variable held.
  const held = isUnset(context, chain, output.symbol) ? [checker.getUndefinedType()] : [];
  const actual = typeOfValues(context, [...assigned, ...held], expected, false);
  const isDeclared = expected?.types.every((type) => !(type.flags & ts.TypeFlags.Any));
  return expected && isDeclared ? [expected, ...actual] : actual;
}

export function resultTypes(
  context: Context,
  dispatch: Dispatch,
  resultPlan: ResultPlan,
  keepsNarrowTypes: boolean,
): TypeChoices[] {
  const { checker } = context;
  const { chain } = dispatch;
  const { resultMode } = resultPlan;
  if (!context.isChecked || resultMode.kind === "effect") return [];
  const typeOf = (expression: ts.Node): ts.Type => checker.getTypeAtLocation(expression);
  if (resultMode.kind === "copy") {
    return resultMode.outputs.map((output) =>
      typeOfOutput(context, chain, resultPlan, output, keepsNarrowTypes),
    );
  }
  const results = chain.branches.flatMap((arm) => resultsOf(context, chain, arm, resultPlan));
  if (resultMode.kind === "assign") {
    return [
      typeOfValues(
        context,
        results.map(typeOf),
        targetTypeOf(context, resultMode.target),
        keepsNarrowTypes,
      ),
    ];
  }
  if (ts.isConditionalExpression(chain.node)) {
    const expected = expectedTypeOf(context, chain.node);
    return [typeOfValues(context, results.map(typeOf), expected, keepsNarrowTypes)];
  }
  const owner = ownerOf(chain.node);
  const whole = returnTypeOf(context, owner);
  const needsActual =
    keepsNarrowTypes || !whole?.annotation || /\bany\b|\bthis\b/.test(whole.annotation.getText());
  const awaited = (expression: ts.Node): ts.Type =>
    (isAsync(owner) && checker.getAwaitedType(typeOf(expression))) || typeOf(expression);
  const actual = needsActual
    ? typeOfValues(context, results.map(awaited), whole?.annotation && whole, keepsNarrowTypes)
    : [];
  const keepsWhole =
    !keepsNarrowTypes || (!!whole?.annotation && !/\bany\b/.test(whole.annotation.getText()));
  return [keepsWhole ? returnedType(context, dispatch, actual) : actual];
}

export function promisesOf(
  context: Context,
  chain: Chain,
  resultPlan: ResultPlan,
  awaitStrategy: AwaitStrategy,
): Handlers["promises"] {
  const returnsFromAsync = resultPlan.resultMode.kind === "return" && isAsync(ownerOf(chain.node));
  if (!context.isChecked || !(awaitStrategy === "tail" || returnsFromAsync)) return "none";
  const kinds = chain.branches.flatMap((arm) => {
    const awaited = awaitStrategy === "tail" && lastAwait(arm, resultPlan)?.expression;
    if (!awaited && exitsOf(context, chain, arm).awaits.length > 0) return [true];
    const results = awaited ? [awaited] : resultsOf(context, chain, arm, resultPlan);
    const completes = !awaited && finishes(exitsOf(context, chain, arm)) ? [false] : [];
    return [
      ...completes,
      ...results.map((each) => isPromise(context.checker.getTypeAtLocation(each))),
    ];
  });
  if (kinds.every(Boolean)) return "all";
  return awaitStrategy === "tail" || kinds.some(Boolean) ? "some" : "none";
}
