import type { Field, SignatureCode, TypeCode } from "../code";
import { flatTypeText } from "../print/type-doc";

/** Builders of types. */
export const typeCode = {
  named: (name: string, ...typeArguments: TypeCode[]): TypeCode => ({
    kind: "reference",
    name,
    typeArguments,
  }),
  typeof: (name: string, ...typeArguments: TypeCode[]): TypeCode => ({
    kind: "typeof",
    name,
    typeArguments,
  }),
  literal: (value: string | number | boolean): TypeCode => ({ kind: "literal", value }),
  /** Each member once. */
  union: (types: readonly TypeCode[]): TypeCode => {
    const all = types.flatMap((type) => (type.kind === "union" ? type.members : type));
    const members = [...new Map(all.map((type) => [flatTypeText(type), type])).values()];
    if (members.length > 1) return { kind: "union", members };
    return members[0] ?? { kind: "reference", name: "never", typeArguments: [] };
  },
  indexed: (object: TypeCode, index: TypeCode): TypeCode => ({ kind: "indexed", object, index }),
  object: (fields: readonly Field[]): TypeCode => ({ kind: "object-type", fields }),
  function: (signature: SignatureCode): TypeCode => ({ kind: "function-type", signature }),
};

/** Whether the type is one of these names, without type arguments. */
export function isNamedType(type: TypeCode | undefined, ...names: string[]): boolean {
  return type?.kind === "reference" && type.typeArguments.length === 0 && names.includes(type.name);
}

function partsOf(type: TypeCode): readonly (TypeCode | undefined)[] {
  if ("typeArguments" in type) return type.typeArguments;
  if ("members" in type) return type.members;
  if ("operand" in type) return [type.operand];
  if ("fields" in type) return type.fields.map((field) => field.type);
  if ("signature" in type) {
    return [...type.signature.parameters.map((each) => each.type), type.signature.result];
  }
  if (type.kind === "indexed") return [type.object, type.index];
  if (type.kind === "mapped") return [type.keys, type.renamed, type.value];
  return type.kind === "predicate" ? [type.type] : [];
}

/** Whether the type, or one inside it, passes `test`. */
export function containsType(type: TypeCode, test: (part: TypeCode) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => part && containsType(part, test));
}

/** Whether it lists an object's members, where a name would read better. */
export function spellsOutObject(type: TypeCode): boolean {
  return containsType(type, ({ kind }) =>
    ["object-type", "mapped", "compiler-type"].includes(kind),
  );
}

/** Its width in one fixed style, so that what is decided by it is the same in every file. */
export function typeWidth(type: TypeCode): number {
  return flatTypeText(type).length;
}

const MAX_UNION_MEMBERS = 3;

/** Whether the type is said by names, and so grows with what it names. */
export function isWrittenByName(type: TypeCode): boolean {
  if (type.kind !== "union") return ["reference", "indexed", "keyof", "typeof"].includes(type.kind);
  const members = type.members.filter((each) => !isNamedType(each, "null", "undefined"));
  // `Level.Warn | Level.Error` lists an enum's members.
  const isMember = (each: TypeCode): boolean =>
    each.kind === "reference" && each.name.includes(".");
  return (
    members.length <= MAX_UNION_MEMBERS &&
    members.every(isWrittenByName) &&
    members.filter(isMember).length < 2
  );
}
