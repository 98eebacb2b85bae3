// Which members keep their value. Each kind of holder shows that in its own way.
import { isAccess, isCapitalized, lastName, memberName } from "../syntax/access";
import { isReadonlyMember, ts } from "../syntax/compiler";
import { hasModifier, isModuleSyntax, unwrap } from "../syntax/nodes";
import { isOnlyDeclared } from "./builders";
import { declaredValue, meaningOfInitializer, meaningOfSymbol } from "./constant-names";
import type { Context } from "./context";
import { isGetter } from "./effects";
import type { Constant, Evaluate } from "./meaning";
import { changesTo, isOverwritten } from "./member-writes";
import { expandoInitializer, initializerOf, isFixedByType, memberNamed } from "./members";
import { exportMentions, globalMentions } from "./mentions";
import { areExportsExposed, isExportReplaced } from "./module-writes";
import { isTestedForPresence } from "./presence-tests";
import { declarationOf, isInStandardLibrary, isWrite } from "./references";
import { replacesAnyMember } from "./stubs";
import { isNullish, primitiveValue, type Value } from "./values";

interface Member {
  access: ts.AccessExpression;
  name: string;
  holder: Constant;
}

function symbolOfAccess({ checker }: Context, node: ts.Expression): ts.Symbol | undefined {
  return checker.getSymbolAtLocation(
    ts.isElementAccessExpression(node) ? node.argumentExpression : node,
  );
}

/** The member as its holder's declared type has it, whatever the code around has narrowed. */
function declaredMember(context: Context, { access, name }: Member): ts.Symbol | undefined {
  const holder = symbolOfAccess(context, unwrap(access.expression));
  return holder && context.checker.getTypeOfSymbol(holder).getProperty(name);
}

function isAssignedByName(context: Context, { access, name }: Member): boolean {
  const holderName = lastName(access.expression);
  const assigns = (node: ts.Node): boolean =>
    isAccess(node) && isWrite(node) && lastName(node.expression) === holderName;
  return (
    exportMentions(context, name).some(assigns) ||
    (!!holderName && globalMentions(context, holderName).some(replacesAnyMember))
  );
}

/** A member that may be assigned, but whose type has only `value`. */
function fixedByItsType(context: Context, member: Member, value?: Value): Constant | undefined {
  const isFixed = value && !isNullish(value) && !isAssignedByName(context, member);
  return isFixed ? { value, dependencies: [] } : undefined;
}

/** Where a schema of Zod or Valibot keeps the values of its enum, as in `Role.enum.admin`. */
const SCHEMA_VALUES = /^(enum|Enum|Values)$/;

/**
 * An enum that a function built, as in `const Code = toEnum([…])`, is known by its type alone. So is a store
 * of texts that is typed by its first language, and so only a member that holds its own name is read early as a value.
 */
function memberOfBuiltObject(context: Context, member: Member): Constant | undefined {
  const symbol = declaredMember(context, member);
  const { holder, access, name } = member;
  if (!symbol || holder.value || !holder.builder) return undefined;
  const isListOfSchema = SCHEMA_VALUES.test(name) && isOnlyDeclared(context, holder.builder);
  if (isListOfSchema && !isAssignedByName(context, member))
    return { builder: holder.builder, isShared: true, dependencies: [] };
  if (isGetter(context, access)) return undefined;
  const fixed = fixedByItsType(context, member, declaredValue(context, symbol));
  return fixed && { ...fixed, isShared: fixed.value?.primitive !== name };
}

function memberOfNamespace(
  context: Context,
  { access }: Member,
  evaluate: Evaluate,
): Constant | undefined {
  const symbol = symbolOfAccess(context, access);
  const meaning = symbol && meaningOfSymbol(context, symbol, evaluate);
  const declaration = declarationOf(symbol);
  return meaning && { ...meaning, dependencies: declaration ? [declaration] : [] };
}

/**
 * The compiler declares an object's getter as `readonly text: string`, and a fixed text by its value.
 * A class's `static readonly rounding` may be a setting that its own methods change.
 */
function mayStandForGetter({ checker }: Context, symbol: ts.Symbol): boolean {
  const declaration = declarationOf(symbol);
  if (!declaration || (!ts.isTypeLiteralNode(declaration.parent) && isCapitalized(symbol.name)))
    return false;
  const isClassName = /\.(css|s[ac]ss|less|styl)\./.test(declaration.getSourceFile().fileName);
  const type = checker.getTypeOfSymbol(symbol);
  const { String, Number, Union } = ts.TypeFlags;
  return !isClassName && !!(type.flags & (String | Number | Union));
}

