// What React's compiler makes of the code in a component or a hook.
import type { Chain } from "../chains/chain";
import { lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { nameOfFunction } from "../syntax/declaration-names";
import { findNode, isJsx, isTried, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { isBuiltWith } from "./frameworks";

/** Expo's preset brings the compiler along. */
const PACKAGES = /^(babel-plugin-react-compiler|react-compiler-runtime|(babel-preset-)?expo)$/;
const MAKES_COMPONENT = /^(memo|forwardRef|observer|with[A-Z]\w*)$/;

function isComponentOrHook(node: ts.Node): boolean {
  if (!ts.isFunctionLike(node)) return false;
  const name = nameOfFunction(node);
  const { parent } = withWrappers(node);
  const isWrapped =
    ts.isCallExpression(parent) && MAKES_COMPONENT.test(lastName(parent.expression) ?? "");
  const isDefault = !name && (ts.isExportAssignment(parent) || ts.isSourceFile(parent));
  return (
    /^([A-Z]|use[A-Z\d])/.test(name ?? "") ||
    /^\{\s*["']use (memo|forget)["']/.test(
      (node as ts.FunctionDeclaration).body?.getText() ?? "",
    ) ||
    ((isWrapped || isDefault) && !!findNode([node], isJsx))
  );
}

/** Compilers track what such a function reads by its own text, and do not look into a handler. */
export function isInComponent(node: ts.Node): boolean {
  return !!ts.findAncestor(node, isComponentOrHook);
}

/** There it keeps a call's result while its arguments are the same objects, whatever they hold. */
export function isInCompiledComponent(context: Context, node: ts.Node): boolean {
  return isBuiltWith(context, PACKAGES) && isInComponent(node);
}

export function isInTryOfCompiledComponent(context: Context, node: ts.Node): boolean {
  return isTried(node) && isInCompiledComponent(context, node);
}

/** It gives up on a whole component for a `??`, a `?.` or a ternary inside `try`, and not for a `switch` or an `if`. */
export function isInCompiledTry(context: Context, { node }: Chain): boolean {
  return !ts.isConditionalExpression(node) && isInTryOfCompiledComponent(context, node);
}
