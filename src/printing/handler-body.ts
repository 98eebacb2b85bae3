import { exitsOf } from "../analysis/jumps";
import { isWrite } from "../analysis/references";
import type { Variable } from "../analysis/variables";
import type { Arm } from "../chains/chain";
import { closingUpdate } from "../rewrites/outcome";
import type { Handlers, Site } from "../rewrites/plan";
import { targetTypeOf } from "../rewrites/result-types";
import { closingAwait } from "../rewrites/waiting";
import { commentsIn } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { plainAssignment, unparenthesize } from "../syntax/nodes";
import { spanOf } from "../syntax/spans";
import type { TextEdit } from "../types";
import { bodyText } from "./arm-text";
import type { Signature } from "./handler-signature";
import type { Layout } from "./layout";
import { asArgument, startsLine } from "./source-text";
import type { Writer } from "./writer";

/** What the handlers of one chain have in common. */
export interface HandlerSet {
  writer: Writer;
  site: Site;
  handlers: Handlers;
  signature: Signature;
}

const DIRECTIVE = /@ts-|eslint-disable|prettier-ignore|biome-ignore|(istanbul|c8|v8) ignore/;

/** Replaces a jump or a bare `return`, and keeps its semicolon. */
function replacing(statement: ts.Statement, text: string): TextEdit {
  const hasSemicolon = statement.getText().endsWith(";");
  return { start: statement.getStart(), end: statement.end - Number(hasSemicolon), text };
}

/** `this` becomes `self`, `node.op` becomes `op`, and a closing `await` moves to the dispatch. */
function renamings({ handlers, signature }: HandlerSet, arm: Arm): TextEdit[] {
  const patches = handlers.parameters.flatMap((parameter) => {
    const text = signature.nameOf(parameter);
    const uses = text === parameter.path ? [] : (parameter.uses.get(arm) ?? []);
    return uses.map((use) => ({ ...spanOf(use), text }));
  });
  const closing = handlers.waiting === "tail" && closingAwait(arm, handlers);
  if (!closing) return patches;
  const keyword = handlers.outcome.kind === "effect" && !isWholeArm(arm) ? "return " : "";
  const statement = keyword ? arm.statements.at(-1) : undefined;
  const start = closing.getStart();
  return [
    ...patches,
    ...(statement
      ? [{ start: statement.getStart(), end: statement.getStart(), text: keyword }]
      : []),
    { start, end: closing.expression.getStart(), text: "" },
  ];
}

/** How many of the arm's last statements become the handler's result. */
function closingCount(handlers: Handlers, arm: Arm): number {
  return closingUpdate(arm, handlers) ? 1 : (handlers.finals.get(arm)?.length ?? 0);
}

function isWholeArm(arm: Arm): boolean {
  return arm.statements.length === 1;
}

/** Whether the variable is `undefined` before the chain, and the arm does not mention it. */
function staysUnset({ handlers }: HandlerSet, arm: Arm, variable: Variable): boolean {
  const isLocal = handlers.locals.get(arm)?.some((local) => local.variable === variable);
  return !!isLocal && !variable.references.has(arm);
}

