import { ts } from "./compiler";
import { memoize } from "./memoize";

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AssertionExpression
  | ts.NonNullExpression
  | ts.SatisfiesExpression;

/** Syntax that leaves the run-time value as it is. */
function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

export function unwrap(expression: ts.Expression): ts.Expression {
  return isWrapper(expression) ? unwrap(expression.expression) : expression;
}

export function unparenthesize(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression)
    ? unparenthesize(expression.expression)
    : expression;
}

/** The outermost node that has the same value as `node`. */
export function withWrappers(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? withWrappers(node.parent) : node;
}

export function withParentheses(node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

/** Visits `root` and what it holds, in source order. Return `false` to pass over a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const step = (node: ts.Node): void => {
    if (visit(node) !== false) ts.forEachChild(node, step);
  };
  step(root);
}

/** The first node that passes `test`. It does not look inside nodes that pass `opaque`. */
export function findNode(
  roots: readonly ts.Node[],
  test: (node: ts.Node) => boolean,
  opaque?: (node: ts.Node) => boolean,
): ts.Node | undefined {
  const step = (node: ts.Node): ts.Node | undefined => {
    if (test(node)) return node;
    return opaque?.(node) ? undefined : ts.forEachChild(node, step);
  };
  for (const root of roots) {
    const found = step(root);
    if (found) return found;
  }
  return undefined;
}

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

export function isInside(node: ts.Node, ancestor: ts.Node): boolean {
  if (ts.isSourceFile(ancestor)) return node.getSourceFile() === ancestor;
  // A file without a final newline can have the same range as its only statement.
  return (
    !ts.isSourceFile(node) &&
    ancestor.pos <= node.pos &&
    node.end <= ancestor.end &&
    node.getSourceFile() === ancestor.getSourceFile()
  );
}

/** Code in it runs later than the code around it. */
export function isDeferred(node: ts.Node): boolean {
  return (
    ts.isFunctionLike(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isClassStaticBlockDeclaration(node)
  );
}

/** The function, class field or file whose flow `node` is part of. */
export function ownerOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, isDeferred) ?? node.getSourceFile();
}

/** Whether a `try` block holds the node, with no function between. */
export function isTried(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) =>
    isDeferred(each) ? "quit" : (each.parent as Partial<ts.TryStatement>)?.tryBlock === each,
  );
}

export function isGenerator(node: ts.Node): boolean {
  return "asteriskToken" in node && !!node.asteriskToken && ts.isFunctionLike(node);
}

export function isAsync(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.AsyncKeyword);
}

export function isLoop(node: ts.Node): node is ts.IterationStatement {
  return ts.isIterationStatement(node, false);
}

export type StatementList = ts.SourceFile | ts.Block | ts.ModuleBlock | ts.CaseOrDefaultClause;

export function isStatementList(node: ts.Node): node is StatementList {
  return (
    ts.isSourceFile(node) ||
    ts.isBlock(node) ||
    ts.isModuleBlock(node) ||
    ts.isCaseOrDefaultClause(node)
  );
}

const indexesOf = memoize(
  (list: StatementList) =>
    new Map<ts.Node, number>(list.statements.map((each, index) => [each, index])),
);

/** The statement `distance` places after this one in its list. */
export function siblingOf(statement: ts.Node, distance: number): ts.Statement | undefined {
  const list = statement.parent;
  return isStatementList(list) ? list.statements[indexIn(list, statement) + distance] : undefined;
}

export function indexIn(list: StatementList, statement: ts.Node): number {
  return indexesOf(list).get(statement) ?? -1;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some((each) => each.kind === kind);
}

export function isExported(statement: ts.Node): boolean {
  return (
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) ||
    ts.isExportDeclaration(statement) ||
    ts.isExportAssignment(statement)
  );
}

export function isModuleSyntax(statement: ts.Node): boolean {
  return ts.isImportDeclaration(statement) || isExported(statement);
}

export function isOperation(node: ts.Node, ...operators: ts.SyntaxKind[]): boolean {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export function isAssignment(node: ts.Node): boolean {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** The `target = value` that a statement consists of. */
export function plainAssignment(statement: ts.Node): ts.BinaryExpression | undefined {
  if (!ts.isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  return ts.isBinaryExpression(expression) && isOperation(expression, ts.SyntaxKind.EqualsToken)
    ? expression
    : undefined;
}

/** What a node says besides its kind and its children. */
export function ownText(node: ts.Node): string | number | undefined {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return node.operator;
  if (ts.isVariableDeclarationList(node)) return node.flags & ts.NodeFlags.BlockScoped;
  if (ts.isTypeOperatorNode(node)) return node.operator;
  if (ts.isHeritageClause(node)) return node.token;
  // Slots that may be empty make the same children mean different things.
  if (ts.isForStatement(node)) return `${!node.initializer}${!node.condition}`;
  if (ts.isBindingElement(node)) return `${!node.propertyName}`;
  if (ts.isTemplateLiteralToken(node)) return node.getText();
  if (ts.isMemberName(node) || ts.isLiteralExpression(node) || ts.isJsxText(node)) return node.text;
  return undefined;
}

/** Whether two nodes are the same code, whatever their spacing, quotes and comments. */
export function sameCode(a: ts.Node, b: ts.Node): boolean {
  if (a.kind !== b.kind || ownText(a) !== ownText(b)) return false;
  return sameCodeList(childrenOf(a), childrenOf(b));
}

export function sameCodeList(a: readonly ts.Node[], b: readonly ts.Node[]): boolean {
  return (
    a.length === b.length &&
    a.every((node, index) => b[index] !== undefined && sameCode(node, b[index]))
  );
}

export function isJavaScript(file: ts.SourceFile): boolean {
  return (file.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** A `using` declaration, which runs code when its block is left. */
export function disposes(statement: ts.Statement): boolean {
  return (
    ts.isVariableStatement(statement) && !!(statement.declarationList.flags & ts.NodeFlags.Using)
  );
}

export function isDeclaration(node: ts.Node): boolean {
  return (
    ts.isVariableStatement(node) || ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)
  );
}

export function isJsx(node: ts.Node): boolean {
  return ts.isJsxElement(node) || ts.isJsxFragment(node) || ts.isJsxSelfClosingElement(node);
}

/** `"use client"` or `"use strict"`, which has to stay before all other code. */
export function isPrologue(statement: ts.Node): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}
