import { commentsIn, isFallThroughMarker, type Comment } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { lineOf } from "../syntax/lines";
import { isInside, withParentheses } from "../syntax/nodes";
import { covers, spanOf, type Span } from "../syntax/spans";
import type { Expression, Hole, Statement } from "./code";

/** The holes that lie in `span`, without those that lie in another of them. */
export function holesIn(span: Span, holes: readonly Hole[]): Hole[] {
  const inside = holes.filter(({ node }) => covers(span, spanOf(node)));
  const nodes = new Set<ts.Node>(inside.map(({ node }) => node));
  return inside.filter(({ node }) => !ts.findAncestor(node.parent, (each) => nodes.has(each)));
}

/** Cuts code out of a file, and keeps account of its comments, so that each is placed once. */
export class Slicer {
  private readonly placed = new Set<Comment>();
  private readonly slices: { span: Span; replaced: Span[] }[] = [];
  private readonly omitted: Comment[] = [];

  constructor(private readonly file: ts.SourceFile) {}

  expression(node: ts.Expression, holes: readonly Hole[] = []): Expression {
    const whole = holes.find((hole) => ts.findAncestor(node, (each) => each === hole.node));
    // What varies may be the parentheses too, as in `(60 * 60)`. A hole around more would be lost.
    if (whole && !isInside(whole.node, withParentheses(node)))
      throw new Error(`The code on line ${lineOf(node)} lies inside what is to replace it.`);
    if (whole && "expression" in whole) return whole.expression;
    this.place(spanOf(node), holes);
    return { kind: "source", node, holes, omitted: this.omitted };
  }

  /** Statements with the comments between them, and up to `end`. */
  statements(
    nodes: readonly ts.Statement[],
    holes: readonly Hole[] = [],
    end = nodes.at(-1)?.end ?? 0,
  ): Statement[] {
    if (!nodes[0]) return [];
    this.place({ start: nodes[0].getStart(), end }, holes);
    return [{ kind: "source-statements", nodes, end, holes, omitted: this.omitted }];
  }

  /** Leaves comments out of every slice, for `takeComments` to give. */
  omit(comments: readonly Comment[]): void {
    this.omitted.push(...comments);
  }

  /** The comments in `span` that have no place yet. The caller has to give them one. */
  takeComments(span: Span): Comment[] {
    const comments = commentsIn(this.file, span).filter((comment) => !this.placed.has(comment));
    comments.forEach((comment) => this.placed.add(comment));
    return comments.filter((comment) => !isFallThroughMarker(comment));
  }

  takeCommentTexts(span: Span): string[] {
    return this.takeComments(span).map(({ text }) => text);
  }

  /** Whether some slice has the node. */
  keeps(node: ts.Node): boolean {
    const holds = (span: Span): boolean => covers(span, spanOf(node));
    return this.slices.some(({ span, replaced }) => holds(span) && !replaced.some(holds));
  }

  private place(span: Span, holes: readonly Hole[]): void {
    const replaced = holesIn(span, holes).map(({ node }) => spanOf(node));
    this.slices.push({ span, replaced });
    for (const comment of commentsIn(this.file, span)) {
      if (![...replaced, ...this.omitted].some((each) => covers(each, comment)))
        this.placed.add(comment);
    }
  }
}
