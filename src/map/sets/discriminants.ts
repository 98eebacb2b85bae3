// The key set of a property that tells the members of a union apart.
import type { Context } from "../../analysis/context";
import { membersOf } from "../../analysis/types";
import { ts } from "../../syntax/compiler";
import { memoize } from "../../syntax/memoize";
import type { KeySet } from "../types";
import { inWrittenOrder, keySet, qualifiedName } from "./declared";
import { admittedBy, haveSameIds, keysOfType, presentType } from "./keys";

/** The aliases without parameters at the top of the user's files, in the same order in every program. */
export const ownAliases = memoize((program: ts.Program): ts.TypeAliasDeclaration[] =>
  program
    .getSourceFiles()
    .filter((file) => !program.isSourceFileDefaultLibrary(file))
    .filter(({ fileName }) => !fileName.includes("/node_modules/"))
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1))
    .flatMap(({ statements }) => statements.filter(ts.isTypeAliasDeclaration))
    .filter(({ typeParameters }) => !typeParameters),
);

/** The property, if it has literal values that differ between the type's members. */
function discriminantOf(context: Context, type: ts.Type, name: string): ts.Symbol | undefined {
  const { checker } = context;
  const union = presentType(context, type);
  const property = union.isUnion() ? checker.getPropertyOfType(union, name) : undefined;
  if (!property || !admittedBy(context, checker.getTypeOfSymbol(property))) return undefined;
  const all = keysOfType(context, checker.getTypeOfSymbol(property));
  const differs = membersOf(union).some((member) => {
    const own = checker.getPropertyOfType(member, name);
    return own && !haveSameIds(keysOfType(context, checker.getTypeOfSymbol(own)), all);
  });
  return differs ? property : undefined;
}

export function discriminantSet(
  context: Context,
  alias: ts.TypeAliasDeclaration,
  name: string,
): KeySet | undefined {
  const { checker } = context;
  const property = discriminantOf(context, checker.getTypeAtLocation(alias.name), name);
  if (!property) return undefined;
  const keys = inWrittenOrder(keysOfType(context, checker.getTypeOfSymbol(property)), alias);
  return keySet(context, alias, "discriminant", keys, `${qualifiedName(alias)}.${name}`);
}

const listsMembers = ({ type }: ts.TypeAliasDeclaration): boolean => ts.isUnionTypeNode(type);

/**
 * The union that lists the members of `type`. `Readonly<Shape>` and `Exclude<Shape, Circle>` have
 * lost its name, but their properties keep their declarations: the smallest union with those is it.
 */
export function setOfDiscriminant(
  context: Context,
  type: ts.Type,
  name: string,
): KeySet | undefined {
  const { checker, program } = context;
  const declarations = discriminantOf(context, type, name)?.declarations;
  if (!declarations) return undefined;
  const named = presentType(context, type).aliasSymbol?.declarations?.find(
    ts.isTypeAliasDeclaration,
  );
  if (named && listsMembers(named)) return discriminantSet(context, named, name);

  const holdsAll = (alias: ts.TypeAliasDeclaration): boolean => {
    const own = discriminantOf(context, checker.getTypeAtLocation(alias.name), name)?.declarations;
    return !!own && declarations.every((declaration) => own.includes(declaration));
  };
  // A union that only borrows properties from these members is less likely than one that lists them.
  const hasSameMembers = (alias: ts.TypeAliasDeclaration): boolean => {
    const own = membersOf(checker.getTypeAtLocation(alias.name));
    return membersOf(presentType(context, type)).every((member) => own.includes(member));
  };
  const holders = ownAliases(program).filter((alias) => listsMembers(alias) && holdsAll(alias));
  const [smallest] = (holders.some(hasSameMembers) ? holders.filter(hasSameMembers) : holders)
    .flatMap((alias) => discriminantSet(context, alias, name) ?? [])
    .sort((a, b) => a.keys.length - b.keys.length);
  return smallest ?? (named && discriminantSet(context, named, name));
}
