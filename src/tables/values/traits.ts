// What kind of data a chain's values would be.
import { constantOf } from "../../analysis/constants";
import type { Context } from "../../analysis/context";
import { declarationAt } from "../../analysis/narrowed-paths";
import { identifiersIn } from "../../analysis/references";
import { isAny } from "../../analysis/types";
import type { Arm } from "../../chains/chain";
import { wordsOf } from "../../code/names/words";
import { isAccess, isCalled, isTagName, lastName, rootOf } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { lineCount } from "../../syntax/lines";
import { findNode, plainAssignment, sameCode, unparenthesize } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import type { Site } from "../lookup/lookup";
import type { Dispatch, Entry, TableForm, Values } from "../plan";
import { callOfEntry, resultOfTemplate } from "./action";

export function isLongText(value: ts.Expression): boolean {
  return ts.isTemplateLiteral(value) && lineCount(value.getSourceFile(), spanOf(value)) > 1;
}

/** Each key with its value, where one thing varies. */
function pairsOf({ entries }: Dispatch, { arms, differences }: Values): [ts.Node, ts.Node][] {
  const values = soleItem(differences)?.values ?? [];
  return entries.flatMap(({ key, arm }): [ts.Node, ts.Node][] => {
    const value = values[arms.indexOf(arm)];
    return value ? [[key.node, value]] : [];
  });
}

const MOSTLY = 0.75;

/** `case "tag": return "tag";` in nearly every branch: the table would only list its keys twice. */
export function repeatsKeys(dispatch: Dispatch, values: Values): boolean {
  const repeated = pairsOf(dispatch, values).filter(([key, value]) => sameCode(value, key));
  return repeated.length >= MOSTLY * dispatch.entries.length;
}

export function onlySaysYesOrNo({ differences }: Values): boolean {
  const { TrueKeyword, FalseKeyword } = ts.SyntaxKind;
  return !!soleItem(differences)?.values.every(
    ({ kind }) => kind === TrueKeyword || kind === FalseKeyword,
  );
}

const LONG_RUN = 6;
const MAX_GROWTH = 2;
const MANY_KEYS = 20;
const KEYS_OF_GROUP = 3;

/** `[1, 2, 3].includes(code)`, or long runs of `case`: the table would repeat a value on a line for each key. */
export function unfoldsKeyLists({ chain, entries }: Dispatch): boolean {
  if (entries.length >= Math.max(MANY_KEYS, KEYS_OF_GROUP * chain.branches.length)) return true;
  const isListed = entries.length > MAX_GROWTH * chain.branches.length;
  return isListed && entries.length > MAX_GROWTH * lineCount(chain.file, chain.span);
}

const WIDE_TEXT = 20;

/** Whether a long text that many keys share would be written out for each. */
export function copiesLongText(dispatch: Dispatch, values: Values): boolean {
  const texts = pairsOf(dispatch, values).map(([, value]) => value);
  const isCopied = (text: ts.Node): boolean =>
    ts.isStringLiteralLike(text) &&
    text.text.length >= WIDE_TEXT &&
    texts.filter((other) => other === text).length >= LONG_RUN;
  return texts.some(isCopied);
}

/** `case 0: … case 1: …` on an index. */
export function hasPositionsAsKeys({ chain, entries }: Dispatch): boolean {
  const isInPlace = ({ key: { node } }: Entry, index: number): boolean =>
    ts.isNumericLiteral(node) && Number(node.text) === index;
  return (
    /^(i|idx|index|position|step|column|col|row)$/.test(
      wordsOf(lastName(chain.subject)).at(-1) ?? "",
    ) && entries.every(isInPlace)
  );
}

const WIDTH_AROUND_PAIR = "  [, ],".length;

