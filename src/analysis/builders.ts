// Whether a call is shown to give an object, whose members can be read as soon as it returns.
import { ts } from "../syntax/compiler";
import { isDeferred, unwrap } from "../syntax/nodes";
import { returnedBy } from "../syntax/returns";
import type { Context } from "./context";
import { declarationOf, isInStandardLibrary, symbolOf, withoutAlias, writesTo } from "./references";

type Call = ts.CallExpression | ts.NewExpression;

const MAX_DEPTH = 4;
/** Their result's type is whatever the caller says. */
const GIVES_ANYTHING = /^(Proxy|JSON\.parse|Reflect\.get|require)$/;

export function calleeOf(context: Context, call: Call): ts.Node | undefined {
  const symbol = context.checker.getSymbolAtLocation(unwrap(call.expression));
  const declaration = declarationOf(symbol && withoutAlias(context, symbol));
  const value = declaration && (declaration as ts.VariableDeclaration).initializer;
  return value ? unwrap(value) : declaration;
}

/** Whether all that is known of what is called is its declaration, which is taken to be true. */
export function isOnlyDeclared(context: Context, call: Call): boolean {
  const callee = calleeOf(context, call);
  return (
    !!callee &&
    (callee.getSourceFile().isDeclarationFile ||
      !!(ts.getCombinedModifierFlags(callee as ts.Declaration) & ts.ModifierFlags.Ambient))
  );
}

function isMadeHere(context: Context, expression: ts.Expression, depth: number): boolean {
  const node = unwrap(expression);
  if (ts.isCallOrNewExpression(node)) return buildsObject(context, node, depth + 1);
  // What is returned empty is filled later, if at all.
  if (ts.isObjectLiteralExpression(node)) return node.properties.length > 0;
  const symbol = ts.isIdentifier(node) ? symbolOf(context, node) : undefined;
  const variable = declarationOf(symbol);
  if (!symbol || !variable || writesTo(context, symbol).length > 0) return false;
  const value =
    ts.isVariableDeclaration(variable) && variable.initializer && unwrap(variable.initializer);
  if (!value || ts.isIdentifier(value)) return false;
  const isLocal = !!ts.findAncestor(variable, isDeferred);
  return (isLocal && ts.isObjectLiteralExpression(value)) || isMadeHere(context, value, depth);
}

export function buildsObject(context: Context, call: Call, depth = 0): boolean {
  if (depth > MAX_DEPTH || ts.isOptionalChain(call)) return false;
  if (GIVES_ANYTHING.test(call.expression.getText())) return false;
  if (ts.isNewExpression(call)) return true;
  if (isOnlyDeclared(context, call)) {
    const callee = calleeOf(context, call);
    const declared = context.checker.getResolvedSignature(call)?.getReturnType();
    const isBuiltIn = !!callee && isInStandardLibrary(callee);
    return (
      !!declared &&
      (declared.flags & ts.TypeFlags.Any ? isBuiltIn : declared === declared.getNonNullableType())
    );
  }
  const results = returnedBy(calleeOf(context, call));
  return results.every((result) => result && isMadeHere(context, result, depth));
}
