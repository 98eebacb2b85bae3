// Comments that speak to a compiler, a linter, a formatter or a coverage tool.
import { commentsIn, regionsIn, type Comment } from "./comments";
import type { ts } from "./compiler";
import { lineCount } from "./lines";
import type { Span } from "./spans";

const DIRECTIVE =
  /@ts-|(es|ox|ts)lint[-:]disable|prettier-ignore|biome-ignore|deno-lint-ignore|NOSONAR/;
/** What any tool says for one line, and how spelling checkers and scanners for secrets say it. Ours speak of chains. */
const FOR_LINE =
  /(?<!dispatchify-)\b(disable|ignore)[- ](next-)?line\b|spell[\w-]*:\s*disable-next|gitleaks:allow|pragma: allowlist|\b(nosemgrep|nosec|skipcq|noinspection|trunk-ignore)\b|\b(codeql|lgtm) ?\[|deepcode ignore/i;
/** They mark the value after them for an extractor, a highlighter or a minifier. */
const MARKER =
  /^\/\*+\s*(i18n|GraphQL|gql|html|css|sql|[@#]__(KEY|MANGLE_PROP)__)\s*\*\/$|^\/[/*]+\s*(translators?|trans|l10n|i18n):/i;
const PREPROCESSOR = /^\/[/*]+\s*([#@](if|ifn?def|else|elif|endif)\b|(end)?removeIf\()/i;
/** These hold for the whole function that they are in. */
const OPTION_OF_JSHINT = /^\/[/*]\s*(js[hl]int\s|jscs:)/;
const COVERAGE = /(istanbul|c8|v8) ignore|node:coverage/;

export function isCoverageHint({ text }: Comment): boolean {
  return COVERAGE.test(text);
}

export function holdsForFunction({ text }: Comment): boolean {
  return OPTION_OF_JSHINT.test(text);
}

export function isDirective(comment: Comment): boolean {
  return (
    [DIRECTIVE, FOR_LINE, MARKER, OPTION_OF_JSHINT].some((each) => each.test(comment.text)) ||
    isCoverageHint(comment)
  );
}

/** `// #ifdef APP`, by which a build cuts out the lines up to its `// #endif`. */
export function isPreprocessorLine({ text }: Comment): boolean {
  return PREPROCESSOR.test(text);
}

/** Whether a region such as `eslint-disable` to `eslint-enable` holds one end of `span` and not the other. */
export function crossesRegion(file: ts.SourceFile, span: Span): boolean {
  return regionsIn(file).some(({ opener, closer }) => {
    const holds = (position: number): boolean =>
      opener.start < position && position < (closer?.end ?? Infinity);
    return holds(span.start) !== holds(span.end);
  });
}

/** Whether a hint such as `c8 ignore next 14` counts lines of `span`, and would then count others. */
export function isInCountedRegion(file: ts.SourceFile, span: Span): boolean {
  return commentsIn(file, { start: 0, end: span.end }).some(({ text, end }) => {
    const count = Number(/ignore next (\d+)/.exec(text)?.[1] ?? 0);
    return (
      count > 0 &&
      (end > span.start || lineCount(file, { start: end, end: span.start }) <= count + 1)
    );
  });
}

export function commentsAbove(node: ts.Node): Comment[] {
  return commentsIn(node.getSourceFile(), { start: node.pos, end: node.getStart() });
}
