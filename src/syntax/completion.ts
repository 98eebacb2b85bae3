import { ts } from "./compiler";
import { findNode, isDeferred, isLoop, unparenthesize } from "./nodes";

/** Tells statements that end the flow though their syntax does not show it. */
type Halts = (statement: ts.Statement) => boolean;

/** The statement that a `break` leaves, or the loop that a `continue` repeats. */
export function jumpTarget(jump: ts.BreakOrContinueStatement): ts.Node | undefined {
  const { label } = jump;
  if (!label) {
    return ts.findAncestor(
      jump,
      (node) => isLoop(node) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(node)),
    );
  }
  let target: ts.Node | undefined = ts.findAncestor(
    jump,
    (node) => ts.isLabeledStatement(node) && node.label.text === label.text,
  );
  while (target && ts.isLabeledStatement(target)) target = target.statement;
  return target;
}

function isLeftByBreak(statement: ts.Statement): boolean {
  const leaves = (node: ts.Node): boolean =>
    ts.isBreakStatement(node) && jumpTarget(node) === statement;
  return findNode([statement], leaves, isDeferred) !== undefined;
}

function isEndless(loop: ts.Statement): boolean {
  if (ts.isForStatement(loop)) return !loop.condition;
  return (
    ts.isWhileStatement(loop) && unparenthesize(loop.expression).kind === ts.SyntaxKind.TrueKeyword
  );
}

function statementCompletes(statement: ts.Statement, halts?: Halts): boolean {
  if (ts.isReturnStatement(statement) || ts.isThrowStatement(statement)) return false;
  if (ts.isBreakOrContinueStatement(statement) || halts?.(statement)) return false;
  if (ts.isBlock(statement)) return canComplete(statement.statements, halts);
  if (ts.isIfStatement(statement)) {
    const { thenStatement, elseStatement } = statement;
    return (
      !elseStatement ||
      statementCompletes(thenStatement, halts) ||
      statementCompletes(elseStatement, halts)
    );
  }
  if (ts.isTryStatement(statement)) {
    const { tryBlock, catchClause, finallyBlock } = statement;
    if (finallyBlock && !statementCompletes(finallyBlock, halts)) return false;
    return [tryBlock, catchClause?.block].some((part) => part && statementCompletes(part, halts));
  }
  if (ts.isSwitchStatement(statement)) {
    const { clauses } = statement.caseBlock;
    return (
      !clauses.some(ts.isDefaultClause) ||
      canComplete(clauses.at(-1)?.statements ?? [], halts) ||
      isLeftByBreak(statement)
    );
  }
  return !isEndless(statement) || isLeftByBreak(statement);
}

/** Whether control can run off the end of the statements. When unsure, it says that it can. */
export function canComplete(statements: readonly ts.Statement[], halts?: Halts): boolean {
  return statements.every((statement) => statementCompletes(statement, halts));
}

export function isJump(node: ts.Node): boolean {
  return (
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node)
  );
}
