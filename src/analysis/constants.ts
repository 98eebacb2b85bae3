import { isAccess, isCapitalized, lastName, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { hasModifier, plainAssignment, unwrap } from "../syntax/nodes";
import { memoizeIn, type Context } from "./context";
import { isGetter } from "./effects";
import { isHandedOut, writesToMember } from "./member-writes";
import {
  declarationOf,
  isConst,
  isInStandardLibrary,
  scopeOf,
  symbolOf,
  withoutAlias,
  writesTo,
} from "./references";
import {
  binaryValue,
  identityValue,
  literalValue,
  primitiveValue,
  unaryValue,
  unitValue,
  type Value,
} from "./values";

/** An expression that has no effect, and gives the same value whenever it can be read. */
export interface Constant {
  /** Absent when it is fixed but only known at run time. */
  value?: Value;
  /** The declarations and assignments that must have run before it is read. */
  dependencies: readonly ts.Node[];
  /** The object literal, class, enum or namespace that it refers to. */
  definition?: ts.Node;
  isFrozen?: boolean;
  /** It is a member of an object that other code gets hold of. As a key it is still trusted. */
  isExposed?: boolean;
}

type Meaning = Omit<Constant, "dependencies">;

const MAX_ALIAS_DEPTH = 30;

function calleeName(call: ts.CallExpression): string {
  return call.expression.getText().replace(/\s/g, "");
}

/** What a name means once `initializer` has been evaluated for it. */
function meaningOfInitializer(
  context: Context,
  initializer: ts.Expression,
  depth: number,
): Meaning {
  const node = unwrap(initializer);
  if (ts.isCallExpression(node)) {
    const [callee, [argument]] = [calleeName(node), node.arguments];
    if (callee === "Symbol") return { value: identityValue(node) };
    if (callee === "Object.freeze" && argument) {
      return { ...meaningOfInitializer(context, argument, depth), isFrozen: true };
    }
    const name = callee === "Symbol.for" && argument && evaluate(context, argument, depth)?.value;
    return name ? { value: { id: `symbol:${name.id}`, kind: "identity" } } : {};
  }
  const creates =
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isClassExpression(node) ||
    ts.isFunctionLike(node);
  if (creates) return { value: identityValue(node), definition: node };
  const { value, definition, isFrozen } = evaluate(context, node, depth) ?? {};
  return { value, definition, isFrozen };
}

function meaningOfSymbol(context: Context, alias: ts.Symbol, depth: number): Meaning | undefined {
  const symbol = withoutAlias(context, alias);
  const declaration = declarationOf(symbol);
  if (!declaration) return undefined;
  if (ts.isEnumMember(declaration)) {
    const value = context.checker.getConstantValue(declaration);
    return value === undefined ? {} : { value: primitiveValue(value) };
  }
  const isPlatformClass =
    isCapitalized(symbol.name) &&
    context.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  if (isInStandardLibrary(declaration) || isPlatformClass) {
    if (["NaN", "Infinity"].includes(symbol.name)) {
      return { value: primitiveValue(Number(symbol.name)) };
    }
    return { value: identityValue(declaration), definition: declaration };
  }
  if (writesTo(context, symbol).length > 0) return undefined;
  const { Function, Class, Enum, ValueModule } = ts.SymbolFlags;
  if (symbol.flags & (Function | Class | Enum | ValueModule) && !isConst(declaration)) {
    return { value: identityValue(declaration), definition: declaration };
  }
  if (ts.isExportAssignment(declaration)) {
    return meaningOfInitializer(context, declaration.expression, depth);
  }
  const initializer = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  // Another script or a namespace's user could assign a `let` or `var` unseen.
  const scope = scopeOf(declaration);
  const isPrivate = ts.isSourceFile(scope) ? !isScript(scope) : !ts.isModuleBlock(scope);
  if (!isConst(declaration) && !(initializer && isPrivate)) return undefined;
  if (initializer) return meaningOfInitializer(context, initializer, depth);
  if (!declaration.getSourceFile().isDeclarationFile) return {};
  return { value: unitValue(context.checker.getTypeOfSymbol(symbol)), definition: declaration };
}

/** A file whose top-level names are globals. */
export function isScript(file: ts.SourceFile): boolean {
  return !ts.isExternalModule(file) && !/\brequire\s*\(|\bexports\b/.test(file.text);
}

function isNamed(member: { name?: ts.PropertyName }, name: string): boolean {
  return !!member.name && !ts.isComputedPropertyName(member.name) && member.name.text === name;
}

function initializerOfMember(definition: ts.Node, name: string): ts.Expression | undefined {
  if (ts.isClassLike(definition)) {
    const member = definition.members.find(
      (each) => isNamed(each, name) && hasModifier(each, ts.SyntaxKind.StaticKeyword),
    );
    if (member && ts.isPropertyDeclaration(member)) return member.initializer;
    // A getter that only returns a literal has no effect.
    const [only, another] = (member && ts.isGetAccessor(member) && member.body?.statements) || [];
    const value = only && !another && ts.isReturnStatement(only) ? only.expression : undefined;
    return value && literalValue(value) && value;
  }
  if (!ts.isObjectLiteralExpression(definition)) return undefined;
  // A later spread or computed name could replace the member.
  const last = definition.properties.findLast(
    (member) => !member.name || ts.isComputedPropertyName(member.name) || isNamed(member, name),
  );
  if (!last || !isNamed(last, name)) return undefined;
  if (ts.isShorthandPropertyAssignment(last)) return last.name;
  return ts.isPropertyAssignment(last) ? last.initializer : undefined;
}

/** The value in `Holder.MEMBER = value`, at the top level of the file that defines the holder. */
function expandoInitializer(write: ts.Node, definition: ts.Node): ts.Expression | undefined {
  const statement = write.parent.parent;
  const assignment = statement.parent === definition.getSourceFile() && plainAssignment(statement);
  return assignment && assignment.left === write ? assignment.right : undefined;
}

function evaluateMember(
  context: Context,
  access: ts.AccessExpression,
  depth: number,
): Constant | undefined {
  const [holder, name] = [evaluate(context, access.expression, depth), memberName(access)];
  const { definition } = holder ?? {};
  if (!holder || name === undefined) return undefined;
  const holderName = lastName(access.expression) ?? "";
  if (!definition) {
    // An enum that a function built, as in `const Code = toEnum([…])`, is known by its type alone.
    const value = isCapitalized(holderName) && unitValue(context.checker.getTypeAtLocation(access));
    const isFixed =
      value &&
      !holder.value &&
      !isGetter(context, access) &&
      !writesToMember(context, holderName, name)[0];
    return isFixed ? { value, dependencies: holder.dependencies } : undefined;
  }
  const symbol = context.checker.getSymbolAtLocation(
    ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression,
  );
  const declaration = declarationOf(symbol);
  const needing = (meaning: Meaning | undefined, node?: ts.Node): Constant | undefined => {
    const own = node?.getSourceFile() === context.file && node ? [node] : [];
    return meaning && { ...meaning, dependencies: [...holder.dependencies, ...own] };
  };
  const isNamespace =
    ts.isEnumDeclaration(definition) ||
    ts.isModuleDeclaration(definition) ||
    ts.isSourceFile(definition);
  if (isNamespace) return needing(symbol && meaningOfSymbol(context, symbol, depth), declaration);
  if (definition.getSourceFile().isDeclarationFile) {
    if (!symbol || !declaration) return undefined;
    if (!hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword)) return undefined;
    const value = unitValue(context.checker.getTypeOfSymbol(symbol));
    const mathValue: unknown = holderName === "Math" && Reflect.get(Math, name);
    if (typeof mathValue === "number") return needing({ value: primitiveValue(mathValue) });
    return value || isInStandardLibrary(declaration) ? needing({ value }) : undefined;
  }

  const writes = holder.isFrozen ? [] : writesToMember(context, holderName, name);
  const declared = initializerOfMember(definition, name);
  const [write] = writes;
  const isExpando = !declared && write && isAccess(write) && writes.length === 1;
  const initializer =
    isExpando && lastName(write.expression) === holderName
      ? expandoInitializer(write, definition)
      : !write && declared;
  // Settings and state live in `const` objects too. An enum is capitalised or read-only.
  const isEnumLike =
    holder.isFrozen ||
    isCapitalized(holderName) ||
    isCapitalized(name) ||
    !!unitValue(context.checker.getTypeAtLocation(access));
  if (!initializer || !isEnumLike) return undefined;
  const isReadonly = holder.isFrozen || !!unitValue(context.checker.getTypeAtLocation(access));
  const isExposed =
    !isReadonly &&
    ts.isObjectLiteralExpression(definition) &&
    (holder.isExposed || isHandedOut(context, holderName, definition));
  return needing({ ...meaningOfInitializer(context, initializer, depth), isExposed }, initializer);
}

function evaluateOperation(
  context: Context,
  operands: readonly ts.Expression[],
  depth: number,
  compute: (values: (Value | undefined)[]) => Value | undefined,
): Constant | undefined {
  const constants = operands.map((operand) => evaluate(context, operand, depth));
  const value = compute(constants.map((constant) => constant?.value));
  return (
    value && { value, dependencies: constants.flatMap((constant) => constant?.dependencies ?? []) }
  );
}

function evaluate(
  context: Context,
  expression: ts.Expression,
  above: number,
): Constant | undefined {
  const [node, depth] = [unwrap(expression), above + 1];
  if (depth > MAX_ALIAS_DEPTH) return undefined;
  const value = literalValue(node);
  if (value || ts.isBigIntLiteral(node)) return { value, dependencies: [] };
  if (isAccess(node)) return evaluateMember(context, node, depth);
  if (ts.isPrefixUnaryExpression(node)) {
    return evaluateOperation(context, [node.operand], depth, ([a]) => unaryValue(node.operator, a));
  }
  if (ts.isBinaryExpression(node)) {
    return evaluateOperation(context, [node.left, node.right], depth, ([a, b]) =>
      binaryValue(node.operatorToken.kind, a, b),
    );
  }
  if (ts.isTemplateExpression(node)) {
    const operands = node.templateSpans.map((span) => span.expression);
    const join = (a?: Value, b?: Value): Value | undefined =>
      binaryValue(ts.SyntaxKind.PlusToken, a, b);
    return evaluateOperation(context, operands, depth, (values) =>
      node.templateSpans.reduce<Value | undefined>(
        (text, span, index) => join(join(text, values[index]), primitiveValue(span.literal.text)),
        primitiveValue(node.head.text),
      ),
    );
  }
  const symbol = ts.isIdentifier(node) ? symbolOf(context, node) : undefined;
  const meaning = symbol && meaningOfSymbol(context, symbol, depth);
  const declaration = declarationOf(symbol);
  return meaning && declaration && { ...meaning, dependencies: [declaration] };
}

export const constantOf = memoizeIn((context, expression: ts.Expression) =>
  evaluate(context, expression, 0),
);
