import { isSameType, type TypeSource } from "../analysis/types";
import { isVisible } from "../rewrites/placement";
import { ts } from "../syntax/compiler";
import { addGeneric, spell, type TypeScope, type TypeText } from "./type-text";

/** `typeof f`, for a function whose name can be used at the table. */
function typeOfFunction(
  scope: TypeScope,
  node: ts.SignatureDeclaration,
  into: TypeText,
): string | undefined {
  const holder = ts.isFunctionDeclaration(node) ? node : node.parent;
  const isNamed =
    ts.isFunctionDeclaration(holder) || (ts.isVariableDeclaration(holder) && !holder.type);
  const own = node.typeParameters ?? [];
  if (scope.context.checker.getTypeAtLocation(node).getCallSignatures().length !== 1) return;
  if (ts.isMethodDeclaration(node) && ts.isClassDeclaration(node.parent) && own.length === 0) {
    const { name, typeParameters } = node.parent;
    const isPlain =
      name &&
      !typeParameters &&
      ts.isIdentifier(node.name) &&
      !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
    return isPlain ? `${name.text}[${scope.layout.string(node.name.getText())}]` : undefined;
  }
  if (!isNamed || !holder.name || !ts.isIdentifier(holder.name)) return undefined;
  if (!isVisible(holder, scope.placement)) return undefined;
  if (!own.every((each) => isVisible(each, scope.placement) || addGeneric(scope, each, into)))
    return;
  const given = own.length > 0 ? `<${own.map(({ name }) => name.text).join(", ")}>` : "";
  return `typeof ${holder.name.text}${given}`;
}

/** The type by way of what has it, for one that holds `any` or has no name. */
export function spellIndirectly(
  scope: TypeScope,
  { origin, types: [type] }: TypeSource,
): TypeText | undefined {
  const { checker } = scope.context;
  const into: TypeText = { text: "", generics: [], imports: [] };
  if (!origin || !type || origin.getSourceFile() !== scope.context.file) return undefined;
  if (ts.isFunctionLike(origin)) {
    const whole = origin.type && typeOfFunction(scope, origin, into);
    return whole ? { ...into, text: `ReturnType<${whole}>` } : undefined;
  }
  const name = (origin as ts.NamedDeclaration).name;
  const isVariable =
    ts.isVariableDeclaration(origin) ||
    ts.isParameter(origin) ||
    ts.isBindingElement(origin) ||
    ts.isFunctionDeclaration(origin);
  if (!isVariable || !name || !ts.isIdentifier(name)) return undefined;
  const isDeclared = isSameType(checker.getTypeAtLocation(name), type);
  if (isVisible(origin, scope.placement) && (isDeclared || scope.placement.kind === "local")) {
    return { ...into, text: `typeof ${name.text}` };
  }
  if (!ts.isParameter(origin) || origin.dotDotDotToken || origin.initializer || !isDeclared) return;
  const owner = origin.parent;
  const expected =
    !origin.type &&
    ts.isExpression(owner) &&
    checker.getContextualType(owner)?.getNonNullableType();
  const named =
    expected && expected.getCallSignatures().length === 1
      ? spell(scope, { types: [expected] })
      : undefined;
  const isNamed = named && /^[\w$.]+(<.*>)?$/.test(named.text);
  if (isNamed) Object.assign(into, named);
  const whole = isNamed ? named.text : typeOfFunction(scope, owner, into);
  const index = origin.parent.parameters
    .filter((each) => each.name.getText() !== "this")
    .indexOf(origin);
  return whole && index >= 0 ? { ...into, text: `Parameters<${whole}>[${index}]` } : undefined;
}
