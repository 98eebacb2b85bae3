// The keys that a type allows, and the key that an expression names.
import { declarationOf, withoutAlias } from "../../analysis/references";
import type { Context } from "../../analysis/context";
import { isNever, isNullishType, membersOf } from "../../analysis/types";
import { unitValue } from "../../analysis/values";
import { ts } from "../../syntax/compiler";
import { unwrap } from "../../syntax/nodes";
import type { MapKey } from "../types";

export function stringKey(text: string): MapKey {
  return { id: `string:${text}`, label: JSON.stringify(text), property: text };
}

export function keyOfType(type: ts.Type): MapKey | undefined {
  if (isNullishType(type)) return undefined;
  const value = unitValue(type);
  if (value) {
    const { id, primitive } = value;
    return { id, label: JSON.stringify(primitive), property: String(primitive) };
  }
  // An enum's member may be computed, and is then known only by its name.
  const member = type.getSymbol();
  if (!member || !(member.flags & ts.SymbolFlags.EnumMember)) return undefined;
  return { id: `member:${member.name}`, label: member.name, property: `member:${member.name}` };
}

/** The type's constraint if it is generic, without `null` and `undefined`. */
export function presentType({ checker }: Context, type: ts.Type): ts.Type {
  return checker.getNonNullableType(checker.getBaseConstraintOfType(type) ?? type);
}

export function keysOfType(context: Context, type: ts.Type): MapKey[] {
  return membersOf(presentType(context, type)).flatMap((member) => keyOfType(member) ?? []);
}

/** The ids of all that the type allows, or nothing if it is open, as `string` is. */
export function admittedBy(context: Context, type: ts.Type): Set<string> | undefined {
  const members = membersOf(presentType(context, type)).filter((member) => !isNever(member));
  const isOpen = (member: ts.Type): boolean =>
    !keyOfType(member) && !(member.flags & (ts.TypeFlags.Object | ts.TypeFlags.BooleanLike));
  if (members.some(isOpen)) return undefined;
  return new Set(members.flatMap((member) => keyOfType(member)?.id ?? []));
}

/** The declaration that a name or a member refers to, through any imports. */
export function declarationAt(context: Context, node: ts.Node): ts.Declaration | undefined {
  const name = ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  const symbol = context.checker.getSymbolAtLocation(name);
  return declarationOf(symbol && withoutAlias(context, symbol));
}

export function keyOfExpression(context: Context, expression: ts.Expression): MapKey | undefined {
  const { checker } = context;
  const node = unwrap(expression);
  const typed = keyOfType(checker.getTypeAtLocation(node));
  if (typed) return typed;
  // Without `as const`, the type of `Kind.Add` is only `string`.
  const member = declarationAt(context, node);
  if (!member || !ts.isPropertyAssignment(member)) return undefined;
  return keyOfType(checker.getTypeAtLocation(unwrap(member.initializer)));
}

export function haveSameIds(these: readonly MapKey[], those: readonly MapKey[]): boolean {
  const [a, b] = [new Set(these.map(({ id }) => id)), new Set(those.map(({ id }) => id))];
  return a.size === b.size && [...a].every((id) => b.has(id));
}
