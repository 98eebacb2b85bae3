import type { Context } from "../analysis/context";
import { stableNameOf, ts } from "../syntax/compiler";
import { containerNames } from "../syntax/declaration-names";
import { isDeferred, walk } from "../syntax/nodes";

const MAX_DEPTH = 4;

/** A type's text, but the same in any program: unions are sorted, and their aliases opened. */
function describe(checker: ts.TypeChecker, type: ts.Type, depth = 0): string {
  const inner = (each: ts.Type): string => describe(checker, each, depth + 1);
  if (type.isUnion())
    return [...new Set(type.types.map((each) => describe(checker, each, depth)))].sort().join("|");
  if (depth >= MAX_DEPTH) return "…";
  if (type.isIntersection()) return type.types.map(inner).sort().join("&");
  const { objectFlags = 0 } = type as Partial<ts.ObjectType>;
  if (!(type.flags & ts.TypeFlags.Object))
    return checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  if (objectFlags & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface)) {
    const given =
      objectFlags & ts.ObjectFlags.Reference
        ? checker.getTypeArguments(type as ts.TypeReference)
        : [];
    return `${type.symbol?.name}<${given.map(inner).join()}>`;
  }
  if (type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Module | ts.SymbolFlags.Enum))
    return `typeof ${type.symbol.name}`;
  const results = type
    .getCallSignatures()
    .map((signature) => `=>${inner(signature.getReturnType())}`);
  const members = type.getProperties().map((member) => {
    const mark = member.flags & ts.SymbolFlags.Optional ? "?" : "";
    return `${stableNameOf(member)}${mark}:${inner(checker.getTypeOfSymbol(member))}`;
  });
  return `{${[...results, ...members.sort()].join()}}`;
}

function inferredType(checker: ts.TypeChecker, node: ts.Node): ts.Type | undefined {
  if (ts.isExportAssignment(node)) return checker.getTypeAtLocation(node.expression);
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isGetAccessor(node)) {
    return node.type ? undefined : checker.getSignatureFromDeclaration(node)?.getReturnType();
  }
  const isVariable = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
  if (
    isVariable &&
    node.initializer &&
    ts.isFunctionLike(node.initializer) &&
    node.initializer.type
  )
    return;
  return isVariable && !node.type ? checker.getTypeAtLocation(node.name) : undefined;
}

/** The types that the compiler infers for what is declared outside functions, by name. */
export function inferredTypes(
  { checker, file }: Context,
  wanted?: ReadonlyMap<string, string>,
): Map<string, string> {
  const types = new Map<string, string>();
  walk(file, (node) => {
    const name = ts.isExportAssignment(node)
      ? "default"
      : (node as ts.NamedDeclaration).name?.getText();
    const isDeclaration = name || ts.isFunctionDeclaration(node);
    const path = isDeclaration && [...containerNames(node), name ?? "default"].join(".");
    const type = path && (!wanted || wanted.has(path)) && inferredType(checker, node);
    if (path && type) types.set(path, `${types.get(path) ?? ""}${describe(checker, type)};`);
    return !isDeferred(node) && !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node);
  });
  return types;
}

/** Whether what a change at `node` does to inferred types stops at a written one. */
export function hasWrittenType(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => {
    const isTyped =
      ts.isFunctionLike(each) || ts.isVariableDeclaration(each) || ts.isPropertyDeclaration(each);
    return isTyped && !!each.type;
  });
}
