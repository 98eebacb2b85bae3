// What changes where a chain stood.
import { exitsOf, finishes } from "../../analysis/jumps";
import type { Chain } from "../../chains/chain";
import { removalsOf, type Change } from "../../code/changes";
import type { Expression, Statement } from "../../code/code";
import { js } from "../../code/js";
import { camelCase, keyWords } from "../../code/names/words";
import { ts } from "../../syntax/compiler";
import { lineCount } from "../../syntax/lines";
import { findNode, siblingOf } from "../../syntax/nodes";
import { covers, spanOf } from "../../syntax/spans";
import { inPlaceStatements } from "../build/arm-comments";
import { keyExpression } from "../build/keys";
import type { EntryCode, PayloadCode } from "../build/parts";
import type { TableScope } from "../build/scope";
import { hostOf } from "../placement/in-place";
import type { Dispatch, Guard } from "../plan";
import { LookupBuilder, neverCasts } from "./build";
import { conciseBody } from "./concise-body";
import { inlinedHelper } from "./inlined-helper";
import { isMovedAway, type Site } from "./lookup";

/** The subject as the lookup says it, after the `const` that names it, if it gets one. */
function subjectOf(
  { slicer, names }: TableScope,
  site: Site,
): { setup: Statement[]; subject: Expression } {
  const { subject, node } = site.dispatch.chain;
  const source = slicer.expression(subject);
  if (site.subject === "inline") return { setup: [], subject: source };
  const candidates = [camelCase(keyWords(subject)), "key"];
  const name = js.name(names.local(candidates, node, (each) => isMovedAway(site, each)));
  return { setup: [js.const(name, source)], subject: name };
}

function testOf(scope: TableScope, { keys, condition }: Guard, subject: Expression): Expression {
  if (condition) return scope.slicer.expression(condition);
  return keys
    .map((key) => js.binary(subject, "===", keyExpression(scope, key)))
    .reduce((left, right) => js.binary(left, "||", right));
}

/** The comments between a test of its own and the `(` before it. */
function remarksIn({ slicer }: TableScope, { condition }: Guard): string[] {
  return condition
    ? slicer.takeCommentTexts({ start: condition.pos, end: condition.getStart() })
    : [];
}

/** A guard of more than a test and a statement, each on a line, is set apart by blank lines. */
function isParagraph({ file }: Chain, { arm, condition }: Guard): boolean {
  return arm.statements.length > 1 || (!!condition && lineCount(file, spanOf(condition)) > 1);
}

/** The branches that stay as tests, and then the lookup. */
function withGuards(
  scope: TableScope,
  { guards, chain }: Dispatch,
  subject: Expression,
  lookup: Statement[],
): Statement[] {
  const isSpacious = guards.some((guard) => isParagraph(chain, guard));
  return guards.reduceRight((rest, guard) => {
    const { arm } = guard;
    const test = testOf(scope, guard, subject);
    const remarks = remarksIn(scope, guard);
    const above = js.comments(
      scope.slicer.takeCommentTexts({ start: arm.commentSpan.start, end: arm.headEnd }),
    );
    const body = inPlaceStatements(scope, arm);
    const ifElse = (otherwise: Statement[]): Statement => ({
      kind: "if",
      remarks,
      test,
      then: body,
      otherwise,
    });
    if (finishes(exitsOf(scope.context, chain, arm))) return [...above, ifElse(rest)];
    const gap: Statement[] = isSpacious ? [{ kind: "blank-line" }] : [];
    return [...above, ifElse([]), ...gap, ...rest];
  }, lookup);
}

function withGuardValues(
  scope: TableScope,
  { guards }: Dispatch,
  subject: Expression,
  lookup: Expression,
): Expression {
  return guards.reduceRight((rest, guard) => {
    const { expression } = guard.arm;
    return expression
      ? js.conditional(testOf(scope, guard, subject), scope.slicer.expression(expression), rest)
      : rest;
  }, lookup);
}

