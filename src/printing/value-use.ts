import { comesBeforeEffects } from "../analysis/effects";
import { exitsOf, finishes, isLastInFunction } from "../analysis/jumps";
import { namesDeclaredIn } from "../analysis/scoping";
import { fills, isCallee, type Hole } from "../analysis/template";
import { nodesOf, type Arm } from "../chains/chain";
import type { Site, Values } from "../rewrites/plan";
import { ts } from "../syntax/compiler";
import { isAssignment, plainAssignment, withParentheses } from "../syntax/nodes";
import { spanOf } from "../syntax/spans";
import type { TextEdit } from "../types";
import type { Sink, Use } from "./column";
import type { Layout } from "./layout";
import { fallbackValue, isUnsetVariable } from "./site-facts";
import type { Writer } from "./writer";

/** Whether any expression can replace `node` without parentheses. */
function takesAnyExpression(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return isAssignment(parent);
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isElementAccessExpression(parent)) return parent.argumentExpression === node;
  return (
    !ts.isExpression(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isArrowFunction(parent)
  );
}

function patchFor(layout: Layout, hole: Hole, place: ts.Expression, text: string): TextEdit {
  const { parent } = place;
  if (hole.isMemberName && ts.isPropertyAccessExpression(parent)) {
    const mark = parent.questionDotToken ? "?." : "";
    return { start: parent.expression.end, end: parent.end, text: mark + layout.brackets(text) };
  }
  if (ts.isPropertyAssignment(parent) && parent.name.getText() === text)
    return { ...spanOf(parent), text };
  const isCompound = / (\?\??|&&) /.test(text) || (text.includes("?.") && isCallee(place));
  return { ...spanOf(place), text: isCompound && !takesAnyExpression(place) ? `(${text})` : text };
}

/** The first arm's code, with a text for each hole. */
function filled(
  writer: Writer,
  layout: Layout,
  { arms: [arm], holes }: Values,
  texts: readonly string[],
): string {
  const patches = holes.flatMap((hole, index) =>
    hole.places.map((place) => patchFor(layout, hole, place, texts[index] ?? "")),
  );
  const [statement, another] = arm?.statements ?? [];
  if (arm?.expression) {
    const [only] = holes;
    return only && fills(only, arm.expression) && holes.length === 1
      ? (texts[0] ?? "")
      : writer.slicer.node(arm.expression, patches);
  }
  if (statement && !another) return writer.slicer.node(statement, patches);
  const last = arm?.statements.at(-1);
  const span = { start: statement?.getStart() ?? 0, end: last?.end ?? 0 };
  const isOneLine = !/[\n/]/.test(writer.context.file.text.slice(span.start, span.end));
  if (!isOneLine) return writer.slicer.span(span, patches, last?.getStart());
  return layout.lines(...(arm?.statements ?? []).map((each) => writer.slicer.node(each, patches)));
}

function leaves({ context }: Writer, { dispatch }: Site, arm: Arm): boolean {
  return !arm.expression && !finishes(exitsOf(context, dispatch.chain, arm));
}

export function singleUse(
  writer: Writer,
  layout: Layout,
  site: Site,
  values: Values,
  arm: Arm,
  hole: Hole,
  names: string[],
): Use {
  const { context } = writer;
  const { chain, sequel, subjectHasEffects } = site.dispatch;
  const [statement, another] = arm.statements;
  const assignment = statement && !another ? plainAssignment(statement) : undefined;
  const isReturned =
    !!statement && !another && ts.isReturnStatement(statement) && fills(hole, statement.expression);
  const target = assignment && fills(hole, assignment.right) ? assignment.left : undefined;
  const isWhole =
    isReturned || fills(hole, arm.expression) || (!!target && ts.isIdentifier(target));
  const [place, otherPlace] = hole.places;
  const isInlinable =
    isWhole ||
    (!!place &&
      !otherPlace &&
      !subjectHasEffects &&
      !(isCallee(place) && !hole.isMemberName) &&
      comesBeforeEffects(context, place, nodesOf(arm)) &&
      !namesDeclaredIn(arm)[0] &&
      isAlwaysEvaluated(place, arm));
  const hit = (entry: string): string => filled(writer, layout, values, [entry]);

  const expression = arm.expression && withParentheses(arm.expression);
  const whole =
    isWhole || target
      ? fallbackValue(chain, isReturned ? "return" : (target ?? "value"))
      : undefined;
  const fallback = whole ?? values.fallbackFiller;
  let sink: Sink | undefined;
  if (isInlinable && (fallback || isWhole)) {
    sink = { of: (entry) => entry, into: hit, isEntry: true, fallback, target };
  } else if (values.fallbackFiller && !expression) {
    const into = (value: string): string => {
      const name = writer.names.local(names, chain.node, () => false);
      return layout.lines(layout.statement(`const ${name} = ${value}`), hit(name));
    };
    sink = { of: (entry) => entry, into, isEntry: true, fallback: values.fallbackFiller };
  } else if (expression) {
    sink = {
      of: hit,
      into: (value) => value,
      isEntry: false,
      fallback: chain.fallback?.expression,
    };
  }
  const missIsUndefined = isReturned
    ? isLastInFunction(sequel)
    : isUnsetVariable(context, chain, target);
  return {
    leaves: leaves(writer, site, arm),
    names,
    hit,
    isInlinable,
    entries: values.entries,
    sink,
    assigns: target && { targets: [target], pattern: target.getText() },
    unguarded: missIsUndefined ? hit : undefined,
  };
}

