// What React's compiler makes of the code in a component or a hook.
import type { Chain } from "../chains/chain";
import { ts } from "../syntax/compiler";
import { nameOfFunction } from "../syntax/declaration-names";
import { isTried } from "../syntax/nodes";
import type { Context } from "./context";

const PACKAGES = /^(babel-plugin-react-compiler|react-compiler-runtime)$/;

/** There it keeps a call's result while its arguments are the same objects, whatever they hold. */
export function isInCompiledComponent({ declaredPackages }: Context, { node }: Chain): boolean {
  const isComponentOrHook = (each: ts.Node): boolean =>
    ts.isFunctionLike(each) && /^([A-Z]|use[A-Z])/.test(nameOfFunction(each) ?? "");
  return (
    !!declaredPackages?.some((name) => PACKAGES.test(name)) &&
    !!ts.findAncestor(node, isComponentOrHook)
  );
}

/** It gives up on a whole component for a `??`, a `?.` or a ternary inside `try`, and not for a `switch` or an `if`. */
export function isInCompiledTry(context: Context, chain: Chain): boolean {
  return (
    isTried(chain.node) &&
    !ts.isConditionalExpression(chain.node) &&
    isInCompiledComponent(context, chain)
  );
}
