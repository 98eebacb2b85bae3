import type { Context } from "../analysis/context";
import { emitsDeclarations } from "../analysis/declaration-emit";
import { identifiersIn, isReference } from "../analysis/references";
import { retypedValue } from "../analysis/typed-routes";
import { isAccess, isCallee, isModuleExports, isTagName, lastName } from "../syntax/access";
import { addTo } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { containerNames } from "../syntax/declaration-names";
import { hasModifier, isDeferred, isJavaScript, isOperation, walk } from "../syntax/nodes";
import { describeType, type Detail } from "./type-description";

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

function isMemberAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    isOperation(node, ts.SyntaxKind.EqualsToken) &&
    isAccess(node.left)
  );
}

/** `Badge.toneOf = …` and `exports.toneOf = …` do, and so does `this.toneOf = …` in JavaScript. */
function declaresMember(checker: ts.TypeChecker, node: ts.BinaryExpression): boolean {
  if (isJavaScript(node.getSourceFile())) return true;
  const declarations: ts.Node[] = checker.getSymbolAtLocation(node.left)?.declarations ?? [];
  return declarations.some((each) => each === node || each === node.left);
}

/** What other files call it. */
function nameOfExport(node: ts.Node): string | undefined {
  if (isMemberAssignment(node)) return isModuleExports(node.left) ? "default" : lastName(node.left);
  return ts.isExportAssignment(node) ? "default" : (node as ts.NamedDeclaration).name?.getText();
}

/** The members that the functions in a statement of JavaScript give their `this`. */
function assignmentsToThis(statement: ts.Statement): ts.Node[] {
  const found: ts.Node[] = [];
  if (!isJavaScript(statement.getSourceFile())) return found;
  walk(statement, (node) => {
    const holder = isMemberAssignment(node) && (node.left as ts.AccessExpression).expression;
    if (holder && holder.kind === ts.SyntaxKind.ThisKeyword) found.push(node);
  });
  return found;
}