/** The chain, or the label of its `switch`. A label that no `break` names is for a tool, and stays. */
function firstReplaced({ node }: Chain): ts.Node {
  const isUsed = ({ label }: ts.LabeledStatement): boolean =>
    !!findNode([node], (each) => ts.isBreakStatement(each) && each.label?.text === label.text);
  let first: ts.Node = node;
  while (ts.isSwitchStatement(node) && ts.isLabeledStatement(first.parent) && isUsed(first.parent))
    first = first.parent;
  return first;
}

/** The `;` of `switch (…) { … };` goes with it. */
function withSemicolon(last: ts.Node): ts.Node {
  const next = siblingOf(last, 1);
  return next && ts.isEmptyStatement(next) && next.getStart() === last.end ? next : last;
}

function replaceStatements({ slicer }: TableScope, site: Site, code: Statement[]): Change {
  const { chain } = site.dispatch;
  const first = firstReplaced(chain);
  const last = withSemicolon(site.joins?.returns ?? chain.last);
  const span = {
    start: Math.min(first.getStart(), chain.span.start),
    end: Math.max(last.end, chain.span.end),
  };
  const statements = [...js.comments(slicer.takeCommentTexts(span)), ...code];
  return { kind: "replace-statements", first, last, span, statements };
}

/** Those of `${(a ? b : c)}` set the ternary apart, and would only clutter a lookup. */
function withIdleParentheses(node: ts.Expression): ts.Expression {
  const { parent } = node;
  if (!ts.isParenthesizedExpression(parent)) return node;
  const isAlone = ts.isTemplateSpan(parent.parent) || ts.isJsxExpression(parent.parent);
  const isBare = /^\(\s*$/.test(node.getSourceFile().text.slice(parent.pos, node.getStart()));
  return isAlone && isBare && parent.end === node.end + 1 ? parent : node;
}

function replaceTernary(
  chain: Chain,
  node: ts.Expression,
  setup: Statement[],
  expression: Expression,
): Change[] {
  const host = setup.length > 0 ? hostOf(chain) : undefined;
  if (host && ts.isArrowFunction(host)) {
    return [{ kind: "replace-body", node: host, body: [...setup, js.return(expression)] }];
  }
  const replacement: Change = {
    kind: "replace-expression",
    node: withIdleParentheses(node),
    expression,
  };
  return host
    ? [{ kind: "insert-before", node: host, statements: setup }, replacement]
    : [replacement];
}

/** `localTable` declares a table that stays with its chain. */
export function siteChanges(
  scope: TableScope,
  payload: PayloadCode,
  entryAt: (subject: Expression) => EntryCode,
  localTable: readonly Statement[],
): Change[] {
  const { site } = payload;
  const { dispatch, lookup, loop } = site;
  const { chain } = dispatch;
  const changes: Change[] = [
    ...neverCasts(scope, dispatch)
      .filter(({ node }) => !covers(chain.span, spanOf(node)))
      .map((cast): Change => ({ kind: "replace-expression", ...cast })),
    ...removalsOf(site.removes),
  ];
  const { setup, subject } = subjectOf(scope, site);
  const builder = new LookupBuilder(scope, payload, entryAt(subject));
  const before = loop ? [] : [...setup, ...localTable];
  if (localTable.length > 0) before.push({ kind: "blank-line" });
  if (loop)
    changes.push({
      kind: "insert-before",
      node: loop,
      statements: [...setup, ...builder.holdEntry(loop)],
    });

  if (ts.isConditionalExpression(chain.node) && "fallback" in lookup) {
    const { setup, expression } = builder.expression(lookup);
    return [
      ...changes,
      ...replaceTernary(
        chain,
        chain.node,
        [...before, ...setup],
        withGuardValues(scope, dispatch, subject, expression),
      ),
    ];
  }
  const code = withGuards(scope, dispatch, subject, builder.statements());
  const statements = [...before, ...code];
  const inlined = inlinedHelper(scope, site, statements);
  if (inlined) return inlined;
  const concise = conciseBody(scope, site, statements);
  return concise ? [concise] : [...changes, replaceStatements(scope, site, statements)];
}
