// A type that did not resolve reads as `any`, so a rewrite that compiles here may not in the real build.
import { armsOf, nodesOf, type Chain } from "../chains/chain";
import { importedFiles, importsWithoutFile, isModuleFound, ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import { findNode, ownerOf, walk } from "../syntax/nodes";
import { returnedBy } from "../syntax/returns";
import { covers, spanOf } from "../syntax/spans";
import { isComponentOfDeclaredType, isShimType, isUnreadComponent } from "./component-shims";
import { memoizeIn, type Context } from "./context";
import { fileOfSpecifier } from "./modules";
import { laterNarrowedUses } from "./narrowing";
import { isIntrinsicTag, rootDeclaration, symbolOf } from "./references";

export interface UnresolvedImport {
  /** The module specifier. After a re-export, it is in another file than the chain. */
  node: ts.Node;
  specifier: string;
}

const MAX_TYPE_DEPTH = 3;

function holdsUnknown(context: Context, type: ts.Type, depth = 0): boolean {
  const { checker, program } = context;
  if (type.flags & ts.TypeFlags.Any || isShimType(program, type)) return true;
  if (depth >= MAX_TYPE_DEPTH) return false;
  const isReference =
    type.flags & ts.TypeFlags.Object &&
    (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const parts = [
    ...(type.isUnionOrIntersection() ? type.types : []),
    ...(isReference ? checker.getTypeArguments(type as ts.TypeReference) : []),
    ...(type.aliasTypeArguments ?? []),
    ...type.getCallSignatures().map((signature) => signature.getReturnType()),
    ...(type.isTypeParameter() ? [type.getConstraint() ?? checker.getAnyType()] : []),
  ];
  return parts.some((part) => holdsUnknown(context, part, depth + 1));
}

function specifierOf(declaration: ts.Node): ts.Expression | undefined {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  if (statement && (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement))) {
    return statement.moduleSpecifier;
  }
  const reference = ts.isImportEqualsDeclaration(declaration) && declaration.moduleReference;
  return reference && ts.isExternalModuleReference(reference) ? reference.expression : undefined;
}

/** What gives a parameter without an annotation its type: the callee, tag or variable around it. */
function contextOfFunction(node: ts.Node): ts.Node[] {
  const { parent } = node;
  if (ts.isCallOrNewExpression(parent)) return [parent.expression];
  if (ts.isJsxOpeningLikeElement(parent)) return [parent.tagName];
  const isTyped =
    ts.isVariableDeclaration(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isAsExpression(parent);
  if (isTyped) return parent.type ? [parent.type] : [];
  return ts.isStatement(node) || ts.isSourceFile(parent) ? [] : contextOfFunction(parent);
}

/** The code that a declaration's type is written in, or inferred from. */
function sourcesOfType(declaration: ts.Node): readonly ts.Node[] {
  const node = rootDeclaration(declaration);
  const { type, initializer } = node as Partial<ts.VariableDeclaration>;
  const annotation = type ?? ts.getJSDocType(node);
  if (annotation) return [annotation];
  if (ts.isJSDocTypedefTag(node)) return node.typeExpression ? [node.typeExpression] : [];
  if (ts.isTypeParameterDeclaration(node)) return node.constraint ? [node.constraint] : [];
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) return node.heritageClauses ?? [];
  if (ts.isFunctionLike(node)) return returnedBy(node).filter((each) => !!each);
  if (ts.isExportAssignment(node)) return [node.expression];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (initializer) return [initializer];
  if (ts.isParameter(node)) return contextOfFunction(node.parent);
  const loop = ts.isVariableDeclaration(node) && node.parent.parent;
  return loop && ts.isForOfStatement(loop) ? [loop.expression] : [];
}

/** A package that is there and has no types is `any` in the real build too. */
function isUnresolved(program: ts.Program, specifier: ts.StringLiteralLike): boolean {
  if (isUnreadComponent(program, specifier)) return true;
  return (
    !isModuleFound(program, specifier) && !program.getTypeChecker().getSymbolAtLocation(specifier)
  );
}

/** Tracing asks for the type of every name in a chain, which most programs can be spared. */
const hasUnresolvedImport = memoize((program: ts.Program): boolean =>
  program
    .getSourceFiles()
    .some((file) => importsWithoutFile(program, file).some((each) => isUnresolved(program, each))),
);

/** Whether the file has such an import, or the user's code that it imports does. */
export const readsUnresolvedImport = memoizeIn(({ program }, file: ts.SourceFile): boolean => {
  if (!hasUnresolvedImport(program)) return false;
  const reached = new Set([file]);
  for (const each of reached) {
    if (each.fileName.includes("/node_modules/")) continue;
    if (importsWithoutFile(program, each).some((name) => isUnresolved(program, name))) return true;
    for (const imported of importedFiles(program, each)) reached.add(imported);
  }
  return false;
});

/** Follows unknown types back to where they came from. */
class Trace {
  private readonly seen = new Set<ts.Node | ts.Symbol>();
  found?: UnresolvedImport;

  constructor(
    private readonly context: Context,
    private readonly chain: Chain,
  ) {}

  /** With `followsAll`, a known type is followed too: `keyof Missing` is known, and wrong. */
  code(root: ts.Node, followsAll = false): void {
    walk(root, (node) => {
      if (this.found) return false;
      if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
        this.specifier(node.argument.literal);
      }
      if (ts.isPropertyAccessExpression(node)) this.member(node);
      if (ts.isIdentifier(node) && !isIntrinsicTag(node)) this.name(node, followsAll);
      // An object type matters only through the members that are read.
      return !ts.isTypeLiteralNode(node) || !followsAll;
    });
  }

  private name(node: ts.Identifier, followsAll: boolean): void {
    const { checker } = this.context;
    const symbol = symbolOf(this.context, node);
    if (!symbol) return;
    const isOwn =
      ownerOf(node) === ownerOf(this.chain.node) && covers(this.chain.span, spanOf(node));
    if (isOwn && isComponentOfDeclaredType(this.context, node)) return;
    const isHolder = ts.isPropertyAccessExpression(node.parent) && node.parent.expression === node;
    const isFollowed = followsAll && !isHolder;
    if (isFollowed || holdsUnknown(this.context, checker.getTypeAtLocation(node))) {
      this.symbol(symbol, isFollowed);
    }
  }

  /** A member that is missing may be one of a base type that did not resolve. */
  private member(node: ts.PropertyAccessExpression): void {
    const { checker } = this.context;
    if (checker.getSymbolAtLocation(node)) return;
    const holder = checker.getTypeAtLocation(node.expression).getSymbol();
    if (holder) this.symbol(holder, true);
  }

  private symbol(symbol: ts.Symbol, followsAll: boolean): void {
    if (this.seen.has(symbol)) return;
    this.seen.add(symbol);
    if (symbol.flags & ts.SymbolFlags.Alias) return this.alias(symbol, followsAll);
    for (const declaration of symbol.declarations ?? []) {
      if (ts.isSourceFile(declaration)) this.starExports(declaration);
      if (this.context.program.isSourceFileDefaultLibrary(declaration.getSourceFile())) continue;
      const isPart = ts.isBindingElement(declaration);
      if (isPart) this.destructured(declaration, followsAll);
      else for (const source of sourcesOfType(declaration)) this.source(source, followsAll);
    }
  }

  private source(node: ts.Node, followsAll: boolean): void {
    this.code(node, followsAll && (ts.isTypeNode(node) || ts.isHeritageClause(node)));
  }

  private destructured(element: ts.BindingElement, followsAll: boolean): void {
    const holder = this.context.checker.getTypeAtLocation(element.parent);
    const member = holder.getProperty((element.propertyName ?? element.name).getText());
    // Where nothing types the pattern, the compiler makes its members up.
    if (member?.declarations) this.symbol(member, followsAll);
    else for (const source of sourcesOfType(element)) this.source(source, true);
  }

  private alias(symbol: ts.Symbol, followsAll: boolean): void {
    const { checker, program } = this.context;
    const [specifier] = (symbol.declarations ?? []).map(specifierOf);
    if (specifier) this.specifier(specifier);
    const target = checker.getImmediateAliasedSymbol(symbol);
    if (target?.declarations) return this.symbol(target, followsAll);
    const file = specifier && fileOfSpecifier(program, specifier);
    if (file) this.starExports(file);
  }

  private starExports(file: ts.SourceFile): void {
    if (this.seen.has(file)) return;
    this.seen.add(file);
    for (const { exportClause, moduleSpecifier } of file.statements.filter(
      ts.isExportDeclaration,
    )) {
      if (exportClause || !moduleSpecifier) continue;
      this.specifier(moduleSpecifier);
      const next = fileOfSpecifier(this.context.program, moduleSpecifier);
      if (next) this.starExports(next);
    }
  }

  private specifier(node: ts.Node): void {
    if (ts.isStringLiteralLike(node) && isUnresolved(this.context.program, node))
      this.found ??= { node, specifier: node.text };
  }
}

