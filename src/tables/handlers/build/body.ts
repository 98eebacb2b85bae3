// What follows a handler's arrow.
import { exitsOf } from "../../../analysis/jumps";
import { isWrite } from "../../../analysis/references";
import type { Variable } from "../../../analysis/variables";
import type { Arm } from "../../../chains/chain";
import type { Block, Expression, Hole, Statement, TypeCode } from "../../../code/code";
import { js } from "../../../code/js";
import { soleItem } from "../../../syntax/collections";
import { commentsIn } from "../../../syntax/comments";
import { ts } from "../../../syntax/compiler";
import { isDirective } from "../../../syntax/directives";
import { startsLine } from "../../../syntax/lines";
import { isJsx, plainAssignment, unparenthesize } from "../../../syntax/nodes";
import { spanOf } from "../../../syntax/spans";
import { armStatements } from "../../build/arm-comments";
import type { Local } from "../../plan";
import { targetTypeOf } from "../../value-types";
import { lastAwait } from "../awaiting";
import { lastUpdate } from "../result";
import { exitHoles, resultAtBreak, resultAtEnd, resultStatementCount, staysUnset } from "./results";
import type { HandlerSet } from "./signature";

/** `this` becomes `self`, `node.op` becomes `op`, and a last `await` moves to the dispatch. */
function expressionHoles({ scope, handlers, signature }: HandlerSet, arm: Arm): Hole[] {
  const renamed = handlers.parameters.flatMap((parameter): Hole[] => {
    const name = signature.nameOf(parameter);
    const uses = name === parameter.path ? [] : (parameter.uses.get(arm) ?? []);
    return uses.map((use) => ({ node: use as ts.Expression, expression: js.name(name) }));
  });
  const awaited = handlers.awaitStrategy === "tail" && lastAwait(arm, handlers);
  if (!awaited) return renamed;
  return [
    ...renamed,
    { node: awaited, expression: scope.slicer.expression(awaited.expression, renamed) },
  ];
}

/** The expression in the arm's only statement that can be all of its handler. */
function valueOfStatement(
  { handlers }: HandlerSet,
  arm: Arm,
  statement: ts.Statement,
): ts.Expression | undefined {
  const { resultMode, lastAssignments, awaitStrategy } = handlers;
  if (resultMode.kind === "return" && ts.isReturnStatement(statement)) return statement.expression;
  const assignment = lastAssignments.get(arm)?.[0];
  if (resultMode.kind === "assign" && assignment?.parent === statement) return assignment.right;
  if (resultMode.kind !== "effect" || !ts.isExpressionStatement(statement)) return undefined;
  if (awaitStrategy === "tail") return lastAwait(arm, handlers);
  // A call that stood on the line of its key stays there.
  const isOneLiner = !startsLine(statement.getSourceFile(), statement.getStart());
  const isCall = awaitStrategy === "none" && ts.isCallExpression(statement.expression);
  return isOneLiner && isCall ? statement.expression : undefined;
}

/** The expression that is all of the handler, if one is. */
function conciseBody(set: HandlerSet, arm: Arm, holes: readonly Hole[]): Expression | undefined {
  const {
    scope: { context, slicer },
    handlers,
  } = set;
  const { resultMode, locals, awaitStrategy } = handlers;
  if (arm.expression) return slicer.expression(arm.expression, holes);
  const comments = commentsIn(context.file, { start: arm.headEnd, end: arm.commentSpan.end });
  const hasDirective = comments.some(isDirective);
  const declares = locals.get(arm)?.some(({ variable }) => !staysUnset(handlers, arm, variable));
  if ((hasDirective && awaitStrategy !== "tail") || declares) return undefined;
  if (resultMode.kind === "copy" && resultStatementCount(handlers, arm) === arm.statements.length) {
    return resultAtEnd(set, arm, holes);
  }
  if (arm.statements.length === 0 && resultMode.kind === "return") {
    return resultAtBreak(set, arm) ?? js.undefined;
  }
  const statement = soleItem(arm.statements);
  const value = statement && valueOfStatement(set, arm, statement);
  if (!value) return undefined;
  // Parentheses that only kept a long `return` together are not needed after an arrow.
  const bare = unparenthesize(value);
  const keepsParentheses = isJsx(bare) || commentsIn(context.file, spanOf(value)).length > 0;
  return slicer.expression(keepsParentheses ? value : bare, holes);
}

