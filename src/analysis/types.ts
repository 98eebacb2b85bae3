import { ts } from "../syntax/compiler";
import type { Context } from "./context";

const { TypeFlags } = ts;

/** A type that the output has to spell. */
export interface TypeSource {
  /** The members of a union. */
  types: readonly ts.Type[];
  /** How the user wrote it. */
  annotation?: ts.TypeNode;
  /** The annotation admits `null` or `undefined`, and the type does not. */
  dropsNullish?: boolean;
  /** The parameter or variable that has this type, or the function that returns it. */
  origin?: ts.Node;
  /** It is said as `typeof` this constant. */
  sameAs?: ts.Identifier;
  /** It is said as React's `ComponentType` of these props, if it takes any. */
  component?: { props?: ts.Type };
  /** It is put together from parts, and `types` is empty. */
  signature?: {
    isConstructor: boolean;
    parameters: readonly { name: string; type: readonly TypeSource[] }[];
    result: readonly TypeSource[];
  };
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function isNullishType(type: ts.Type): boolean {
  return (type.flags & (TypeFlags.Null | TypeFlags.VoidLike)) !== 0;
}

/** The `null` and `undefined` that a union spells out. */
export function writtenNullish({ checker }: Context, annotation: ts.TypeNode): ts.TypeNode[] {
  const parts = ts.isUnionTypeNode(annotation) ? annotation.types : [];
  return parts.filter((part) => isNullishType(checker.getTypeFromTypeNode(part)));
}

export function isAny(type: ts.Type): boolean {
  return (type.flags & TypeFlags.Any) !== 0;
}

export function isTop(type: ts.Type): boolean {
  return (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) !== 0;
}

export function isNever(type: ts.Type): boolean {
  return (type.flags & TypeFlags.Never) !== 0;
}

/** Whether all of its values are strings, or all are numbers. */
export function isPrimitive(type: ts.Type): boolean {
  return [TypeFlags.StringLike, TypeFlags.NumberLike].some((kind) =>
    membersOf(type).every((member) => member.flags & kind),
  );
}

export function mayBeNullish(type: ts.Type): boolean {
  return isTop(type) || membersOf(type).some(isNullishType);
}

export function admitsUndefined(type: ts.Type): boolean {
  return isTop(type) || membersOf(type).some(({ flags }) => flags & TypeFlags.VoidLike);
}

/** Whether two types have the same members. Narrowing can rebuild a union under a new identity. */
export function isSameType(a: ts.Type, b: ts.Type): boolean {
  if (a === b) return true;
  const regular = (type: ts.Type): ts.Type => (type as Partial<ts.LiteralType>).regularType ?? type;
  const [these, those] = [membersOf(a), new Set(membersOf(b).map(regular))];
  return these.length === those.size && these.every((member) => those.has(regular(member)));
}

export function mayBeThenable({ checker }: Context, type: ts.Type): boolean {
  return membersOf(checker.getBaseConstraintOfType(type) ?? type).some(
    (member) => isTop(member) || !!member.getProperty("then") || member.isTypeParameter(),
  );
}

export function isPromise(type: ts.Type): boolean {
  return membersOf(type).every((member) => member.getSymbol()?.name === "Promise");
}

/** `Size` for the `size` in `({ size }: { size: Size })`. */
function annotationInPattern(element: ts.BindingElement): ts.TypeNode | undefined {
  const whole = annotationOf(element.parent.parent);
  if (!whole || !ts.isTypeLiteralNode(whole) || element.dotDotDotToken) return undefined;
  const name = (element.propertyName ?? element.name).getText();
  return annotationOf(whole.members.find((member) => member.name?.getText() === name));
}

function annotationOf(declaration: ts.Node | undefined): ts.TypeNode | undefined {
  if (declaration && ts.isBindingElement(declaration)) return annotationInPattern(declaration);
  const isTyped =
    declaration &&
    (ts.isParameter(declaration) ||
      ts.isVariableDeclaration(declaration) ||
      ts.isPropertyDeclaration(declaration) ||
      ts.isPropertySignature(declaration));
  if (!isTyped) return undefined;
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const asserted =
    value && ts.isAsExpression(value) && !ts.isConstTypeReference(value.type)
      ? value.type
      : undefined;
  return declaration.type ?? asserted;
}

/** `type`, with the annotation of `declaration` if that says the same. */
export function typeSource(context: Context, type: ts.Type, declaration?: ts.Node): TypeSource {
  const { checker, file } = context;
  const annotation = annotationOf(declaration);
  if (!annotation || annotation.getSourceFile() !== file) {
    return { types: [type], origin: declaration };
  }
  const written = checker.getTypeFromTypeNode(annotation);
  if (isSameType(written, type)) return { types: [type], annotation, origin: declaration };
  return isSameType(checker.getNonNullableType(written), type)
    ? { types: [type], annotation, dropsNullish: true, origin: declaration }
    : { types: [type], origin: declaration };
}
