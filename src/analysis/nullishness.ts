// Whether a value can be `null` or `undefined`, which decides if `??` can tell it from a miss.
import { lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { canComplete } from "../syntax/completion";
import { isAssignment, isDeferred, isJsx, isOperation, unwrap, walk } from "../syntax/nodes";
import { returnedBy } from "../syntax/returns";
import { importsImage } from "./constant-names";
import { constantOf } from "./constants";
import { checksNulls, type Context } from "./context";
import { isSolid } from "./frameworks";
import { hasRunBefore } from "./load-order";
import { isMockedFunction } from "./mocks";
import { isObjectOfPackage } from "./package-objects";
import { declarationOf, isInStandardLibrary, isVar, symbolOf, withoutAlias } from "./references";
import { mayBeNullish, membersOf } from "./types";
import { createsObject, type Value } from "./values";

/** From the most that can be said of a value to the least. */
const PRESENCES = ["truthy", "defined", "nullable", "anything"] as const;
export type Presence = (typeof PRESENCES)[number];

const MAX_DEPTH = 8;
/** Declared to give a string: `JSON.stringify(undefined)` and an invalid date's `toJSON()` give none. */
const MISDECLARED = /^(stringify|toJSON)$/;

/** Typed by what they search, as lodash's `get(offers, "site")` is. */
const MAY_FIND_NOTHING = /^(get|find|first|last|head|nth|at|prop|path)$/;

/** `__CDN__`, `%CDN%`, `{{cdn}}` or `@@cdn`: a build may put any text in its place, or none. */
const PLACEHOLDER = /^(__\w+__|%\w+%|[$#]?\{\{?[^{}]+\}\}?#?|@@\w+|\$[A-Z_]+|<%.+%>)$/;

export function weakest(presences: readonly Presence[]): Presence {
  return PRESENCES.findLast((each) => presences.includes(each)) ?? "truthy";
}

/** It stops at the first of which nothing can be said, since each may cost the inference of a call. */
export function weakestOf<Item>(
  items: readonly Item[],
  presenceOfItem: (item: Item) => Presence,
): Presence {
  const presences: Presence[] = [];
  for (const item of items) {
    if (presences.at(-1) !== "anything") presences.push(presenceOfItem(item));
  }
  return weakest(presences);
}

export function isNeverNullish(presence: Presence): boolean {
  return presence === "truthy" || presence === "defined";
}

function presenceOfValue({ lintRules }: Context, { kind, primitive }: Value): Presence {
  if (kind === "undefined") return "anything";
  if (kind === "null") return "nullable";
  // That rule wants `text !== undefined` in place of `text`.
  const isTestedBare =
    kind === "string" &&
    primitive !== "" &&
    !PLACEHOLDER.test(String(primitive)) &&
    !lintRules?.includes("booleanTests");
  return kind === "identity" || isTestedBare ? "truthy" : "defined";
}

/** Only for what a declaration promises: `list[0]` and `x as T` have types that say too much. */
function presenceOfType(context: Context, type: ts.Type): Presence {
  if (!checksNulls(context) || mayBeNullish(type) || type.isTypeParameter()) return "anything";
  const isObject = (each: ts.Type): boolean =>
    each.isIntersection()
      ? each.types.every(isObject)
      : !!(each.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive));
  return membersOf(type).every(isObject) ? "truthy" : "defined";
}

function declarationOfName(context: Context, node: ts.Expression): ts.Declaration | undefined {
  const named = context.checker.getSymbolAtLocation(node);
  const symbol = context.checker.getShorthandAssignmentValueSymbol(declarationOf(named)) ?? named;
  return declarationOf(symbol && withoutAlias(context, symbol));
}

function presenceOfConstant(context: Context, node: ts.Expression, depth: number): Presence {
  const constant = constantOf(context, node);
  if (!constant || constant.isExposed || constant.isShared || constant.hasStandIn)
    return "anything";
  // Before its turn a `const` throws, and a `var` is `undefined`.
  const isUnset = (each: ts.Node): boolean =>
    isVar(each) &&
    each.getSourceFile() === node.getSourceFile() &&
    !hasRunBefore(context, each, node);
  if (constant.dependencies.some(isUnset)) return "anything";
  if (constant.value) return presenceOfValue(context, constant.value);
  const declaration = declarationOfName(context, node);
  if (declaration && ts.isEnumMember(declaration)) return "defined";
  if (!declaration && ts.isIdentifier(node) && importsImage(symbolOf(context, node)))
    return "defined";
  const initializer = declaration && valueOfDeclaration(declaration);
  if (initializer && !isMadeElsewhere(context, initializer))
    return presenceOf(context, initializer, depth + 1);
  if (!initializer && declaration && isObjectOfPackage(context, declaration)) return "truthy";
  const promised = presenceOfType(context, context.checker.getTypeAtLocation(initializer ?? node));
  // `const { PORT } = process.env` and `const port = env("PORT")` are often typed for the best case.
  const isTrusted = initializer
    ? promised === "truthy" && keepsPromise(context, initializer, depth)
    : !!declaration && isDeclaredTruly(declaration, promised);
  return isTrusted ? promised : "anything";
}

/** For a result of the type `T` or `Readonly<T>`, the arguments of that type. The result is no surer than they are. */
function argumentsGivenBack(
  { checker }: Context,
  call: ts.CallExpression,
  { type, parameters }: ts.SignatureDeclaration | ts.JSDocSignature,
): ts.Expression[] | undefined {
  const name = type?.getText().replace(/^Readonly<(\w+)>$/, "$1");
  const isOpen =
    !!type && !!name && !!checker.resolveName(name, type, ts.SymbolFlags.TypeParameter, false);
  return isOpen
    ? call.arguments.filter(
        (_, index) =>
          (parameters[index] as ts.ParameterDeclaration | undefined)?.type?.getText() === name,
      )
    : undefined;
}

/**
 * Whether what is typed as an object is one. A package is taken at its word. The project's own
 * function has to show it, since `return plugins[id]` has the same type where it finds nothing.
 */
function keepsPromise(
  context: Context,
  expression: ts.Expression,
  depth: number,
  within?: ts.Node,
): boolean {
  const node = unwrap(expression);
  if (depth > MAX_DEPTH) return false;
  if (ts.isTaggedTemplateExpression(node)) return !isMockedFunction(context, node.tag);
  if (!ts.isCallExpression(node)) {
    const declaration = ts.isIdentifier(node) ? declarationOfName(context, node) : undefined;
    // A wrapper such as `withTheme(Button)` may give its argument back.
    const isArgument =
      !!declaration && ts.isParameter(declaration) && declaration.parent === within;
    return isArgument || isNeverNullish(presenceOf(context, node, depth + 1));
  }
  if (isMockedFunction(context, node.expression)) return false;
  if (MAY_FIND_NOTHING.test(lastName(node.expression) ?? "")) return false;
  const callee = context.checker.getResolvedSignature(node)?.declaration;
  if (callee && (callee.getSourceFile().isDeclarationFile || isAmbient(callee))) {
    const given = argumentsGivenBack(context, node, callee);
    return (
      !given ||
      (given.length > 0 && given.every((each) => keepsPromise(context, each, depth + 1, within)))
    );
  }
  return returnedBy(callee).every((each) => each && keepsPromise(context, each, depth + 1, callee));
}

/** A project types its own `declare module "@env"` for the best case too. The address of an asset is always there. */
function isDeclaredTruly(declaration: ts.Declaration, promised: Presence): boolean {
  const file = declaration.getSourceFile();
  if (!file.isDeclarationFile && !isAmbient(declaration)) return false;
  if (promised === "truthy" || file.fileName.includes("/node_modules/")) return true;
  const module = ts.findAncestor(declaration, ts.isModuleDeclaration);
  return module
    ? /\*.*\.\w+/.test(module.name.text)
    : file.isDeclarationFile && ts.isExternalModule(file);
}

function isAmbient(declaration: ts.Declaration | undefined): boolean {
  return !!declaration && !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient);
}

function valueOfDeclaration(declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isExportAssignment(declaration)) return unwrap(declaration.expression);
  const { initializer } = declaration as ts.VariableDeclaration;
  return initializer && !ts.isBindingElement(declaration) ? unwrap(initializer) : undefined;
}

