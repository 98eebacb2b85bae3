// A function's private helper, or an IIFE, that the rewrite would leave with nothing but the lookup.
import { standsInJsx } from "../../analysis/compiled-in-place";
import type { Context } from "../../analysis/context";
import { compilesJsxByForm } from "../../analysis/frameworks";
import { isMadeByMacro } from "../../analysis/macros";
import {
  declarationOf,
  isConst,
  isReference,
  referencesTo,
  symbolOf,
} from "../../analysis/references";
import { isInStyle, makesStyle, toolReading } from "../../analysis/tool-readers";
import type { Change } from "../../code/changes";
import type { Statement } from "../../code/code";
import { isAccess, isCallee, isPath } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { afterTrailingComments, commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import {
  findNode,
  isAsync,
  isGenerator,
  ownerOf,
  withParentheses,
  withWrappers,
} from "../../syntax/nodes";
import { covers, spanOf } from "../../syntax/spans";
import type { TableScope } from "../build/scope";
import { soleResult } from "./concise-body";
import type { Site } from "./lookup";

interface Helper {
  code: ts.FunctionDeclaration | ts.ArrowFunction;
  name: ts.Identifier;
  statement: ts.Statement;
}

/** `function getIcon() {…}` or `const getIcon = () => {…}`, with no type but its result's. */
function helperWith(body: ts.Node): Helper | undefined {
  const code = body.parent;
  if (ts.isFunctionDeclaration(code))
    return code.name && { code, name: code.name, statement: code };
  const variable = code.parent;
  if (!ts.isArrowFunction(code) || !ts.isVariableDeclaration(variable)) return undefined;
  const { name, type } = variable;
  const statement = variable.parent.parent;
  const isPlain = isConst(variable) && !type && ts.isIdentifier(name);
  return isPlain &&
    ts.isVariableStatement(statement) &&
    soleItem(statement.declarationList.declarations)
    ? { code, name, statement }
    : undefined;
}

function isBare(code: Helper["code"]): boolean {
  return (
    code.parameters.length === 0 && !code.typeParameters && !isAsync(code) && !isGenerator(code)
  );
}

function givesOnlyValue(context: Context, call: ts.CallExpression): boolean {
  if (standsInJsx(call) && compilesJsxByForm(context)) return false;
  if (toolReading(context, call) || isInStyle(call)) return false;
  const { parent } = withWrappers(call);
  // `TABLE[key]()` would pass the table as `this`.
  return (
    call.arguments.length === 0 &&
    !isCallee(call) &&
    !isAccess(parent) &&
    !ts.isTaggedTemplateExpression(parent) &&
    !ts.isExpressionStatement(parent)
  );
}

function isPrivateAndBare({ code, statement }: Helper): boolean {
  const file = statement.getSourceFile();
  const around = { start: statement.pos, end: afterTrailingComments(file, statement.end) };
  return (
    ts.isBlock(statement.parent) &&
    ts.isFunctionLike(statement.parent.parent) &&
    isBare(code) &&
    commentsIn(file, around).length === 0
  );
}

/**
 * The helper's one call, if its value can stand there. A callback may be a hook's, whose dependencies
 * would grow, and a function declaration does not see what was narrowed before an arrow function.
 */
function soleCallOf(context: Context, helper: Helper): ts.CallExpression | undefined {
  const { code, name, statement } = helper;
  const symbol = symbolOf(context, name);
  const use = symbol && soleItem(referencesTo(context, symbol));
  const call = use?.parent;
  if (!call || !ts.isCallExpression(call) || call.expression !== use) return undefined;
  const [home, caller] = [ownerOf(statement), ownerOf(call)];
  const isNear = ts.isFunctionDeclaration(code)
    ? caller === home || (ts.isFunctionDeclaration(caller) && ownerOf(caller) === home)
    : caller === home && call.pos >= statement.end;
  return isNear && caller !== code && givesOnlyValue(context, call) ? call : undefined;
}

/** Whether each name in `body` means the same at `call`. */
function readsAlikeAt({ checker }: Context, body: ts.Node, call: ts.Node): boolean {
  const meaningAt = (name: string, place: ts.Node): ts.Symbol | undefined =>
    checker.resolveName(name, place, ts.SymbolFlags.All, false);
  const differs = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    node.kind === ts.SyntaxKind.SuperKeyword ||
    ts.isMetaProperty(node) ||
    (ts.isIdentifier(node) &&
      isReference(node) &&
      (node.text === "arguments" ||
        meaningAt(node.text, body.parent.parent) !== meaningAt(node.text, call)));
  return !findNode([body], differs);
}

function readsMacroVariable(context: Context, body: ts.Node): boolean {
  return !!findNode([body], (node) => {
    const declaration = isReference(node) && declarationOf(symbolOf(context, node));
    return !!declaration && isMadeByMacro(declaration);
  });
}

/** `(() => {…})()`. A type for its result may be what shapes the values, so that one stays. */
function immediateCallOf(context: Context, body: ts.Block): ts.CallExpression | undefined {
  const code = body.parent;
  if (!ts.isArrowFunction(code) || !isBare(code) || code.type) return undefined;
  const callee = withParentheses(code);
  const call = callee.parent;
  if (!ts.isCallExpression(call) || call.expression !== callee) return undefined;
  // One before the call may be a mark such as `@__PURE__`.
  const comments = commentsIn(body.getSourceFile(), { start: call.pos, end: call.end });
  return givesOnlyValue(context, call) && comments.every((each) => covers(spanOf(body), each))
    ? call
    : undefined;
}

/** The lookup in place of the helper's call, if `statements` would be all of the helper. */
export function inlinedHelper(
  scope: TableScope,
  site: Site,
  statements: readonly Statement[],
): Change[] | undefined {
  const { context, plan } = scope;
  const body = site.dispatch.chain.node.parent;
  if (!ts.isBlock(body) || plan.sites.length > 1) return undefined;
  // Svelte warns of a state that is read outside a function, and Emotion names a style for its function.
  if (readsMacroVariable(context, body) || findNode([body], makesStyle)) return undefined;
  const immediate = immediateCallOf(context, body);
  if (immediate) {
    const expression = soleResult(scope, site, statements);
    return expression && [{ kind: "replace-expression", node: immediate, expression }];
  }
  const helper = helperWith(body);
  if (!helper || !isPrivateAndBare(helper)) return undefined;
  const call = soleCallOf(context, helper);
  if (!call || !readsAlikeAt(context, body, call)) return undefined;
  // Between tags a name reads better than a call inside a call, and in a template than a second text.
  if (ts.isJsxExpression(call.parent) && !isPath(site.dispatch.chain.subject)) return undefined;
  if (ts.isTemplateSpan(call.parent) && site.dispatch.chain.fallback) return undefined;
  const expression = soleResult(scope, site, statements);
  return (
    expression && [
      { kind: "remove-paragraph", node: helper.statement, last: helper.statement },
      { kind: "replace-expression", node: call, expression },
    ]
  );
}