/** Reading the subject can throw, so it must not move behind a condition. */
function isAlwaysEvaluated(place: ts.Node, arm: Arm): boolean {
  const [root] = nodesOf(arm);
  const guard = ts.findAncestor(place.parent, (node) => {
    const isLogical =
      ts.isBinaryExpression(node) && /^(&&|\|\||\?\?)=?$/.test(node.operatorToken.getText());
    if (
      isLogical ||
      ts.isConditionalExpression(node) ||
      ts.isOptionalChain(node) ||
      ts.isIfStatement(node) ||
      ts.isTryStatement(node)
    )
      return true;
    return node === root ? "quit" : false;
  });
  return !guard;
}

/** `{ a, b }`, where the arm does nothing but assign each field to the variable of its name. */
function unpacking(
  layout: Layout,
  { holes }: Values,
  arm: Arm,
  fields: readonly string[],
): Use["assigns"] {
  const targets = arm.statements.flatMap((statement, index) => {
    const { left, right } = plainAssignment(statement) ?? {};
    const hole = holes[index];
    return left && hole && fills(hole, right) && left.getText() === fields[index] ? left : [];
  });
  const isAll = targets.length === arm.statements.length && targets.length === holes.length;
  return isAll ? { targets, pattern: layout.braces(fields.join(", ")) } : undefined;
}

export function recordUse(
  writer: Writer,
  layout: Layout,
  site: Site,
  values: Values,
  arm: Arm,
  fields: string[],
  names: string[],
): Use {
  const { chain } = site.dispatch;
  const unpacked = unpacking(layout, values, arm, fields);
  const hit = (entry: string, mark = ""): string => {
    const texts = fields.map((field) => `${entry}${mark || "."}${field}`);
    // Called as a member, a function would get the entry as its `this`.
    const isCalled = (place: ts.Node): boolean =>
      isCallee(place) && ts.isCallExpression(withParentheses(place).parent);
    const callsField = values.holes.some(
      (hole) => !hole.isMemberName && hole.places.some(isCalled),
    );
    const locals = (callsField ? fields : []).map((field, index) => {
      const name = writer.names.local([field, `${field}Value`], chain.node, () => false);
      texts[index] = name;
      return name === field ? name : `${field}: ${name}`;
    });
    const pattern =
      locals.length > 0 && layout.statement(`const ${layout.braces(locals.join(", "))} = ${entry}`);
    if (unpacked && !mark) return layout.statement(layout.parens(`${unpacked.pattern} = ${entry}`));
    return layout.lines(pattern, filled(writer, layout, values, texts));
  };
  const onlyFillsUnset =
    arm.statements.length > 0 &&
    arm.statements.every((statement) => {
      const assignment = plainAssignment(statement);
      const isHole = values.holes.some(
        (hole) => !hole.isMemberName && hole.places.some((place) => place === assignment?.right),
      );
      return isHole && isUnsetVariable(writer.context, chain, assignment?.left);
    });
  const sink: Sink | undefined = arm.expression && {
    of: hit,
    into: (value) => value,
    isEntry: false,
    fallback: chain.fallback?.expression,
  };
  return {
    leaves: leaves(writer, site, arm),
    names,
    hit,
    isInlinable: false,
    entries: "truthy",
    sink,
    assigns: unpacked,
    unguarded: onlyFillsUnset ? (entry) => hit(entry, "?.") : undefined,
  };
}
