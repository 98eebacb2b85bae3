// Follows a type to the declaration where a new key would be added. Two unions with the same
// literals are one type to the compiler and two to their authors, so this reads what is written.
import type { Context } from "../../analysis/context";
import { isInStandardLibrary } from "../../analysis/references";
import { membersOf } from "../../analysis/types";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { findNode } from "../../syntax/nodes";
import type { KeySet } from "../types";
import { enumSet, namesSet, qualifiedName, unionSet, valuesSet } from "./declared";
import { setOfDiscriminant } from "./discriminants";
import { declarationAt, haveSameIds, keysOfType, presentType } from "./keys";

/** Declarations can refer to each other in a circle. */
export const MAX_STEPS = 20;

/** The standard library's types that keep some of their first argument's keys. */
const FILTERS = ["Exclude", "Extract", "NonNullable", "Readonly"];

export function soleSet(sets: readonly (KeySet | undefined)[]): KeySet | undefined {
  return soleItem([...new Map(sets.flatMap((set) => (set ? [[set.id, set]] : []))).values()]);
}

function enumOf(context: Context, type: ts.Type): KeySet | undefined {
  const owners = membersOf(type).map((member) => member.getSymbol()?.valueDeclaration?.parent);
  const symbols = owners.map(
    (owner) =>
      owner && ts.isEnumDeclaration(owner) && context.checker.getSymbolAtLocation(owner.name),
  );
  const [owner] = owners;
  const isOne = new Set(symbols).size === 1 && owner && ts.isEnumDeclaration(owner);
  return isOne ? enumSet(context, owner) : undefined;
}

/** What the type itself remembers: its enum or its alias. */
export function setOfType(context: Context, type: ts.Type, steps = 0): KeySet | undefined {
  const present = presentType(context, type);
  const alias = (present.aliasSymbol ?? type.aliasSymbol)?.declarations?.find(
    ts.isTypeAliasDeclaration,
  );
  return enumOf(context, present) ?? (alias && setOfAlias(context, alias, steps + 1));
}

export function setOfAlias(
  context: Context,
  alias: ts.TypeAliasDeclaration,
  steps = 0,
): KeySet | undefined {
  if (alias.typeParameters || steps > MAX_STEPS) return undefined;
  const type = presentType(context, context.checker.getTypeAtLocation(alias.name));
  const source = enumOf(context, type) ?? setOfTypeNode(context, alias.type, steps + 1);
  const keys = keysOfType(context, type);
  if (!source || keys.some((key) => !source.keys.some(({ id }) => id === key.id))) {
    return unionSet(context, alias);
  }
  return { ...source, aliases: [...source.aliases, qualifiedName(alias)] };
}

/** `keyof typeof X`, `(typeof X)[number]`, `ValueOf<typeof X>` and their like. */
function setOfQuery(context: Context, node: ts.TypeNode): KeySet | undefined {
  const query = findNode([node], ts.isTypeQueryNode) as ts.TypeQueryNode | undefined;
  const holder = query && declarationAt(context, query.exprName);
  if (!holder || !(ts.isVariableDeclaration(holder) || ts.isEnumDeclaration(holder))) {
    return undefined;
  }
  const keys = keysOfType(context, context.checker.getTypeFromTypeNode(node));
  const values = ts.isVariableDeclaration(holder) ? valuesSet(context, holder) : undefined;
  return [values, namesSet(context, holder)].find((set) => set && haveSameIds(set.keys, keys));
}

function setOfReference(
  context: Context,
  { typeName, typeArguments }: ts.TypeReferenceNode,
  steps: number,
): KeySet | undefined {
  const symbol = context.checker.getSymbolAtLocation(typeName);
  const isImported = symbol && symbol.flags & ts.SymbolFlags.Alias;
  // A constant and its type often share a name.
  const target = (isImported ? context.checker.getAliasedSymbol(symbol) : symbol)?.declarations;
  const constraint = target?.find(ts.isTypeParameterDeclaration)?.constraint;
  if (constraint) return setOfTypeNode(context, constraint, steps + 1);
  const alias = target?.find(ts.isTypeAliasDeclaration);
  if (!alias) return undefined;
  const isFilter = isInStandardLibrary(alias) && FILTERS.includes(alias.name.text);
  const filtered = isFilter ? typeArguments?.[0] : undefined;
  return filtered
    ? setOfTypeNode(context, filtered, steps + 1)
    : setOfAlias(context, alias, steps + 1);
}

export function setOfTypeNode(context: Context, node: ts.TypeNode, steps = 0): KeySet | undefined {
  if (steps > MAX_STEPS) return undefined;
  const { checker } = context;
  const follow = (inner: ts.TypeNode): KeySet | undefined =>
    setOfTypeNode(context, inner, steps + 1);
  if (ts.isParenthesizedTypeNode(node)) return follow(node.type);
  if (ts.isUnionTypeNode(node)) return soleSet(node.types.map(follow));
  const named = ts.isTypeReferenceNode(node) ? setOfReference(context, node, steps) : undefined;
  const found =
    named ??
    enumOf(context, presentType(context, checker.getTypeFromTypeNode(node))) ??
    setOfQuery(context, node);
  if (found || !ts.isIndexedAccessTypeNode(node)) return found;
  const index = checker.getTypeFromTypeNode(node.indexType);
  if (!index.isStringLiteral()) return undefined;
  const owner = checker.getTypeFromTypeNode(node.objectType);
  return setOfProperty(context, owner, index.value, steps + 1);
}

/** `Props.size`, for a union that is written on the property or the variable itself. */
export function inlineSet(
  context: Context,
  member: ts.Declaration & { name: ts.Node },
): KeySet | undefined {
  const path: string[] = [];
  for (let node: ts.Node = member; !ts.isSourceFile(node); node = node.parent) {
    const name =
      ts.isFunctionLike(node) || ts.isTypeNode(node)
        ? undefined
        : (node as ts.NamedDeclaration).name;
    if (name && ts.isMemberName(name)) path.unshift(name.text);
    else if (ts.isFunctionLike(node) && node.name) path.unshift(node.name.getText());
  }
  return unionSet(context, member, path.join("."));
}

function setOfMember(context: Context, member: ts.Node, steps: number): KeySet | undefined {
  const isField = ts.isPropertySignature(member) || ts.isPropertyDeclaration(member);
  const annotation =
    isField || ts.isParameter(member) || ts.isGetAccessor(member) ? member.type : undefined;
  if (!annotation) return undefined;
  const named = setOfTypeNode(context, annotation, steps + 1);
  const isInline = isField && ts.isUnionTypeNode(annotation);
  return named ?? (isInline ? inlineSet(context, member) : undefined);
}

export function setOfProperty(
  context: Context,
  owner: ts.Type,
  name: string,
  steps = 0,
): KeySet | undefined {
  const { checker } = context;
  const property = checker.getPropertyOfType(presentType(context, owner), name);
  if (!property || steps > MAX_STEPS) return undefined;
  return (
    setOfType(context, checker.getTypeOfSymbol(property), steps + 1) ??
    setOfDiscriminant(context, owner, name) ??
    soleSet((property.declarations ?? []).map((member) => setOfMember(context, member, steps)))
  );
}
