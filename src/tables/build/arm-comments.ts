// Where the comments of a chain's arms go.
import { codeSpan, type Arm } from "../../chains/chain";
import type { Hole, Item, Statement } from "../../code/code";
import { js } from "../../code/js";
import { isOneLiner } from "../../code/print/render";
import { lastName } from "../../syntax/access";
import { soleItem } from "../../syntax/collections";
import { afterTrailingComments, commentsIn, type Comment } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { lineCount, startsLine } from "../../syntax/lines";
import type { Entry } from "../plan";
import type { TableScope } from "./scope";

/** The key that a comment's text names first. */
function keyNamedBy({ text }: Comment, keys: readonly ts.Expression[]): ts.Expression | undefined {
  const words = text.toLowerCase().split(/[^\w-]+/);
  const nameOf = (key: ts.Expression): string | undefined =>
    (ts.isStringLiteralLike(key) ? key.text : lastName(key))?.toLowerCase();
  // One word is a label for them all, though one of them may have that name.
  if (words.filter(Boolean).length === 1) return undefined;
  return words.flatMap((word) => keys.find((key) => nameOf(key) === word) ?? [])[0];
}

/** Which of a branch's keys a comment is about: the one on its line, below it, or in its text. */
function keyOfComment(
  file: ts.SourceFile,
  comment: Comment,
  keys: readonly ts.Expression[],
): ts.Expression | undefined {
  const isOnLine = ({ end }: ts.Node): boolean =>
    end <= comment.start && lineCount(file, { start: end, end: comment.start }) === 1;
  return (
    soleItem(keys.filter(isOnLine)) ??
    keys.find((key) => key.getStart() >= comment.end) ??
    keyNamedBy(comment, keys) ??
    keys[0]
  );
}

/** The comments of an entry's arm that are about its key, among the keys that share the arm. */
export function commentsOnKey(
  { context: { file }, slicer }: TableScope,
  { key, arm }: Entry,
  entries: readonly Entry[],
): Comment[] {
  const comments = commentsIn(file, arm.commentSpan);
  const alike = comments[0] ? entries.filter((each) => each.arm === arm) : [];
  const keys = alike.map((each) => each.key.node);
  return comments
    .filter((comment) => keyOfComment(file, comment, keys) === key.node)
    .flatMap((comment) => slicer.takeComments(comment));
}

/** An entry with those of its arm's comments that did not go with its code. */
export function withArmComments(
  { context: { file }, slicer, plan }: TableScope,
  arm: Arm,
  item: Item,
  comments: readonly Comment[] = slicer.takeComments(arm.commentSpan),
): Item {
  const codeEnd = codeSpan(arm)?.end ?? arm.headEnd;
  // In `return 300 /* 5 minutes */;` it follows the value too.
  const later = comments.filter(({ end }) => /^;?$/.test(file.text.slice(end, codeEnd)));
  const onOwnLines = later.filter(({ start }) => startsLine(file, start));
  // Below any entry but the last, they would seem to be about the next.
  const isLast = plan.sites.some(({ dispatch }) => dispatch.entries.at(-1)?.arm === arm);
  const below = isLast || arm === plan.sites[0].dispatch.chain.fallback ? onOwnLines : [];
  // Above the first of several keys it heads them all, and after it, it would seem to mean that one.
  const trailing =
    arm.keys.length <= 1 && isOneLiner(file, [js.return(item.value)])
      ? later.findLast((each) => !onOwnLines.includes(each))
      : undefined;
  const above = comments.filter((each) => each !== trailing && !below.includes(each));
  return {
    ...item,
    above: above.map(({ text }) => text),
    after: trailing?.text,
    below: below.map(({ text }) => text),
  };
}

/** Some of an arm's statements, between the comments before and after them from `start` on. */
export function armStatements(
  { context, slicer }: TableScope,
  arm: Arm,
  start: number,
  statements: readonly ts.Statement[],
  holes: readonly Hole[] = [],
): Statement[] {
  const last = statements.at(-1);
  const code = slicer.statements(
    statements,
    holes,
    last && afterTrailingComments(context.file, last.end),
  );
  const { end } = arm.commentSpan;
  const middle = statements[0]?.getStart() ?? end;
  return [
    ...js.comments(slicer.takeCommentTexts({ start, end: middle })),
    ...code,
    ...js.comments(slicer.takeCommentTexts({ start: middle, end })),
  ];
}

/** The code of an arm that stays where the chain was. */
export function inPlaceStatements(
  scope: TableScope,
  arm: Arm,
  holes: readonly Hole[] = [],
): Statement[] {
  return armStatements(scope, arm, arm.commentSpan.start, arm.statements, holes);
}

/** A ternary has no line of its own for the comments around its last value, so they close the table. */
export function closingComments({ plan, slicer }: TableScope): string[] {
  return plan.sites.flatMap(
    ({
      dispatch: {
        chain: { fallback },
      },
    }) => {
      if (!fallback?.expression) return [];
      const { start, end } = fallback.commentSpan;
      return [
        ...slicer.takeCommentTexts({ start, end: fallback.expression.getStart() }),
        ...slicer.takeCommentTexts({ start: fallback.expression.end, end }),
      ];
    },
  );
}
