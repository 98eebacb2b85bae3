// Whether one shared array, object or pattern can stand for the new one that a branch made each time.
import { isAccess, isCallee, memberName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import {
  isAsync,
  isGenerator,
  isOperation,
  ownerOf,
  plainAssignment,
  unwrap,
  withWrappers,
} from "../syntax/nodes";
import { constantOf } from "./constants";
import type { Context } from "./context";
import { isCopiedAsProps } from "./frameworks";
import { isMadeByMacro } from "./macros";
import { declarationOf, isWrite, referencesTo, scopeOf, symbolOf } from "./references";
import { isScript } from "./scripts";

const READING_METHODS = new Set(
  "at concat flat includes indexOf join lastIndexOf slice toReversed toSorted test exec".split(" "),
);
/** Their callback's third parameter is the array itself. */
const VISITING_METHODS = new Set(
  "every filter find findIndex findLast flatMap forEach map some".split(" "),
);

function isReadingCall(name: string | undefined, call: ts.CallExpression): boolean {
  if (READING_METHODS.has(name ?? "")) return true;
  const [callback] = call.arguments;
  const takesLittle =
    !!callback &&
    ts.isArrowFunction(callback) &&
    callback.parameters.length <= 2 &&
    callback.parameters.every((each) => !each.dotDotDotToken);
  return VISITING_METHODS.has(name ?? "") && takesLittle;
}

/** The uses of a local variable or function, if this file has them all. */
function usesOfName(context: Context, name: ts.Node | undefined): ts.Identifier[] | undefined {
  const symbol = name && ts.isIdentifier(name) ? symbolOf(context, name) : undefined;
  const declaration = declarationOf(symbol);
  if (!symbol || declaration?.getSourceFile() !== context.file) return undefined;
  const isShared =
    ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export ||
    (ts.isSourceFile(scopeOf(declaration)) && isScript(context.file)) ||
    ts.isParameter(declaration) ||
    isMadeByMacro(declaration);
  return isShared ? undefined : referencesTo(context, symbol);
}

/** What has a variable's value where it is mentioned. An assignment has none, but `list ??= []` gives the old one. */
function valuesAt(use: ts.Node): ts.Node[] {
  if (!isWrite(use)) return [use];
  const { parent } = withWrappers(use);
  const { QuestionQuestionEqualsToken, BarBarEqualsToken } = ts.SyntaxKind;
  const keeps = isOperation(parent, QuestionQuestionEqualsToken, BarBarEqualsToken);
  return keeps && !ts.isExpressionStatement(parent.parent) ? [parent] : [];
}

/** The expressions that the value of `node` goes on to be, if that is all that happens to it. */
function destinationsOf(context: Context, node: ts.Node): readonly ts.Node[] | undefined {
  const { parent } = node;
  const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? [] : [parent];
  if (isOperation(parent, QuestionQuestionToken, BarBarToken)) return [parent];
  const target = ts.isVariableDeclaration(parent)
    ? parent.name
    : plainAssignment(parent.parent)?.left;
  if (target && ts.isIdentifier(target)) return usesOfName(context, target)?.flatMap(valuesAt);
  if (target) return ts.isVariableDeclaration(parent) ? [] : undefined;
  const owner =
    ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? ownerOf(node) : undefined;
  if (!owner || isAsync(owner) || isGenerator(owner)) return undefined;
  const holder = ts.isFunctionDeclaration(owner) ? owner : owner.parent;
  const isNamed = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder);
  const uses = isNamed ? usesOfName(context, holder.name) : undefined;
  return uses?.every(isCallee) ? uses.map((use) => withWrappers(use).parent) : undefined;
}

/** `isBuiltIn` says that its methods are the language's. Those of an object literal may do anything. */
function isOnlyRead(
  context: Context,
  expression: ts.Node,
  isBuiltIn: boolean,
  seen = new Set<ts.Node>(),
): boolean {
  if (seen.has(expression)) return true;
  seen.add(expression);
  const node = withWrappers(expression);
  const { parent } = node;
  if (isAccess(parent)) {
    const call = withWrappers(parent).parent;
    if (isCallee(parent))
      return isBuiltIn && ts.isCallExpression(call) && isReadingCall(memberName(parent), call);
    return !isWrite(parent);
  }
  const isConsumed =
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    isCopiedAsProps(context, parent) ||
    ts.isForOfStatement(parent) ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent));
  return (
    isConsumed ||
    !!destinationsOf(context, node)?.every((each) => isOnlyRead(context, each, isBuiltIn, seen))
  );
}

/** What a flat literal holds. A pattern with `g` or `y` remembers where it last matched. */
function partsOfLiteral(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isRegularExpressionLiteral(node)) return /[gy][a-z]*$/.test(node.text) ? undefined : [];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const values = node.properties.flatMap((each) =>
    ts.isPropertyAssignment(each) && !ts.isComputedPropertyName(each.name) ? each.initializer : [],
  );
  return values.length === node.properties.length ? values : undefined;
}

/**
 * What must have run before a table can hold the expression, if one can hold it at all. `use` is
 * where its value is put to use.
 */
export function dependenciesOfData(
  context: Context,
  expression: ts.Expression,
  use: ts.Node = expression,
): readonly ts.Node[] | undefined {
  const parts = partsOfLiteral(unwrap(expression));
  const isBuiltIn = !ts.isObjectLiteralExpression(unwrap(expression));
  if (parts && !isOnlyRead(context, use, isBuiltIn)) return undefined;
  const constants = (parts ?? [expression]).map((each) => constantOf(context, each));
  const isFixed = constants.every(
    (constant) => constant && !constant.isExposed && !constant.isShared,
  );
  return isFixed ? constants.flatMap((constant) => constant?.dependencies ?? []) : undefined;
}
