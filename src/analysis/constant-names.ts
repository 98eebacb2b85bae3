// Which variables, functions and classes keep their value.
import { isAccess } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { unwrap } from "../syntax/nodes";
import { buildsObject, calleeOf, isOnlyDeclared } from "./builders";
import type { Context } from "./context";
import { exportsOf } from "./exports";
import { importedThrough } from "./import-cycles";
import { isAssignedAsRef, isMadeByMacro } from "./macros";
import type { Evaluate, Meaning } from "./meaning";
import { isMockedFunction } from "./mocks";
import { assignedExport, isExportReplaced } from "./module-writes";
import {
  declarationOf,
  isConst,
  isInStandardLibrary,
  isVar,
  referencesTo,
  rootDeclaration,
  scopeOf,
  withoutAlias,
  writesTo,
} from "./references";
import { isScript } from "./scripts";
import { hasStandIn } from "./stand-ins";
import { isRewired, isStubbed } from "./stubs";
import { identityValue, primitiveValue, unitValue, type Value } from "./values";

function meaningOfBuilt(context: Context, call: ts.CallExpression | ts.NewExpression): Meaning {
  if (!buildsObject(context, call)) return {};
  const isMocked = isMockedFunction(context, call.expression);
  return { builder: call, mockedAt: isMocked ? calleeOf(context, call) : undefined };
}

function meaningOfCall(context: Context, call: ts.CallExpression, evaluate: Evaluate): Meaning {
  const [callee, [argument]] = [call.expression.getText().replace(/\s/g, ""), call.arguments];
  if (callee === "Symbol") return { value: identityValue(call) };
  if (callee === "Object.freeze" && argument) {
    // An object that was made earlier may have changed before it was frozen.
    const isFrozen = ts.isObjectLiteralExpression(unwrap(argument));
    return { ...meaningOfInitializer(context, argument, evaluate), isFrozen };
  }
  const name = callee === "Symbol.for" && argument && evaluate(argument)?.value;
  if (name) return { value: { id: `symbol:${name.id}`, kind: "identity" } };
  return meaningOfBuilt(context, call);
}

/** What a name means once `initializer` has been evaluated for it. */
export function meaningOfInitializer(
  context: Context,
  initializer: ts.Expression,
  evaluate: Evaluate,
): Meaning {
  const node = unwrap(initializer);
  if (ts.isCallExpression(node)) return meaningOfCall(context, node, evaluate);
  const creates =
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isClassExpression(node) ||
    ts.isFunctionLike(node);
  if (creates) return { value: identityValue(node), definition: node };
  if (ts.isNewExpression(node)) return meaningOfBuilt(context, node);
  const { value, definition, isFrozen, builder, hasStandIn, mockedAt } = evaluate(node) ?? {};
  const whole = isAccess(node) ? evaluate(node.expression)?.builder : undefined;
  return {
    value,
    definition,
    isFrozen,
    hasStandIn,
    mockedAt,
    builder: builder ?? (whole && isOnlyDeclared(context, whole) ? whole : undefined),
  };
}

/** The value of something that is only declared, if its type has just one. */
export function declaredValue({ checker }: Context, symbol: ts.Symbol): Value | undefined {
  const type = checker.getTypeOfSymbol(symbol);
  const unique = type.flags & ts.TypeFlags.UniqueESSymbol && declarationOf(type.symbol);
  return unique ? identityValue(unique) : unitValue(type);
}

/** Whether it is reached through an object that a test can get: a module, a namespace or the globals. */
function canBeStubbed(context: Context, declaration: ts.Declaration): boolean {
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
  if (isExported || declaration.getSourceFile() !== context.file) return true;
  return isScript(context.file) && scopeOf(declaration) === context.file;
}

/** Each name on the way from an import to its declaration, as after `export { save as store }`. */
function namesOf(context: Context, symbol: ts.Symbol): string[] {
  const names = new Set<ts.Symbol>([symbol]);
  for (const each of names) {
    const next =
      each.flags & ts.SymbolFlags.Alias && context.checker.getImmediateAliasedSymbol(each);
    if (next) names.add(next);
  }
  return [...names].map(({ name }) => name);
}

/** A package that wraps WebAssembly declares its numbers as constants, and sets them once it has started. */
function mayBeFilledLater({ checker }: Context, symbol: ts.Symbol, declaration: ts.Node): boolean {
  const { Any, Number } = ts.TypeFlags;
  return (
    declaration.getSourceFile().fileName.includes("/node_modules/") &&
    !!(checker.getTypeOfSymbol(symbol).flags & (Any | Number))
  );
}

/** A declaration file that is written by hand may say `const` of what the JavaScript beside it assigns. */
function isLetInCode(context: Context, { name }: ts.Symbol, declaration: ts.Node): boolean {
  const { fileName } = declaration.getSourceFile();
  if (fileName.includes("/node_modules/")) return false;
  const code = context.ownFile(fileName.replace(/\.d\.([cm]?)ts$/, ".$1js"));
  const own = code && exportsOf(code).get(name);
  return !!own && ts.isVariableDeclaration(own) && !isConst(own);
}

/** A `var` in an `if` or a loop can be read where it never got its value. */
function mayBeSkipped(declaration: ts.Declaration): boolean {
  const list = declaration.parent.parent.parent;
  return list !== scopeOf(declaration) && list.parent !== scopeOf(declaration);
}

