// Chains as the map reads them. A rewrite needs every link to be a plain test of one subject,
// and the map must also see a key behind `&&`, or after a test of something else.
import { keysFor, readingsOf, sameSubject } from "../../chains/conditions";
import { isLink, type Link } from "../../chains/conditional-form";
import { addTo } from "../../syntax/collections";
import { ts } from "../../syntax/compiler";
import { canComplete, jumpTarget } from "../../syntax/completion";
import {
  findNode,
  isDeferred,
  isOperation,
  isStatementList,
  sameCode,
  siblingOf,
  unparenthesize,
} from "../../syntax/nodes";

export interface KeyTest {
  subject: ts.Expression;
  key: ts.Expression;
  /** Something else must hold too. */
  isPartial: boolean;
}

export interface Branching {
  node: ts.SwitchStatement | Link;
  /** Of one subject, in source order. */
  tests: [KeyTest, ...KeyTest[]];
  /** The code for a key that no test takes: a `default`, an `else`, or what follows branches that all leave. */
  rest?: { start: ts.Node; code: readonly ts.Node[] };
}

function testsIn(condition: ts.Expression, isPartial = false): KeyTest[] {
  const node = unparenthesize(condition);
  const isAnd = isOperation(node, ts.SyntaxKind.AmpersandAmpersandToken);
  if (ts.isBinaryExpression(node) && (isAnd || isOperation(node, ts.SyntaxKind.BarBarToken))) {
    return [node.left, node.right].flatMap((side) => testsIn(side, isPartial || isAnd));
  }
  return readingsOf(node).flatMap(({ subject, keys }) =>
    keys.map((key) => ({ subject, key: key.node, isPartial })),
  );
}

/** For each subject that the conditions test: its tests, and the first and last such condition. */
function bySubject(
  conditions: readonly ts.Expression[],
): { tests: Branching["tests"]; first: number; last: number }[] {
  const groups: ReturnType<typeof bySubject> = [];
  for (const [index, condition] of conditions.entries()) {
    for (const test of testsIn(condition)) {
      const group = groups.find(({ tests }) => sameSubject(tests[0].subject, test.subject));
      if (!group) groups.push({ tests: [test], first: index, last: index });
      else {
        group.tests.push(test);
        group.last = index;
      }
    }
  }
  return groups;
}

export function statementsAfter(statement: ts.Node): ts.Statement[] {
  const after: ts.Statement[] = [];
  for (let next = siblingOf(statement, 1); next; next = siblingOf(next, 1)) after.push(next);
  return after;
}

function restAfter(statement: ts.Node): Branching["rest"] {
  const code = statementsAfter(statement);
  const { parent } = statement;
  if (!code[0] && ts.isBlock(parent) && ts.isIfStatement(parent.parent)) {
    return restAfter(outermostIf(parent.parent));
  }
  // A `break` only closes the clause that the chain is in.
  return code[0] && !ts.isBreakStatement(code[0]) ? { start: code[0], code } : undefined;
}

/** Whether only a value without a clause gets past the `switch`. */
export function allClausesLeave(node: ts.SwitchStatement): boolean {
  const breaksOut = (each: ts.Node): boolean =>
    ts.isBreakStatement(each) && jumpTarget(each) === node;
  const last = node.caseBlock.clauses.at(-1);
  return !!last && !canComplete(last.statements) && !findNode([node], breaksOut, isDeferred);
}

function restOfSwitch(node: ts.SwitchStatement): Branching["rest"] {
  const { clauses } = node.caseBlock;
  const start = clauses.find(ts.isDefaultClause);
  if (!start) return allClausesLeave(node) ? restAfter(node) : undefined;
  const withCode = clauses.slice(clauses.indexOf(start)).find(({ statements }) => statements[0]);
  return { start, code: withCode?.statements ?? [] };
}

