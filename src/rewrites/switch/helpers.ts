// A function that stands between a table and its lookup only for the compiler's sake: a generic
// one that ties a handler to its key, or a type guard. It goes with the table.
import type { Context } from "../../analysis/context";
import { referencesOfName } from "../../analysis/references";
import { isCallee } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { isGenerator, sameCode, sameCodeList, unwrap } from "../../syntax/nodes";
import type { Probe } from "./probe";

export interface Helper {
  node: ts.FunctionDeclaration;
  /** What its one call asks of the table. */
  probe: Probe;
}

function isForTypes(node: ts.FunctionDeclaration): boolean {
  const isGuard = !!node.type && ts.isTypePredicateNode(node.type);
  const isPlain = node.parameters.every(
    ({ name, initializer, dotDotDotToken }) =>
      ts.isIdentifier(name) && !initializer && !dotDotDotToken,
  );
  return (isGuard || !!node.typeParameters) && isPlain && !node.modifiers && !isGenerator(node);
}

/** It returns the probe, or calls the entry with its other parameters. */
export function helperAround(context: Context, probe: Probe): Helper | undefined {
  const node = ts.findAncestor(probe.node, ts.isFunctionLike);
  if (!node || !ts.isFunctionDeclaration(node) || !node.name || !ts.isSourceFile(node.parent))
    return undefined;
  const only = soleItem(node.body?.statements);
  const result = only && ts.isReturnStatement(only) && only.expression && unwrap(only.expression);
  const [keyName, ...others] = node.parameters.map(({ name }) => name);
  if (!result || !isForTypes(node) || !keyName || !sameCode(keyName, unwrap(probe.key)))
    return undefined;

  const callee = soleItem(referencesOfName(context, node.name));
  const call = callee && isCallee(callee) ? callee.parent : undefined;
  if (!callee || !call || !ts.isCallExpression(call) || call.arguments.some(ts.isSpreadElement))
    return undefined;
  const [key, ...passed] = call.arguments;
  if (!key || passed.length !== others.length) return undefined;
  if (result === probe.node && !others[0]) return { node, probe: { ...probe, node: call, key } };
  const callsEntry =
    ts.isCallExpression(result) &&
    !result.questionDotToken &&
    unwrap(result.expression) === probe.node &&
    sameCodeList(result.arguments, others);
  return callsEntry ? { node, probe: { ...probe, node: callee, key, passed } } : undefined;
}