function meaningOfVariable(
  context: Context,
  symbol: ts.Symbol,
  declaration: ts.Declaration,
  evaluate: Evaluate,
): Meaning | undefined {
  if (isMadeByMacro(declaration)) return undefined;
  const initializer = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  // Another script or a namespace's user could assign a `let` or `var` unseen.
  const scope = scopeOf(declaration);
  const isPrivate = ts.isSourceFile(scope) ? !isScript(scope) : !ts.isModuleBlock(scope);
  const isRef = (): boolean =>
    referencesTo(context, symbol).some((use) => isAssignedAsRef(use, declaration));
  if (!isConst(declaration) && (!initializer || !isPrivate || isRef())) return undefined;
  if (isVar(declaration) && mayBeSkipped(declaration)) return undefined;
  if (initializer) return meaningOfInitializer(context, initializer, evaluate);
  if (!declaration.getSourceFile().isDeclarationFile) return {};
  if (isLetInCode(context, symbol, declaration)) return undefined;
  const value = declaredValue(context, symbol);
  return !value && mayBeFilledLater(context, symbol, declaration)
    ? undefined
    : { value, definition: declaration };
}

function meaningOfBuiltIn(
  context: Context,
  symbol: ts.Symbol,
  declaration: ts.Declaration,
): Meaning | undefined {
  if (["NaN", "Infinity"].includes(symbol.name)) {
    return { value: primitiveValue(Number(symbol.name)) };
  }
  // The library declares classes with `var`, as it does state such as `innerWidth`.
  const isClass = !!context.checker.getTypeOfSymbol(symbol).getProperty("prototype");
  const isFixed =
    isClass ||
    !ts.isVariableDeclaration(declaration) ||
    declaration.type?.getText() === symbol.name;
  const hasConstants = /^(Proxy|NodeFilter)$/.test(symbol.name);
  return isFixed || hasConstants
    ? { value: identityValue(declaration), definition: declaration }
    : undefined;
}

function meaningOfDeclaration(
  context: Context,
  alias: ts.Symbol,
  declaration: ts.Declaration,
  evaluate: Evaluate,
): Meaning | undefined {
  const symbol = withoutAlias(context, alias);
  if (ts.isEnumMember(declaration)) {
    const value = context.checker.getConstantValue(declaration);
    return value === undefined ? {} : { value: primitiveValue(value) };
  }
  const { Function, Class, Enum, ValueModule } = ts.SymbolFlags;
  const isStubbable = !(symbol.flags & Enum) && !ts.isSourceFile(declaration);
  const names = isStubbable && canBeStubbed(context, declaration) ? namesOf(context, alias) : [];
  const home = declaration.getSourceFile();
  const specifier = importedThrough(declarationOf(alias) ?? declaration)
    ?.getText()
    .slice(1, -1);
  if (names.some((name) => isStubbed(context, name, home, specifier))) return undefined;
  if (isStubbable && !names[0] && isRewired(context, symbol.name)) return undefined;
  if (names.some((name) => isExportReplaced(context, home, name))) return undefined;
  const isBuiltIn =
    isInStandardLibrary(declaration) ||
    context.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  if (isBuiltIn) {
    return meaningOfBuiltIn(context, symbol, declaration);
  }
  if (writesTo(context, symbol).length > 0) return undefined;
  const exported = ts.isExportAssignment(declaration)
    ? declaration.expression
    : assignedExport(context, symbol);
  if (exported) return meaningOfInitializer(context, exported, evaluate);
  if (symbol.flags & (Function | Class | Enum | ValueModule) && !isConst(declaration)) {
    return { value: identityValue(declaration), definition: declaration };
  }
  return meaningOfVariable(context, symbol, declaration, evaluate);
}

const IMAGE = /\.(svg|png|jpe?g|gif|webp|avif|ico)(\?\w+)?["']$/;

/** `import logo from "./logo.svg"`, which a bundler gives one value, with or without a declaration. */
export function importsImage(alias: ts.Symbol | undefined): boolean {
  const clause = declarationOf(alias);
  return (
    !!clause && ts.isImportClause(clause) && IMAGE.test(clause.parent.moduleSpecifier.getText())
  );
}

/** The compiler takes `let mail = require("./mail")` for an import, though it is a variable like any other. */
function isRebound(context: Context, alias: ts.Symbol): boolean {
  const declaration = declarationOf(alias);
  const variable = declaration && rootDeclaration(declaration);
  if (!(alias.flags & ts.SymbolFlags.Alias) || !variable || !ts.isVariableDeclaration(variable))
    return false;
  return writesTo(context, alias).length > 0 || (isVar(variable) && mayBeSkipped(variable));
}

export function meaningOfSymbol(
  context: Context,
  alias: ts.Symbol,
  evaluate: Evaluate,
): Meaning | undefined {
  const declaration = declarationOf(withoutAlias(context, alias));
  if (!declaration && importsImage(alias)) return {};
  if (isRebound(context, alias)) return undefined;
  const meaning = declaration && meaningOfDeclaration(context, alias, declaration, evaluate);
  if (!meaning) return undefined;
  // A function or a class is one in every build.
  const isCode =
    ts.isFunctionLike(meaning.definition) ||
    (meaning.definition && ts.isClassLike(meaning.definition));
  return !isCode && hasStandIn(context, declaration) ? { ...meaning, hasStandIn: true } : meaning;
}