/** What a handler gives when its branch is done, and the code after the chain goes on. */
function finishedValue(
  set: HandlerSet,
  arm: Arm,
  layout: Layout,
  patches: readonly TextEdit[],
  isEnd: boolean,
): string | undefined {
  const { writer, handlers } = set;
  const { outcome } = handlers;
  if (outcome.kind === "maybe-return") return outcome.hasValue ? "undefined" : "false";
  if (outcome.kind === "return") {
    if (outcome.afterwards) return outcome.afterwards.getText();
    return writer.context.isChecked ? "undefined" : undefined;
  }
  if (outcome.kind !== "copy") return undefined;
  const update = isEnd && closingUpdate(arm, handlers);
  if (update) {
    const { left, operatorToken, right } = update;
    const operand = writer.slicer.node(right, patches);
    const isTight = ts.isLeftHandSideExpression(right) || ts.isPrefixUnaryExpression(right);
    return `${left.getText()} ${operatorToken.getText().slice(0, -1)} ${isTight ? operand : layout.parens(operand)}`;
  }
  const closing = isEnd ? (handlers.finals.get(arm) ?? []) : [];
  const assigned = closing.map(({ left, right }) => ({
    name: left.getText(),
    value: asArgument(right, writer.slicer.node(right, patches)),
  }));
  const others = outcome.outputs
    .filter(({ name }) => !assigned.some((each) => each.name === name))
    .map((output) => ({
      name: output.name,
      value: staysUnset(set, arm, output) ? "undefined" : output.name,
    }));
  const fields = [...assigned, ...others];
  if (fields.length === 1) return fields[0]?.value;
  const members = fields.map(({ name, value }) => (name === value ? name : `${name}: ${value}`));
  return layout.object(members, "return ");
}

function exitPatches(set: HandlerSet, arm: Arm, layout: Layout): TextEdit[] {
  const { writer, site, handlers } = set;
  const { outcome, finals } = handlers;
  const { breaks, returns } = exitsOf(writer.context, site.dispatch.chain, arm);
  const finished = breaks[0] && finishedValue(set, arm, layout, [], false);
  const patches = breaks.map((jump) => replacing(jump, finished ? `return ${finished}` : "return"));
  for (const { right, parent } of outcome.kind === "assign" ? (finals.get(arm) ?? []) : []) {
    patches.push({ start: parent.getStart(), end: right.getStart(), text: "return " });
  }
  if (outcome.kind !== "maybe-return") return patches;
  const [open = "", close = ""] = layout.braces("value: \0").split("\0");
  for (const statement of returns) {
    const { expression: value } = statement;
    const bare = outcome.hasValue ? `${open}undefined${close}` : "true";
    if (!value) patches.push(replacing(statement, `return ${bare}`));
    else {
      const [before = "", after = ""] = asArgument(value, "\0").split("\0");
      patches.push({ start: value.getStart(), end: value.getStart(), text: open + before });
      patches.push({ start: value.end, end: value.end, text: after + close });
    }
  }
  return patches;
}

/** The expression that is all of the handler, if one is. */
function conciseBody(
  set: HandlerSet,
  arm: Arm,
  layout: Layout,
  patches: readonly TextEdit[],
): string | undefined {
  const { writer, handlers } = set;
  const { outcome, finals, locals, waiting } = handlers;
  const inner = { start: arm.headEnd, end: arm.territory.end };
  const hasDirective = commentsIn(writer.context.file, inner).some(({ text }) =>
    DIRECTIVE.test(text),
  );
  const [statement] = arm.statements;
  const closing = finals.get(arm) ?? [];
  if (arm.expression)
    return asArgument(arm.expression, writer.slicer.node(arm.expression, patches));
  const declares = locals.get(arm)?.some(({ variable }) => !staysUnset(set, arm, variable));
  if ((hasDirective && waiting !== "tail") || declares) return undefined;
  if (outcome.kind === "copy" && closingCount(handlers, arm) === arm.statements.length) {
    return finishedValue(set, arm, layout, patches, true);
  }
  if (!statement && outcome.kind === "return") return outcome.afterwards?.getText() ?? "undefined";
  if (!statement || !isWholeArm(arm)) return undefined;
  let value: ts.Expression | undefined;
  if (outcome.kind === "return" && ts.isReturnStatement(statement)) value = statement.expression;
  if (outcome.kind === "assign" && closing[0]?.parent === statement) value = closing[0].right;
  if (outcome.kind === "effect" && waiting === "tail") value = closingAwait(arm, handlers);
  // A call that stood on the line of its key stays there.
  const isOneLiner =
    !startsLine(writer.context.file, statement.getStart()) && ts.isExpressionStatement(statement);
  const isIgnored = outcome.kind === "effect" && waiting === "none";
  if (isIgnored && isOneLiner && ts.isCallExpression(statement.expression))
    value = statement.expression;
  if (!value) return undefined;
  // Parentheses that only kept a long `return` together are not needed after an arrow.
  const bare = unparenthesize(value);
  const isJsx = ts.isJsxElement(bare) || ts.isJsxFragment(bare) || ts.isJsxSelfClosingElement(bare);
  const isCommented = commentsIn(writer.context.file, spanOf(value)).length > 0;
  const node = isJsx || isCommented ? value : bare;
  return asArgument(node, writer.slicer.node(node, patches));
}

