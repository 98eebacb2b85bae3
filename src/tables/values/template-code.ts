// The first branch's code, with an entry's values in the places where the branches differed.
import { hasOptionalSyntax } from "../../analysis/context";
import { codeSpan } from "../../chains/chain";
import type { Expression, Hole, Statement } from "../../code/code";
import { js, shorthandObject } from "../../code/js";
import type { Slicer } from "../../code/slicer";
import { typeFromNode } from "../../code/types/from-node";
import { isCalled } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { lineCount } from "../../syntax/lines";
import { isJsx, unparenthesize } from "../../syntax/nodes";
import { spanOf } from "../../syntax/spans";
import type { Assign, HitCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import type { Site } from "../lookup/lookup";
import type { Values } from "../plan";
import { callOfEntry, resultOfTemplate, unpackedTargets, type TemplateResult } from "./action";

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

/** As `entry.run()`, a function would get the entry as its `this`. */
function callsField({ differences }: Values): boolean {
  return differences.some(({ isMemberName, places }) => !isMemberName && places.some(isCalled));
}

/** The `{ a: _, b: _ }` that has the entry's fields and nothing else, so that it is a copy of the entry. */
function copiedObject(
  { differences }: Values,
  fields: readonly string[],
): ts.Expression | undefined {
  const object = differences[0]?.places[0]?.parent.parent;
  if (
    !object ||
    !ts.isObjectLiteralExpression(object) ||
    object.properties.length !== differences.length
  )
    return;
  const isField = (property: ts.Node, index: number): boolean =>
    ts.isPropertyAssignment(property) &&
    property.name.getText() === fields[index] &&
    soleItem(differences[index]?.places) === property.initializer;
  return object.properties.every(isField) ? object : undefined;
}

export class TemplateCode implements HitCode {
  private readonly result?: TemplateResult;

  /** `fields` is absent where an entry is one value. */
  constructor(
    private readonly scope: TableScope,
    private readonly site: Site,
    private readonly values: Values,
    private readonly names: { entry: readonly string[]; fields?: readonly string[] },
    private readonly assign: Assign,
  ) {
    this.result = resultOfTemplate(values);
  }

  run(entry: Expression): Statement[] {
    const { scope, site, values, result } = this;
    const { fields } = this.names;
    if (fields && site.joins && unpackedTargets(values))
      return [this.assign(shorthandObject(fields), entry)];
    if (fields && callsField(values)) {
      const locals = fields.map((field) => [field, this.local([field, `${field}Value`])] as const);
      const holes = this.holesFor(locals.map(([, name]) => name));
      return [js.const(js.object(locals), entry), ...this.statements(holes)];
    }
    if (!site.joins || !result?.target) return this.statements(this.holesOf(entry));
    return [this.assign(scope.slicer.expression(result.target), this.filledResult(entry))];
  }

  runIfAny(entry: Expression): Statement[] {
    const { fields } = this.names;
    if (this.site.action.onlyCalls) return [js.statement(this.valueIfAny(entry))];
    if (this.site.action.value?.isEntry === false) return this.deliver(this.valueIfAny(entry));
    if (!fields) return this.run(entry);
    const members = fields.map((field) => js.member(entry, field, true));
    if (!this.site.joins) return this.statements(this.holesFor(members));
    return fields.map((field, index) =>
      this.assign(js.name(field), members[index] ?? js.undefined),
    );
  }

  valueOf(entry: Expression): Expression {
    return this.site.action.value?.isEntry ? entry : this.filledResult(entry);
  }

  valueIfAny(entry: Expression): Expression {
    if (this.site.action.value?.isEntry) return entry;
    const call = callOfEntry(this.values);
    if (!call) return js.binary(entry, "&&", this.filledResult(entry));
    const { slicer, context } = this.scope;
    const typeArguments = call.typeArguments?.map((each) => typeFromNode(each, context));
    return {
      ...js.call(
        entry,
        call.arguments.map((each) => slicer.expression(each)),
        true,
      ),
      typeArguments,
    };
  }

  embed(value: Expression): Expression {
    return this.site.action.value?.isEntry ? this.filledResult(value) : value;
  }

  deliver(value: Expression): Statement[] {
    const { isInlinable, value: kind } = this.site.action;
    const target = this.result?.target;
    if (!kind?.isEntry)
      return [target ? this.assign(this.scope.slicer.expression(target), value) : js.return(value)];
    if (isInlinable) return this.run(value);
    const name = this.local(this.names.entry);
    return [js.const(name, value), ...this.run(name)];
  }

  private local(candidates: readonly string[]): Expression {
    return js.name(this.scope.names.local(candidates, this.site.dispatch.chain.node));
  }

  /** The holes that put one expression into the template for each difference. */
  private holesFor(expressions: readonly Expression[]): Hole[] {
    const places = this.values.differences.flatMap(({ places }, index) =>
      places.map((place) => ({ place, value: expressions[index] ?? js.undefined })),
    );
    return places
      .sort((a, b) => a.place.end - b.place.end)
      .reduce<Hole[]>(
        (holes, { place, value }) => [...holes, holeAt(this.scope.slicer, place, value, holes)],
        [],
      );
  }

  private holesOf(entry: Expression): Hole[] {
    const { fields } = this.names;
    if (!fields) return this.holesFor([entry]);
    const copy = hasOptionalSyntax(this.scope.context) && copiedObject(this.values, fields);
    if (copy)
      return [
        { node: copy, expression: { kind: "object", items: [{ value: entry, isSpread: true }] } },
      ];
    return this.holesFor(fields.map((field) => js.member(entry, field)));
  }

  private filledResult(entry: Expression): Expression {
    if (!this.result) return entry;
    const { expression } = this.result;
    const bare = unparenthesize(expression);
    const holes = this.holesOf(entry);
    const keepsParentheses = isJsx(bare) && lineCount(bare.getSourceFile(), spanOf(bare)) > 1;
    return this.scope.slicer.expression(keepsParentheses ? expression : bare, holes);
  }

  private statements(holes: readonly Hole[]): Statement[] {
    const { context, slicer } = this.scope;
    const [arm] = this.values.arms;
    const span = codeSpan(arm);
    const isOneLine = !!span && !/[\n/]/.test(context.file.text.slice(span.start, span.end));
    return isOneLine
      ? arm.statements.flatMap((statement) => slicer.statements([statement], holes))
      : slicer.statements(arm.statements, holes);
  }
}
