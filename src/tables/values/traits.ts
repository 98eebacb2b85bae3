// What kind of data a chain's values would be.
import type { Context } from "../../analysis/context";
import { exitsOf, finishes } from "../../analysis/jumps";
import { childHolding } from "../../analysis/load-order";
import { declarationAt } from "../../analysis/narrowed-paths";
import { identifiersIn } from "../../analysis/references";
import { isNullish } from "../../analysis/values";
import { codeSpan } from "../../chains/chain";
import { isAccess, isCalled, isTagName, rootOf } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { lineCount } from "../../syntax/lines";
import { isOperation, plainAssignment, sameCode, unparenthesize } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import type { Site } from "../lookup/lookup";
import type { Dispatch, Guard, TableForm, Values } from "../plan";
import { callOfEntry, resultOfTemplate } from "./action";

export function isLongText(value: ts.Expression): boolean {
  return ts.isTemplateLiteral(value) && lineCount(value.getSourceFile(), spanOf(value)) > 1;
}

const MOSTLY = 0.8;

/** `case "tag": return "tag";` in nearly every branch: the table would only list its keys twice. */
export function repeatsKeys({ entries }: Dispatch, { arms, differences }: Values): boolean {
  const values = soleItem(differences)?.values ?? [];
  const repeated = entries.filter(({ key, arm }) => {
    const value = values[arms.indexOf(arm)];
    return !!value && sameCode(value, key.node);
  });
  return repeated.length >= MOSTLY * entries.length;
}

export function onlySaysYesOrNo({ differences }: Values): boolean {
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  return !!soleItem(differences)?.values.every(
    ({ kind }) => kind === TrueKeyword || kind === FalseKeyword,
  );
}

const MAX_LINES_APART = 12;
const MANY_ENTRIES = 10;
const MAX_KEYS_OF_GUARD = 2;
const FEW_GUARDS = 2;
const ENTRIES_FOR_EACH_GUARD = 5;
const MIN_BRANCHES_BESIDE_LONG = 4;
const MIN_ENTRIES_BESIDE_ODD = 4;
const LONG_RUN = 6;

/**
 * An odd branch splits the keys between the table and the function. That reads well as an early
 * exit before a plain lookup, if both are in view together, or the table has by far the most keys.
 */
export function hasPlainGuards(
  context: Context,
  { dispatch, lookup, placement }: Site,
  values: Values,
): boolean {
  const { chain, guards, entries } = dispatch;
  // `key === 8 || typeof key === "undefined"` would keep a key out of the table.
  const splitsKeys = ({ condition, keys }: Guard): boolean =>
    condition
      ? isOperation(unparenthesize(condition), ts.SyntaxKind.BarBarToken)
      : keys.length > MAX_KEYS_OF_GUARD;
  if (guards.some(splitsKeys)) return false;
  if (guards.length > FEW_GUARDS && entries.length < ENTRIES_FOR_EACH_GUARD * guards.length)
    return false;
  const odd = guards.filter(({ keys }) => keys.some(({ value }) => !isNullish(value)));
  if (odd.length === 0) return true;
  const leaves = ({ arm }: Guard): boolean =>
    !!arm.expression || !finishes(exitsOf(context, chain, arm));
  const isOneLine = ({ arm }: Guard): boolean =>
    lineCount(chain.file, codeSpan(arm) ?? chain.span) === 1;
  const start = childHolding(placement.container, chain.node)?.getStart() ?? chain.span.start;
  const isNear = lineCount(chain.file, { start, end: chain.span.start }) <= MAX_LINES_APART;
  return (
    entries.length >= MIN_ENTRIES_BESIDE_ODD &&
    (chain.branches.length >= MIN_BRANCHES_BESIDE_LONG || odd.every(isOneLine)) &&
    odd.every(leaves) &&
    lookup.kind !== "conditional" &&
    !callOfEntry(values) &&
    (isNear || entries.length >= MANY_ENTRIES * odd.length)
  );
}

export function sharesBranches({ entries }: Dispatch): boolean {
  return new Set(entries.map(({ arm }) => arm)).size < entries.length;
}

export function haveOwnNames(differences: readonly { name?: string }[]): boolean {
  const names = differences.map(({ name }) => name);
  return names.every((name) => name) && new Set(names).size === names.length;
}

/** Whether a function that is called varies. As a field, it could only be named `run`. */
export function variesCallee({ differences }: Values): boolean {
  return differences.some(({ places }) => places.some(isCalled));
}

/** `return { x: 1, y: 2 }` has to give a new object, so a hit would be tested and then copied. */
export function copiesRecord(values: Values): boolean {
  const result = resultOfTemplate(values);
  const record = result && unparenthesize(result.expression);
  return (
    !!record &&
    ts.isObjectLiteralExpression(record) &&
    record.properties.length === values.differences.length
  );
}

/** What was `any` would be `unknown` in the table, which says nothing and may not be usable. */
export function holdsAny({ checker, isChecked }: Context, { differences }: Values): boolean {
  const isAny = (value: ts.Node): boolean =>
    !!(checker.getTypeAtLocation(value).flags & ts.TypeFlags.Any);
  return (
    isChecked && differences.some(({ values, type }) => values.some(isAny) && !type[0]?.annotation)
  );
}

/** `if (key === "a") return first();`, four or five times: it is as short as a table, and more direct. */
export function isFewCallsInRows({ chain }: Dispatch, values: Values): boolean {
  const { file, node, branches } = chain;
  const end = branches.at(-1)?.statements.at(-1)?.end ?? node.end;
  return (
    branches.length < LONG_RUN &&
    ts.isIfStatement(node) &&
    variesCallee(values) &&
    lineCount(file, { start: node.getStart(), end }) <= branches.length
  );
}

/** `to.mark(_); to.wait(_);`: several calls on, or assignments into, what a parameter holds. */
export function actsOnParameter(context: Context, { arms: [{ statements }] }: Values): boolean {
  const acts = (statement: ts.Statement): boolean => {
    const call =
      ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression)
        ? statement.expression
        : undefined;
    const member = call?.expression ?? plainAssignment(statement)?.left;
    const declaration = member && isAccess(member) && declarationAt(context, rootOf(member));
    return !!declaration && ts.isParameter(declaration);
  };
  return statements.filter(acts).length > 1;
}

/** React's lint rules take `const Icon = ICONS.get(key)` for a component that is made in each render. */
export function failsReactRules(
  { lintRules, file }: Context,
  form: TableForm,
  values: Values,
): boolean {
  if (form !== "map" || !lintRules?.includes("staticComponents")) return false;
  const isTag = (name: ts.Node | undefined): boolean =>
    !!name && !!identifiersIn(file).get(name.getText())?.some(isTagName);
  const becomesTag = (place: ts.Expression): boolean => {
    const holder = ts.findAncestor(place, (node) =>
      ts.isFunctionLike(node) ? "quit" : ts.isVariableDeclaration(node),
    ) as ts.VariableDeclaration | undefined;
    return isTagName(place) || isTag(holder?.name);
  };
  return (
    isTag(resultOfTemplate(values)?.target) ||
    values.differences.some(({ places }) => places.some(becomesTag))
  );
}
