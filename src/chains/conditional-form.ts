import { afterTrailingComments } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { canComplete } from "../syntax/completion";
import { siblingOf, unparenthesize } from "../syntax/nodes";
import type { Arm, Chain, Key } from "./chain";
import { conjunctsOf, keysFor, readingsOf } from "./conditions";

/** One `if`, or one `? :`, of a chain. */
export type Link = ts.IfStatement | ts.ConditionalExpression;

export function isLink(node: ts.Node): node is Link {
  return ts.isIfStatement(node) || ts.isConditionalExpression(node);
}

const conditionOf = (link: Link): ts.Expression =>
  ts.isIfStatement(link) ? link.expression : link.condition;
const consequentOf = (link: Link): ts.Statement | ts.Expression =>
  ts.isIfStatement(link) ? link.thenStatement : link.whenTrue;
const alternativeOf = (link: Link): ts.Statement | ts.Expression | undefined =>
  ts.isIfStatement(link) ? link.elseStatement : link.whenFalse;

function statementsOf(statement: ts.Statement): readonly ts.Statement[] {
  const all = ts.isBlock(statement) ? statement.statements : [statement];
  return all.filter((each) => !ts.isEmptyStatement(each));
}

/** The link that an `else` or the `:` of a ternary leads straight to. */
function linkIn(alternative: ts.Statement | ts.Expression): Link | undefined {
  const nodes = ts.isExpression(alternative)
    ? [unparenthesize(alternative)]
    : statementsOf(alternative);
  const [only] = nodes;
  return nodes.length === 1 && only && isLink(only) ? only : undefined;
}

function armOf(code: ts.Statement | ts.Expression, keys: Key[], start: number, end: number): Arm {
  const body = ts.isExpression(code)
    ? { statements: [], expression: code }
    : { statements: statementsOf(code) };
  return { ...body, keys, headEnd: code.pos, commentSpan: { start, end }, openEnded: false };
}

/** Reads a link's condition as keys of each subject. */
function keysOfLink(link: Link, subjects: readonly ts.Expression[]): Key[][] | undefined {
  const parts = subjects.length === 1 ? [conditionOf(link)] : conjunctsOf(conditionOf(link));
  const keys = subjects.map((subject, index) => parts?.[index] && keysFor(subject, parts[index]));
  return keys.every((each) => each !== undefined) ? keys : undefined;
}

/** A comment above a run is about its first entry when the next entries have theirs too. */
function startOfRun(links: readonly Link[], first: Link, file: ts.SourceFile): number {
  const above = (link: Link): ts.CommentRange | undefined =>
    ts.getLeadingCommentRanges(file.text, link.pos)?.at(-1);
  const own = above(first);
  const isLabel =
    own &&
    links.some((link) => link !== first && link.parent === first.parent && above(link)) &&
    ts.getLeadingCommentRanges(file.text, first.pos)?.length === 1 &&
    !/dispatchify-|eslint-|@ts-/.test(file.text.slice(own.pos, own.end));
  return isLabel && ts.isIfStatement(first) ? own.pos : first.getStart(file);
}

function follow(
  first: Link,
  subjects: readonly [ts.Expression, ts.Expression?],
  file: ts.SourceFile,
): { chain: Chain; links: Link[] } {
  const [subject, secondSubject] = subjects;
  const tested = secondSubject ? [subject, secondSubject] : [subject];
  const links: Link[] = [];
  const branches: Arm[] = [];
  const secondKeys = new Map<Arm, Key[]>();
  let last: ts.Node = first;
  let start = first.getStart(file);
  let allLeave = true;
  let alternative: ts.Statement | ts.Expression | undefined;
  for (let link: Link | undefined = first; link;) {
    const keys = keysOfLink(link, tested);
    if (!keys?.[0]) break;
    if (!alternative) last = link;
    const code = consequentOf(link);
    const arm = armOf(code, keys[0], start, afterTrailingComments(file, code.end));
    if (keys[1]) secondKeys.set(arm, keys[1]);
    links.push(link);
    branches.push(arm);
    start = arm.commentSpan.end;
    allLeave &&= !canComplete(arm.statements);
    alternative = alternativeOf(link);
    const next: ts.Statement | undefined = allLeave ? siblingOf(last, 1) : undefined;
    link = alternative ? linkIn(alternative) : next && ts.isIfStatement(next) ? next : undefined;
  }
  const end = ts.isIfStatement(first) ? afterTrailingComments(file, last.end) : last.end;
  const fallback = alternative && armOf(alternative, [], start, end);
  const span = { start: startOfRun(links, first, file), end };
  const [head, tail] = [branches[0], fallback ?? branches.at(-1)];
  if (head) head.commentSpan.start = span.start;
  if (tail) tail.commentSpan.end = end;
  const second = secondSubject && { subject: secondSubject, keys: secondKeys };
  return {
    chain: {
      file,
      node: first,
      last,
      span,
      subject,
      rereadsSubject: true,
      branches,
      fallback,
      second,
    },
    links,
  };
}

/** The longest chain of `if`s or ternaries that starts at `first`, and the links that it takes. */
export function conditionalChain(
  first: Link,
  file: ts.SourceFile,
): { chain: Chain; links: Link[] } | undefined {
  const condition = conditionOf(first);
  const conjuncts = conjunctsOf(condition);
  const readings = conjuncts
    ? readingsOf(conjuncts[0]).flatMap((outer) =>
        readingsOf(conjuncts[1]).map((inner) =>
          follow(first, [outer.subject, inner.subject], file),
        ),
      )
    : readingsOf(condition).map(({ subject }) => follow(first, [subject], file));
  return readings.sort((a, b) => b.links.length - a.links.length)[0];
}
