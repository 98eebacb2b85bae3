// Whether the branches that stay beside a table of data read well there.
import type { Context } from "../../analysis/context";
import { exitsOf, finishes } from "../../analysis/jumps";
import { childHolding } from "../../analysis/load-order";
import { isNullish } from "../../analysis/values";
import { codeSpan } from "../../chains/chain";
import { ts } from "../../syntax/compiler";
import { lineCount } from "../../syntax/lines";
import { findNode, isOperation, unparenthesize } from "../../syntax/nodes";
import type { Site } from "../lookup/lookup";
import type { Guard, Values } from "../plan";
import { callOfEntry, resultOfTemplate } from "./action";
import { variesTag } from "./traits";

const MAX_LINES_APART = 12;
const MANY_ENTRIES = 10;
const MAX_KEYS_OF_GUARD = 2;
const FEW_GUARDS = 2;
const ENTRIES_FOR_EACH_GUARD = 5;
const MIN_BRANCHES_BESIDE_LONG = 4;
const MIN_ENTRIES = 4;
const KEYS_FOR_EACH_ODD_ONE = 3;
const MIN_ENTRIES_FAR_FROM_GUARD = 8;

/**
 * An odd branch splits the keys between the table and the function. That reads well as an early
 * exit before a plain lookup, if both are in view together, or the table has by far the most keys.
 */
export function hasPlainGuards(
  context: Context,
  { dispatch, lookup, placement }: Site,
  values: Values,
): boolean {
  const { chain, guards, entries, fallbackKeys } = dispatch;
  // `key === 8 || typeof key === "undefined"` would keep a key out of the table.
  const splitsKeys = ({ condition, keys }: Guard): boolean =>
    condition
      ? isOperation(unparenthesize(condition), ts.SyntaxKind.BarBarToken)
      : keys.length > MAX_KEYS_OF_GUARD;
  if (guards.some(splitsKeys)) return false;
  const isForNullish = guards.every(
    ({ keys }) => keys[0] && keys.every(({ value }) => isNullish(value)),
  );
  const listed = chain.fallback && values.arms.includes(chain.fallback) ? fallbackKeys : [];
  if (guards[0] && entries.length + listed.length < MIN_ENTRIES) return false;
  if (guards[0] && isForNullish) return true;
  if (guards.length > FEW_GUARDS && entries.length < ENTRIES_FOR_EACH_GUARD * guards.length)
    return false;
  const odd = guards.filter(({ keys }) => keys.some(({ value }) => !isNullish(value)));
  const start = childHolding(placement.container, chain.node)?.getStart() ?? chain.span.start;
  const isNear = lineCount(chain.file, { start, end: chain.span.start }) <= MAX_LINES_APART;
  if (odd.length === 0)
    return (
      isNear ||
      entries.length >= MIN_ENTRIES_FAR_FROM_GUARD ||
      !guards.some(({ condition }) => condition)
    );
  // One icon with another prop belongs in the list of the others.
  if (variesTag(values) && entries.length < MANY_ENTRIES) return false;
  // `[]` belongs with `[first]` and `[second]`, and an inner switch with the outer one.
  const result = resultOfTemplate(values);
  if (result && ts.isArrayLiteralExpression(result.expression)) return false;
  if (odd.some(({ arm }) => findNode(arm.statements, ts.isSwitchStatement))) return false;
  const leaves = ({ arm }: Guard): boolean =>
    !!arm.expression || !finishes(exitsOf(context, chain, arm));
  const isOneLine = ({ arm }: Guard): boolean =>
    lineCount(chain.file, codeSpan(arm) ?? chain.span) === 1;
  return (
    entries.length >= KEYS_FOR_EACH_ODD_ONE * Math.max(...odd.map(({ keys }) => keys.length)) &&
    (chain.branches.length >= MIN_BRANCHES_BESIDE_LONG || odd.every(isOneLine)) &&
    odd.every(leaves) &&
    lookup.kind !== "conditional" &&
    !callOfEntry(values) &&
    (isNear || entries.length >= MANY_ENTRIES * odd.length)
  );
}
