import { isShimType } from "../analysis/component-shims";
import type { Context } from "../analysis/context";
import { declarationAt } from "../analysis/narrowed-paths";
import {
  isAny,
  isNever,
  isSameType,
  isTop,
  mayBeNullish,
  membersOf,
  typeSource,
  writtenNullish,
  type TypeSource,
} from "../analysis/types";
import { ts } from "../syntax/compiler";
import { isAsync, isGenerator, withParentheses } from "../syntax/nodes";
import { assigneeOf, returnerOf } from "../syntax/returns";
import type { TypeChoices } from "./plan";

const { TypeFlags } = ts;
const PRIMITIVE =
  TypeFlags.StringLike |
  TypeFlags.NumberLike |
  TypeFlags.BooleanLike |
  TypeFlags.BigIntLike |
  TypeFlags.Null |
  TypeFlags.Undefined;

/** What a `return` in the function has to give, as declared or as inferred. */
export function returnTypeOf(context: Context, owner: ts.Node): TypeSource | undefined {
  const { checker } = context;
  if (!ts.isFunctionLike(owner) || isGenerator(owner)) return;
  const signature = checker.getSignatureFromDeclaration(owner);
  if (!signature) return undefined;
  const type = signature.getReturnType();
  const written = owner.type && !ts.isTypePredicateNode(owner.type) ? owner.type : undefined;
  if (!isAsync(owner)) return { types: [type], annotation: written, origin: owner };
  const isPromise =
    written && ts.isTypeReferenceNode(written) && /^Promise\b/.test(written.getText());
  const annotation = isPromise ? written.typeArguments?.[0] : undefined;
  return { types: [checker.getAwaitedType(type) ?? type], annotation };
}

/** What an assignment to `target` has to give. */
export function targetTypeOf(context: Context, target: ts.Node): TypeSource | undefined {
  const symbol = context.checker.getSymbolAtLocation(target);
  if (!symbol) return { types: [context.checker.getTypeAtLocation(target)] };
  const type = context.checker.getTypeOfSymbol(symbol);
  return typeSource(context, type, declarationAt(context, target));
}

/** What the code around `expression` asks of it. */
export function expectedTypeOf(
  context: Context,
  expression: ts.Expression,
): TypeSource | undefined {
  const node = withParentheses(expression);
  const { parent } = node;
  // All that `await` asks for is a `T | PromiseLike<T>`, which nobody writes.
  if (ts.isAwaitExpression(parent)) return undefined;
  const returner = returnerOf(node);
  if (returner && ts.isFunctionLike(returner) && returner.type) {
    return returnTypeOf(context, returner);
  }
  if (ts.isVariableDeclaration(parent)) {
    return parent.type && targetTypeOf(context, parent.name);
  }
  const assignee = assigneeOf(node);
  if (assignee) return targetTypeOf(context, assignee);
  const contextual = context.checker.getContextualType(expression);
  // React's setter also takes a function, which a value is not.
  const isState = contextual?.aliasSymbol?.name === "SetStateAction";
  const type = isState ? contextual.aliasTypeArguments?.[0] : contextual;
  // A callback's type argument is often inferred from these very values.
  const isInferred =
    returner &&
    type &&
    !type.aliasSymbol &&
    membersOf(type).every(
      (each) => each.isStringLiteral() && !(each.flags & TypeFlags.EnumLiteral),
    );
  return type && !isInferred ? { types: [type] } : undefined;
}

function withoutNullish(context: Context, source: TypeSource): TypeSource {
  const types = source.types.map((type) =>
    isTop(type) ? type : context.checker.getNonNullableType(type),
  );
  const isSame = types.every((type, index) => isSameType(type, source.types[index] ?? type));
  // Without strictNullChecks, `| null` is in the annotation alone.
  const { annotation } = source;
  const saysNull = !!annotation && writtenNullish(context, annotation).length > 0;
  return isSame && !saysNull ? source : { types, annotation, dropsNullish: true };
}

/** The type for a table's values. `keepsNarrowTypes` keeps their literal types. */
export function typeOfValues(
  context: Context,
  values: readonly ts.Type[],
  expected: TypeSource | undefined,
  keepsNarrowTypes: boolean,
): TypeChoices {
  const { checker, program } = context;
  if (values.flatMap(membersOf).some((type) => isShimType(program, type))) {
    // Only the author's own annotation is known to hold for each component.
    if (!expected?.annotation || keepsNarrowTypes) return [];
    return [values.some(mayBeNullish) ? expected : withoutNullish(context, expected)];
  }
  const actual = [...new Set(values.flatMap((type) => (type.aliasSymbol ? type : membersOf(type))))]
    .filter((type) => !isNever(type))
    .map((type) => (type.flags & TypeFlags.Object ? checker.getWidenedType(type) : type));
  const isCovered = (type: ts.Type, index: number, all: readonly ts.Type[]): boolean =>
    !!type.getCallSignatures()[0] &&
    all.some(
      (other, at) =>
        at !== index &&
        checker.isTypeAssignableTo(type, other) &&
        (at > index || !checker.isTypeAssignableTo(other, type)),
    );
  // Of functions that can stand in for one another, one type is enough.
  const widened = [...new Set(actual.map((type) => checker.getBaseTypeOfLiteralType(type)))].filter(
    (...each) => !isCovered(...each),
  );
  const [wanted] = expected?.types ?? [];
  const fits = (types: readonly ts.Type[]): boolean =>
    !wanted || types.every((type) => checker.isTypeAssignableTo(type, wanted));
  const unknown = (wanted ? isTop(wanted) : actual.some(isTop))
    ? [{ types: [checker.getUnknownType()] }]
    : [];
  if (keepsNarrowTypes) return [{ types: actual }, ...unknown];
  const isPlain = widened.every((type) => type.flags & PRIMITIVE);
  if (isPlain && fits(widened) && !(wanted && isTop(wanted) && widened.length > 2)) {
    return [{ types: widened }];
  }
  if (!expected || !wanted) return [{ types: widened }, ...unknown];
  if (!fits(actual)) return [{ types: actual }];
  if (isAny(wanted)) return [{ types: widened }, ...unknown];
  const asked = actual.some(mayBeNullish) ? expected : withoutNullish(context, expected);
  return [asked, { types: actual }];
}
