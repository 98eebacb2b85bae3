import { isPath } from "../analysis/effects";
import type { KnownKey } from "../analysis/keys";
import { isReadyAt } from "../analysis/load-order";
import { keysOf } from "../rewrites/dispatch";
import { hostOf } from "../rewrites/placement";
import type { Site } from "../rewrites/plan";
import { refuse } from "../rewrites/refusals";
import { ts } from "../syntax/compiler";
import { isStatementList, siblingOf, unwrap } from "../syntax/nodes";
import { covers, overlap, type Span } from "../syntax/spans";
import type { TextEdit } from "../types";
import { findText, type Access } from "./access";
import { commentsOf } from "./arm-text";
import type { Column, Use } from "./column";
import { idleDeclarations, joinedStatements } from "./declarations";
import { valueText } from "./dispatch-value";
import { declareEntry, isMovedAway, isTrusted, unreachableCasts, type Draft } from "./draft";
import { clauseBraces, insertBefore } from "./insertion";
import { Layout, SUBJECT } from "./layout";
import { asArgument, asOperand, editAt, indentationAt, separated } from "./source-text";
import { camelCase, keyWords } from "./words";
import type { Writer } from "./writer";

const PART_BREAK = "\ufdd5";

/** Narrowing follows a path and a `typeof`, and would not follow a copy of them. */
function isWorthNaming(subject: ts.Expression): boolean {
  return (
    ts.isAssertionExpression(subject) ||
    ts.isBinaryExpression(subject) ||
    subject.getText().includes("\n")
  );
}

/** Whether reading the subject and reading the keys could each fail, with different errors. */
function mayBothThrow({ writer, site: { dispatch } }: Draft): boolean {
  const { node, subject } = dispatch.chain;
  const isUnsure = ({ needs }: KnownKey): boolean =>
    needs.some((need) => !isReadyAt(writer.context, need, node));
  return !ts.isIdentifier(unwrap(subject)) && keysOf(dispatch).some(isUnsure);
}

/**
 * Fills in the subject, and puts a local table first. A subject with effects is evaluated once, and
 * before such a table reads its keys.
 */
function withSubject(draft: Draft, text: string, table?: string): string {
  const { writer, layout, site } = draft;
  const { chain, subjectHasEffects, peeled } = site.dispatch;
  const source = writer.slicer.node(chain.subject);
  const isCompound = !isPath(chain.subject) || ts.isAssertionExpression(chain.subject);
  const isTypeTested = isCompound && text.includes(`typeof ${SUBJECT}`);
  const operand = (peeled.length > 0 ? asOperand : asArgument)(chain.subject, source);
  const subject = isTypeTested ? `(${operand})` : operand;
  const isRepeated = text.split(SUBJECT).length > 2 && !ts.isConditionalExpression(chain.node);
  const mustComeFirst = !!table && (subjectHasEffects || mayBothThrow(draft));
  const needsName =
    mustComeFirst || (isRepeated && (subjectHasEffects || isWorthNaming(chain.subject)));
  const paragraph = table && `${table}\n`;
  if (!needsName)
    return layout.lines(
      paragraph,
      text.replaceAll(SUBJECT, () => subject),
    );
  const candidates = [camelCase(keyWords(chain.subject)), "key"];
  const name = writer.names.local(candidates, chain.node, (node) => isMovedAway(draft, node));
  const declaration = layout.statement(`const ${name} = ${operand}`);
  return layout.lines(declaration, paragraph, text.replaceAll(SUBJECT, name));
}