/** `memo(…)` or `` styled.a`…` ``, whose code we cannot see. */
function isMadeElsewhere(context: Context, node: ts.Expression): boolean {
  return (
    ts.isTaggedTemplateExpression(node) ||
    (ts.isCallExpression(node) &&
      !functionNamedBy(context, node.expression) &&
      !isNeverNullish(presenceOfCall(context, node, 0)))
  );
}

/** The function that a constant name stands for, if it is in the same file: a test may mock any other. */
export function functionNamedBy(
  context: Context,
  name: ts.Expression,
): ts.FunctionLikeDeclaration | undefined {
  const declaration = declarationOfName(context, name);
  const node =
    declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const isFunction =
    node &&
    (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node));
  const isOwn = node?.getSourceFile() === name.getSourceFile();
  if (!isFunction || !isOwn || !node.body || !constantOf(context, name)) return undefined;
  // Of two functions with one name, the later one runs.
  const bodies = context.checker
    .getSymbolAtLocation(name)
    ?.declarations?.filter(ts.isFunctionDeclaration)
    .filter(({ body }) => body);
  return bodies && bodies.length > 1 ? undefined : node;
}

export function presenceOfResult(
  context: Context,
  { body }: ts.FunctionLikeDeclaration,
  depth = 0,
): Presence {
  if (!body || !ts.isBlock(body)) return body ? presenceOf(context, body, depth) : "anything";
  if (canComplete(body.statements)) return "anything";
  const results: (ts.Expression | undefined)[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node)) results.push(node.expression);
    return !isDeferred(node);
  });
  return weakestOf(results, (each) => (each ? presenceOf(context, each, depth) : "anything"));
}

