import { isSameType, typeSource, type TypeSource } from "../../analysis/types";
import { ts } from "../../syntax/compiler";
import type { TypeCode } from "../code";
import { addGeneric, spell, type Requirements, type Spelling, type TypeScope } from "./spelling";
import { typeCode } from "./type-code";

/** `typeof f`, for a function whose name can be used at the table. */
function typeOfFunction(
  scope: TypeScope,
  node: ts.SignatureDeclaration,
  into: Requirements,
): TypeCode | undefined {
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
    return isPlain
      ? typeCode.indexed(typeCode.named(name.text), typeCode.literal(node.name.getText()))
      : undefined;
  }
  if (!isNamed || !holder.name || !ts.isIdentifier(holder.name)) return undefined;
  if (!scope.isVisible(holder)) return undefined;
  if (!own.every((each) => scope.isVisible(each) || addGeneric(scope, each, into))) return;
  return typeCode.typeof(holder.name.text, ...own.map(({ name }) => typeCode.named(name.text)));
}

export interface IndirectSpelling extends Spelling {
  /** It is `typeof x`, or a parameter of a named type, and so reads as well as a name. */
  isPlain: boolean;
}

/** `Parameters<typeof f>[1]` */
function typeOfParameter(
  scope: TypeScope,
  parameter: ts.ParameterDeclaration,
): IndirectSpelling | undefined {
  const owner = parameter.parent;
  const expected =
    !parameter.type &&
    ts.isExpression(owner) &&
    scope.context.checker.getContextualType(owner)?.getNonNullableType();
  const contextual =
    expected && expected.getCallSignatures().length === 1
      ? spell(scope, { types: [expected] })
      : undefined;
  const named = contextual?.code.kind === "reference" ? contextual : undefined;
  const into: Requirements = named ?? { generics: [] };
  const whole = named?.code ?? typeOfFunction(scope, owner, into);
  const index = owner.parameters
    .filter((each) => each.name.getText() !== "this")
    .indexOf(parameter);
  if (!whole || index < 0) return undefined;
  const code = typeCode.indexed(typeCode.named("Parameters", whole), typeCode.literal(index));
  return { ...into, code, isPlain: whole.kind !== "typeof" };
}

/** The type by way of what has it, for one that holds `any` or has no name. */
export function spellIndirectly(
  scope: TypeScope,
  { origin, types: [type] }: TypeSource,
): IndirectSpelling | undefined {
  const into: Requirements = { generics: [] };
  if (!origin || !type || origin.getSourceFile() !== scope.context.file) return undefined;
  if (ts.isFunctionLike(origin)) {
    const whole = origin.type && typeOfFunction(scope, origin, into);
    return whole && { ...into, code: typeCode.named("ReturnType", whole), isPlain: false };
  }
  const isVariable =
    ts.isVariableDeclaration(origin) || ts.isParameter(origin) || ts.isBindingElement(origin);
  if (!isVariable || !ts.isIdentifier(origin.name)) return undefined;
  const isDeclared = isSameType(scope.context.checker.getTypeAtLocation(origin.name), type);
  if (scope.isVisible(origin) && (isDeclared || scope.isInPlace)) {
    return { ...into, code: typeCode.typeof(origin.name.text), isPlain: true };
  }
  const isPlainParameter = ts.isParameter(origin) && !origin.dotDotDotToken && !origin.initializer;
  return isPlainParameter && isDeclared ? typeOfParameter(scope, origin) : undefined;
}

/** `Props["state"]`, for a variable that was taken out of a `Props`. */
export function spellAsMember(
  scope: TypeScope,
  { origin, types: [type] }: TypeSource,
): Spelling | undefined {
  const { checker } = scope.context;
  if (!origin || !type || !ts.isBindingElement(origin) || !ts.isObjectBindingPattern(origin.parent))
    return;
  const name = (origin.propertyName ?? origin.name).getText();
  const holder = checker.getTypeAtLocation(origin.parent);
  const member = checker.getPropertyOfType(holder, name);
  if (!member || !isSameType(checker.getTypeOfSymbol(member), type)) return undefined;
  const owner = spell(scope, typeSource(scope.context, holder, origin.parent.parent));
  return owner?.code.kind === "reference"
    ? { ...owner, code: typeCode.indexed(owner.code, typeCode.literal(name)) }
    : undefined;
}