function statementEdits(draft: Draft, table: string | undefined): TextEdit[] {
  const { writer, layout, site } = draft;
  const { chain } = site.dispatch;
  let first: ts.Node = chain.node;
  while (ts.isLabeledStatement(first.parent) && ts.isSwitchStatement(chain.node))
    first = first.parent;
  const joined = joinedStatements(draft);
  first = joined.first ?? first;
  const span: Span = { start: Math.min(first.getStart(), chain.span.start), end: chain.span.end };
  const code = withSubject(draft, joined.text, table);
  const text = layout.lines(...commentsOf(writer, span), code);
  if (!isStatementList(first.parent)) {
    // The brace goes on the line of the `if` or the loop.
    const isBelow = /^\s*\n\s*$/.test(chain.file.text.slice(first.pos, span.start));
    const whole = isBelow ? { ...span, start: first.pos } : span;
    return [editAt(chain.file, whole, `${isBelow ? " " : ""}${layout.block(text)}`)];
  }
  const edit = editAt(
    chain.file,
    span,
    separated(text, siblingOf(first, -1), siblingOf(chain.last, 1)),
  );
  // A comment at the end would swallow what follows on the line.
  const isCut =
    /\/\/[^\n]*$/.test(edit.text) &&
    !/^[ \t]*(\r|\n|$)/.test(chain.file.text.slice(span.end, span.end + 200));
  const closed = isCut ? editAt(chain.file, span, `${text}\n`) : edit;
  return /^(const|let) /m.test(text) ? [closed, ...clauseBraces(first)] : [closed];
}

function ternaryEdits(draft: Draft, table: string | undefined): TextEdit[] {
  const { layout, site, use } = draft;
  const { chain } = site.dispatch;
  const host = hostOf(chain);
  const valued = use.sink?.fallback && valueText(draft, use.sink, use.sink.fallback, !!host);
  if (!use.sink || !valued || site.dispatch.peeled.length > 0) refuse("no-safe-place", chain.node);
  // Both parts must get the same name for the subject, if it gets one.
  const whole = withSubject(
    draft,
    `${valued.setup ?? ""}${PART_BREAK}${use.sink.into(valued.value)}`,
    table,
  );
  const [before = "", value = ""] = whole.split(PART_BREAK);
  const setup = valued.setup ? before : before.replace(/\n$/, "");
  if (host && ts.isArrowFunction(host) && setup) {
    const body = layout.block(layout.lines(setup, layout.statement(`return ${value}`)));
    const span = { start: host.equalsGreaterThanToken.end, end: host.end };
    return [editAt(chain.file, span, ` ${body}`, host.getStart())];
  }
  // A ternary that hung below its `=` may now fit beside it.
  const gap = { start: chain.node.pos, end: chain.span.start };
  const { character } = chain.file.getLineAndCharacterOfPosition(gap.start);
  const fitsBeside = new Layout(layout.style, character).fits(` ${value};`);
  const canJoin =
    fitsBeside &&
    /^\s*\n\s*$/.test(chain.file.text.slice(gap.start, gap.end)) &&
    /[=>]/.test(chain.file.text[gap.start - 1] ?? "");
  const edit = canJoin
    ? editAt(chain.file, { ...chain.span, start: gap.start }, ` ${value}`)
    : editAt(chain.file, chain.span, value);
  return host && setup ? [insertBefore(host, setup), edit, ...clauseBraces(host)] : [edit];
}

function withClosingJump(layout: Layout, { dispatch: { closingJump } }: Site, use: Use): Use {
  if (!closingJump) return use;
  const { names, isInlinable, entries } = use;
  const hit = (entry: string): string => layout.lines(use.hit(entry), closingJump.getText());
  return { names, isInlinable, entries, hit, leaves: true };
}

/** The edits where a chain stood. `table` is the declaration of a table that is local to it. */
export function siteEdits(
  writer: Writer,
  site: Site,
  column: Column,
  given: Access,
  table?: string,
): TextEdit[] {
  const { chain } = site.dispatch;
  const layout = new Layout(writer.layout.style, 0, chain.subject.getWidth()).within(
    indentationAt(chain.file, chain.span.start),
  );
  const use = withClosingJump(layout, site, column.use(layout, given));
  const draft: Draft = { writer, layout, site, access: given, use };
  const edits = unreachableCasts(site).filter((cast) => !covers(chain.span, cast));
  if (site.loop && use.entries !== "anything") {
    const { name, setup } = declareEntry(
      draft,
      isTrusted(draft) ? given.entry : findText(given),
      site.loop,
    );
    edits.push(insertBefore(site.loop, withSubject(draft, setup)));
    draft.access = { entry: name, isHeld: true };
  }
  const print = ts.isConditionalExpression(chain.node) ? ternaryEdits : statementEdits;
  const own = print(draft, table);
  const idle = idleDeclarations(draft).filter((edit) => !own.some((each) => overlap(each, edit)));
  return [...edits, ...idle, ...own];
}
