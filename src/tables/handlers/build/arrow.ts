import { exitsOf } from "../../../analysis/jumps";
import type { Arm } from "../../../chains/chain";
import type { Arrow, ParameterCode, TypeCode } from "../../../code/code";
import { typeCode } from "../../../code/types/type-code";
import { commentsIn } from "../../../syntax/comments";
import { globalName } from "../../build/scope";
import type { Parameter } from "../../plan";
import { handlerBody } from "./body";
import { genericsInBody, isSubject } from "./parameter-types";
import type { HandlerSet } from "./signature";

function isCast({ handlers }: HandlerSet, parameter: Parameter, arm: Arm): boolean {
  return handlers.typing === "annotated" && !!parameter.narrowing && parameter.uses.has(arm);
}

function narrowedBundle(set: HandlerSet, arm: Arm): TypeCode | undefined {
  const { typed } = set.signature;
  const own = typed?.narrowedTo((each) =>
    isCast(set, each, arm)
      ? typed.parameterTypes.of(each, arm)
      : typed.parameterTypes.unnarrowed(each),
  );
  return own?.parameters.at(-1)?.type;
}

/** The parameters up to the last that the arm uses. `isTyped` writes out every type. */
function parametersFor(set: HandlerSet, arm: Arm, isTyped: boolean): ParameterCode[] {
  const { dispatch, handlers, signature } = set;
  const { positional, bundled, typed } = signature;
  const isUsed = (each: Parameter): boolean => each.uses.has(arm);
  const picked = bundled.filter(isUsed).map((each) => signature.nameOf(each));
  const count = picked.length > 0 ? positional.length : positional.findLastIndex(isUsed) + 1;
  const sharedType = (index: number): TypeCode | undefined =>
    isTyped ? typed?.code.parameters[index]?.type : undefined;
  const parameters = positional.slice(0, count).map((each, index): ParameterCode => {
    const name = signature.nameOf(each);
    const dependsOnKey =
      handlers.typing === "correlated" && (each.narrowing || isSubject(dispatch, each));
    const hasOwnType = isCast(set, each, arm) || (isTyped && dependsOnKey);
    return {
      binding: isUsed(each) ? name : signature.freeName([`_${name}`]),
      type: hasOwnType ? typed?.parameterTypes.of(each, arm) : sharedType(index),
    };
  });
  if (picked.length === 0) return parameters;
  const hasNarrowed = isTyped && bundled.some(({ narrowing }) => narrowing);
  const type = hasNarrowed ? narrowedBundle(set, arm) : sharedType(count);
  return [...parameters, { binding: picked, type }];
}

/** Whether the table's type is not enough for this handler. */
function needsOwnTypes(set: HandlerSet, arm: Arm): boolean {
  const { scope, signature } = set;
  // A suppressed error must stay on its line, and not move to the whole handler.
  const comments = commentsIn(scope.context.file, arm.commentSpan);
  if (comments.some(({ text }) => text.includes("@ts-"))) return true;
  const isGeneric = !!signature.typed?.code.typeParameters?.length;
  const hasCast = signature.positional.some((each) => isCast(set, each, arm));
  return isGeneric && (hasCast || genericsInBody(scope, arm).length > 0);
}

/** An arm as an arrow function. A standalone one has no table to take its types from. */
export function handlerArrow(
  set: HandlerSet,
  arm: Arm,
  isStandalone: boolean,
  body = handlerBody(set, arm),
): Arrow {
  const { scope, dispatch, handlers, signature } = set;
  const { context } = scope;
  const isTyped = context.isTypeScript && (isStandalone || needsOwnTypes(set, arm));
  const parameters = parametersFor(set, arm, isTyped);
  const isAsync =
    handlers.awaitStrategy !== "tail" && exitsOf(context, dispatch.chain, arm).awaits.length > 0;
  if (!isTyped || !signature.typed)
    return { kind: "arrow", isAsync, signature: { parameters }, body };
  const { awaited, code } = signature.typed;
  const syncResult = handlers.awaitStrategy === "some" ? awaited : code.result;
  const result = isAsync ? typeCode.named(globalName(scope, "Promise"), awaited) : syncResult;
  return { kind: "arrow", isAsync, signature: { ...code, parameters, result }, body };
}
