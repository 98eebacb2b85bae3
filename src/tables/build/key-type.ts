// The type of a table's keys, as the author would write it.
import { forbidsImplicitAny, type Context } from "../../analysis/context";
import type { KeyDomain } from "../../analysis/keys";
import { declarationAt, narrowedPathsOf } from "../../analysis/narrowed-paths";
import { declarationOf } from "../../analysis/references";
import { isSameType, isTop, membersOf, typeSource, type TypeSource } from "../../analysis/types";
import { isNullish, type Value } from "../../analysis/values";
import type { TypeCode, TypeParameterCode } from "../../code/code";
import { keyWords } from "../../code/names/words";
import { containsType, isNamedType, isWrittenByName, typeCode } from "../../code/types/type-code";
import { refuse } from "../../proposals/refusals";
import { isPath } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { unwrap } from "../../syntax/nodes";
import { allKeysOf } from "../dispatch";
import { anyArgumentFor, declaredUnion, typeOfMember } from "./keys";
import type { TableScope } from "./scope";
import { typeParametersOf, type Generics } from "./type-speller";

function hasDefaultArguments(type: ts.Type | undefined): boolean {
  const declaration = declarationOf(type?.aliasSymbol ?? type?.getSymbol());
  return !!(declaration as ts.InterfaceDeclaration | undefined)?.typeParameters?.[0]?.default;
}

/** These leave the members that they keep as they are. */
const KEEPS_MEMBERS = /^(React\.)?(Omit|Pick|Readonly|PropsWithoutRef)$/;

/** `Props` for `Omit<Props, "ref">`. */
function withoutWrapper(type: TypeCode): TypeCode {
  const inner = type.kind === "reference" && KEEPS_MEMBERS.test(type.name) && type.typeArguments[0];
  return inner && inner.kind === "reference" ? withoutWrapper(inner) : type;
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
  const whole = types.tryToSpell([{ ...source, origin: undefined }], subject, generics);
  const owner = whole && withoutWrapper(whole);
  const discriminant = typeCode.literal(holder.discriminant);
  if (owner?.kind === "indexed" && generics.size === 0)
    return typeCode.indexed(owner, discriminant);
  if (owner?.kind !== "reference") return undefined;
  const parameters = typeParametersOf(generics);
  const parameterOf = (part: TypeCode): TypeParameterCode | undefined =>
    parameters.find(({ name }) => isNamedType(part, name));
  const isOptional = hasDefaultArguments(source.types[0]) && owner.typeArguments.every(parameterOf);
  const typeArguments = (isOptional ? [] : owner.typeArguments).map((each) => {
    const parameter = parameterOf(each);
    return parameter ? anyArgumentFor(parameter) : each;
  });
  const closed = { ...owner, typeArguments };
  if (containsType(closed, (part) => !!parameterOf(part))) return undefined;
  return typeCode.indexed(closed, discriminant);
}

/** The member that the subject reads, or that it was taken from by a pattern. */
function memberOf(context: Context, subject: ts.Expression): ts.Symbol | undefined {
  const { checker } = context;
  const { holder } = narrowedPathsOf(context, subject);
  return (
    holder && checker.getPropertyOfType(checker.getApparentType(holder.type), holder.discriminant)
  );
}

/** `Props["size"]`, by the type that declares the member, where the subject's owner has no name. */
function asDeclaredMember(
  { context, types }: TableScope,
  subject: ts.Expression,
  type: ts.Type,
  isExact: boolean,
): TypeCode | undefined {
  const { checker } = context;
  const member = memberOf(context, subject);
  for (const declaration of member?.declarations ?? []) {
    const owner = ts.findAncestor(
      declaration,
      (node) => ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node),
    );
    if (!member || !owner || owner.typeParameters) continue;
    const whole = checker.getTypeAtLocation(owner);
    const own = typeOfMember(context, whole, member.name);
    const code =
      own &&
      (isExact ? isSameType(type, own) : checker.isTypeAssignableTo(type, own)) &&
      types.tryToSpell([{ types: [whole] }], subject);
    if (code && code.kind === "reference")
      return typeCode.indexed(code, typeCode.literal(member.name));
  }
  return undefined;
}

