import { commentsIn, literalsIn, type Comment } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { spanOf, type Span } from "../syntax/spans";
import type { TextEdit } from "../types";
import { CONTINUES_STATEMENT } from "./layout";

// Line breaks that are part of a literal or a comment travel as these noncharacters, so that
// indenting the code around them leaves them alone.
const BREAKS = ["\n", "\r", "\u2028", "\u2029"];
const STAND_INS = ["\ufdd0", "\ufdd1", "\ufdd2", "\ufdd3"];
export const RESERVED_CHARACTERS = /[\ufdd0-\ufdd5]/;

function swap(text: string, from: readonly string[], to: readonly string[]): string {
  return from.reduce((result, each, index) => result.replaceAll(each, to[index] ?? each), text);
}

export function verbatim(text: string): string {
  return swap(text, BREAKS, STAND_INS);
}

export function indentationAt(file: ts.SourceFile, position: number): string {
  const { line } = file.getLineAndCharacterOfPosition(position);
  const start = file.getLineStarts()[line] ?? 0;
  return /^[ \t]*/.exec(file.text.slice(start, position))?.[0] ?? "";
}

export function startsLine(file: ts.SourceFile, position: number): boolean {
  const { character } = file.getLineAndCharacterOfPosition(position);
  return indentationAt(file, position).length === character;
}

/** Cuts code out of a file, and remembers which comments went with it. */
export class Slicer {
  private readonly kept = new Set<Comment>();

  constructor(private readonly file: ts.SourceFile) {}

  node(node: ts.Node, patches: readonly TextEdit[] = []): string {
    return this.span(spanOf(node), patches);
  }

  /** The text with the patches applied, moved left by the indentation of the line at `anchor`. */
  span(span: Span, patches: readonly TextEdit[] = [], anchor = span.start): string {
    const { text } = this.file;
    const comments = new Set<Span>(commentsIn(this.file, span));
    const fixed = [...literalsIn(this.file, span), ...comments].map((each) => ({
      ...each,
      text: verbatim(text.slice(each.start, each.end)),
      source: each,
    }));
    const inside = patches.filter((patch) => patch.start >= span.start && patch.end <= span.end);
    const pieces: (TextEdit & { source?: Span })[] = [...inside, ...fixed];
    pieces.sort(
      (a, b) =>
        a.start - b.start || Number(b.start === b.end) - Number(a.start === a.end) || b.end - a.end,
    );

    const indentation = indentationAt(this.file, anchor);
    const dedent = (code: string): string =>
      code
        .replace(/\r\n?/g, "\n")
        .replace(/\n([ \t]*)/g, (_, own: string) => `\n${own.slice(indentation.length)}`);
    let [result, position] = ["", span.start];
    for (const piece of pieces) {
      if (piece.start < position) continue;
      result += dedent(text.slice(position, piece.start));
      const own = /(?:^|\n)([ \t]*)[^\n]*$/.exec(piece.source ? "" : result)?.[1] ?? "";
      result += piece.text.replaceAll("\n", `\n${own}`);
      position = piece.end;
      if (piece.source && comments.has(piece.source)) this.kept.add(piece.source as Comment);
    }
    return (result + dedent(text.slice(position, span.end))).replace(/[ \t]+$/gm, "");
  }

  /** The comments in `span` that no slice has taken yet. They count as taken from now on. */
  takeComments(span: Span): Comment[] {
    const comments = commentsIn(this.file, span).filter((comment) => !this.kept.has(comment));
    comments.forEach((comment) => this.kept.add(comment));
    return comments;
  }
}

/** Puts laid-out text into the file, with the indentation and the line ending at `anchor`. */
export function editAt(
  file: ts.SourceFile,
  span: Span,
  text: string,
  anchor = span.start,
): TextEdit {
  const nearby =
    /\r\n|\n|\r/.exec(file.text.slice(anchor, anchor + 2000)) ?? /\r\n|\n/.exec(file.text);
  const [ending, indentation] = [nearby?.[0] ?? "\n", indentationAt(file, anchor)];
  const placed = text.replace(
    /\n(?=\n)|(\n)/g,
    (_, last?: string) => ending + (last ? indentation : ""),
  );
  return { ...span, text: swap(placed, STAND_INS, BREAKS) };
}

/** Adds the semicolons that keep new statements apart from their neighbours. */
export function separated(text: string, before: ts.Node | undefined, after?: ts.Node): string {
  const joinsBefore =
    before &&
    CONTINUES_STATEMENT.test(text) &&
    !/^\/[/*]/.test(text) &&
    !before.getText().endsWith(";");
  const sharesLine = after && !startsLine(after.getSourceFile(), after.getStart());
  const joinsAfter = after && (sharesLine || CONTINUES_STATEMENT.test(after.getText()));
  const endsInComment = /\/\/[^\n]*$/.test(text);
  const ending = endsInComment && (sharesLine || joinsAfter) ? "\n" : "";
  return `${joinsBefore ? ";" : ""}${text}${ending}${joinsAfter && !text.endsWith(";") ? ";" : ""}`;
}

const { SyntaxKind } = ts;

/** The expression's text, fit to be an operand of `??` or of a comparison. */
export function asOperand(expression: ts.Expression, text: string): string {
  const isLoose =
    ts.isConditionalExpression(expression) ||
    ts.isArrowFunction(expression) ||
    ts.isYieldExpression(expression) ||
    (ts.isBinaryExpression(expression) &&
      ![SyntaxKind.QuestionQuestionToken, SyntaxKind.PlusToken, SyntaxKind.AsteriskToken].includes(
        expression.operatorToken.kind,
      ));
  return isLoose ? `(${text})` : text;
}

/** The expression's text, fit to be an argument or an arrow function's body. */
export function asArgument(expression: ts.Expression, text: string): string {
  const isSequence =
    ts.isBinaryExpression(expression) && expression.operatorToken.kind === SyntaxKind.CommaToken;
  return isSequence ? `(${text})` : text;
}