/** The import that did not resolve, and so left a type unknown that the chain's key, branches or narrowing meet. */
export function unresolvedImportFor(context: Context, chain: Chain): UnresolvedImport | undefined {
  if (!context.isChecked || !hasUnresolvedImport(context.program)) return undefined;
  const trace = new Trace(context, chain);
  const subjects = [chain.subject, ...(chain.second ? [chain.second.subject] : [])];
  for (const subject of subjects) trace.code(subject, true);
  // An unknown `assertNever` takes any key. The real one needs the keys to be ruled out.
  const narrowed = subjects.flatMap((subject) => laterNarrowedUses(context, chain, subject));
  for (const use of narrowed) trace.code(ts.findAncestor(use, ts.isStatement) ?? use);
  const arms = armsOf(chain);
  const keys = arms.flatMap((arm) => [...arm.keys, ...(chain.second?.keys.get(arm) ?? [])]);
  const code = chain.branches.flatMap(nodesOf);
  for (const node of [...keys.map((key) => key.node), ...code]) trace.code(node);
  const owner = ownerOf(chain.node);
  const result = ts.isFunctionLike(owner)
    ? (owner.type ?? ts.getJSDocReturnType(owner))
    : undefined;
  const yieldsResult = [...code, ...narrowed].some(
    (node) => ts.isExpression(node) || findNode([node], ts.isReturnStatement, ts.isFunctionLike),
  );
  if (result && yieldsResult) trace.code(result);
  return trace.found;
}
