// What takes the place of a handler's parameters, once its code stands where it was called.
import { constantOf } from "../../analysis/constants";
import type { Context } from "../../analysis/context";
import { effectIn } from "../../analysis/effects";
import { canEvaluateLater, comesBeforeEffects } from "../../analysis/evaluation-order";
import { isGuarded } from "../../analysis/jumps";
import { declarationOf, isWrite, referencesOfName, symbolOf } from "../../analysis/references";
import { thisScopeOf } from "../../analysis/uses";
import { literalValue } from "../../analysis/values";
import { refuse } from "../../proposals/refusals";
import { isCallee, isPath, isTagName } from "../../syntax/access";
import { ts } from "../../syntax/compiler";
import { findNode, isInside, ownerOf, sameCode, unwrap } from "../../syntax/nodes";
import type { HandlerCall } from "./folding";
import { isSteady, writesOf } from "./steady";
import { entryOfMember } from "./tables";

export interface Argument {
  value: ts.Expression;
  /** Absent where the handler has no parameter for it. */
  parameter?: ts.Identifier;
  uses: readonly ts.Identifier[];
  /** The value is written in place of each use. Otherwise it gets a variable. */
  isSubstituted: boolean;
}

type Pair = Pick<Argument, "value" | "parameter">;

const NOT_PLAIN = "is not a plain parameter with a plain argument";

/** `({ a, b }) => …`, called with `{ a, b: 1 }`. */
function pairsOfMembers(
  elements: readonly ts.BindingElement[],
  object: ts.ObjectLiteralExpression,
): Pair[] {
  const open = new Set(elements);
  const pairs = object.properties.map((member): Pair => {
    const { key, value } = entryOfMember(member) ?? {};
    if (typeof key !== "string" || !value || ts.isMethodDeclaration(value))
      return refuse("handler-not-inlined", member, NOT_PLAIN);
    const element = [...open].find((each) => (each.propertyName ?? each.name).getText() === key);
    if (!element) return { value };
    if (element.initializer || element.dotDotDotToken || !ts.isIdentifier(element.name))
      refuse("handler-not-inlined", element, NOT_PLAIN);
    open.delete(element);
    return { value, parameter: element.name };
  });
  const [unmatched] = open;
  return unmatched ? refuse("handler-not-inlined", unmatched, NOT_PLAIN) : pairs;
}

function pairsOf({ handler, given }: HandlerCall): Pair[] {
  const odd =
    given.find(ts.isSpreadElement) ??
    handler.parameters.find(
      ({ name, initializer, dotDotDotToken }, index) =>
        initializer ?? dotDotDotToken ?? (name.getText() === "this" || !given[index]),
    );
  if (odd) refuse("handler-not-inlined", odd, NOT_PLAIN);
  return given.flatMap((value, index) => {
    const name = handler.parameters[index]?.name;
    const object = unwrap(value);
    if (ts.isObjectLiteralExpression(object) && (!name || ts.isObjectBindingPattern(name)))
      return pairsOfMembers(name?.elements ?? [], object);
    return !name || ts.isIdentifier(name)
      ? { value, parameter: name }
      : refuse("handler-not-inlined", name, NOT_PLAIN);
  });
}

/** In `n = handler(n)`, the handler may as well write `n` itself, if nothing else can see it meanwhile. */
function isCopiedBack(
  context: Context,
  { call, given }: HandlerCall,
  value: ts.Expression,
  target: ts.Identifier | undefined,
): boolean {
  if (!target || !sameCode(value, target) || !writesOf(context, value)) return false;
  const owner = ownerOf(call);
  const declaration = declarationOf(symbolOf(context, target));
  const uses = referencesOfName(context, target);
  return (
    ts.isFunctionLike(owner) &&
    !!declaration &&
    [declaration, ...uses].every((each) => ownerOf(each) === owner) &&
    given.flatMap((each) => uses.filter((use) => isInside(use, each))).length === 1 &&
    !isGuarded(call, owner)
  );
}

/** Whether the path only reads a member of `this`, or of what the switch has read into for its key. */
function cannotFail(path: ts.Expression, subject: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(path) || !isPath(subject)) return false;
  const sharesOwner = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) &&
    !ts.isOptionalChain(node) &&
    sameCode(node.expression, path.expression);
  return path.expression.kind === ts.SyntaxKind.ThisKeyword || !!findNode([subject], sharesOwner);
}

/** `target` is the variable that gets the call's result. */
export function argumentsOf(
  context: Context,
  handlerCall: HandlerCall,
  target?: ts.Identifier,
): Argument[] {
  const { call, handler, given, subject } = handlerCall;
  const { body } = handler;
  const roots = body && ts.isBlock(body) ? body.statements : body ? [body] : [];
  const haveEffects = given.some((each) => effectIn(context, each));

  const canSubstitute = (value: ts.Expression, uses: readonly ts.Identifier[]): boolean => {
    const node = unwrap(value);
    const isLate = uses.some((use) => ownerOf(use) !== handler);
    if (uses.some(isWrite))
      return !isLate && !haveEffects && isCopiedBack(context, handlerCall, value, target);
    if (uses.some(isTagName) && !uses.every((use) => sameCode(use, node))) return false;
    // `a.b()` has a receiver, and `1.b` is no expression.
    const isContinued = (use: ts.Node): boolean =>
      isCallee(use) || ts.isTaggedTemplateExpression(use.parent);
    if (!ts.isIdentifier(node) && uses.some(isContinued)) return false;
    if (ts.isNumericLiteral(node) && uses.some((use) => ts.isPropertyAccessExpression(use.parent)))
      return false;
    if (node.kind === ts.SyntaxKind.ThisKeyword)
      return uses.every(
        (use) => thisScopeOf(use) === handler || !isInside(thisScopeOf(use), handler),
      );
    if (literalValue(node) || writesOf(context, node)?.length === 0) return true;
    if (constantOf(context, node)?.value) return true;
    if (isSteady(context, node, [call])) return !isLate;
    const [first] = uses;
    if (!first) return !haveEffects && cannotFail(node, subject);
    return (
      !haveEffects &&
      isPath(node) &&
      !findNode([node], (each) => each.kind === ts.SyntaxKind.SuperKeyword) &&
      canEvaluateLater(context, first, roots) &&
      uses.every((use) => comesBeforeEffects(context, use, roots))
    );
  };

  return pairsOf(handlerCall).map(({ value, parameter }) => {
    const uses = parameter ? referencesOfName(context, parameter) : [];
    return { value, parameter, uses, isSubstituted: canSubstitute(value, uses) };
  });
}
