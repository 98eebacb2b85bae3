// A fallback that lists the chain's keys again, as in `throw new Unknown(kind, ["a", "b"])`.
import { hasGlobal, type Context } from "../../analysis/context";
import { declarationAt } from "../../analysis/narrowed-paths";
import { isPrimitive, isTop } from "../../analysis/types";
import { nodesOf } from "../../chains/chain";
import type { Expression, ExpressionHole } from "../../code/code";
import { js } from "../../code/js";
import { memberName } from "../../syntax/access";
import { commentsIn } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { findNode, sameCodeList } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import { globalName, type TableScope } from "../build/scope";
import type { Dispatch } from "../plan";

/** The literal's type may be narrower than that of the table's keys. */
function takesAnyTexts({ checker }: Context, list: ts.ArrayLiteralExpression): boolean {
  const { parent } = list;
  if (ts.isPropertyAccessExpression(parent)) return memberName(parent) === "join";
  const item =
    ts.isCallOrNewExpression(parent) &&
    checker.getContextualType(list)?.getNonNullableType().getNumberIndexType();
  return !!item && (isTop(item) || !!(item.flags & ts.TypeFlags.String));
}

/** Whether the table's keys are typed as texts, even where the subject was narrowed to be one. */
function hasTextKeys(context: Context, { domain }: Dispatch): boolean {
  const declaration = declarationAt(context, domain.subject);
  const declared = declaration && context.checker.getTypeAtLocation(declaration);
  return domain.primitive === "string" && !!declared && isPrimitive(declared);
}

/** `Array.from(TABLE.keys())` for such a list, so that a new key is added in one place. */
export function keyListHoles(
  scope: TableScope,
  dispatch: Dispatch,
  keysOfTable: Expression | undefined,
): ExpressionHole[] {
  const { context, plan } = scope;
  const { chain, entries, fallbackKeys, second } = dispatch;
  const hasJustEntries = plan.sites.length === 1 && !second && fallbackKeys.length === 0;
  if (!keysOfTable || !chain.fallback || !hasJustEntries) return [];
  // A table that is made from an object has such keys in another order.
  if (entries.some(({ key }) => /^\d+$/.test(String(key.value.primitive)))) return [];
  const keys = entries.map(({ key }) => key.node);
  const isList = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) &&
    sameCodeList(node.elements, keys) &&
    commentsIn(chain.file, spanOf(node)).length === 0 &&
    (!context.isChecked || (takesAnyTexts(context, node) && hasTextKeys(context, dispatch)));
  const list = findNode(nodesOf(chain.fallback), isList) as ts.Expression | undefined;
  if (!list || !hasGlobal(context, "Array", "from")) return [];
  // Some compilers turn a spread into `concat`, which does not walk an iterator.
  const from = js.path(`${globalName(scope, "Array")}.from`);
  return [{ node: list, expression: js.call(from, [keysOfTable]) }];
}