function inferredType(checker: ts.TypeChecker, node: ts.Node): ts.Type | undefined {
  const retyped = retypedValue(node);
  if (retyped) return checker.getTypeAtLocation(retyped);
  if (ts.isExportAssignment(node)) return checker.getTypeAtLocation(node.expression);
  if (isMemberAssignment(node))
    return declaresMember(checker, node) ? checker.getTypeAtLocation(node.right) : undefined;
  // In `class Card extends withTone(toneOf(kind))`, the base's members are inferred.
  const base = ts.isClassDeclaration(node) ? node.heritageClauses?.[0]?.types[0] : undefined;
  if (base && ts.isCallExpression(base.expression))
    return checker.getTypeAtLocation(base.expression);
  if (ts.isBindingElement(node)) return checker.getTypeAtLocation(node.name);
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

/** A function may show through whatever gets hold of it, as after `Badge.toneOf = toneOf`. */
function handsOn(use: ts.Identifier): boolean {
  const { parent } = use;
  const isCallback = ts.isCallExpression(parent) && isAccess(parent.expression);
  return isReference(use) && !isCallee(use) && !isTagName(use) && !isCallback;
}

function withoutPatterns(node: ts.VariableDeclaration | ts.ArrayBindingElement): ts.Node[] {
  if (ts.isOmittedExpression(node)) return [];
  return ts.isIdentifier(node.name) ? [node] : [...node.name.elements].flatMap(withoutPatterns);
}

/** Whether other files can see the statement's types: it is exported, or named by what is. */
function isPublic(statement: ts.Statement): boolean {
  const file = statement.getSourceFile();
  if (!ts.isExternalModule(file) || ts.isExportAssignment(statement)) return true;
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return true;
  if (ts.isExpressionStatement(statement)) return isMemberAssignment(statement.expression);
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(withoutPatterns)
    : [statement];
  // A class shows through its instances, whatever hands those out.
  const exposes = ({ parent }: ts.Node): boolean =>
    ts.isClassDeclaration(statement) ||
    ts.isExportSpecifier(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isTypeQueryNode(parent) ||
    ts.isQualifiedName(parent);
  return declarations.some((each) => {
    const { name, initializer = each } = each as Partial<ts.VariableDeclaration>;
    return identifiersIn(file)
      .get(name?.getText() ?? "")
      ?.some((use) => exposes(use) || (ts.isFunctionLike(initializer) && handsOn(use)));
  });
}

/** Something whose inferred type other files can see. */
interface Export {
  path: string;
  declaration: ts.Node;
}

interface TypedExport extends Export {
  type: ts.Type;
}

/** The types that the compiler infers for what other files can see, by path. */
function inferredTypes(context: Context): Map<string, TypedExport[]> {
  const { checker, file } = context;
  // Tests reach a private member as `service["name"]`.
  const isReached = (name: string | undefined): boolean =>
    [`["${name}"]`, `['${name}']`].some((spelling) => context.filesMentioning(spelling).length > 0);
  const types = new Map<string, TypedExport[]>();
  const visit = (node: ts.Node): boolean => {
    const name = nameOfExport(node);
    const isVisible = (name || ts.isFunctionDeclaration(node)) && !name?.startsWith("#");
    const path = isVisible && [...containerNames(node), name ?? "default"].join(".");
    const isHidden =
      hasModifier(node, ts.SyntaxKind.PrivateKeyword) &&
      !(ts.isClassElement(node) && !(node as ts.MethodDeclaration).type && isReached(name));
    const type = path && !isHidden && inferredType(checker, node);
    if (type) addTo(types, path, { path, declaration: node, type });
    return !isDeferred(node) && !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node);
  };
  for (const statement of file.statements.filter(isPublic)) {
    walk(statement, visit);
    assignmentsToThis(statement).forEach(visit);
  }
  return types;
}

export interface ChangedExport extends Export {
  /**
   * With `freshness` it reads the same, and with `widened` only its literals are gone. With `naming`
   * it is the same type, and the declaration file says it in other words.
   */
  change: "freshness" | "widened" | "naming" | "other";
}

/** Whether the declaration file has an inferred type with a function in it, other than an export's own. */
export function declaresFunctionTypes(context: Context): boolean {
  const { checker, file } = context;
  const holdsFunction = ({ type, declaration }: TypedExport): boolean => {
    const [own] = ts.isFunctionLike(declaration) ? [] : type.getCallSignatures();
    return /\btypeof |=>/.test(
      checker.typeToString(own?.getReturnType() ?? type, file, AS_DECLARED),
    );
  };
  return (
    emitsDeclarations(context) && [...inferredTypes(context).values()].flat().some(holdsFunction)
  );
}

export function allExportsAsChanged(context: Context): ChangedExport[] {
  return [...inferredTypes(context).values()].flatMap(([first]) =>
    first ? { ...first, change: "other" } : [],
  );
}

export function changedExports(
  before: Context,
  after: Context,
  changedFile = before.file.fileName,
): ChangedExport[] {
  const now = inferredTypes(after);
  return [...inferredTypes(before)].flatMap(([path, was]): ChangedExport[] => {
    const is = now.get(path);
    if (!is || !was[0]) return [];
    const agreeIn = (words: (context: Context, type: ts.Type) => string): boolean =>
      was.map(({ type }) => words(before, type)).join() ===
      is.map(({ type }) => words(after, type)).join();
    const agree = (detail: Detail): boolean =>
      agreeIn(({ checker }, type) => describeType(checker, type, detail, changedFile));
    const changed = { path, declaration: was[0].declaration };
    if (emitsDeclarations(before) && !agreeIn(declaredWords))
      return [{ ...changed, change: agree("written") ? "naming" : "other" }];
    if (agree("freshness")) return [];
    const change = agree("written") ? "freshness" : agree("widened") ? "widened" : "other";
    return [{ ...changed, change }];
  });
}

/** Whether what a change at `node` does to inferred types stops at a written one. */
export function hasWrittenType(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => {
    const isTyped =
      ts.isFunctionLike(each) || ts.isVariableDeclaration(each) || ts.isPropertyDeclaration(each);
    return isTyped && !!each.type && !retypedValue(each);
  });
}
