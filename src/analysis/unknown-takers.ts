// A taker whose type did not resolve accepts `string` here, and may want `"red" | "blue"` in the real build.
// This follows a type, which goes on through calls and results, where `flowOf` follows one object.
import { ts } from "../syntax/compiler";
import { nameOfFunction } from "../syntax/declaration-names";
import { isAssignment, isOperation, ownerOf, walk } from "../syntax/nodes";
import type { Context } from "./context";
import { identifiersIn, isIntrinsicTag } from "./references";
import { readsUnresolvedImport } from "./unresolved";

const { SyntaxKind } = ts;

/** What holds, picks or calls a value has the literals of its type. */
function passesTypeOn(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isCallOrNewExpression(parent) || ts.isElementAccessExpression(parent))
    return parent.expression === node;
  return (
    ts.isParenthesizedExpression(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isConstTypeReference((parent as Partial<ts.AsExpression>).type ?? parent) ||
    ts.isJsxExpression(parent) ||
    ts.isJsxAttributeLike(parent) ||
    ts.isJsxAttributes(parent) ||
    isOperation(
      parent,
      SyntaxKind.QuestionQuestionToken,
      SyntaxKind.BarBarToken,
      SyntaxKind.AmpersandAmpersandToken,
      SyntaxKind.CommaToken,
    )
  );
}

/** The names that take their type from `node`. */
function receiversOf(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isForOfStatement(parent)) return parent.initializer;
  if (ts.isBinaryExpression(parent))
    return isAssignment(parent) && parent.right === node ? parent.left : undefined;
  const { name, type, initializer } = parent as Partial<ts.VariableDeclaration>;
  return initializer === node && !type ? name : undefined;
}

/** The `any` that stands for a type that was not found, and not one that was written. */
function isMissing(type: ts.Type | undefined): boolean {
  const { intrinsicName } = (type ?? {}) as { intrinsicName?: string };
  return intrinsicName === "error" || intrinsicName === "unresolved";
}

class TypeFlow {
  private readonly seen = new Set<ts.Node>();

  constructor(private readonly context: Context) {}

  /** Names are followed by their text, which may find too much. */
  fromName(name: string | undefined): boolean {
    const uses = name ? identifiersIn(this.context.file).get(name) : undefined;
    return !!uses?.some((use) => this.from(use));
  }

  from(value: ts.Node): boolean {
    if (this.seen.has(value)) return false;
    this.seen.add(value);
    const way = [value];
    let node = value;
    while (passesTypeOn(node)) way.push((node = node.parent));
    const { checker } = this.context;
    const expected = way.filter(ts.isExpression).map((each) => checker.getContextualType(each));
    if (expected.some(isMissing)) return true;
    const calls = way.slice(1).filter(ts.isCallOrNewExpression);
    if (calls.some((call) => this.intoCallbacks(call))) return true;
    const { parent } = node;
    if (ts.isCallOrNewExpression(parent) || ts.isJsxOpeningLikeElement(parent))
      return this.intoCall(parent, way);
    if (ts.isJsxElement(parent)) {
      const { tagName } = parent.openingElement;
      return !isIntrinsicTag(tagName) && this.isUnknown(tagName);
    }
    if (ts.isElementAccessExpression(parent)) return this.isUnknown(parent.expression);
    if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent))
      return this.outOf(ownerOf(parent));
    if (ts.isArrowFunction(parent)) return this.outOf(parent);
    const receivers = receiversOf(node);
    return !!receivers && this.intoNames(receivers);
  }

  private isUnknown(node: ts.Node): boolean {
    return isMissing(this.context.checker.getTypeAtLocation(node));
  }

  private intoNames(target: ts.Node): boolean {
    const names: string[] = [];
    walk(target, (node) => void (ts.isIdentifier(node) && names.push(node.text)));
    return names.some((name) => this.fromName(name));
  }

  private outOf(owner: ts.Node): boolean {
    if (!ts.isFunctionLike(owner) || owner.type) return false;
    return this.fromName(nameOfFunction(owner)) || (ts.isExpression(owner) && this.from(owner));
  }

  /** As in `tones.forEach((tone) => …)` and `each(tones, paint)`. */
  private intoCallbacks(call: ts.CallExpression | ts.NewExpression): boolean {
    return !!call.arguments?.some((argument) =>
      ts.isFunctionLike(argument)
        ? argument.parameters.some(({ name, type }) => !type && this.intoNames(name))
        : this.isUnknown(argument) && this.expectsFunction(argument),
    );
  }

  private expectsFunction(argument: ts.Expression): boolean {
    const expected = this.context.checker.getContextualType(argument);
    return !!expected?.getNonNullableType().getCallSignatures()[0];
  }

  private intoCall(
    call: ts.CallExpression | ts.NewExpression | ts.JsxOpeningLikeElement,
    way: readonly ts.Node[],
  ): boolean {
    const { checker } = this.context;
    const isElement = ts.isJsxOpeningLikeElement(call);
    const callee = checker.getTypeAtLocation(isElement ? call.tagName : call.expression);
    if (isMissing(callee)) return true;
    // A member that the taker seems to lack may be one of a base type that did not resolve.
    const isUnexpected = (node: ts.Node): boolean =>
      (ts.isPropertyAssignment(node.parent) || ts.isJsxExpression(node.parent)) &&
      ts.isExpression(node) &&
      !checker.getContextualType(node);
    if (way.some(isUnexpected)) return true;
    const signatures = [...callee.getCallSignatures(), ...callee.getConstructSignatures()];
    const isGeneric = signatures.some(({ typeParameters }) => typeParameters);
    return !isElement && isGeneric && (this.intoCallbacks(call) || this.from(call));
  }
}

/** Whether one of the values, or what a variable or function of these names gives, may reach such a taker in this file. */
export function reachesUnknownTaker(
  context: Context,
  values: readonly ts.Node[],
  names: readonly string[] = [],
): boolean {
  if (!context.isChecked || !readsUnresolvedImport(context, context.file)) return false;
  const flow = new TypeFlow(context);
  return values.some((value) => flow.from(value)) || names.some((name) => flow.fromName(name));
}
