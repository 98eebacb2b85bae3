// The compiler's type nodes, written by the user or made from a type, as our own tree.
import { ts } from "../../syntax/compiler";
import { hasModifier } from "../../syntax/nodes";
import type { Field, ParameterCode, TypeCode, TypeParameterCode } from "../code";
import { typeCode } from "./type-code";

const { SyntaxKind } = ts;

export interface Conversion {
  file: ts.SourceFile;
  /** `any` becomes JSDoc's `*`. */
  isJsDoc?: boolean;
  /** How to say `import("path").Name`. Without an answer, the node stays as it is. */
  imported?(path: string, name: string, typeArguments: TypeCode[]): TypeCode | undefined;
}

function entityName(name: ts.EntityName): string {
  return ts.isIdentifier(name) ? name.text : `${entityName(name.left)}.${name.right.text}`;
}

function literalOf({ literal }: ts.LiteralTypeNode): TypeCode | undefined {
  if (ts.isStringLiteral(literal)) return typeCode.literal(literal.text);
  if (ts.isNumericLiteral(literal)) return typeCode.literal(Number(literal.text));
  if (ts.isPrefixUnaryExpression(literal) && ts.isNumericLiteral(literal.operand)) {
    return typeCode.literal(-Number(literal.operand.text));
  }
  if (literal.kind === SyntaxKind.NullKeyword) return typeCode.named("null");
  const isTrue = literal.kind === SyntaxKind.TrueKeyword;
  return isTrue || literal.kind === SyntaxKind.FalseKeyword ? typeCode.literal(isTrue) : undefined;
}

function functionOf(node: ts.FunctionOrConstructorTypeNode, how: Conversion): TypeCode | undefined {
  if (hasModifier(node, SyntaxKind.AbstractKeyword)) return undefined;
  const parameters: ParameterCode[] = [];
  for (const [index, { name, type, questionToken, dotDotDotToken }] of node.parameters.entries()) {
    parameters.push({
      // A pattern's names mean nothing in a type.
      binding: ts.isIdentifier(name) ? name.text : `options${index || ""}`,
      type: type && typeFromNode(type, how),
      isOptional: !!questionToken,
      isRest: !!dotDotDotToken,
    });
  }
  const typeParameters = node.typeParameters?.map((each) => typeParameterFromNode(each, how));
  return {
    kind: ts.isFunctionTypeNode(node) ? "function-type" : "constructor-type",
    signature: { typeParameters, parameters, result: typeFromNode(node.type, how) },
  };
}

function objectOf({ members }: ts.TypeLiteralNode, how: Conversion): TypeCode | undefined {
  const fields: Field[] = [];
  for (const member of members) {
    if (!ts.isPropertySignature(member) || !member.type) return undefined;
    if (!ts.isIdentifier(member.name) && !ts.isStringLiteral(member.name)) return undefined;
    fields.push({
      name: member.name.text,
      type: typeFromNode(member.type, how),
      isOptional: !!member.questionToken,
      isReadonly: hasModifier(member, SyntaxKind.ReadonlyKeyword),
    });
  }
  return typeCode.object(fields);
}

function mappedOf(node: ts.MappedTypeNode, how: Conversion): TypeCode | undefined {
  const { typeParameter, nameType, type } = node;
  if (node.readonlyToken || node.questionToken || !type || !typeParameter.constraint) return;
  return {
    kind: "mapped",
    parameter: typeParameter.name.text,
    keys: typeFromNode(typeParameter.constraint, how),
    renamed: nameType && typeFromNode(nameType, how),
    value: typeFromNode(type, how),
  };
}

function namedOf(node: ts.TypeNode, how: Conversion): TypeCode | undefined {
  const { typeArguments } = node as ts.NodeWithTypeArguments;
  const given = (): TypeCode[] => typeArguments?.map((each) => typeFromNode(each, how)) ?? [];
  if (ts.isTypeReferenceNode(node)) return typeCode.named(entityName(node.typeName), ...given());
  if (ts.isTypeQueryNode(node)) return typeCode.typeof(entityName(node.exprName), ...given());
  if (ts.isImportTypeNode(node) && node.qualifier && !node.isTypeOf) {
    const path = ts.isLiteralTypeNode(node.argument) && node.argument.literal;
    if (!path || !ts.isStringLiteral(path)) return undefined;
    return how.imported?.(path.text, entityName(node.qualifier), given());
  }
  if (node.kind === SyntaxKind.AnyKeyword && how.isJsDoc) return typeCode.named("*");
  const keyword = node.kind === SyntaxKind.ThisType ? "this" : ts.tokenToString(node.kind);
  return keyword ? typeCode.named(keyword) : undefined;
}

function commonKindOf(node: ts.TypeNode, how: Conversion): TypeCode | undefined {
  const convert = (part: ts.TypeNode): TypeCode => typeFromNode(part, how);
  if (ts.isParenthesizedTypeNode(node)) return convert(node.type);
  if (ts.isLiteralTypeNode(node)) return literalOf(node);
  if (ts.isUnionTypeNode(node)) return typeCode.union(node.types.map(convert));
  if (ts.isIntersectionTypeNode(node)) {
    return { kind: "intersection", members: node.types.map(convert) };
  }
  if (ts.isTupleTypeNode(node)) return { kind: "tuple", members: node.elements.map(convert) };
  if (ts.isArrayTypeNode(node)) return { kind: "array-type", operand: convert(node.elementType) };
  if (ts.isTypeOperatorNode(node) && node.operator !== SyntaxKind.UniqueKeyword) {
    const kind = node.operator === SyntaxKind.KeyOfKeyword ? "keyof" : "readonly";
    return { kind, operand: convert(node.type) };
  }
  if (ts.isIndexedAccessTypeNode(node)) {
    return typeCode.indexed(convert(node.objectType), convert(node.indexType));
  }
  if (ts.isFunctionOrConstructorTypeNode(node)) return functionOf(node, how);
  if (ts.isTypeLiteralNode(node)) return objectOf(node, how);
  return ts.isMappedTypeNode(node) ? mappedOf(node, how) : namedOf(node, how);
}

export function typeFromNode(node: ts.TypeNode, how: Conversion): TypeCode {
  return commonKindOf(node, how) ?? { kind: "compiler-type", node, file: how.file };
}

export function typeParameterFromNode(
  { name, constraint }: ts.TypeParameterDeclaration,
  how: Conversion,
): TypeParameterCode {
  return { name: name.text, constraint: constraint && typeFromNode(constraint, how) };
}