/** The type that the subject is declared with, before any narrowing. */
function declaredTypeOf(context: Context, subject: ts.Expression): TypeSource | undefined {
  const symbol = isPath(subject) ? context.checker.getSymbolAtLocation(subject) : undefined;
  const type = symbol && context.checker.getTypeOfSymbol(symbol);
  return type && !isTop(type) ? typeSource(context, type, declarationOf(symbol)) : undefined;
}

function hasTypeArguments(type: TypeCode): boolean {
  return type.kind === "reference" && type.typeArguments.length > 0;
}

/** `Role | "guest"`, which copies no union. */
function addsOneKey(type: TypeCode): boolean {
  if (type.kind !== "union") return false;
  const [first, second, third] = type.members;
  return !!first && isWrittenByName(first) && second?.kind === "literal" && !third;
}

/** `${Status}`, for `case "open"` beside an enum. It takes the members and their texts, and no typo. */
function asEnumTexts(
  { context, types }: TableScope,
  subject: ts.Expression,
  widened: readonly ts.Type[],
  keyTypes: readonly ts.Type[],
): TypeCode | undefined {
  const isAbsent = ({ flags }: ts.Type): boolean =>
    !!(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));
  const only = soleItem(widened.filter((each) => !isAbsent(each)));
  if (!only || !(only.flags & ts.TypeFlags.EnumLike) || !context.isTypeScript) return undefined;
  const textOf = (type: ts.Type): string | undefined =>
    type.isStringLiteral() ? type.value : undefined;
  const texts = membersOf(only).map(textOf);
  if (texts.includes(undefined) || !keyTypes.every((each) => texts.includes(textOf(each))))
    return undefined;
  const operand = types.tryToSpell([{ types: [only] }], subject);
  const absent = widened.filter(isAbsent).map((each) => context.checker.typeToString(each));
  return (
    operand &&
    typeCode.union([{ kind: "texts-of", operand }, ...absent.map((name) => typeCode.named(name))])
  );
}

/** The first way to say the type by name. A `Map` takes any wider type too. */
function namedKeyType(
  scope: TableScope,
  domain: KeyDomain,
  type: ts.Type,
  isObject: boolean,
): TypeCode | undefined {
  const { context, types, plan } = scope;
  const { checker } = context;
  const { subject } = domain;
  const keyTypes = plan.sites
    .flatMap(({ dispatch }) =>
      dispatch.second?.domain === domain ? dispatch.second.keys : dispatch.keys,
    )
    .filter(({ value }) => !isNullish(value))
    .map(({ node }) => checker.getTypeAtLocation(node));
  const holdsKeys = (...members: ts.Type[]): boolean =>
    keyTypes
      .flatMap(membersOf)
      .every((each) => members.some((member) => checker.isTypeAssignableTo(each, member)));
  const byName = (source: TypeSource | undefined): TypeCode | undefined => {
    const isFit = source && (isObject || holdsKeys(...source.types));
    const code = isFit ? types.tryToSpell([{ ...source, origin: undefined }], subject) : undefined;
    return code && (isWrittenByName(code) || (source?.annotation && addsOneKey(code)))
      ? code
      : undefined;
  };
  const cast = ts.isAsExpression(subject) && !isObject ? subject.type : undefined;
  const own =
    byName(typeSource(context, type, declarationAt(context, unwrap(subject)))) ??
    byName(typeSource(context, type, declarationOf(memberOf(context, subject)))) ??
    byName(cast && { types: [checker.getTypeFromTypeNode(cast)], annotation: cast });
  const asMember = (): TypeCode | undefined => {
    const code = asMemberType(scope, subject, type);
    const isGeneric = !!code && containsType(code, hasTypeArguments);
    // `PropsWithChildren<A & B>["size"]` reads better as `B["size"]`.
    const isWanted = isGeneric || (!code && !isObject);
    return (isWanted ? asDeclaredMember(scope, subject, type, isObject) : undefined) ?? code;
  };
  if (own || isObject) return own ?? asMember();
  const widened = new Set(membersOf(type).map((each) => checker.getBaseTypeOfLiteralType(each)));
  // `case "open"` may be compared with a member of an enum, though it is none.
  const asText = (each: ts.Type): ts.Type =>
    membersOf(each).every((member) => member.isStringLiteral()) ? checker.getStringType() : each;
  return (
    byName(declaredTypeOf(context, subject)) ??
    (holdsKeys(type) ? asMember() : undefined) ??
    byName({ types: [...widened] }) ??
    asEnumTexts(scope, subject, [...widened], keyTypes) ??
    byName({ types: [...new Set([...widened].map(asText))] })
  );
}

