// A table's keys, as values and as types.
import type { Context } from "../../analysis/context";
import type { KnownKey } from "../../analysis/keys";
import { declarationAt, type Union } from "../../analysis/narrowed-paths";
import { membersOf, typeSource, type TypeSource } from "../../analysis/types";
import type { Expression, Item, TypeCode, TypeParameterCode } from "../../code/code";
import { js } from "../../code/js";
import { typeCode } from "../../code/types/type-code";
import { ts } from "../../syntax/compiler";
import { unwrap } from "../../syntax/nodes";
import type { Entry } from "../plan";
import type { TableScope } from "./scope";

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
