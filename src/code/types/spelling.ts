import type { Context } from "../../analysis/context";
import { declarationOf, identifiersIn, isReference, withoutAlias } from "../../analysis/references";
import { isNullishType, isSameType, writtenNullish, type TypeSource } from "../../analysis/types";
import { ts } from "../../syntax/compiler";
import { findNode } from "../../syntax/nodes";
import type { TypeCode } from "../code";
import { exportedAliasFor } from "./exported-alias";
import { typeFromNode } from "./from-node";
import { forOlderLibrary } from "./newer-library";
import { containsType, typeCode, typeWidth } from "./type-code";
import {
  importsOf,
  isUndeclared,
  leavesTypesUnmarked,
  namedImportsOf,
  nameOfDefaultExport,
  placeOfTypesApart,
  specifierFor,
  specifierOf,
} from "./type-imports";

const { NodeBuilderFlags, SyntaxKind, SymbolFlags } = ts;
const MAX_LENGTH = 400;

/** A type as code, and what has to be in scope for it. */
export interface Spelling extends Requirements {
  code: TypeCode;
}

export interface Requirements {
  generics: ts.TypeParameterDeclaration[];
}

/** Where a type is read, and where it will be written. */
export interface TypeScope {
  context: Context;
  origin: ts.Node;
  /** It is written right where it is read. */
  isInPlace: boolean;
  /** Whether a declaration of this file means the same where the type is written. */
  isVisible(declaration: ts.Node): boolean;
}

function leftmost(name: ts.EntityName): ts.Identifier {
  return ts.isIdentifier(name) ? name : leftmost(name.left);
}

/** Checks every name in a type node, and notes the type parameters and imports that it needs. */
function resolves(scope: TypeScope, root: ts.Node, into: Requirements): boolean {
  const { context, origin } = scope;
  const bound = new Set<string>();
  findNode([root], (node) => {
    const binds = ts.isTypeParameterDeclaration(node) || ts.isParameter(node);
    if (binds && node !== root && ts.isIdentifier(node.name)) bound.add(node.name.text);
    return false;
  });
  const isKnown = ({ text }: ts.Identifier, meaning: ts.SymbolFlags): boolean => {
    if (bound.has(text) || text === "const") return true;
    const symbol = context.checker.resolveName(text, origin, meaning | SymbolFlags.Alias, false);
    const declaration = declarationOf(symbol);
    if (!declaration) return text === "globalThis";
    if (declaration.getSourceFile() !== context.file || scope.isVisible(declaration)) return true;
    return ts.isTypeParameterDeclaration(declaration) && addGeneric(scope, declaration, into);
  };
  const isFaulty = (node: ts.Node): boolean => {
    // An `any` that the author wrote may be repeated. In JavaScript it says what was so already.
    if (node.kind === SyntaxKind.AnyKeyword) return context.isTypeScript && node.pos < 0;
    if (node.kind === SyntaxKind.ThisType) return !scope.isInPlace;
    if (ts.isImportTypeNode(node) && node.pos < 0) return node.isTypeOf || !node.qualifier;
    if (ts.isTypeOperatorNode(node)) return node.operator === SyntaxKind.UniqueKeyword;
    if (ts.isTypeQueryNode(node)) return !isKnown(leftmost(node.exprName), SymbolFlags.Value);
    if (ts.isComputedPropertyName(node)) {
      const name = findNode([node.expression], ts.isIdentifier);
      return !!name && !isKnown(name as ts.Identifier, SymbolFlags.Value);
    }
    if (!ts.isTypeReferenceNode(node)) return false;
    const meaning = ts.isIdentifier(node.typeName) ? SymbolFlags.Type : SymbolFlags.Namespace;
    return !isKnown(leftmost(node.typeName), meaning);
  };
  return !findNode([root], isFaulty);
}

export function addGeneric(
  scope: TypeScope,
  declaration: ts.TypeParameterDeclaration,
  into: Requirements,
): boolean {
  if (into.generics.includes(declaration)) return true;
  into.generics.push(declaration);
  return !declaration.constraint || resolves(scope, declaration.constraint, into);
}

