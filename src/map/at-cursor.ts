// Which key sets the code at a position is about.
import type { Context } from "../analysis/context";
import { withoutAlias } from "../analysis/references";
import { ts } from "../syntax/compiler";
import { findNode } from "../syntax/nodes";
import { enumSet, initialValueOf, namesSet, valuesSet } from "./sets/declared";
import { setOfAlias, setOfProperty } from "./sets/of-types";
import { setOfValue } from "./sets/of-values";
import { candidatesIn } from "./sightings";
import type { KeySet } from "./types";

function setsOfDeclaration(context: Context, declaration: ts.Node): (KeySet | undefined)[] {
  if (ts.isEnumMember(declaration)) return setsOfDeclaration(context, declaration.parent);
  if (ts.isEnumDeclaration(declaration)) return [enumSet(context, declaration)];
  if (ts.isVariableDeclaration(declaration)) {
    const value = initialValueOf(declaration);
    if (value && ts.isArrayLiteralExpression(value)) return [valuesSet(context, declaration)];
    if (!value || !ts.isObjectLiteralExpression(value)) return [];
    return [valuesSet(context, declaration), namesSet(context, declaration)];
  }
  if (ts.isPropertySignature(declaration)) {
    const owner = context.checker.getTypeAtLocation(declaration.parent);
    return [setOfProperty(context, owner, declaration.name.getText())];
  }
  if (!ts.isTypeAliasDeclaration(declaration)) return [];
  const type = context.checker.getTypeAtLocation(declaration.name);
  const own = setOfAlias(context, declaration);
  return own ? [own] : type.getProperties().map(({ name }) => setOfProperty(context, type, name));
}

function setsOfName(context: Context, name: ts.Identifier): (KeySet | undefined)[] {
  const symbol = context.checker.getSymbolAtLocation(name);
  const declarations = (symbol && withoutAlias(context, symbol).declarations) ?? [];
  const { parent } = name;
  const value = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
  return [
    ...declarations.flatMap((declaration) => setsOfDeclaration(context, declaration)),
    setOfValue(context, value),
  ];
}

/** The likeliest first: those of the name there, of the places around it, and of the declaration around it. */
export function setsAt(context: Context, offset: number): KeySet[] {
  const { file } = context;
  const holds = (node: ts.Node): boolean => node.getStart() <= offset && offset <= node.end;
  const find = (test: (node: ts.Node) => boolean): ts.Node | undefined =>
    findNode(
      [file],
      (node) => test(node) && holds(node),
      (node) => node !== file && !holds(node),
    );
  const name = find(ts.isIdentifier);
  const declaration = find((node) => ts.isEnumDeclaration(node) || ts.isTypeAliasDeclaration(node));
  // A place counts from the start of its line, where a table has its name.
  const lineEnd = file.getLineEndOfPosition(offset);
  const around = candidatesIn(file).filter(({ start, end }) => start <= lineEnd && offset <= end);
  return [
    ...(name && ts.isIdentifier(name) ? setsOfName(context, name) : []),
    ...around.reverse().map((candidate) => candidate.sight(context)?.set),
    ...(declaration ? setsOfDeclaration(context, declaration) : []),
  ].filter((set) => set !== undefined);
}
