// What the text of an object literal or a class says about one of its members.
import { isReadonlyMember, ts } from "../syntax/compiler";
import { hasModifier, plainAssignment, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { literalValue } from "./values";

function isNamed({ name }: { name?: ts.PropertyName }, text: string): boolean {
  return !!name && !ts.isComputedPropertyName(name) && name.text === text;
}

/** The property of an object literal, or the static member of a class. */
export function memberNamed(definition: ts.Node, name: string): ts.Declaration | undefined {
  if (ts.isClassLike(definition)) {
    return definition.members.find(
      (each) => isNamed(each, name) && hasModifier(each, ts.SyntaxKind.StaticKeyword),
    );
  }
  if (!ts.isObjectLiteralExpression(definition)) return undefined;
  // A later spread or computed name could replace the member.
  const last = definition.properties.findLast(
    (member) => !member.name || ts.isComputedPropertyName(member.name) || isNamed(member, name),
  );
  return last && isNamed(last, name) ? last : undefined;
}

export function initializerOf(member: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(member)) return member.name;
  if (ts.isPropertyAssignment(member) || ts.isPropertyDeclaration(member)) {
    return member.initializer;
  }
  // A getter that only returns a literal has no effect.
  const [only, another] = (ts.isGetAccessor(member) && member.body?.statements) || [];
  const value = only && !another && ts.isReturnStatement(only) ? only.expression : undefined;
  return value && literalValue(value) && value;
}

/** The value in `Holder.MEMBER = value`, at the top level of the file that defines the holder. */
export function expandoInitializer(write: ts.Node, definition: ts.Node): ts.Expression | undefined {
  const statement = write.parent.parent;
  const assignment = statement.parent === definition.getSourceFile() && plainAssignment(statement);
  return assignment && assignment.left === write ? assignment.right : undefined;
}

/** The type under which the object is first named. A later `Readonly<…>` view of it proves nothing. */
function declaredTypeOf(checker: ts.TypeChecker, definition: ts.Node): ts.Type | undefined {
  const node = withWrappers(definition);
  const { parent } = node;
  if (ts.isClassLike(definition) || !ts.isExpression(node)) return undefined;
  const isNamedHere = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  if (isNamedHere) return checker.getTypeAtLocation(parent.name);
  if (!ts.isPropertyAssignment(parent)) return checker.getTypeAtLocation(node);
  const member = declaredTypeOf(checker, parent.parent)?.getProperty(
    parent.name.getText().replace(/^["']|["']$/g, ""),
  );
  return member && checker.getTypeOfSymbol(member);
}

/** Whether the compiler lets no other value be assigned: it is `readonly`, or its type has one value. */
export function isFixedByType(context: Context, definition: ts.Node, name: string): boolean {
  const member = memberNamed(definition, name);
  // A decorator can put an accessor in its place.
  if (member && ts.canHaveDecorators(member) && ts.getDecorators(member)) return false;
  if (member && (ts.isGetAccessor(member) || hasModifier(member, ts.SyntaxKind.ReadonlyKeyword))) {
    return true;
  }
  if (member && ts.getJSDocReadonlyTag(member)) return true;
  const symbol = declaredTypeOf(context.checker, definition)?.getProperty(name);
  if (!symbol) return false;
  const type = context.checker.getTypeOfSymbol(symbol);
  return isReadonlyMember(symbol) || type.isStringLiteral() || type.isNumberLiteral();
}
