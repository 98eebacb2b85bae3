// Where the comments of a chain's arms go.
import { codeSpan, type Arm } from "../../chains/chain";
import type { Hole, Item, Statement } from "../../code/code";
import { js } from "../../code/js";
import { isOneLiner } from "../../code/print/render";
import { afterTrailingComments } from "../../syntax/comments";
import type { ts } from "../../syntax/compiler";
import { startsLine } from "../../syntax/lines";
import type { TableScope } from "./scope";

/** An entry with those of its arm's comments that did not go with its code. */
export function withArmComments(
  { context: { file }, slicer }: TableScope,
  arm: Arm,
  item: Item,
): Item {
  const comments = slicer.takeComments(arm.commentSpan);
  const codeEnd = codeSpan(arm)?.end ?? arm.headEnd;
  const later = comments.filter(({ start }) => start >= codeEnd);
  const below = later.filter(({ start }) => startsLine(file, start));
  const trailing = isOneLiner(file, [js.return(item.value)])
    ? later.findLast((each) => !below.includes(each))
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