/** How wide an entry's texts and records are on one line. Other values have their own layout. */
function widthOfTexts({ arms, differences }: Values, arm: Arm): number {
  const widths = differences.map(({ values, name = "" }) => {
    const value = values[arms.indexOf(arm)];
    const field = differences.length > 1 ? `${name}: , `.length : 0;
    if (value && ts.isObjectLiteralExpression(value))
      return value.getText().replace(/\s+/g, " ").length;
    return value && ts.isStringLiteralLike(value) ? field + value.getWidth() : 0;
  });
  return widths.reduce((sum, each) => sum + each, 0);
}

/** Whether half of the pairs would be too wide for a line, and so take four or more each. */
export function wrapsPairs({ chain, entries }: Dispatch, values: Values, width: number): boolean {
  const wrapped = entries.filter(({ key, arm }) => {
    const texts = widthOfTexts(values, arm);
    return texts > 0 && key.node.getWidth() + texts + WIDTH_AROUND_PAIR > width;
  });
  return !ts.isConditionalExpression(chain.node) && wrapped.length * 2 >= entries.length;
}

/** Four branches of which three give the same are two branches. */
export function repeatsOneValue({ entries }: Dispatch, { differences }: Values): boolean {
  const values = soleItem(differences)?.values ?? [];
  const isUsual = (value: ts.Expression): boolean =>
    values.filter((other) => !sameCode(other, value)).length <= 1;
  return entries.length < LONG_RUN && values.length > 2 && values.some(isUsual);
}

/** Whether each branch holds a switch of its own, which would be left around the entry. */
export function keepsInnerSwitch({ arms: [{ statements }] }: Values): boolean {
  return !!findNode(statements, ts.isSwitchStatement);
}

export function sharesBranches({ entries }: Dispatch): boolean {
  return new Set(entries.map(({ arm }) => arm)).size < entries.length;
}

export function haveOwnNames(differences: readonly { name?: string }[]): boolean {
  const names = differences.map(({ name }) => name);
  return names.every((name) => name) && new Set(names).size === names.length;
}

export function variesTag({ differences }: Values): boolean {
  return differences.some(({ places }) => places.some(isTagName));
}

/** `const View = VIEWS[kind]; return View && <View />` tests for what the type says is there. */
export function guardsNeedlessly(
  { lookup, action }: Site,
  form: TableForm,
  values: Values,
): boolean {
  const isWrapped = action.value?.isEntry === false && variesCallee(values) && !callOfEntry(values);
  return form === "record" && lookup.kind === "optional" && (isWrapped || variesTag(values));
}

/** Whether a function that is called varies. As a field, it could only be named `run`. */
export function variesCallee({ differences }: Values): boolean {
  return differences.some(({ places }) => places.some(isCalled));
}

const MAX_ARGUMENTS = 3;

/** Whether the functions in the table are passed so much that their signature takes a paragraph. */
export function passesMany({ differences }: Values): boolean {
  return differences.some(
    ({ type }) => (type[0]?.signature?.parameters.length ?? 0) > MAX_ARGUMENTS,
  );
}

const OFTEN_STRIPPED = /^(trace|debug|log|assert|invariant|warning)([A-Z_]|$)/;

/** A minifier or a plugin can be told to drop calls by name, which it no longer sees behind a table. */
export function hidesStrippedCall({ differences }: Values): boolean {
  const mayBeStripped = (callee: ts.Expression): boolean =>
    OFTEN_STRIPPED.test(lastName(callee) ?? "") &&
    isCalled(callee) &&
    ts.isExpressionStatement(callee.parent.parent);
  return differences.some(({ values }) => values.some(mayBeStripped));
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
  const isUntyped = ({ values, type }: Values["differences"][number]): boolean =>
    !type[0]?.annotation && values.some((value) => isAny(checker.getTypeAtLocation(value)));
  return isChecked && differences.some(isUntyped);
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

/** Only a search by name shows that such a member keeps its value, and a search can miss a write. */
export function readsOpenMembers(context: Context, { differences }: Values): boolean {
  const isOpen = (node: ts.Node): boolean => isAccess(node) && !!constantOf(context, node)?.isOpen;
  return differences.some(({ values }) => findNode(values, isOpen));
}
