import { commentsIn, type Comment } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { directiveIn, type Directive } from "./suppression-syntax";

export interface Suppression {
  comment: Comment;
  /** The 1-based lines that it covers. */
  first: number;
  last: number;
  /** Empty for every rule. */
  rules: string[];
  /** What is wrong with how it is written. It then covers all that it may have meant. */
  problem?: string;
}

/** A chain moves between these two when a branch changes, or when we learn to see it as data. */
const TABLE_RULES = ["prefer-lookup-table", "prefer-strategy-map"];

const ALONE = "No code is on this line. Write dispatchify-disable-next-line.";

export function suppressionsIn(file: ts.SourceFile): Suppression[] {
  if (!/dispatchi?fy/i.test(file.text)) return [];
  const lineAt = (position: number): number =>
    file.getLineAndCharacterOfPosition(position).line + 1;
  const directives = commentsIn(file).flatMap((comment) => {
    const directive = directiveIn(comment.text);
    return directive ? { ...directive, comment } : [];
  });

  return directives.flatMap(({ comment, reach, rules, problem }, index): Suppression[] => {
    if (reach === "enable") return [];
    const [own, end] = [lineAt(comment.start), lineAt(comment.end)];
    // Another tool's directive may have to stand between ours and the code.
    const nextCode = lineAt(nextCodeAfter(file, comment));
    const isStray = reach === "line" && nextCode > end && startsItsLine(file, comment);
    const headStart = lineAt(startOfHeadAround(file, comment));
    const enable = directives.slice(index).find((later) => later.reach === "enable");
    const spans: Record<Exclude<Directive["reach"], "enable">, [number, number]> = {
      file: [1, Infinity],
      region: [own, enable ? lineAt(enable.comment.start) : Infinity],
      line: [headStart, isStray ? nextCode : end],
      "next-line": [end + 1, Math.max(end + 1, nextCode)],
      unclear: [headStart, Math.max(end + 1, nextCode)],
    };
    const [first, last] = spans[reach];
    return [{ comment, first, last, rules, problem: isStray ? ALONE : problem }];
  });
}

export function suppresses(
  { first, last, rules }: Suppression,
  rule: string,
  lines: number[],
): boolean {
  const covers = (named: string): boolean =>
    named === rule || (TABLE_RULES.includes(named) && TABLE_RULES.includes(rule));
  return (
    lines.some((line) => first <= line && line <= last) &&
    (rules.length === 0 || rules.some(covers))
  );
}

function nextCodeAfter(file: ts.SourceFile, comment: Comment): number {
  const trivia = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
  trivia.lastIndex = comment.end;
  return comment.end + (trivia.exec(file.text)?.[0].length ?? 0);
}

/** A `switch (…) {` or an `if (…) {` may be wrapped, and a comment on any of its lines means it. */
function startOfHeadAround(file: ts.SourceFile, { start }: Comment): number {
  const holds = (node: ts.Node): ts.Node | undefined =>
    node.getStart(file) <= start && start < node.end ? node : undefined;
  for (let node = file.forEachChild(holds); node; node = node.forEachChild(holds)) {
    const body = ts.isSwitchStatement(node)
      ? node.caseBlock
      : ts.isIfStatement(node) && node.thenStatement;
    if (body && start <= file.getLineEndOfPosition(body.getStart(file))) return node.getStart(file);
  }
  return start;
}

function startsItsLine(file: ts.SourceFile, { start }: Comment): boolean {
  const { character } = file.getLineAndCharacterOfPosition(start);
  return file.text.slice(start - character, start).trim() === "";
}
