import { afterTrailingComments, commentsIn } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { jumpTarget } from "../syntax/completion";
import { isDirective } from "../syntax/directives";
import { indentationAt } from "../syntax/lines";
import { unparenthesize } from "../syntax/nodes";
import type { Arm, Chain, Key } from "./chain";
import { keysFor, looksLikeKey, readingsOf } from "./conditions";

interface ClauseBody {
  statements: readonly ts.Statement[];
  closed: boolean;
}

function clauseBody(statements: readonly ts.Statement[], node: ts.SwitchStatement): ClauseBody {
  const code = statements.filter((statement) => !ts.isEmptyStatement(statement));
  const last = code.at(-1);
  const closed = !!last && ts.isBreakStatement(last) && jumpTarget(last) === node;
  if (closed) code.pop();
  const [only] = code;
  if (code.length !== 1 || !only || !ts.isBlock(only)) return { statements: code, closed };
  const inner = clauseBody(only.statements, node);
  return { statements: inner.statements, closed: closed || inner.closed };
}

function colonEnd(clause: ts.CaseOrDefaultClause): number {
  return clause.statements.pos;
}

/** A comment below its code is the clause's own, if it is indented as that code and not as the next `case`. */
function endOfClause(file: ts.SourceFile, clause: ts.Node, next: ts.Node | undefined): number {
  let end = afterTrailingComments(file, clause.end);
  const start = next?.getStart(file) ?? end;
  for (const comment of commentsIn(file, { start: end, end: start })) {
    const isDeeper = indentationAt(file, comment.start).length > indentationAt(file, start).length;
    if (!isDeeper || isDirective(comment)) break;
    end = comment.end;
  }
  return end;
}

export function switchChain(node: ts.SwitchStatement, file: ts.SourceFile): Chain | undefined {
  const { clauses } = node.caseBlock;
  const written = unparenthesize(node.expression);
  const onTrue = written.kind === ts.SyntaxKind.TrueKeyword;
  const firstLabel = clauses.find(ts.isCaseClause)?.expression;
  const subject = onTrue ? firstLabel && readingsOf(firstLabel)[0]?.subject : written;
  if (!subject) return undefined;

  const arms: Arm[] = [];
  let fallback: Arm | undefined;
  let keys: Key[] = [];
  let isDefault = false;
  let start = node.getStart(file);
  for (const [index, clause] of clauses.entries()) {
    if (ts.isDefaultClause(clause)) isDefault = true;
    else if (onTrue) {
      const tested = keysFor(subject, clause.expression);
      if (!tested) return undefined;
      keys.push(...tested);
    } else if (looksLikeKey(clause.expression)) {
      keys.push({ node: unparenthesize(clause.expression), loose: false });
    } else return undefined;

    const { statements, closed } = clauseBody(clause.statements, node);
    const isLast = index === clauses.length - 1;
    if (statements.length === 0 && !closed && !isLast) continue;
    const end = isLast ? node.end : endOfClause(file, clause, clauses[index + 1]);
    const commentSpan = { start, end };
    const arm = { statements, keys, headEnd: colonEnd(clause), commentSpan, openEnded: !closed };
    arms.push(arm);
    if (isDefault) fallback = arm;
    keys = [];
    isDefault = false;
    start = end;
  }
  // In `case 1: f(); default:`, falling into the empty clause is the same as a `break`.
  arms.forEach((arm, index) => (arm.openEnded &&= !!arms[index + 1]?.statements.length));

  return {
    file,
    node,
    last: node,
    span: { start: node.getStart(file), end: node.end },
    subject,
    rereadsSubject: onTrue,
    branches: arms.filter((arm) => arm !== fallback),
    fallback,
  };
}
