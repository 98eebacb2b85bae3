import { afterTrailingComments } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { canComplete } from "../syntax/completion";
import { findNode, sameCode, siblingOf, unparenthesize } from "../syntax/nodes";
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

/** In `a ? 60 : // a minute`, the comment after the `:` is still about the value before it. */
function endOfConsequent(link: Link): number {
  const { end } = consequentOf(link);
  if (ts.isIfStatement(link)) return end;
  const { colonToken, whenFalse } = link;
  const { text } = link.getSourceFile();
  const endsLine =
    text.slice(end, colonToken.getStart()).trim() === "" &&
    !text.slice(end, colonToken.end).includes("\n") &&
    text.slice(colonToken.end, whenFalse.getStart()).includes("\n");
  return endsLine ? colonToken.end : end;
}

/** Reads a link's condition as keys of each subject. */
function keysOfLink(link: Link, subjects: readonly ts.Expression[]): Key[][] | undefined {
  const parts = subjects.length === 1 ? [conditionOf(link)] : conjunctsOf(conditionOf(link));
  const keys = subjects.map((subject, index) => parts?.[index] && keysFor(subject, parts[index]));
  return keys.every((each) => each !== undefined) ? keys : undefined;
}

/** In `// low` `if …` `// high` `if …`, the first comment is about its `if`, and not the whole run. */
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

/** `first`, and each link that its `else` leads to, or that follows links which all leave. */
function* linksFrom(first: Link): Generator<Link> {
  let statement: ts.Node = first;
  let allLeave = true;
  for (let link: Link | undefined = first; link;) {
    yield link;
    const code = consequentOf(link);
    allLeave &&= !ts.isExpression(code) && !canComplete([code]);
    const alternative = alternativeOf(link);
    const next: ts.Statement | undefined =
      allLeave && !alternative ? siblingOf(statement, 1) : undefined;
    statement = next ?? statement;
    link = alternative ? linkIn(alternative) : next && ts.isIfStatement(next) ? next : undefined;
  }
}

/** The links up to the last that compares the subjects with keys, and so many other tests of them. */
function testsFrom(
  first: Link,
  subjects: readonly ts.Expression[],
  others: number,
): { link: Link; keys?: Key[][] }[] {
  const tests: { link: Link; keys?: Key[][] }[] = [];
  let skipped = 0;
  for (const link of linksFrom(first)) {
    const keys = keysOfLink(link, subjects);
    const isAboutSubject = (): boolean =>
      !!findNode([conditionOf(link)], (node) =>
        subjects.some((subject) => sameCode(node, subject)),
      );
    if (!keys && (++skipped > others || !isAboutSubject())) break;
    tests.push({ link, keys });
  }
  return tests.slice(0, tests.findLastIndex(({ keys }) => keys) + 1);
}

function follow(
  first: Link,
  [subject, secondSubject]: readonly [ts.Expression, ts.Expression?],
  maxInterruptions = 0,
): { chain: Chain; links: Link[] } {
  const file = first.getSourceFile();
  const tests = testsFrom(
    first,
    secondSubject ? [subject, secondSubject] : [subject],
    maxInterruptions,
  );
  const links = tests.map(({ link }) => link);
  const last = links.findLast((link) => link.parent === first.parent) ?? first;
  const end = ts.isIfStatement(first) ? afterTrailingComments(file, last.end) : last.end;
  const span = { start: startOfRun(links, first, file), end };
  const alternative = alternativeOf(links.at(-1) ?? first);

  const branches: Arm[] = [];
  const interruptions: { condition: ts.Expression; arm: Arm }[] = [];
  const secondKeys = new Map<Arm, Key[]>();
  let { start } = span;
  for (const { link, keys } of tests) {
    const code = consequentOf(link);
    const isLast = link === links.at(-1) && !alternative;
    const arm = armOf(
      code,
      keys?.[0] ?? [],
      start,
      isLast ? end : afterTrailingComments(file, endOfConsequent(link)),
    );
    if (keys) branches.push(arm);
    else interruptions.push({ condition: conditionOf(link), arm });
    if (keys?.[1]) secondKeys.set(arm, keys[1]);
    start = arm.commentSpan.end;
  }
  const fallback = alternative && armOf(alternative, [], start, end);
  const second = secondSubject && { subject: secondSubject, keys: secondKeys };
  const chain = {
    file,
    node: first,
    last,
    span,
    subject,
    rereadsSubject: true,
    branches,
    fallback,
    second,
    interruptions,
  };
  return { chain, links };
}

const MAX_INTERRUPTIONS = 3;

export function interruptedChain(first: Link, subject: ts.Expression): Chain {
  return follow(first, [subject], MAX_INTERRUPTIONS).chain;
}

/** The longest chain of `if`s or ternaries that starts at `first`, and the links that it takes. */
export function conditionalChain(first: Link): { chain: Chain; links: Link[] } | undefined {
  const condition = conditionOf(first);
  const conjuncts = conjunctsOf(condition);
  const readings = conjuncts
    ? readingsOf(conjuncts[0]).flatMap((outer) =>
        readingsOf(conjuncts[1]).map((inner) => follow(first, [outer.subject, inner.subject])),
      )
    : readingsOf(condition).map(({ subject }) => follow(first, [subject]));
  return readings.sort((a, b) => b.links.length - a.links.length)[0];
}