/** An interface's `readonly` may stand for a getter, as in `signal.aborted`. That of `as const` does not. */
function memberOfDeclaredObject(context: Context, member: Member): Constant | undefined {
  const symbol = declaredMember(context, member);
  const declaration = declarationOf(symbol);
  if (!symbol || !declaration || isGetter(context, member.access)) return undefined;
  const value = declaredValue(context, symbol);
  if (!isReadonlyMember(symbol)) return fixedByItsType(context, member, value);
  if (value) return { value, dependencies: [] };
  if (isInStandardLibrary(declaration)) {
    const isMath = lastName(member.access.expression) === "Math";
    const number: unknown = isMath && Reflect.get(Math, member.name);
    return {
      value: typeof number === "number" ? primitiveValue(number) : undefined,
      dependencies: [],
    };
  }
  const isOfHost = context.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  const isData =
    ts.isTypeLiteralNode(declaration.parent) ||
    hasModifier(declaration, ts.SyntaxKind.StaticKeyword);
  if (!isData || isOfHost) return undefined;
  return {
    definition: declaration,
    isShared: mayStandForGetter(context, symbol),
    dependencies: [],
  };
}

function memberOfOwnObject(
  context: Context,
  { name, holder }: Member,
  definition: ts.Node,
  evaluate: Evaluate,
): Constant | undefined {
  const changes = holder.isFrozen ? undefined : changesTo(context, definition);
  const [write, another] = changes?.writes.filter(({ member = name }) => member === name) ?? [];
  const declared = memberNamed(definition, name);
  const initializer = declared
    ? !write && initializerOf(declared)
    : write?.member && !another && expandoInitializer(write.node, definition);
  if (!initializer) return undefined;
  const isReachable = changes?.escapes || changes?.isExported;
  const isOpen = isReachable && !isFixedByType(context, definition, name);
  const isExposed = isOpen && changes?.escapes;
  const meaning = isExposed ? { isExposed } : meaningOfInitializer(context, initializer, evaluate);
  const isShared = isExposed || (isOpen && changes?.isShared);
  return { ...meaning, isOpen, isShared, dependencies: [initializer] };
}

function memberOf(context: Context, member: Member, evaluate: Evaluate): Constant | undefined {
  const { definition } = member.holder;
  const isSeen = !!definition && !definition.getSourceFile().isDeclarationFile;
  if (!isSeen && isTestedForPresence(unwrap(member.access.expression))) return undefined;
  if (!definition) return memberOfBuiltObject(context, member);
  const isNamespace =
    ts.isEnumDeclaration(definition) ||
    ts.isModuleDeclaration(definition) ||
    ts.isSourceFile(definition);
  if (isNamespace) {
    const isSet = ts.isSourceFile(definition)
      ? areExportsExposed(context, definition) || isExportReplaced(context, definition, member.name)
      : isOverwritten(context, definition, member.name);
    const constant = isSet ? undefined : memberOfNamespace(context, member, evaluate);
    const isCommonJs = ts.isSourceFile(definition) && !definition.statements.some(isModuleSyntax);
    return constant && isCommonJs ? { ...constant, isOpen: true } : constant;
  }
  return definition.getSourceFile().isDeclarationFile
    ? memberOfDeclaredObject(context, member)
    : memberOfOwnObject(context, member, definition, evaluate);
}

export function evaluateMember(
  context: Context,
  access: ts.AccessExpression,
  evaluate: Evaluate,
): Constant | undefined {
  const [holder, name] = [evaluate(access.expression), memberName(access)];
  // A stand-in may lack the holder, and reading its member at load would throw.
  if (!holder || name === undefined || holder.hasStandIn) return undefined;
  if (holder.isExposed) return holder;
  const member = memberOf(context, { access, name, holder }, evaluate);
  // What another file must have run is covered by the holder's import.
  const own = member?.dependencies.filter((node) => node.getSourceFile() === context.file) ?? [];
  const isShared = holder.isShared || member?.isShared;
  // A holder that a mock leaves out has no members to read, so the table must not be built at load.
  const dependencies = [
    ...holder.dependencies,
    ...own,
    ...(holder.mockedAt ? [holder.mockedAt] : []),
  ];
  const mockedAt = holder.mockedAt ?? member?.mockedAt;
  return member && { ...member, isShared, mockedAt, dependencies };
}