function typeOfLocal(
  { writer, site }: HandlerSet,
  { writes: [write] }: Variable,
): string | undefined {
  const source = writer.context.isTypeScript && write && targetTypeOf(writer.context, write);
  if (!source) return undefined;
  return writer.tryType([{ ...source, origin: undefined }], site.dispatch.chain.node, new Set());
}

function declarations(
  set: HandlerSet,
  arm: Arm,
  layout: Layout,
): { lines: string[]; patches: TextEdit[] } {
  const result: { lines: string[]; patches: TextEdit[] } = { lines: [], patches: [] };
  const closing = set.handlers.finals.get(arm) ?? [];
  for (const { variable, opening } of set.handlers.locals.get(arm) ?? []) {
    if (staysUnset(set, arm, variable)) continue;
    const writes = (variable.references.get(arm) ?? []).filter(
      (reference) =>
        isWrite(reference) &&
        ![...closing, closingUpdate(arm, set.handlers)].some((each) => each?.left === reference),
    );
    const isConstant = opening && writes.length === 1;
    const value = opening && plainAssignment(opening)?.right;
    // These take their type from the variable, so it has to keep its own.
    const isContextual =
      value &&
      (ts.isArrayLiteralExpression(value) ||
        ts.isObjectLiteralExpression(value) ||
        ts.isFunctionLike(value));
    const type = isConstant && !isContextual ? undefined : typeOfLocal(set, variable);
    const head = `${isConstant ? "const" : "let"} ${variable.name}${type ? `: ${type}` : ""}`;
    if (opening && writes[0]) result.patches.push({ ...spanOf(writes[0]), text: head });
    else result.lines.push(layout.statement(head));
  }
  return result;
}

/** What follows a handler's arrow. */
export function handlerBody(
  set: HandlerSet,
  arm: Arm,
  layout: Layout,
): { text: string; isBlock: boolean } {
  const { writer, site, handlers } = set;
  const renamed = renamings(set, arm);
  const concise = conciseBody(set, arm, layout, renamed);
  if (concise !== undefined) {
    return { text: concise.startsWith("{") ? layout.parens(concise) : concise, isBlock: false };
  }
  const { outcome } = handlers;
  const exits = exitsOf(writer.context, site.dispatch.chain, arm);
  const last = arm.statements.at(-1);
  const isClosingJump = exits.breaks.some((jump) => jump === last);
  const isIdleReturn = outcome.kind === "effect" && !!last && ts.isReturnStatement(last);
  const closing = outcome.kind === "copy" ? closingCount(handlers, arm) : 0;
  const kept = arm.statements.slice(
    0,
    arm.statements.length - Number(isClosingJump || isIdleReturn) - closing,
  );
  const finished =
    (exits.reachesEnd || isClosingJump) && finishedValue(set, arm, layout.nested, renamed, true);
  const locals = declarations(set, arm, layout);
  const patches = [...renamed, ...locals.patches, ...exitPatches(set, arm, layout)];
  const code = bodyText(writer, arm, arm.headEnd, kept, patches);
  const body = layout.lines(
    ...locals.lines,
    code,
    finished && layout.statement(`return ${finished}`),
  );
  return { text: layout.block(body), isBlock: true };
}
