// What the compiler asks of a function's result.
import { ts } from "../syntax/compiler";
import { isAsync } from "../syntax/nodes";
import { checksNulls, type Context } from "./context";
import { admitsUndefined, isTop, membersOf } from "./types";

/** A callback's contextual type is left out, since it is often inferred from the callback. */
function promisedResult({ checker }: Context, owner: ts.SignatureDeclaration): ts.Type | undefined {
  const isTypedByHolder = ts.isExpression(owner) && !ts.isCallExpression(owner.parent);
  const expected = isTypedByHolder ? checker.getContextualType(owner) : undefined;
  const result = owner.type
    ? checker.getTypeFromTypeNode(owner.type)
    : expected && checker.getNonNullableType(expected).getCallSignatures()[0]?.getReturnType();
  return result && isAsync(owner) ? checker.getAwaitedType(result) : result;
}

/** Whether the compiler reports a path that runs off the function's end. */
export function demandsReturn(
  context: Context,
  owner: ts.SignatureDeclaration,
  returnsValue: boolean,
): boolean {
  const result = promisedResult(context, owner);
  if (result && checksNulls(context) && !admitsUndefined(result)) return true;
  const isExempt =
    result && (isTop(result) || membersOf(result).some(({ flags }) => flags & ts.TypeFlags.Void));
  return !!context.compilerOptions.noImplicitReturns && !isExempt && returnsValue;
}
