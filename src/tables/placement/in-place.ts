import type { Context } from "../../analysis/context";
import type { KnownKey } from "../../analysis/keys";
import { isReadyAt, runTogether } from "../../analysis/load-order";
import { declarationOf, withoutAlias } from "../../analysis/references";
import type { Chain } from "../../chains/chain";
import { ts } from "../../syntax/compiler";
import {
  childrenOf,
  isLoop,
  isStatementList,
  plainAssignment,
  unwrap,
  withParentheses,
} from "../../syntax/nodes";
import type { Placement } from "../plan";

/** The statement or arrow function that a ternary is the first thing to be evaluated in. */
export function hostOf(chain: Chain): ts.Node | undefined {
  if (!ts.isConditionalExpression(chain.node)) return chain.node;
  const node = withParentheses(chain.node);
  const { parent } = node;
  if (ts.isArrowFunction(parent)) return parent;
  let host: ts.Node | undefined;
  if (ts.isReturnStatement(parent) || ts.isExpressionStatement(parent)) host = parent;
  if (ts.isVariableDeclaration(parent) && childrenOf(parent.parent)[0] === parent) {
    host = parent.parent.parent;
  }
  const assignment = plainAssignment(parent.parent);
  if (assignment?.right === node && ts.isIdentifier(assignment.left)) host = parent.parent;
  return host && isStatementList(host.parent) && !isLoop(host) ? host : undefined;
}

/** A `switch` that matches its first key never reads the second, and a table reads them all. */
function areReadyTogether(context: Context, chain: Chain, keys: readonly KnownKey[]): boolean {
  const unsure = keys.filter(
    (key) => !key.dependencies.every((n) => isReadyAt(context, n, chain.node)),
  );
  if (unsure.length === 0) return true;
  const declarations = unsure.map(({ node }) => {
    const symbol = context.checker.getSymbolAtLocation(unwrap(node));
    return declarationOf(symbol && withoutAlias(context, symbol)) ?? node;
  });
  return unsure[0] === keys[0] && runTogether(context, declarations);
}

/** Right before the dispatch, where the table sees all that the chain saw. */
export function inPlace(
  context: Context,
  chain: Chain,
  keys: readonly KnownKey[],
  valueDependencies: readonly ts.Node[],
): Placement | undefined {
  const isReady =
    valueDependencies.every((dependency) => isReadyAt(context, dependency, chain.node)) &&
    areReadyTogether(context, chain, keys);
  return isReady && hostOf(chain) ? { kind: "local", container: chain.node } : undefined;
}
