import type { Context } from "../analysis/context";
import { declarationOf, identifiersIn, isReference } from "../analysis/references";
import { isNullishType, type TypeSource } from "../analysis/types";
import { isVisible } from "../rewrites/placement";
import type { Placement } from "../rewrites/plan";
import { ts } from "../syntax/compiler";
import { findNode } from "../syntax/nodes";
import type { Layout } from "./layout";
import { Slicer } from "./source-text";
import { specifierFor } from "./type-imports";

const { NodeBuilderFlags, SyntaxKind, SymbolFlags } = ts;
const MAX_LENGTH = 400;
const PRINTER = ts.createPrinter({ removeComments: true });

/** A type's text, and what has to be in scope for it. */
export interface TypeText {
  text: string;
  generics: ts.TypeParameterDeclaration[];
  imports: { name: string; specifier: string }[];
}

/** Where a type is read, and where it will be written. */
export interface TypeScope {
  context: Context;
  layout: Layout;
  site: ts.Node;
  placement: Placement;
}

function leftmost(name: ts.EntityName): ts.Identifier {
  return ts.isIdentifier(name) ? name : leftmost(name.left);
}

/** Checks every name in a type node, and notes the type parameters and imports that it needs. */
function resolves(scope: TypeScope, root: ts.Node, into: TypeText): boolean {
  const { context, site, placement } = scope;
  const bound = new Set<string>();
  findNode([root], (node) => {
    const binds = ts.isTypeParameterDeclaration(node) || ts.isParameter(node);
    if (binds && node !== root && ts.isIdentifier(node.name)) bound.add(node.name.text);
    return false;
  });
  const isKnown = ({ text }: ts.Identifier, meaning: ts.SymbolFlags): boolean => {
    if (bound.has(text) || text === "const") return true;
    const symbol = context.checker.resolveName(text, site, meaning | SymbolFlags.Alias, false);
    const declaration = declarationOf(symbol);
    if (!declaration) return text === "globalThis";
    if (declaration.getSourceFile() !== context.file || isVisible(declaration, placement))
      return true;
    return ts.isTypeParameterDeclaration(declaration) && addGeneric(scope, declaration, into);
  };
  const isFaulty = (node: ts.Node): boolean => {
    // In JavaScript it only says what an untyped parameter already was.
    if (node.kind === SyntaxKind.AnyKeyword) return context.isTypeScript;
    if (node.kind === SyntaxKind.ThisType) return placement.kind !== "local";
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
  into: TypeText,
): boolean {
  if (into.generics.includes(declaration)) return true;
  into.generics.push(declaration);
  return !declaration.constraint || resolves(scope, declaration.constraint, into);
}

/** Replaces each `import("…").Name` by the name, and notes its import. */
function withImports(
  { context, layout, site }: TypeScope,
  text: string,
  into: TypeText,
): string | undefined {
  let isSound = true;
  const importType = /import\((["'])((?:(?!\1).)*)\1(?:, \{.*?\} \})?\)(?:\.([\w$]+))?/g;
  const replaced = text.replace(importType, (_, _quote, path: string, name?: string) => {
    const specifier = name && name !== "default" && specifierFor(context, path, name);
    if (specifier && !context.isTypeScript) return `import(${layout.string(specifier)}).${name}`;
    const isTaken =
      !name ||
      identifiersIn(context.file).get(name)?.some(isReference) ||
      context.checker.resolveName(name, site, SymbolFlags.All, true);
    if (!specifier || isTaken) isSound = false;
    else into.imports.push({ name, specifier });
    return name ?? "";
  });
  return isSound ? replaced : undefined;
}

function spellType(
  scope: TypeScope,
  type: ts.Type,
  into: TypeText,
  keepsAliases: boolean,
): string | undefined {
  const { context, layout, site } = scope;
  const flags =
    NodeBuilderFlags.NoTruncation |
    (keepsAliases ? NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope : 0) |
    (layout.style.singleQuote ? NodeBuilderFlags.UseSingleQuotesForStringLiteralType : 0);
  const node = context.checker.typeToTypeNode(type, site, flags);
  if (!node || !resolves(scope, node, into)) return undefined;
  const printed = PRINTER.printNode(ts.EmitHint.Unspecified, node, context.file);
  const flat = printed
    .replace(/\s*\n\s*/g, " ")
    .replace(/("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|;( \})/g, "$1$2");
  const needsParens = ts.isFunctionOrConstructorTypeNode(node) || ts.isConditionalTypeNode(node);
  const untyped = context.isTypeScript
    ? flat
    : flat.replace(/(["']).*?\1|\bany\b(?!\??:)/g, (each) => (each === "any" ? "*" : each));
  const text = withImports(scope, untyped, into);
  return text && needsParens ? `(${text})` : text;
}

function spellUnion(
  scope: TypeScope,
  types: readonly ts.Type[],
  keepsAliases: boolean,
): TypeText | undefined {
  const into: TypeText = { text: "", generics: [], imports: [] };
  const texts = new Set<string>();
  for (const type of types.toSorted(
    (a, b) => Number(isNullishType(a)) - Number(isNullishType(b)),
  )) {
    const text = spellType(scope, type, into, keepsAliases);
    if (!text) return undefined;
    texts.add(text);
  }
  const members = [...texts];
  const hasBoth = texts.has("true") && texts.has("false");
  const joined = members
    .filter((text) => !hasBoth || text !== "false")
    .map((text) => (hasBoth && text === "true" ? "boolean" : text))
    .join(" | ");
  const isLoneFunction =
    members.length === 1 &&
    /^\(.*=>.*\)$/.test(joined) &&
    types[0]?.getCallSignatures()[0] &&
    !types[0].isUnionOrIntersection();
  const isLiteralList = types.every((type) => type.isLiteral() || isNullishType(type));
  if (joined.length > MAX_LENGTH && !isLiteralList) return undefined;
  return { ...into, text: isLoneFunction ? joined.slice(1, -1) : joined || "never" };
}

function spellAnnotation(
  scope: TypeScope,
  { annotation, dropsNullish }: TypeSource,
): TypeText | undefined {
  const { context } = scope;
  if (!annotation || annotation.getSourceFile() !== context.file) return undefined;
  const isNullish = (node: ts.TypeNode): boolean =>
    isNullishType(context.checker.getTypeFromTypeNode(node));
  if (dropsNullish && !(ts.isUnionTypeNode(annotation) && annotation.types.some(isNullish))) return;
  const parts =
    dropsNullish && ts.isUnionTypeNode(annotation)
      ? annotation.types.filter((part) => !isNullish(part))
      : [annotation];
  const into: TypeText = { text: "", generics: [], imports: [] };
  if (!parts.every((part) => resolves(scope, part, into))) return undefined;
  const slicer = new Slicer(context.file);
  return { ...into, text: parts.map((part) => slicer.node(part)).join(" | ") || "never" };
}

export function spell(scope: TypeScope, source: TypeSource): TypeText | undefined {
  return (
    spellAnnotation(scope, source) ??
    spellUnion(scope, source.types, false) ??
    spellUnion(scope, source.types, true)
  );
}
