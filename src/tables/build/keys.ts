// A table's keys, as values and as types.
import { forbidsImplicitAny, type Context } from "../../analysis/context";
import type { KeyDomain, KnownKey } from "../../analysis/keys";
import { declarationAt, narrowedPathsOf, type Union } from "../../analysis/narrowed-paths";
import { isSameType, isTop, membersOf, typeSource, type TypeSource } from "../../analysis/types";
import type { Expression, Item, TypeCode, TypeParameterCode } from "../../code/code";
import { js } from "../../code/js";
import { keyWords } from "../../code/names/words";
import { containsType, isNamedType, typeCode } from "../../code/types/type-code";
import { refuse } from "../../proposals/refusals";
import { ts } from "../../syntax/compiler";
import { unwrap } from "../../syntax/nodes";
import type { Entry } from "../plan";
import type { TableScope } from "./scope";
import { typeParametersOf, type Generics } from "./type-speller";

export function keyExpression(
  { slicer }: TableScope,
  { node, value, isImplied }: KnownKey,
): Expression {
  return isImplied ? js.name(value.kind) : slicer.expression(node);
}

/** The key as the name of an object's member. */
export function keyName(scope: TableScope, key: KnownKey): Item["key"] {
  const node = unwrap(key.node);
  const isLiteral = ts.isStringLiteral(node) || ts.isNumericLiteral(node);
  // A plain `__proto__: x` would set the prototype.
  if (!isLiteral || node.text === "__proto__") return { computed: keyExpression(scope, key) };
  const isName = /^[A-Za-z_$][\w$]*$/.test(node.text);
  return isName ? { name: node.text } : { literal: scope.slicer.expression(node) };
}

function keyLiteralType({ context }: TableScope, { node, value }: KnownKey): TypeCode {
  if (context.checker.getTypeAtLocation(node).flags & ts.TypeFlags.EnumLiteral) {
    const isMember =
      ts.isPropertyAccessExpression(node) &&
      declarationAt(context, node)?.kind === ts.SyntaxKind.EnumMember;
    return isMember ? typeCode.named(node.getText()) : typeCode.typeof(node.getText());
  }
  return value.primitive == null ? typeCode.named(value.kind) : typeCode.literal(value.primitive);
}

/** `"a" | "b"` */
export function typeOfEntries(scope: TableScope, entries: readonly Entry[]): TypeCode {
  return typeCode.union(entries.map(({ key }) => keyLiteralType(scope, key)));
}

/** A type argument that satisfies the parameter, for a type that is only asked for its keys. */
export function anyArgumentFor({ constraint }: TypeParameterCode): TypeCode {
  return typeCode.named(constraint ? "never" : "unknown");
}

/** The union as it is declared, even where earlier code has ruled some members out. */
export function declaredUnion(context: Context, union: Union): TypeSource {
  const { checker } = context;
  const own = typeSource(context, union.type, union.declaration);
  const name = union.declaration && (union.declaration as ts.NamedDeclaration).name;
  if (own.annotation || union.type.aliasSymbol || !name) return own;
  const declared = checker.getNonNullableType(checker.getTypeAtLocation(name));
  const members = new Set(membersOf(declared));
  const isWider = membersOf(union.type).every((member) => members.has(member));
  const hasKey = !!checker.getPropertyOfType(declared, union.discriminant);
  return isWider && hasKey ? typeSource(context, declared, union.declaration) : own;
}

/** The type of `Owner["member"]`. */
export function typeOfMember(
  { checker }: Context,
  owner: ts.Type | undefined,
  member: string,
): ts.Type | undefined {
  const symbol = owner && checker.getPropertyOfType(checker.getApparentType(owner), member);
  return symbol && checker.getTypeOfSymbol(symbol);
}

/** `Message["type"]`, which follows the union when it grows. */
function asMemberType(
  { context, types }: TableScope,
  subject: ts.Expression,
  type: ts.Type,
): TypeCode | undefined {
  const { holder } = narrowedPathsOf(context, subject);
  if (!holder || holder.discriminant.startsWith("#")) return undefined;
  const source = declaredUnion(context, {
    ...holder,
    type: context.checker.getApparentType(holder.type),
  });
  const member = typeOfMember(context, source.types[0], holder.discriminant);
  if (!member || !isSameType(member, type)) return undefined;
  const generics: Generics = new Set();
  const owner = types.tryToSpell([{ ...source, origin: undefined }], subject, generics);
  if (owner?.kind !== "reference") return undefined;
  const parameters = typeParametersOf(generics);
  const parameterOf = (part: TypeCode): TypeParameterCode | undefined =>
    parameters.find(({ name }) => isNamedType(part, name));
  const typeArguments = owner.typeArguments.map((each) => {
    const parameter = parameterOf(each);
    return parameter ? anyArgumentFor(parameter) : each;
  });
  const closed = { ...owner, typeArguments };
  if (containsType(closed, (part) => !!parameterOf(part))) return undefined;
  return typeCode.indexed(closed, typeCode.literal(holder.discriminant));
}

/** The type of a table's keys. An object's keys are never nullish. */
export function keyType(scope: TableScope, domain: KeyDomain, isObject: boolean): TypeCode {
  const { context, types, plan } = scope;
  const { subject } = domain;
  const unknown = typeCode.named("unknown");
  if (isTop(domain.type)) return unknown;
  const type = isObject ? context.checker.getNonNullableType(domain.type) : domain.type;
  const source = typeSource(context, type, declarationAt(context, unwrap(subject)));
  const isNamed = (source.annotation && !ts.isUnionTypeNode(source.annotation)) || type.aliasSymbol;
  const isList = !!domain.values && !isNamed && !(type.flags & ts.TypeFlags.EnumLike);
  const code =
    (isList ? asMemberType(scope, subject, type) : undefined) ??
    types.tryToSpell([{ ...source, origin: undefined }], subject) ??
    (isObject ? types.spell([{ types: membersOf(type) }], subject, subject) : unknown);

  // `Record<"a" | "b", …>` still compiles when the subject gains "c". Only under `noImplicitAny`
  // is `TABLE[subject]` then an error, as `assertNever(subject)` would have been.
  const assertsNever = plan.sites.some(({ dispatch }) => dispatch.laterNarrowing.neverUses[0]);
  const isCopy = (code.kind === "union" ? code.members[0] : code)?.kind === "literal";
  if (assertsNever && isCopy && !forbidsImplicitAny(context))
    refuse("lost-exhaustiveness", subject);
  const words = keyWords(subject);
  return scope.declarations.shortened(code, [
    words.join() === "type" ? ["type", "name"] : words,
    [...words, "key"],
    ["known", ...words],
  ]);
}
