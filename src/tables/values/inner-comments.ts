// Comments inside the code that the branches share, as in `run(/* an hour */ 3600, /* force */ true)`.
import { codeSpan, type Arm } from "../../chains/chain";
import { commentsIn, type Comment } from "../../syntax/comments";
import type { ts } from "../../syntax/compiler";
import { covers, spanOf } from "../../syntax/spans";
import type { Values } from "../plan";

function commentsInCode(file: ts.SourceFile, arm: Arm): Comment[] {
  const span = codeSpan(arm);
  return span ? commentsIn(file, span) : [];
}

/** Those of the first branch, outside its values: the ones that every branch has, and its own. */
export function commentsInTemplate(
  file: ts.SourceFile,
  { arms: [first, ...others], differences }: Values,
): { shared: Comment[]; own: Comment[] } {
  const places = differences.flatMap(({ places }) => places.map((place) => spanOf(place)));
  const comments = commentsInCode(file, first).filter(
    (comment) => !places.some((place) => covers(place, comment)),
  );
  const shared = comments.filter(({ text }) =>
    others.every((arm) => commentsInCode(file, arm).some((each) => each.text === text)),
  );
  return { shared, own: comments.filter((each) => !shared.includes(each)) };
}