function presenceOfCall(context: Context, call: ts.CallExpression, depth: number): Presence {
  if (ts.isOptionalChain(call) || MISDECLARED.test(lastName(call.expression) ?? ""))
    return "anything";
  const own = functionNamedBy(context, call.expression);
  if (own) return presenceOfResult(context, own, depth + 1);
  // Resolving a call checks all its arguments, so the name is looked at first.
  const named = declarationOfName(context, call.expression);
  if (!named || !isInStandardLibrary(named)) return "anything";
  const declaration = context.checker.getResolvedSignature(call)?.declaration;
  const result =
    declaration && isInStandardLibrary(declaration) ? declaration.type?.kind : undefined;
  const { StringKeyword, NumberKeyword, BooleanKeyword, ArrayType } = ts.SyntaxKind;
  return result && [StringKeyword, NumberKeyword, BooleanKeyword, ArrayType].includes(result)
    ? "defined"
    : "anything";
}

function presenceOfOperation(context: Context, node: ts.BinaryExpression, depth: number): Presence {
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, CommaToken } = ts.SyntaxKind;
  const of = (side: ts.Expression): Presence => presenceOf(context, side, depth);
  if (isOperation(node, BarBarToken, QuestionQuestionToken))
    return weakest(["defined", of(node.right)]);
  if (isOperation(node, AmpersandAmpersandToken)) return weakest([of(node.left), of(node.right)]);
  return isAssignment(node) || isOperation(node, CommaToken) ? "anything" : "defined";
}

/** In Solid, `<Banner />` is what the component returns, which may be `null`. */
function isRenderedAtOnce(context: Context, element: ts.Node): boolean {
  return !/^<[a-z][\w-]*[\s/>]/.test(element.getText()) && isSolid(context);
}

export function presenceOf(context: Context, expression: ts.Expression, depth = 0): Presence {
  const node = unwrap(expression);
  if (depth > MAX_DEPTH) return "anything";
  if (createsObject(node))
    return isJsx(node) && isRenderedAtOnce(context, node) ? "anything" : "truthy";
  if (ts.isTemplateExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isBigIntLiteral(node))
    return "defined";
  if (ts.isConditionalExpression(node)) {
    return weakestOf([node.whenTrue, node.whenFalse], (side) => presenceOf(context, side, depth));
  }
  if (ts.isBinaryExpression(node)) return presenceOfOperation(context, node, depth);
  if (ts.isCallExpression(node)) return presenceOfCall(context, node, depth);
  return presenceOfConstant(context, node, depth);
}