function typeOfLocal(
  { scope, dispatch }: HandlerSet,
  { writes: [write] }: Variable,
): TypeCode | undefined {
  const source = scope.context.isTypeScript && write && targetTypeOf(scope.context, write);
  if (!source) return undefined;
  return scope.types.tryToSpell([{ ...source, origin: undefined }], dispatch.chain.node, new Set());
}

/** These take their type from the variable, so it has to keep its own. */
function isContextuallyTyped(value: ts.Expression): boolean {
  return (
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isFunctionLike(value)
  );
}

/** `let x`, or `const x = …` in place of the arm's first assignment to it. */
function localDeclaration(
  set: HandlerSet,
  arm: Arm,
  { variable, firstAssigned }: Local,
  holes: readonly Hole[],
): Statement {
  const { scope, handlers } = set;
  const handedBack = [...(handlers.lastAssignments.get(arm) ?? []), lastUpdate(arm, handlers)];
  const writes = (variable.references.get(arm) ?? []).filter(
    (reference) => isWrite(reference) && !handedBack.some((each) => each?.left === reference),
  );
  const value = firstAssigned && plainAssignment(firstAssigned)?.right;
  const isConstant = !!value && writes.length === 1;
  return {
    kind: "variable",
    keyword: isConstant ? "const" : "let",
    target: js.name(variable.name),
    type: isConstant && !isContextuallyTyped(value) ? undefined : typeOfLocal(set, variable),
    value: value && scope.slicer.expression(value, holes),
  };
}

function blockBody(set: HandlerSet, arm: Arm, inner: readonly Hole[]): Block {
  const { scope, dispatch, handlers } = set;
  const { resultMode, awaitStrategy } = handlers;
  const exits = exitsOf(scope.context, dispatch.chain, arm);
  const last = arm.statements.at(-1);
  const endsInBreak = exits.breaks.some((jump) => jump === last);
  const endsInIdleReturn = resultMode.kind === "effect" && !!last && ts.isReturnStatement(last);
  const handedBack = resultMode.kind === "copy" ? resultStatementCount(handlers, arm) : 0;
  const dropped = Number(endsInBreak || endsInIdleReturn) + handedBack;
  const kept = arm.statements.slice(0, arm.statements.length - dropped);
  const result = exits.reachesEnd || endsInBreak ? resultAtEnd(set, arm, inner) : undefined;

  const holes = [...inner, ...exitHoles(set, arm, inner)];
  const unset: Statement[] = [];
  for (const local of handlers.locals.get(arm) ?? []) {
    if (staysUnset(handlers, arm, local.variable)) continue;
    const statement = localDeclaration(set, arm, local, inner);
    if (local.firstAssigned) holes.push({ node: local.firstAssigned, statement });
    else unset.push(statement);
  }
  const awaited =
    resultMode.kind === "effect" && awaitStrategy === "tail" && lastAwait(arm, handlers);
  if (last && awaited)
    holes.push({ node: last, statement: js.return(scope.slicer.expression(awaited, inner)) });
  const code = armStatements(scope, arm, arm.headEnd, kept, holes);
  return js.block([...unset, ...code, ...(result ? [js.return(result)] : [])]);
}

export function handlerBody(set: HandlerSet, arm: Arm): Expression | Block {
  const holes = expressionHoles(set, arm);
  return conciseBody(set, arm, holes) ?? blockBody(set, arm, holes);
}

/** The body of a function or a method, which has to be a block. */
export function handlerBlock(set: HandlerSet, arm: Arm): Block {
  const holes = expressionHoles(set, arm);
  if (!arm.expression) return blockBody(set, arm, holes);
  return js.block([js.return(set.scope.slicer.expression(arm.expression, holes))]);
}
