// Names and members, as the source spells them.
import { ts } from "./compiler";
import { unwrap, withWrappers } from "./nodes";

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The name of the member that is accessed, where the source spells it. */
export function memberName(access: ts.AccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const argument = access.argumentExpression;
  return ts.isStringLiteralLike(argument) || ts.isNumericLiteral(argument)
    ? argument.text
    : undefined;
}

export function lastName(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  return isAccess(node) ? memberName(node) : undefined;
}

/** Whether the expression is a name, `this`, or a chain of named members of one. */
export function isPath(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return isPath(node.expression);
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

export function rootOf(path: ts.Expression): ts.Expression {
  const node = unwrap(path);
  return ts.isPropertyAccessExpression(node) ? rootOf(node.expression) : node;
}

export function isCallee(node: ts.Node): boolean {
  const outer = withWrappers(node);
  const { parent } = outer;
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === outer;
}

/** By custom, such a name is that of a class, an enum or a constant. */
export function isCapitalized(name: string | undefined): boolean {
  return /^[A-Z]/.test(name ?? "");
}

/** `Icon` in `<Icon />` or in `</Icon>`. */
export function isTagName(node: ts.Node): boolean {
  const { parent } = node;
  return (
    (ts.isJsxOpeningLikeElement(parent) || ts.isJsxClosingElement(parent)) &&
    parent.tagName === node
  );
}

/** Whether it is called as a function, and not with `new`. */
export function isCalled(node: ts.Node): boolean {
  return isCallee(node) && ts.isCallExpression(withWrappers(node).parent);
}

export function isModuleExports(node: ts.Node): boolean {
  return ts.isPropertyAccessExpression(node) && node.getText() === "module.exports";
}

/** Whether the identifier is a variable, and not the name of a member. */
export function isVariableName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isBindingElement(parent)) return parent.propertyName !== node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isJsxAttribute(parent);
  return !isMember || parent.name !== node;
}
