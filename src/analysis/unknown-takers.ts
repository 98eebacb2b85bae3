// A taker whose type did not resolve accepts `string` here, and may want `"red" | "blue"` in the real build.
import { ts } from "../syntax/compiler";
import { nameOfFunction } from "../syntax/declaration-names";
import { isOperation, ownerOf, walk } from "../syntax/nodes";
import type { Context } from "./context";
import { identifiersIn } from "./references";
import { readsUnresolvedImport } from "./unresolved";

const { SyntaxKind } = ts;

/** What holds, picks or calls a value has the literals of its type. */
function passesTypeOn(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isCallExpression(parent) || ts.isElementAccessExpression(parent))
    return parent.expression === node;
  if (ts.isJsxExpression(parent)) return ts.isJsxAttribute(parent.parent);
  return (
    ts.isParenthesizedExpression(parent) ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isAwaitExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isConstTypeReference((parent as Partial<ts.AsExpression>).type ?? parent) ||
    ts.isJsxAttributeLike(parent) ||
    ts.isJsxAttributes(parent) ||
    isOperation(
      parent,
      SyntaxKind.QuestionQuestionToken,
      SyntaxKind.BarBarToken,
      SyntaxKind.AmpersandAmpersandToken,
    )
  );
}

/** The `any` that stands for a type that was not found, and not one that was written. */
function isMissing(type: ts.Type | undefined): boolean {
  const { intrinsicName } = (type ?? {}) as { intrinsicName?: string };
  return intrinsicName === "error" || intrinsicName === "unresolved";
}

class Flow {
  private readonly names = new Set<string>();

  constructor(private readonly context: Context) {}

  /** Names are followed by their text, which may find too much. */
  fromName(name: string | undefined): boolean {
    if (!name || this.names.has(name)) return false;
    this.names.add(name);
    return !!identifiersIn(this.context.file)
      .get(name)
      ?.some((use) => this.from(use));
  }

  from(value: ts.Node): boolean {
    const way = [value];
    let node = value;
    while (passesTypeOn(node)) way.push((node = node.parent));
    const { checker } = this.context;
    const expected = way.filter(ts.isExpression).map((each) => checker.getContextualType(each));
    if (expected.some(isMissing)) return true;
    const { parent } = node;
    if (ts.isCallOrNewExpression(parent) || ts.isJsxOpeningLikeElement(parent))
      return this.intoCall(parent, way);
    if (ts.isReturnStatement(parent)) return this.outOf(ownerOf(parent));
    if (ts.isArrowFunction(parent)) return this.outOf(parent);
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent))
      return !parent.type && parent.initializer === node && this.intoNames(parent.name);
    const isAssigned = ts.isBinaryExpression(parent) && isOperation(parent, SyntaxKind.EqualsToken);
    return isAssigned && parent.right === node && this.intoNames(parent.left);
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
    const isGeneric = callee.getCallSignatures().some(({ typeParameters }) => typeParameters);
    return !isElement && isGeneric && this.from(call);
  }
}

/** Whether one of the values, or what a variable or function of these names gives, may reach such a taker in this file. */
export function reachesUnknownTaker(
  context: Context,
  values: readonly ts.Node[],
  names: readonly string[] = [],
): boolean {
  if (!context.isChecked || !readsUnresolvedImport(context, context.file)) return false;
  const flow = new Flow(context);
  return values.some((value) => flow.from(value)) || names.some((name) => flow.fromName(name));
}
