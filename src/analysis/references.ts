import { isTagName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { indexOfNodes } from "../syntax/node-index";
import {
  isAssignment,
  isDeferred,
  isInside,
  isJavaScript,
  isLoop,
  isModuleSyntax,
  withWrappers,
} from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";

const { SyntaxKind } = ts;

/** Whether the identifier is looked up in the scopes around it. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) return (parent.propertyName ?? parent.name) === node;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) {
    return !/^[a-z]|-/.test(node.text);
  }
  const slots: Partial<Record<"name" | "propertyName" | "label", ts.Node>> & ts.Node = parent;
  return ![slots.name, slots.propertyName, slots.label].includes(node);
}

/** Asking for the type of `div` in `<div>` makes the checker report that it cannot find that name. */
export function isIntrinsicTag(node: ts.Node): boolean {
  return ts.isIdentifier(node) && isTagName(node) && !isReference(node);
}

function findSymbol(checker: ts.TypeChecker, node: ts.Identifier): ts.Symbol | undefined {
  const { parent } = node;
  // In `export { x }` the name's own symbol is the export, and not the variable.
  if (ts.isExportSpecifier(parent) && !parent.parent.parent.moduleSpecifier && isReference(node))
    return checker.getExportSpecifierLocalTargetSymbol(parent);
  return ts.isShorthandPropertyAssignment(parent) && parent.name === node
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(node);
}

const symbolsOfReferences = memoize<ts.TypeChecker, Map<ts.Identifier, ts.Symbol>>(() => new Map());

/** The checker searches the scopes again each time that it is asked about a reference. */
export function symbolOf({ checker }: Context, node: ts.Identifier): ts.Symbol | undefined {
  const known = symbolsOfReferences(checker);
  let symbol = known.get(node);
  if (symbol) return symbol;
  symbol = findSymbol(checker, node);
  if (symbol && isReference(node)) known.set(node, symbol);
  return symbol;
}

export function withoutAlias({ checker }: Context, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function declarationOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** Whether the expression is assigned, updated or deleted, in a pattern or not. */
export function isWrite(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignment(parent);
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return [SyntaxKind.PlusPlusToken, SyntaxKind.MinusMinusToken].includes(parent.operator);
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    return parent.initializer === node;
  }
  if (ts.isArrayLiteralExpression(parent)) return isWrite(parent);
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) return isWrite(parent.parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isWrite(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent)) {
    return parent.name === node && isWrite(parent.parent);
  }
  // Vue compiles `v-model={text}` to an assignment.
  if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent))
    return /^v(-m|M)odel/.test(parent.parent.name.getText());
  return ts.isDeleteExpression(parent);
}

/** Every identifier of a file by its text, in source order. */
export function identifiersIn(file: ts.SourceFile): Map<string, ts.Identifier[]> {
  return indexOfNodes(file).identifiers;
}

/** The variable or parameter declaration that a binding element is part of. */
export function rootDeclaration(declaration: ts.Node): ts.Node {
  return ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
}

export function isVar(declaration: ts.Node): boolean {
  const root = rootDeclaration(declaration);
  return (
    ts.isVariableDeclaration(root) &&
    !ts.isCatchClause(root.parent) &&
    !(root.parent.flags & ts.NodeFlags.BlockScoped)
  );
}

export function isConst(declaration: ts.Node): boolean {
  const root = rootDeclaration(declaration);
  return ts.isVariableDeclaration(root) && (root.parent.flags & ts.NodeFlags.Const) !== 0;
}

/** The node inside which the declared name can be used. */
export function scopeOf(declaration: ts.Node): ts.Node {
  const root = rootDeclaration(declaration);
  if (ts.isParameter(root) || ts.isTypeParameterDeclaration(root)) return root.parent;
  if (ts.isFunctionExpression(root) || ts.isClassExpression(root)) return root;
  const opensScope = (node: ts.Node): boolean =>
    ts.isModuleBlock(node) ||
    (isVar(root)
      ? isDeferred(node)
      : ts.isBlock(node) || ts.isCaseBlock(node) || ts.isCatchClause(node) || isLoop(node));
  return ts.findAncestor(root.parent, opensScope) ?? root.getSourceFile();
}

/** The references to a symbol in the file that declares it, in source order. */
export const referencesTo = memoizeIn((context, symbol: ts.Symbol): ts.Identifier[] => {
  const declaration = declarationOf(symbol);
  const name = declaration && ts.getNameOfDeclaration(declaration);
  if (!declaration || !name || !ts.isIdentifier(name)) return [];
  const scope = scopeOf(declaration);
  return (identifiersIn(declaration.getSourceFile()).get(name.text) ?? []).filter(
    (node) =>
      isInside(node, scope) &&
      isReference(node) &&
      declarationOf(symbolOf(context, node)) === declaration,
  );
});

/** The references to what an identifier declares or refers to. */
export function referencesOfName(context: Context, name: ts.Identifier): ts.Identifier[] {
  const symbol = symbolOf(context, name);
  return symbol ? referencesTo(context, symbol) : [];
}

/**
 * What JavaScript takes for the same variable, and the compiler for another: a `var` with the name
 * of a function or of a `require`, and in sloppy mode a function in a block.
 */
function redeclarationsOf(declaration: ts.Declaration): ts.Node[] {
  const file = declaration.getSourceFile();
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || !ts.isIdentifier(name) || !isJavaScript(file)) return [];
  const isSloppy = !file.statements.some(isModuleSyntax);
  const homeOf = ({ parent }: ts.Node): ts.Node | undefined => ts.findAncestor(parent, isDeferred);
  const assigns = (other: ts.Node): boolean =>
    ts.isFunctionDeclaration(other)
      ? isSloppy && other.parent !== scopeOf(declaration)
      : isVar(other);
  return (identifiersIn(file).get(name.text) ?? [])
    .filter((each) => each !== name && (each.parent as ts.NamedDeclaration).name === each)
    .map(({ parent }) => parent)
    .filter((each) => assigns(each) && homeOf(each) === homeOf(declaration));
}

/** What gives a variable a new value. A `var` can get one from its own declaration. */
export const writesTo = memoizeIn((context, symbol: ts.Symbol): ts.Node[] => {
  const declarations = (symbol.declarations ?? []).filter((each) => !ts.isIdentifier(each));
  const [first] = declarations;
  if (first && isConst(first)) return [];
  const repeats = (declaration: ts.Node): boolean => {
    const around = ts.findAncestor(declaration, (node) => isLoop(node) || isDeferred(node));
    return declaration !== first || (!!around && isLoop(around));
  };
  return [
    ...referencesTo(context, symbol).filter(isWrite),
    ...declarations.filter((declaration) => isVar(declaration) && repeats(declaration)),
    ...(first ? redeclarationsOf(first) : []).filter(
      (each) => !declarations.some((own) => own === each),
    ),
  ];
});

/** The language's own declarations. Those of the DOM may be missing when a module loads. */
export function isInStandardLibrary(declaration: ts.Node): boolean {
  return /(^|\/)lib\.es[\w.]+\.d\.ts$/.test(declaration.getSourceFile().fileName);
}
