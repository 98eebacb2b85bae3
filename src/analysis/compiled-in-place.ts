// Code that a framework's compiler gives a meaning by the function that it stands in.
import { armsOf, nodesOf, type Arm, type Chain } from "../chains/chain";
import { isCallee, isCapitalized } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { nameOfFunction } from "../syntax/declaration-names";
import { memoize } from "../syntax/memoize";
import {
  findNode,
  hasModifier,
  isDeferred,
  isJsx,
  ownerOf,
  plainAssignment,
  sameCode,
  unwrap,
  withWrappers,
} from "../syntax/nodes";
import type { Context } from "./context";
import { isBuiltWith, isSolid, isVue, usesTool } from "./frameworks";
import { isAssignedAsRef, isMadeByMacro } from "./macros";
import { exportMentions, globalMentions } from "./mentions";
import { isInComponent } from "./react-compiler";
import { declarationOf, symbolOf } from "./references";
import { makesStyle, namesReadCall } from "./tool-readers";
import { usesOf } from "./uses";

/**
 * An extractor knows `t("paid")`, and files it under "orders", by where `t` comes from: a hook, a prop or
 * a type such as `TFunction<"orders">`. Only a plain parameter tells it nothing.
 */
function isTracedByExtractor(declaration: ts.Declaration): boolean {
  if (!ts.isParameter(declaration)) return true;
  return declaration.name.getText() === "props" || !!declaration.type?.getText().includes("<");
}

/** styled-jsx scopes a style to the elements that are written in the same tree. */
export function hasScopedStyle(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => isJsx(each) && /<style\s+jsx\b/.test(each.getText()));
}

const VUE_ITSELF = /^vue$/;

/** Vue 2's JSX calls the `h` of the function around it, and gives each method one. */
function takesLocalFactory(context: Context, node: ts.Node): boolean {
  const declaresVue = isBuiltWith(context, VUE_ITSELF);
  return !!ts.findAncestor(
    node,
    (each) =>
      ts.isFunctionLike(each) &&
      (each.parameters[0]?.name.getText() === "h" ||
        (declaresVue && !ts.isArrowFunction(each) && !ts.isFunctionDeclaration(each))),
  );
}

const SIGNALS_TRANSFORM = /signals.*transform|preact-signals\/safe/;

/** Preact's transform subscribes a function to signals if it has both JSX and a `.value`, or is a hook with a `.value`. */
function isFoundBySignalsTransform(context: Context, arm: Arm): boolean {
  const isSign = (node: ts.Node): boolean =>
    isJsx(node) || (ts.isIdentifier(node) && node.text === "value" && isInComponent(node));
  return isBuiltWith(context, SIGNALS_TRANSFORM) && !!findNode(nodesOf(arm), isSign);
}

const ANGULAR = /^@angular\//;

export const isAngular = (context: Context): boolean => usesTool(context, ANGULAR);

/** Whether `node` is outside any function, or in one of a single `return` that is called from there. */
function isWorkedOutEarly(context: Context, node: ts.Node, seen = new Set<ts.Node>()): boolean {
  const owner = ownerOf(node);
  if (ts.isSourceFile(owner)) return true;
  const isStatic = hasModifier(owner, ts.SyntaxKind.StaticKeyword);
  const isFollowed = ts.isFunctionDeclaration(owner) || (ts.isMethodDeclaration(owner) && isStatic);
  if (!isFollowed || !owner.name || owner.body?.statements.length !== 1 || seen.has(owner))
    return false;
  const name = owner.name.getText();
  seen.add(owner);
  return [...globalMentions(context, name), ...exportMentions(context, name)].some(
    (use) => isCallee(use) && isWorkedOutEarly(context, use, seen),
  );
}

/** Angular's compiler works out the constants that a decorator names, and can follow a ternary but no lookup. */
export function isEvaluatedByAngular(context: Context, { node }: Chain): boolean {
  return ts.isConditionalExpression(node) && isAngular(context) && isWorkedOutEarly(context, node);
}

/** Whether JSX holds the node, with no function between. */
export function standsInJsx(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => (isDeferred(each) ? "quit" : ts.isJsxExpression(each)));
}

