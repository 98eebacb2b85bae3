// The entries of a table of values, and the template that uses one.
import { isAllOf, type Difference } from "../../analysis/differences";
import { codeSpan, type Arm, type Chain } from "../../chains/chain";
import type { Expression, Hole, Statement, TypeCode } from "../../code/code";
import { js, shorthandObject } from "../../code/js";
import { firstFree } from "../../code/names/names";
import { camelCase, keyWords, type Words } from "../../code/names/words";
import type { Slicer } from "../../code/slicer";
import { isCallee } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { withWrappers } from "../../syntax/nodes";
import { nounOf } from "../build/nouns";
import type { Assign, HitCode, PayloadCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import type { Site } from "../lookup/lookup";
import type { Values } from "../plan";

/** What stands in one of a difference's places. `a.name` becomes `a[value]`. */
function holeAt(
  slicer: Slicer,
  place: ts.Expression,
  value: Expression,
  inner: readonly Hole[],
): Hole {
  const { parent } = place;
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== place)
    return { node: place, expression: value };
  const object = slicer.expression(parent.expression, inner);
  return { node: parent, expression: js.element(object, value, !!parent.questionDotToken) };
}

/** The holes that put one expression into the template for each difference. */
function holesFor(
  { slicer }: TableScope,
  { differences }: Values,
  expressions: readonly Expression[],
): Hole[] {
  const places = differences.flatMap(({ places }, index) =>
    places.map((place) => ({ place, value: expressions[index] ?? js.undefined })),
  );
  return places
    .sort((a, b) => a.place.end - b.place.end)
    .reduce<Hole[]>(
      (holes, { place, value }) => [...holes, holeAt(slicer, place, value, holes)],
      [],
    );
}

function filledStatements(
  scope: TableScope,
  values: Values,
  expressions: readonly Expression[],
): Statement[] {
  const { context, slicer } = scope;
  const [arm] = values.arms;
  const holes = holesFor(scope, values, expressions);
  const span = codeSpan(arm);
  const isOneLine = !!span && !/[\n/]/.test(context.file.text.slice(span.start, span.end));
  return isOneLine
    ? arm.statements.flatMap((statement) => slicer.statements([statement], holes))
    : slicer.statements(arm.statements, holes);
}

function filledExpression(
  scope: TableScope,
  values: Values,
  expressions: readonly Expression[],
): Expression {
  const { expression } = values.arms[0];
  const difference = soleItem(values.differences);
  if (!expression || (difference && isAllOf(difference, expression)))
    return expressions[0] ?? js.undefined;
  return scope.slicer.expression(expression, holesFor(scope, values, expressions));
}

function hitOnValue(
  scope: TableScope,
  site: Site,
  values: Values,
  names: readonly string[],
  assign: Assign,
): HitCode {
  const { action, joins, dispatch } = site;
  const target = joins && action.assigns?.[0];
  const run = (value: Expression): Statement[] =>
    target
      ? [assign(scope.slicer.expression(target), value)]
      : filledStatements(scope, values, [value]);
  const fill = (value: Expression): Expression => filledExpression(scope, values, [value]);
  const isEntry = !!action.value?.isEntry;
  return {
    run,
    runIfAny: run,
    valueOf: (entry) => (isEntry ? entry : fill(entry)),
    embed: (value) => (isEntry ? fill(value) : value),
    deliver: (value) => {
      if (action.isInlinable) return run(value);
      const name = js.name(scope.names.local(names, dispatch.chain.node));
      return [js.const(name, value), ...run(name)];
    },
  };
}

/** As `entry.run()`, a function would get the entry as its `this`. */
function callsField({ differences }: Values): boolean {
  const isCalled = (place: ts.Node): boolean =>
    isCallee(place) && ts.isCallExpression(withWrappers(place).parent);
  return differences.some(({ isMemberName, places }) => !isMemberName && places.some(isCalled));
}

function hitOnRecord(
  scope: TableScope,
  site: Site,
  values: Values,
  fields: readonly string[],
  assign: Assign,
): HitCode {
  const fieldsOf = (entry: Expression, isOptional = false): Expression[] =>
    fields.map((field) => js.member(entry, field, isOptional));
  const run = (entry: Expression): Statement[] => {
    if (site.action.assigns) return [assign(shorthandObject(fields), entry)];
    if (!callsField(values)) return filledStatements(scope, values, fieldsOf(entry));
    const locals = fields.map((field) => {
      const name = scope.names.local([field, `${field}Value`], site.dispatch.chain.node);
      return [field, js.name(name)] as const;
    });
    const names = locals.map(([, name]) => name);
    return [js.const(js.object(locals), entry), ...filledStatements(scope, values, names)];
  };
  return {
    run,
    runIfAny: (entry) => filledStatements(scope, values, fieldsOf(entry, true)),
    valueOf: (entry) => filledExpression(scope, values, fieldsOf(entry)),
    embed: (value) => value,
    deliver: run,
  };
}

function fieldNames({ differences }: Values): string[] {
  const fields: string[] = [];
  for (const { name, values } of differences) {
    const unnamed = values.every(ts.isStringLiteralLike) ? "text" : "value";
    fields.push(firstFree([name ?? unnamed], (each) => !fields.includes(each)));
  }
  return fields;
}

function entryType(scope: TableScope, chain: Chain, values: Values, noun: Words): TypeCode {
  const { types, declarations } = scope;
  const names = fieldNames(values);
  const fields = values.differences.map(({ type, places }, index) => ({
    name: names[index] ?? "",
    type: types.spell(type, chain.node, places[0] ?? chain.subject),
  }));
  const longer = [...keyWords(chain.subject), ...noun];
  const only = soleItem(fields);
  return only
    ? declarations.shortened(only.type, [noun, longer])
    : declarations.objectType([[...noun, "entry"], longer], fields);
}

export function valuesCode(scope: TableScope, site: Site, values: Values): PayloadCode {
  const { chain } = site.dispatch;
  const { arms, differences } = values;
  const only = soleItem(differences);
  const noun = nounOf(chain, only?.name, only ? "value" : "settings");
  const fields = fieldNames(values);
  const indexes = new Map(arms.map((arm, index) => [arm, index]));
  const valueIn = (arm: Arm, difference: Difference): Expression => {
    const value = difference.values[indexes.get(arm) ?? 0];
    if (!value) return js.undefined;
    return difference.isMemberName ? js.string(value.getText()) : scope.slicer.expression(value);
  };
  const longName = camelCase([...keyWords(chain.subject), ...noun]);
  const entryNames = [camelCase(noun), only ? "value" : "entry", "found", longName];
  return {
    site,
    noun,
    type: scope.context.isChecked ? entryType(scope, chain, values, noun) : undefined,
    entryNames,
    entryFor: (arm) =>
      only
        ? valueIn(arm, only)
        : js.object(differences.map((each, index) => [fields[index] ?? "", valueIn(arm, each)])),
    hitCode: (_entry, assign) =>
      only
        ? hitOnValue(scope, site, values, entryNames, assign)
        : hitOnRecord(scope, site, values, fields, assign),
  };
}