export function switchBranchings(node: ts.SwitchStatement): Branching[] {
  const labels = node.caseBlock.clauses.filter(ts.isCaseClause).map((each) => each.expression);
  const subject = unparenthesize(node.expression);
  const rest = restOfSwitch(node);
  if (subject.kind === ts.SyntaxKind.TrueKeyword) {
    return bySubject(labels)
      .filter(({ first, last }) => first < last)
      .map(({ tests }) => ({ node, tests, rest }));
  }
  const [first, ...others] = labels.map((key) => ({ subject, key, isPartial: false }));
  return first ? [{ node, tests: [first, ...others], rest }] : [];
}

const alternativeOf = (link: Link): ts.Statement | ts.Expression | undefined =>
  ts.isIfStatement(link) ? link.elseStatement : unparenthesize(link.whenFalse);

/** The statement that an `else if` is part of. */
function outermostIf(link: ts.Node): ts.Node {
  const { parent } = link;
  return ts.isIfStatement(parent) && parent.elseStatement === link ? outermostIf(parent) : link;
}

const conditionOf = (link: Link): ts.Expression =>
  ts.isIfStatement(link) ? link.expression : link.condition;

const leaves = (link: Link): boolean =>
  ts.isIfStatement(link) && !canComplete([link.thenStatement]);

/** The next `if`, where the two exclude each other: by a jump, or as plain tests of one subject. */
function continuationOf(link: Link): Link | undefined {
  const next = siblingOf(outermostIf(link), 1);
  if (!next || !ts.isIfStatement(next)) return undefined;
  const sharesSubject = readingsOf(conditionOf(link)).some(({ subject }) =>
    keysFor(subject, next.expression),
  );
  return leaves(link) || sharesSubject ? next : undefined;
}

function nextLink(link: Link): Link | undefined {
  const next = alternativeOf(link) ?? continuationOf(link);
  const [only, second] = next && ts.isBlock(next) ? next.statements : [next];
  return only && !second && isLink(only) ? only : undefined;
}

/** `first`, and each link that an `else` or the next statement leads to. */
export function linksFrom(first: Link): Link[] {
  const links: Link[] = [];
  for (let link: Link | undefined = first; link; link = nextLink(link)) links.push(link);
  return links;
}

function restOfLinks(links: readonly Link[], last: Link): Branching["rest"] {
  const start = alternativeOf(last);
  if (start) return { start, code: ts.isBlock(start) ? start.statements : [start] };
  return links.every(leaves) ? restAfter(outermostIf(last)) : undefined;
}

/** The links of a run from the first to the last test of one subject. */
interface Stretch {
  links: Link[];
  tests: Branching["tests"];
}

/** Other code may part a subject's `if`s. One that asks for a key again starts a new place. */
function isResumedBy(earlier: Stretch, later: Stretch): boolean {
  const last = earlier.links.at(-1);
  if (!last || !ts.isIfStatement(last) || last.elseStatement) return false;
  return !later.tests.some(({ key }) => earlier.tests.some((test) => sameCode(test.key, key)));
}

/** `runs` are in source order. */
export function linkBranchings(runs: readonly (readonly Link[])[]): Branching[] {
  const stretchesByBlock = new Map<ts.Node, Stretch[]>();
  for (const run of runs) {
    if (!run[0]) continue;
    const block =
      ts.isIfStatement(run[0]) && isStatementList(run[0].parent) ? run[0].parent : run[0];
    for (const { tests, first, last } of bySubject(run.map(conditionOf))) {
      const stretch = { links: run.slice(first, last + 1), tests };
      const earlier = stretchesByBlock
        .get(block)
        ?.findLast((each) => sameSubject(each.tests[0].subject, tests[0].subject));
      if (earlier && isResumedBy(earlier, stretch)) {
        earlier.links.push(...stretch.links);
        earlier.tests.push(...tests);
      } else addTo(stretchesByBlock, block, stretch);
    }
  }
  return [...stretchesByBlock.values()].flat().flatMap(({ links, tests }) => {
    const [node, end] = [links[0], links.at(-1)];
    return node && end && node !== end ? { node, tests, rest: restOfLinks(links, end) } : [];
  });
}
