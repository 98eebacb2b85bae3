// Whether the factory of a mocked module gives an export that a table can read while it loads.
import { isAccess, isCallee, isPath, memberName, rootOf } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { findNode, unwrap } from "../syntax/nodes";
import { returnedBy } from "../syntax/returns";
import { localMentions } from "./mentions";
import { endOf } from "./modules";
import { createsObject, isNullish, literalValue } from "./values";

/** The expression, past any `await` and any variable of the factory's own. */
function valueIn(factory: ts.Node, expression: ts.Expression, before = Infinity): ts.Expression {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return valueIn(factory, node.expression, before);
  const declares = (each: ts.Node): boolean =>
    ts.isVariableDeclaration(each) && each.end <= before && each.name.getText() === node.getText();
  const variable = ts.isIdentifier(node) ? findNode([factory], declares) : undefined;
  return variable && ts.isVariableDeclaration(variable) && variable.initializer
    ? valueIn(factory, variable.initializer, variable.pos)
    : node;
}

function mayBeAnyMember(member: ts.ObjectLiteralElementLike): boolean {
  return !member.name || ts.isComputedPropertyName(member.name);
}

function listsItsMembers(node: ts.Node): boolean {
  return ts.isObjectLiteralExpression(node) && !node.properties.some(mayBeAnyMember);
}

/** `jest.requireActual(…)`, a call of the factory's own parameter, or a copy of either. */
function isRealModule(factory: ts.SignatureDeclaration, expression: ts.Expression): boolean {
  const node = valueIn(factory, expression);
  if (!ts.isCallExpression(node)) return false;
  const callee = node.expression.getText();
  if (callee === "Object.assign") {
    const last = node.arguments.findLast((each) => !listsItsMembers(each));
    return !!last && valueIn(factory, last) !== node && isRealModule(factory, last);
  }
  return (
    /\.(require|import)Actual$/.test(callee) || callee === factory.parameters[0]?.name.getText()
  );
}

/** Whether it is the real module that the factory replaces, and not some other. */
function isSameModule(factory: ts.SignatureDeclaration, expression: ts.Expression): boolean {
  const endOfPathIn = (call: ts.Node): string | undefined => {
    const path = ts.isCallExpression(call) ? call.arguments[0] : undefined;
    return path && ts.isStringLiteralLike(path) ? endOf(path.text) : undefined;
  };
  const [real, mocked] = [valueIn(factory, expression), factory.parent].map(endOfPathIn);
  return isRealModule(factory, expression) && (!real || !mocked || real === mocked);
}

function propertyNamed(
  { properties }: ts.ObjectLiteralExpression,
  name: string | undefined,
): ts.ObjectLiteralElementLike | undefined {
  return properties.find((each) => name && each.name?.getText().replace(/["']/g, "") === name);
}

/** The reads of a member of one of `uses`, calls of methods aside. */
function membersReadFrom(uses: readonly ts.Node[]): ts.AccessExpression[] {
  return uses.flatMap((use) =>
    isAccess(use.parent) && use.parent.expression === use && !isCallee(use.parent)
      ? use.parent
      : [],
  );
}

/**
 * Whether the object has the member from the start, with every member that is read from `uses`. A
 * getter is there to be read late, a variable to be filled late, and `null` or "" would pass for a miss.
 */
function hasReady(
  factory: ts.SignatureDeclaration,
  object: ts.ObjectLiteralExpression,
  name: string | undefined,
  uses: readonly ts.Node[],
): boolean {
  const property = propertyNamed(object, name);
  const open = object.properties.findLast(mayBeAnyMember);
  if (!property || (open && open.pos > property.pos))
    return !!open && ts.isSpreadAssignment(open) && isSameModule(factory, rootOf(open.expression));
  if (!ts.isPropertyAssignment(property)) return ts.isMethodDeclaration(property);
  const value = unwrap(property.initializer);
  if (isPath(value)) return isRealModule(factory, rootOf(value));
  const literal = literalValue(value);
  if (literal) return !isNullish(literal) && literal.primitive !== "";
  if (!createsObject(value) && !ts.isCallExpression(value)) return false;
  return membersReadFrom(uses)
    .filter((read) => memberName(read) !== undefined)
    .every(
      (read) =>
        ts.isObjectLiteralExpression(value) && hasReady(factory, value, memberName(read), [read]),
    );
}

function resultSupplies(
  factory: ts.SignatureDeclaration,
  result: ts.Expression,
  exported: string | undefined,
  name: ts.Identifier,
): boolean {
  const object = valueIn(factory, result);
  if (!ts.isObjectLiteralExpression(object)) return isSameModule(factory, object);
  const uses = localMentions(name);
  if (exported) return hasReady(factory, object, exported, uses);
  const keepsRest = hasReady(factory, object, undefined, []);
  return (
    keepsRest &&
    membersReadFrom(uses).every((read) => hasReady(factory, object, memberName(read), [read]))
  );
}

/** `name` is what the file calls the export. There is no `exported` for a whole module. */
export function supplies(
  factory: ts.Expression,
  exported: string | undefined,
  name: ts.Identifier,
): boolean {
  if (!ts.isArrowFunction(factory) && !ts.isFunctionExpression(factory)) return false;
  return returnedBy(factory).every(
    (result) => result && resultSupplies(factory, result, exported, name),
  );
}
