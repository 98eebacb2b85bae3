// What React's compiler makes of the code in a component or a hook.
import { lastName } from "../syntax/access";
import { ts } from "../syntax/compiler";
import { nameOfFunction } from "../syntax/declaration-names";
import { findNode, isJsx, withWrappers } from "../syntax/nodes";
import type { Context } from "./context";
import { isBuiltWith } from "./frameworks";

/** Expo's preset brings the compiler along. Its lint rules are also used without it. */
const PACKAGES = /^(?!eslint-).*react-compiler(?!-healthcheck)|^(babel-preset-)?expo$/;
const MAKES_COMPONENT = /^(memo|forwardRef|observer|with[A-Z]\w*)$/;

function isComponentOrHook(node: ts.Node): boolean {
  if (!ts.isFunctionLike(node) || ts.isConstructorDeclaration(node)) return false;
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

/** The compiler passes over a function with a capital that has no JSX, no hook and no directive. */
function isOnlyNamedSo(node: ts.Node): boolean {
  return (
    /^[A-Z]/.test(nameOfFunction(node) ?? "") &&
    !/\buse([A-Z\d(]| memo| forget)/.test(node.getText()) &&
    !findNode([node], isJsx)
  );
}

/** There any lookup is a call, which it caches by its inputs and whose result it takes to be mutable. */
export function isInCompiledComponent(context: Context, node: ts.Node): boolean {
  const isCompiled = (each: ts.Node): boolean => isComponentOrHook(each) && !isOnlyNamedSo(each);
  return isBuiltWith(context, PACKAGES) && !!ts.findAncestor(node, isCompiled);
}
