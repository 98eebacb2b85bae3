import type { Context } from "../analysis/context";
import { emitsDeclarations } from "../analysis/declaration-emit";
import { identifiersIn } from "../analysis/references";
import { addTo } from "../syntax/collections";
import { stableNameOf, ts } from "../syntax/compiler";
import { containerNames } from "../syntax/declaration-names";
import { hasModifier, isDeferred, walk } from "../syntax/nodes";

const MAX_DEPTH = 4;

/** How closely two types are compared, from the loosest to the closest. */
type Detail = "widened" | "written" | "freshness";

/** A type's text, but the same in any program: unions are sorted, and their aliases opened. */
function describe(checker: ts.TypeChecker, given: ts.Type, detail: Detail, depth = 0): string {
  const type = detail === "widened" ? checker.getBaseTypeOfLiteralType(given) : given;
  // `boolean` and an enum are unions of the very literals that widen to them.
  const isOwnBase = type.flags & (ts.TypeFlags.Boolean | ts.TypeFlags.EnumLike);
  if (detail === "widened" && isOwnBase) return checker.typeToString(type);
  const inner = (each: ts.Type): string => describe(checker, each, detail, depth + 1);
  // `let x = f()` widens a fresh literal, and keeps one that came through a written type.
  if (detail === "freshness" && type.isLiteral() && type.freshType === type)
    return `fresh ${checker.typeToString(type)}`;
  if (type.isUnion())
    return [...new Set(type.types.map((each) => describe(checker, each, detail, depth)))]
      .sort()
      .join("|");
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

const AS_DECLARED =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.UseTypeOfFunction |
  ts.TypeFormatFlags.WriteClassExpressionAsTypeLiteral;

/** The words that a declaration file has for a type. Their order differs between programs. */
function declaredWords({ checker, file }: Context, type: ts.Type): string {
  return checker
    .typeToString(type, file, AS_DECLARED)
    .split(/[^\w$]+/)
    .filter(Boolean)
    .sort()
    .join();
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

/** Whether other files can see the statement's types: it is exported, or named by what is. */
function isPublic(statement: ts.Statement): boolean {
  const file = statement.getSourceFile();
  if (!ts.isExternalModule(file) || ts.isExportAssignment(statement)) return true;
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return true;
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement];
  // A class shows through its instances, whatever hands those out.
  const exposes = ({ parent }: ts.Node): boolean =>
    ts.isClassDeclaration(statement) ||
    ts.isExportSpecifier(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isTypeQueryNode(parent) ||
    ts.isQualifiedName(parent);
  return declarations.some((each) =>
    identifiersIn(file)
      .get((each as ts.NamedDeclaration).name?.getText() ?? "")
      ?.some(exposes),
  );
}

/** The types that the compiler infers for what other files can see, by path. */
function inferredTypes(
  { checker, file }: Context,
  matters: (path: string) => boolean,
): Map<string, ts.Type[]> {
  const types = new Map<string, ts.Type[]>();
  const visit = (node: ts.Node): boolean => {
    const name = ts.isExportAssignment(node)
      ? "default"
      : (node as ts.NamedDeclaration).name?.getText();
    const isPrivate = name?.startsWith("#") || hasModifier(node, ts.SyntaxKind.PrivateKeyword);
    const isVisible = (name || ts.isFunctionDeclaration(node)) && !isPrivate;
    const path = isVisible && [...containerNames(node), name ?? "default"].join(".");
    const type = path && matters(path) && inferredType(checker, node);
    if (type) addTo(types, path, type);
    return !isDeferred(node) && !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node);
  };
  file.statements.filter(isPublic).forEach((statement) => walk(statement, visit));
  return types;
}

export interface ChangedExport {
  path: string;
  /** With `freshness` it reads the same, and with `widened` only its literals are gone. */
  change: "freshness" | "widened" | "other";
}

export function changedExports(
  before: Context,
  after: Context,
  matters: (path: string) => boolean = () => true,
): ChangedExport[] {
  const now = inferredTypes(after, matters);
  return [...inferredTypes(before, matters)].flatMap(([path, was]): ChangedExport[] => {
    const is = now.get(path);
    const agree = (detail: Detail): boolean =>
      was.map((type) => describe(before.checker, type, detail)).join() ===
      is?.map((type) => describe(after.checker, type, detail)).join();
    if (!is) return [];
    const declared = (context: Context, types: ts.Type[]): string =>
      types.map((type) => declaredWords(context, type)).join();
    if (emitsDeclarations(before) && declared(before, was) !== declared(after, is))
      return [{ path, change: "other" }];
    if (agree("freshness")) return [];
    return [
      { path, change: agree("written") ? "freshness" : agree("widened") ? "widened" : "other" },
    ];
  });
}

/** Whether what a change at `node` does to inferred types stops at a written one. */
export function hasWrittenType(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => {
    const isTyped =
      ts.isFunctionLike(each) || ts.isVariableDeclaration(each) || ts.isPropertyDeclaration(each);
    return isTyped && !!each.type;
  });
}