/**
 * In JSX, Solid remembers what a ternary's test gave, and renders an arm again only when that changes.
 * It works a test of a plain variable out once and in its turn, and a lookup later and each time that it is read.
 */
function hasRememberedTests(context: Context, chain: Chain): boolean {
  const isLiteral = (node: ts.Node): boolean =>
    ts.isLiteralExpression(ts.isPrefixUnaryExpression(node) ? node.operand : node) ||
    node.kind === ts.SyntaxKind.NullKeyword;
  return (
    isSolid(context) &&
    (!armsOf(chain).flatMap(nodesOf).every(isLiteral) || ts.isIdentifier(unwrap(chain.subject)))
  );
}

/** Vue puts a component's only child into a lazy slot, but makes a call there at once. */
function isLazySlot(context: Context, { node }: Chain): boolean {
  const holder = withWrappers(node).parent;
  const element = ts.isJsxExpression(holder) ? holder.parent : undefined;
  if (!element || !ts.isJsxElement(element) || !isVue(context)) return false;
  // Only a tag of the host is in lower case and has no dash.
  return !/^[a-z][a-z\d]*$/.test(element.openingElement.tagName.getText());
}

/** In `body = <Frame>{body}</Frame>`, Vue keeps the old value for the slot only if the element is all that is assigned. */
function wrapsOwnTarget(context: Context, chain: Chain): boolean {
  const wraps = (statement: ts.Node): boolean => {
    const { left, right } = plainAssignment(statement) ?? {};
    return (
      !!left &&
      !!right &&
      isJsx(unwrap(right)) &&
      !!findNode([right], (node) => sameCode(node, left))
    );
  };
  return !!findNode(armsOf(chain).flatMap(nodesOf), wraps) && isVue(context);
}

/** Whether a framework evaluates some of the chain at other times than it would with a lookup. */
export function isTimedByCompiler(context: Context, chain: Chain): boolean {
  if (!ts.isConditionalExpression(chain.node)) return wrapsOwnTarget(context, chain);
  return (
    standsInJsx(chain.node) && (hasRememberedTests(context, chain) || isLazySlot(context, chain))
  );
}

/** React's compiler and docgen know a component by its elements, and Emotion names a style for its function. */
export const holdsMarkup = memoize(({ branches }: Chain): boolean => {
  const isMarkup = (node: ts.Node): boolean => isJsx(node) || makesStyle(node);
  return !!findNode(branches.flatMap(nodesOf), isMarkup);
});

/** Docgen follows a component's `return icon` to the element, and has nothing else to know it by. */
export function returnsOnlyNamedElements(context: Context, { node, branches }: Chain): boolean {
  const owner = ownerOf(node);
  const namesElement = (name: ts.Node): boolean => {
    const declaration = ts.isIdentifier(name) && declarationOf(symbolOf(context, name));
    const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
    return !!value && isJsx(unwrap(value));
  };
  return (
    ts.isFunctionLike(owner) &&
    isCapitalized(nameOfFunction(owner)) &&
    !findNode([owner], isJsx) &&
    !!findNode(branches.flatMap(nodesOf), namesElement)
  );
}

/** Whether the arm would be compiled to something else outside its function. */
export function isCompiledInPlace(context: Context, arm: Arm): boolean {
  const { variables, thisUses } = usesOf(context, arm);
  const isSpecial = ([symbol, uses]: [ts.Symbol, ts.Identifier[]]): boolean => {
    const declaration = declarationOf(symbol);
    if (!declaration || !ts.findAncestor(declaration.parent, isDeferred)) return false;
    const isCalled = ({ parent }: ts.Node): boolean =>
      ts.isTaggedTemplateExpression(parent) || ts.isCallExpression(parent);
    return (
      (isMadeByMacro(declaration) && uses.some(isCalled)) ||
      (isTracedByExtractor(declaration) && uses.some((use) => namesReadCall(context, use))) ||
      uses.some((use) => isAssignedAsRef(use, declaration))
    );
  };
  const element = findNode(nodesOf(arm), isJsx);
  return (
    [...variables].some(isSpecial) ||
    thisUses.some((use) => namesReadCall(context, use)) ||
    isFoundBySignalsTransform(context, arm) ||
    (!!element && (hasScopedStyle(element) || takesLocalFactory(context, element)))
  );
}