/** `Name` and its import, for the compiler's `import("path").Name`. */
function importedType(
  { context, origin }: TypeScope,
  path: string,
  reference: TypeCode & { kind: "reference" },
): TypeCode | undefined {
  const [name = ""] = reference.name.split(".");
  const known = (each: string): ts.Symbol | undefined =>
    context.checker.resolveName(each, origin, SymbolFlags.All, false);
  // Each of React's entries has a `JSX` of its own, and they are all the same.
  if (name === "JSX" && known(name)) return reference;
  const hasReact = declarationOf(known("React"))?.getSourceFile() === context.file;
  if (hasReact && /^react(\/|$)/.test(path))
    return { ...reference, name: `React.${reference.name}` };
  const isDefault = name === "default";
  const local = isDefault ? nameOfDefaultExport(context, path) : name;
  const specifier = local && specifierFor(context, path, name);
  if (!specifier || isUndeclared(context, specifier)) return undefined;
  if (!context.isTypeScript) return { ...reference, specifier };
  const isTaken =
    identifiersIn(context.file).get(local)?.some(isReference) ||
    context.checker.resolveName(local, origin, SymbolFlags.All, true);
  if (isTaken) return undefined;
  return {
    ...reference,
    name: isDefault ? local : reference.name,
    importedFrom: {
      specifier,
      isDefault,
      joinsUnmarked: leavesTypesUnmarked(context),
      standsApart: placeOfTypesApart(context),
    },
  };
}

/** `TFunction` for `TFunction<"translation", undefined>`, where those are its defaults. */
function withoutDefaults({ checker }: Context, type: ts.Type, code: TypeCode): TypeCode {
  if (code.kind !== "reference" || code.typeArguments.length === 0) return code;
  const given = type.aliasTypeArguments ?? (type as Partial<ts.TypeReference>).typeArguments ?? [];
  const declarations = (type.aliasSymbol ?? type.getSymbol())?.declarations ?? [];
  const parameters = declarations
    .map((each) => (each as ts.InterfaceDeclaration).typeParameters)
    .find(Boolean);
  const isDefault = (index: number): boolean => {
    const node = parameters?.[index]?.default;
    const standard = node && checker.getTypeFromTypeNode(node);
    // A default that is worked out from the others is taken to be so here too.
    return (
      !!standard &&
      (!!(standard.flags & ts.TypeFlags.Instantiable) || isSameType(standard, given[index] ?? type))
    );
  };
  const count = code.typeArguments.findLastIndex((_, index) => !isDefault(index)) + 1;
  return { ...code, typeArguments: code.typeArguments.slice(0, count) };
}

/** `Duration` for `ms.Duration`, where the file imports that name too. */
function byImportedName({ context, origin }: TypeScope, type: ts.Type, code: TypeCode): TypeCode {
  if (code.kind !== "reference" || code.importedFrom || code.specifier) return code;
  const name = code.name.split(".").at(-1) ?? "";
  const symbol = context.checker.resolveName(name, origin, SymbolFlags.Alias, true);
  const isSame =
    !!symbol && withoutAlias(context, symbol) === (type.aliasSymbol ?? type.getSymbol());
  return isSame && code.name.includes(".") ? { ...code, name } : code;
}

function spellType(
  scope: TypeScope,
  type: ts.Type,
  into: Requirements,
  keepsAliases: boolean,
): TypeCode | undefined {
  const { context, origin } = scope;
  const flags =
    NodeBuilderFlags.NoTruncation |
    (keepsAliases ? NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope : 0);
  const inferred = context.checker.typeToTypeNode(type, origin, flags);
  const node = inferred && forOlderLibrary(inferred, context.compilerOptions);
  if (!node || !resolves(scope, node, into)) return undefined;
  const code = typeFromNode(node, {
    file: context.file,
    isJsDoc: !context.isTypeScript,
    imported: (path, name, typeArguments) =>
      importedType(scope, path, { kind: "reference", name, typeArguments }),
  });
  // The compiler's own path to a module is not one that the file could import.
  const keepsImport = (part: TypeCode): boolean =>
    part.kind === "compiler-type" && !!findNode([part.node], ts.isImportTypeNode);
  if (containsType(code, keepsImport)) return undefined;
  return byImportedName(scope, type, withoutDefaults(context, type, code));
}

