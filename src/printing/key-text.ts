import { forbidsImplicitAny } from "../analysis/context";
import type { KeyDomain, KnownKey } from "../analysis/keys";
import { declarationAt, linksOf, type Union } from "../analysis/links";
import { isSameType, isTop, membersOf, typeSource, type TypeSource } from "../analysis/types";
import { refuse } from "../rewrites/refusals";
import { ts } from "../syntax/compiler";
import { unwrap } from "../syntax/nodes";
import { IDENTIFIER } from "./layout";
import { keyWords } from "./words";
import type { Writer } from "./writer";

/** The key as an expression. */
export function keyExpression({ slicer }: Writer, { node, value, isImplied }: KnownKey): string {
  return isImplied ? value.kind : slicer.node(node);
}

/** The key as the name of an object's member. */
export function keyName(writer: Writer, key: KnownKey): string {
  const node = unwrap(key.node);
  const isLiteral = ts.isStringLiteral(node) || ts.isNumericLiteral(node);
  // A plain `__proto__: x` would set the prototype.
  if (!isLiteral || node.text === "__proto__") {
    return writer.layout.brackets(keyExpression(writer, key));
  }
  return /^[A-Za-z_$][\w$]*$/.test(node.text) ? node.text : writer.slicer.node(node);
}

/** The key as a literal type. */
export function keyLiteralType(writer: Writer, { node, value }: KnownKey): string {
  const isEnumMember =
    writer.context.checker.getTypeAtLocation(node).flags & ts.TypeFlags.EnumLiteral;
  if (isEnumMember && ts.isPropertyAccessExpression(node)) {
    const isSpelled = declarationAt(writer.context, node)?.kind === ts.SyntaxKind.EnumMember;
    return isSpelled ? node.getText() : `typeof ${node.getText()}`;
  }
  if (isEnumMember) return `typeof ${node.getText()}`;
  const { primitive } = value;
  return typeof primitive === "string" ? writer.layout.string(primitive) : String(primitive);
}

export function memberText(writer: Writer, name: string): string {
  return IDENTIFIER.test(name) ? name : writer.layout.string(name);
}

/** Type arguments that satisfy the parameters, for a type that is only asked for its keys. */
export function anyArguments(generics: Iterable<ts.TypeParameterDeclaration>): Map<string, string> {
  return new Map(
    [...generics].map((each) => [each.name.text, each.constraint ? "never" : "unknown"]),
  );
}

/** The union as it is declared, even where earlier code has ruled some members out. */
export function declaredUnion({ context }: Writer, union: Union): TypeSource {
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

/** Whether `Owner["member"]` is the key's type. */
export function indexesTo(
  { context: { checker } }: Writer,
  owner: ts.Type | undefined,
  member: string,
  key: ts.Type,
): boolean {
  const symbol = owner && checker.getPropertyOfType(checker.getApparentType(owner), member);
  return !!symbol && isSameType(checker.getNonNullableType(checker.getTypeOfSymbol(symbol)), key);
}

/** `Message["type"]`, which follows the union when it grows. */
function asMemberType(writer: Writer, subject: ts.Expression, type: ts.Type): string | undefined {
  const { context, layout } = writer;
  const { holder } = linksOf(context, subject);
  const union = holder && { ...holder, type: context.checker.getApparentType(holder.type) };
  if (union?.discriminant.startsWith("#")) return undefined;
  const source = union && declaredUnion(writer, union);
  if (!union || !source || !indexesTo(writer, source.types[0], union.discriminant, type)) return;
  const member =
    source.types[0] && context.checker.getPropertyOfType(source.types[0], union.discriminant);
  if (!member || !isSameType(context.checker.getTypeOfSymbol(member), type)) return undefined;
  const generics = new Set<ts.TypeParameterDeclaration>();
  const owner = writer.tryType([{ ...source, origin: undefined }], subject, generics);
  if (!owner || !/^[\w$.]+(<.*>)?$/.test(owner) || /> [|&] /.test(owner)) return undefined;
  const given = anyArguments(generics);
  if (given.has(owner)) return undefined;
  const closed = owner.replace(/(?<![\w$.])[\w$]+/g, (name) => given.get(name) ?? name);
  return `${closed}[${layout.string(union.discriminant)}]`;
}

/** The type of a table's keys. An object's keys are never nullish. */
export function keyTypeText(writer: Writer, domain: KeyDomain, isObject: boolean): string {
  const { context } = writer;
  const { subject } = domain;
  if (isTop(domain.type)) return "unknown";
  const type = isObject ? context.checker.getNonNullableType(domain.type) : domain.type;
  const source = typeSource(context, type, declarationAt(context, unwrap(subject)));
  const isNamed = (source.annotation && !ts.isUnionTypeNode(source.annotation)) || type.aliasSymbol;
  const isList = !!domain.values && !isNamed && !(type.flags & ts.TypeFlags.EnumLike);
  const text =
    (isList ? asMemberType(writer, subject, type) : undefined) ??
    writer.tryType([{ ...source, origin: undefined }], subject) ??
    (isObject ? writer.type([{ types: membersOf(type) }], subject, subject) : "unknown");
  // A copy of the keys does not grow with their type. Only `noImplicitAny` would notice the gap.

  const isChecked = writer.plan.sites.some(
    ({ dispatch }) => dispatch.residue.unreachable.length > 0,
  );
  if (isChecked && !forbidsImplicitAny(context) && /^["'\d-]/.test(text))
    refuse("lost-exhaustiveness", subject);
  const words = keyWords(subject);
  return writer.shortened(text, [
    words.join() === "type" ? ["type", "name"] : words,
    [...words, "key"],
    ["known", ...words],
  ]);
}
