// What the annotation of an object or a `Map` says about its keys.
import type { Context } from "../../analysis/context";
import { isInStandardLibrary } from "../../analysis/references";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { ownerOf } from "../../syntax/nodes";
import { isFreezeCall } from "../sets/declared";
import { declarationAt } from "../sets/keys";
import { MAX_STEPS } from "../sets/of-types";

export interface TableType {
  key: ts.TypeNode;
  value?: ts.TypeNode;
}

export interface Annotation {
  node: ts.TypeNode;
  /** `as` lets keys be missing, and `satisfies` leaves the table its own type. */
  kind: "declared" | "asserted" | "satisfied";
}

const KEYED = ["Record", "Map", "ReadonlyMap"];
const MODIFIERS = ["Partial", "Readonly", "Required"];

/** The key and the value of a `Record`, a `Map` or a mapped type, through any aliases. */
export function tableTypeOf(context: Context, node: ts.TypeNode, steps = 0): TableType | undefined {
  if (steps > MAX_STEPS) return undefined;
  const follow = (inner: ts.TypeNode | undefined): TableType | undefined =>
    inner && tableTypeOf(context, inner, steps + 1);
  if (ts.isParenthesizedTypeNode(node)) return follow(node.type);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    return soleItem(node.types.flatMap((part) => follow(part) ?? []));
  }
  if (ts.isMappedTypeNode(node)) {
    const key = node.nameType ? undefined : node.typeParameter.constraint;
    return key && { key, value: node.type };
  }
  if (!ts.isTypeReferenceNode(node)) return undefined;
  const declaration = declarationAt(context, node.typeName);
  const [first, second] = node.typeArguments ?? [];
  if (declaration && isInStandardLibrary(declaration)) {
    const name = node.typeName.getText();
    if (KEYED.includes(name)) return first && { key: first, value: second };
    return MODIFIERS.includes(name) ? follow(first) : undefined;
  }
  if (!declaration || !ts.isTypeAliasDeclaration(declaration)) return undefined;
  const table = follow(declaration.type);
  const parameter = declaration.typeParameters?.findIndex(
    ({ name }) => name.text === table?.key.getText(),
  );
  return table && { ...table, key: node.typeArguments?.[parameter ?? -1] ?? table.key };
}

/** The annotation of a property's value, from that of the object around it. */
function annotationOfEntry(context: Context, entry: ts.PropertyAssignment): Annotation | undefined {
  const outer = annotationOf(context, entry.parent);
  if (!outer) return undefined;
  const owner = context.checker.getNonNullableType(context.checker.getTypeFromTypeNode(outer.node));
  const member = owner
    .getProperty(entry.name.getText())
    ?.declarations?.find(ts.isPropertySignature);
  const node = tableTypeOf(context, outer.node)?.value ?? member?.type;
  return node && { ...outer, node };
}

export function annotationOf(context: Context, value: ts.Node): Annotation | undefined {
  const { parent } = value;
  const declared = (node: ts.TypeNode | undefined): Annotation | undefined =>
    node && { node, kind: "declared" };
  if (ts.isSatisfiesExpression(parent)) return { node: parent.type, kind: "satisfied" };
  if (ts.isAssertionExpression(parent) && !ts.isConstTypeReference(parent.type)) {
    return { node: parent.type, kind: "asserted" };
  }
  if (
    ts.isAssertionExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    isFreezeCall(parent)
  ) {
    return annotationOf(context, parent);
  }
  if (
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isParameter(parent)
  ) {
    return declared(parent.type);
  }
  if (ts.isPropertyAssignment(parent)) return annotationOfEntry(context, parent);
  const owner = ts.isReturnStatement(parent) ? ownerOf(parent) : parent;
  return ts.isFunctionLike(owner) ? declared(owner.type) : undefined;
}
