// The type that a registered handler must have.
import { identifiersIn } from "../../analysis/references";
import type { TypeCode, TypeParameterCode } from "../../code/code";
import { firstFree } from "../../code/names/names";
import { typeCode } from "../../code/types/type-code";
import { refuse } from "../../proposals/refusals";
import { declaredUnion } from "../../tables/build/keys";
import type { HandlerSet } from "../../tables/handlers/build/signature";
import type { Parameter } from "../../tables/plan";

export interface HandlerType {
  type: TypeCode;
  /** It stands for the key, where that narrows what the handler is given. */
  key?: TypeParameterCode;
}

/** What a key of the type `key` leaves of the parameter: `Extract<Action, { type: K }>`. */
function narrowedBy(
  { scope, dispatch, handlers }: HandlerSet,
  parameter: Parameter,
  key: TypeCode,
): TypeCode {
  const { narrowedPath, memberPath = [] } = parameter.narrowing ?? {};
  const { role, member } = narrowedPath ?? {};
  const { union } = handlers;
  const use = [...parameter.uses.values()].flat()[0] ?? dispatch.chain.subject;
  if (role === "key" && !memberPath[0]) return key;
  if (!union || role === "other" || memberPath[0]) return refuse("lost-narrowing", use);
  const whole = scope.types.spell([declaredUnion(scope.context, union)], dispatch.chain.node, use);
  const owner = typeCode.named(
    "Extract",
    whole,
    typeCode.object([{ name: union.discriminant, type: key }]),
  );
  return member === undefined ? owner : typeCode.indexed(owner, typeCode.literal(member));
}

export function handlerTypeOf(set: HandlerSet, keys: TypeCode): HandlerType | undefined {
  const {
    dispatch,
    handlers,
    signature: { typed },
  } = set;
  if (!typed) return undefined;
  if (!handlers.parameters.some(({ narrowing }) => narrowing))
    return { type: typeCode.function(typed.code) };
  const name = firstFree(["K", "TKey"], (each) => !identifiersIn(dispatch.chain.file).has(each));
  const signature = typed.narrowedTo((each) => narrowedBy(set, each, typeCode.named(name)));
  return { type: typeCode.function(signature), key: { name, constraint: keys } };
}