/** Whether a `Record` of these keys would have to list them again. */
export function lacksKeyName(scope: TableScope, domain: KeyDomain): boolean {
  return !namedKeyType(scope, domain, domain.type.getNonNullableType(), true);
}

/** `case null` is allowed on any type, so a `Map` may hold keys that the subject's type lacks. */
function nullishKeysBeyond({ plan, context }: TableScope, domain: KeyDomain): TypeCode[] {
  const { checker } = context;
  const keys = plan.sites.flatMap(({ dispatch }) => [
    ...allKeysOf(dispatch),
    ...dispatch.fallbackKeys,
  ]);
  const isAllowed = ({ kind }: Value): boolean =>
    checker.isTypeAssignableTo(
      kind === "null" ? checker.getNullType() : checker.getUndefinedType(),
      domain.type,
    );
  return keys
    .filter(({ value }) => isNullish(value) && !isAllowed(value))
    .map(({ value }) => typeCode.named(value.kind));
}

/** An object's keys are never nullish. */
export function keyType(scope: TableScope, domain: KeyDomain, isObject: boolean): TypeCode {
  const { context, types, plan } = scope;
  const { subject } = domain;
  const unknown = typeCode.named("unknown");
  if (isTop(domain.type)) {
    // An `any` can be passed for any type, so the keys can say what they are.
    const kinds = new Set(
      plan.sites.flatMap(({ dispatch }) => allKeysOf(dispatch).map(({ value }) => value.kind)),
    );
    const isLinted = !isObject && !!context.lintRules?.includes("noUnsafeAny");
    const kind =
      domain.type.flags & ts.TypeFlags.Any && !isLinted ? soleItem([...kinds]) : undefined;
    return kind === "string" || kind === "number" ? typeCode.named(kind) : unknown;
  }
  const type = isObject ? domain.type.getNonNullableType() : domain.type;
  const named = namedKeyType(scope, domain, type, isObject);
  if (!isObject)
    return named ? typeCode.union([named, ...nullishKeysBeyond(scope, domain)]) : unknown;
  if (named) return named;

  // `Record<"a" | "b", …>` still compiles when the subject gains "c". Only under `noImplicitAny`
  // is `TABLE[subject]` then an error, as `assertNever(subject)` would have been.
  const assertsNever = plan.sites.some(({ dispatch }) => dispatch.laterNarrowing.neverUses[0]);
  if (assertsNever && !forbidsImplicitAny(context)) refuse("lost-exhaustiveness", subject);
  const source = typeSource(context, type, declarationAt(context, unwrap(subject)));
  const copy = types.spell([{ ...source, origin: undefined }], subject, subject);
  const words = keyWords(subject);
  return scope.declarations.shortened(copy, [
    ["known", ...words],
    [...words, "key"],
  ]);
}
