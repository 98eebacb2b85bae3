import { nodesOf, type Arm } from "../chains/chain";
import { addTo } from "../syntax/collections";
import { ts } from "../syntax/compiler";
import { isDeferred, walk } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { declarationOf, isReference, symbolOf } from "./references";
import { isInArm } from "./scoping";

const { SyntaxKind, SymbolFlags } = ts;

/** What an arm takes from the code around it. */
export interface OuterUses {
  /** Values that this file declares outside the arm. */
  variables: Map<ts.Symbol, ts.Identifier[]>;
  /** Declarations of this file, outside the arm, that it uses as types. */
  types: Set<ts.Declaration>;
  thisUses: ts.Node[];
  /** `super`, `arguments`, `new.target` and the `this` type, which only a closure can reach. */
  lexicalReferences: ts.Node[];
  /** Private, protected and `#private` members. */
  hiddenMembers: ts.Node[];
}

/** The function, class member or file that gives `this` its meaning at `node`. */
export function thisScopeOf(node: ts.Node): ts.Node {
  const binds = (each: ts.Node): boolean =>
    isDeferred(each) &&
    !ts.isArrowFunction(each) &&
    !ts.isTypeNode(each) &&
    !ts.isTypeElement(each) &&
    // A computed name and a decorator are evaluated outside their member.
    node.end > ((each as ts.NamedDeclaration).name?.end ?? 0);
  const bindsOrAccessor = (each: ts.Node): boolean => binds(each) || ts.isAccessor(each);
  return ts.findAncestor(node.parent, bindsOrAccessor) ?? node.getSourceFile();
}

function isHiddenMember({ checker, isChecked }: Context, node: ts.Node): boolean {
  if (ts.isPrivateIdentifier(node)) return true;
  if (!isChecked) return false;
  let declaration: ts.Declaration | undefined;
  if (ts.isNewExpression(node)) {
    declaration = checker
      .getTypeAtLocation(node.expression)
      .getConstructSignatures()[0]?.declaration;
  } else if (ts.isPropertyAccessExpression(node)) {
    declaration = declarationOf(checker.getSymbolAtLocation(node.name));
  } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const name = (node.propertyName ?? node.name).getText();
    declaration = declarationOf(checker.getTypeAtLocation(node.parent).getProperty(name));
  }
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !!declaration && (ts.getCombinedModifierFlags(declaration) & hidden) !== 0;
}

export function isLexicalReference(node: ts.Node): boolean {
  if (ts.isMetaProperty(node)) return node.keywordToken === SyntaxKind.NewKeyword;
  if (isReference(node)) {
    // In `typeof this.x`, `this` is an identifier.
    return node.text === "arguments" || node.text === "this";
  }
  return node.kind === SyntaxKind.SuperKeyword || node.kind === SyntaxKind.ThisType;
}

function isUsedAsType(node: ts.Identifier): boolean {
  const whole = ts.findAncestor(node.parent, (each) => !ts.isQualifiedName(each));
  return !!whole && (ts.isTypeReferenceNode(whole) || ts.isPartOfTypeNode(node));
}

/** The names that JSX calls without spelling them. */
export function jsxFactories(context: Context, node: ts.Node): ts.Symbol[] {
  const pragma = /@jsx\s+(\w+)/.exec(context.file.text)?.[1];
  const name = pragma ?? context.compilerOptions.jsxFactory?.split(".")[0] ?? "React";
  const symbol = context.checker.resolveName(name, node, SymbolFlags.Value, true);
  return symbol ? [symbol] : [];
}

export const usesOf = memoizeIn((context, arm: Arm): OuterUses => {
  const uses: OuterUses = {
    variables: new Map(),
    types: new Set(),
    thisUses: [],
    lexicalReferences: [],
    hiddenMembers: [],
  };
  const isOuter = (declaration: ts.Node | undefined): declaration is ts.Declaration =>
    declaration?.getSourceFile() === context.file && !isInArm(declaration, arm);
  const roots = nodesOf(arm);
  const scope = roots[0] && thisScopeOf(roots[0]);
  const isInClass = !!roots[0] && !!ts.findAncestor(roots[0].parent, ts.isClassLike);
  const visit = (node: ts.Node): void => {
    if (node.kind === SyntaxKind.ThisKeyword || isLexicalReference(node)) {
      if (thisScopeOf(node) === scope)
        (isLexicalReference(node) ? uses.lexicalReferences : uses.thisUses).push(node);
    } else if (isReference(node)) {
      const symbol = symbolOf(context, node);
      const declaration = declarationOf(symbol);
      if (!symbol || !isOuter(declaration)) return;
      if (isUsedAsType(node)) uses.types.add(declaration);
      else addTo(uses.variables, symbol, node);
    } else if (ts.isJsxOpeningLikeElement(node) || ts.isJsxOpeningFragment(node)) {
      // `<a />` calls `h` without naming it, so `h` cannot be a parameter. Like a type, it has to be
      // in scope at the table.
      const factories = jsxFactories(context, node).map(declarationOf);
      factories.filter(isOuter).forEach((declaration) => uses.types.add(declaration));
    } else if (isInClass && isHiddenMember(context, node)) uses.hiddenMembers.push(node);
  };
  roots.forEach((root) => walk(root, visit));
  return uses;
});
