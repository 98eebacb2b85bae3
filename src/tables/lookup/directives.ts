// Comments for a linter or the compiler that a lookup would leave with nothing to say.
import { commentsIn, type Comment } from "../../syntax/comments";
import { ts } from "../../syntax/compiler";
import { holdsForFunction, isDirective } from "../../syntax/directives";
import { covers, spanOf, type Span } from "../../syntax/spans";
import type { Site } from "./lookup";

/** Rules on a type of the function's signature, which a table may repeat. */
const ABOUT_TYPES =
  /-line\b.*(no-?explicit-?any|ban-types|unsafe-function-type|empty-object-type)/i;
/** Rules on a function's size, branches or returns, and a directive that names no rule. */
const COUNTS_CODE =
  /complexity|max-(lines|statements|depth)|ternary|switch|[-\w]*case\b(?<!camelcase|filename-case)|case-decl|fallthrough|(consistent|else|callback|getter)-return|return-in|\bindent\b|lonely-if|curly|nonblock|brace-style|yoda|prefer-const|eqeqeq|init-declarations|lint-disable(-next-line|-line)?\s*(--|\*\/|$)/i;
/** Rules that look no further than a function's name, parameters, documentation or export. */
const ABOUT_HEAD =
  /camelcase|naming|underscore|^(import|jsdoc|react-refresh)\b|export|explicit-\w+-\w+-type|no-unused-vars|no-shadow|no-redeclare|func-(names|style)|prefer-arrow|max-(len|params)|param-last|methods-use-this|require-await|display-name|prop-types|no-namespace|extraneous-class/;

/** The rules that a directive for one line turns off. */
function rulesOfLine({ text }: Comment): string[] {
  const [, list = ""] = /lint-disable(?:-next)?-line\s([^]*?)(?:\s--|\*\/|$)/.exec(text) ?? [];
  return list.split(/[\s,]+/).filter(Boolean);
}

/** Whether the comment speaks of a line that `span` has a part of. */
function isOnLinesOf(file: ts.SourceFile, comment: Comment, span: Span): boolean {
  const lineAt = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const isTrailing = /disable-line|NOSONAR/.test(comment.text);
  if (!isTrailing && !/-next-line|biome-ignore\s|deno-lint-ignore\s/.test(comment.text))
    return false;
  const line = isTrailing ? lineAt(comment.start) : lineAt(comment.end) + 1;
  return lineAt(span.start) <= line && line <= lineAt(span.end);
}

/** A directive on or in a chain, or on a `let` that goes with it, was written for its shape. */
export function hasDirectives({ dispatch, removes }: Site): boolean {
  const { file, node, span } = dispatch.chain;
  const changed = [span, ...removes.map((each) => spanOf(each))];
  const isOnAncestor = ({ start }: Comment): boolean =>
    !!ts.findAncestor(node, (each) => {
      // A table may repeat the type of a parameter, on whatever line that is.
      const body = ts.isFunctionLike(each) && "body" in each ? each.body : undefined;
      const lineEnd = file.getLineEndOfPosition(body?.pos ?? each.getStart());
      return !ts.isSourceFile(each) && each.pos <= start && start < lineEnd;
    });
  const isInFunctionAround = (comment: Comment): boolean =>
    !!ts.findAncestor(node, (each) => ts.isFunctionLike(each) && covers(spanOf(each), comment));
  const mayBeAboutChain = (comment: Comment): boolean => {
    const { text, start } = comment;
    if (holdsForFunction(comment) && isInFunctionAround(comment)) return true;
    if (start >= span.end) return false;
    if (start >= node.pos) return true;
    const mayMind =
      COUNTS_CODE.test(text) ||
      ABOUT_TYPES.test(text) ||
      !rulesOfLine(comment).every((rule) => ABOUT_HEAD.test(rule));
    return mayMind && (!/-line|ignore/.test(text) || isOnAncestor(comment));
  };
  return commentsIn(file)
    .filter(isDirective)
    .some(
      (comment) =>
        mayBeAboutChain(comment) || changed.some((each) => isOnLinesOf(file, comment, each)),
    );
}