/** `true | false` is `boolean`. */
function joinBooleans(members: readonly TypeCode[]): TypeCode[] {
  const is = (value: boolean) => (type: TypeCode) =>
    type.kind === "literal" && type.value === value;
  if (!members.some(is(true)) || !members.some(is(false))) return [...members];
  return members
    .filter((type) => !is(false)(type))
    .map((type) => (is(true)(type) ? typeCode.named("boolean") : type));
}

function spellUnion(
  scope: TypeScope,
  types: readonly ts.Type[],
  keepsAliases: boolean,
): Spelling | undefined {
  const into: Requirements = { generics: [] };
  const members = types
    .toSorted((a, b) => Number(isNullishType(a)) - Number(isNullishType(b)))
    .map((type) => spellType(scope, type, into, keepsAliases));
  if (!members.every((member) => !!member)) return undefined;
  const code = typeCode.union(joinBooleans(members));
  const isLiteralList = types.every((type) => type.isLiteral() || isNullishType(type));
  return typeWidth(code) > MAX_LENGTH && !isLiteralList ? undefined : { ...into, code };
}

function spellAnnotation(
  scope: TypeScope,
  { annotation, dropsNullish }: TypeSource,
): Spelling | undefined {
  const { context } = scope;
  if (!annotation || annotation.getSourceFile() !== context.file) return undefined;
  const dropped = dropsNullish ? writtenNullish(context, annotation) : [];
  if (dropsNullish && dropped.length === 0) return undefined;
  const parts =
    dropsNullish && ts.isUnionTypeNode(annotation)
      ? annotation.types.filter((part) => !dropped.includes(part))
      : [annotation];
  const into: Requirements = { generics: [] };
  if (!parts.every((part) => resolves(scope, part, into))) return undefined;
  return { ...into, code: typeCode.union(parts.map((part) => typeFromNode(part, context))) };
}

/** `LucideIcon` where the constant's module has such a name for its type, and else `typeof Sun`. */
function spellTypeOf(scope: TypeScope, constant: ts.Identifier): TypeCode {
  const { context } = scope;
  const alias = exportedAliasFor(context, constant);
  if (!alias) return typeCode.typeof(constant.text);
  const { name, specifier, isImported } = alias;
  const reference = { kind: "reference", name, typeArguments: [] } as const;
  return isImported
    ? reference
    : (importedType(scope, specifier, reference) ?? typeCode.typeof(constant.text));
}

/** `ComponentType<Props>`, by the name that the file has for it, or with its import. */
function spellComponent(scope: TypeScope, props?: ts.Type): Spelling | undefined {
  const { context } = scope;
  const inner = props && spellUnion(scope, [props], false);
  if (props && !inner) return undefined;
  const reference = {
    kind: "reference",
    name: "ComponentType",
    typeArguments: inner ? [inner.code] : [],
  } as const;
  const isImported = importsOf(context.file)
    .filter((each) => specifierOf(each) === "react")
    .flatMap(namedImportsOf)
    .some((each) => each.name.text === reference.name && !each.propertyName);
  const code = isImported ? reference : importedType(scope, "react", reference);
  return code && { generics: inner?.generics ?? [], code };
}

export function spell(scope: TypeScope, source: TypeSource): Spelling | undefined {
  if (source.component) return spellComponent(scope, source.component.props);
  if (source.sameAs) return { generics: [], code: spellTypeOf(scope, source.sameAs) };
  return (
    spellAnnotation(scope, source) ??
    spellUnion(scope, source.types, false) ??
    spellUnion(scope, source.types, true)
  );
}
