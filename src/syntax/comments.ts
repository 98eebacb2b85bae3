import { ts } from "./compiler";
import { hasBlankLine } from "./lines";
import { memoize } from "./memoize";
import { indexOfNodes } from "./node-index";
import { regionsAmong, type Region } from "./regions";
import type { Span } from "./spans";

export interface Comment extends Span {
  text: string;
}

interface Lexicon {
  comments: Comment[];
  /** Strings and templates, whose white space is part of their value. */
  literals: Span[];
}

const COMMENT = /\/\/[^\r\n\u2028\u2029]*|\/\*[^]*?\*\//g;

const lexiconOf = memoize((file: ts.SourceFile): Lexicon => {
  const lexicon: Lexicon = { comments: [], literals: [] };
  let position = ts.getShebang(file.text)?.length ?? 0;
  // Between two literals, a pair of slashes can only open a comment.
  const scanTo = (end: number): void => {
    for (const { 0: text, index } of file.text.slice(position, end).matchAll(COMMENT)) {
      lexicon.comments.push({ start: position + index, end: position + index + text.length, text });
    }
  };
  for (const node of indexOfNodes(file).literals) {
    const isText = ts.isJsxText(node);
    const start = isText ? node.pos : node.getStart(file);
    scanTo(start);
    position = node.end;
    if (!isText) lexicon.literals.push({ start, end: node.end });
  }
  scanTo(file.text.length);
  return lexicon;
});

function within<T extends Span>(sorted: readonly T[], { start, end }: Span): T[] {
  const firstFrom = (position: number): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((sorted[middle]?.start ?? Infinity) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return sorted.slice(firstFrom(start), firstFrom(end));
}

export function commentsIn(file: ts.SourceFile, span?: Span): Comment[] {
  const { comments } = lexiconOf(file);
  return span ? within(comments, span) : comments;
}

export const regionsIn = memoize((file: ts.SourceFile): Region[] => regionsAmong(commentsIn(file)));

/** Whether the comment that starts at `position` does nothing but open or close a region. */
export function isRegionEdge(file: ts.SourceFile, position: number): boolean {
  return regionsIn(file).some(
    ({ opener, closer, isCode }) => isCode && [opener.start, closer?.start].includes(position),
  );
}

export function literalsIn(file: ts.SourceFile, span: Span): Span[] {
  return within(lexiconOf(file).literals, span);
}

/** `position`, moved past the comments that follow it on its line. */
export function afterTrailingComments(file: ts.SourceFile, position: number): number {
  return ts.getTrailingCommentRanges(file.text, position)?.at(-1)?.end ?? position;
}

/** A marker for linters that means nothing once the `switch` is gone. */
export function isFallThroughMarker(comment: Comment): boolean {
  return /^\/[/*]\s*falls?[ -]?thr(ough|u)\.?\s*(\*\/)?$/i.test(comment.text);
}

/** `@type {…}` or `@__PURE__` with no words beside it. It is part of the code that follows it. */
export function isAnnotation({ text }: Comment): boolean {
  return /^\/\*[\s*]*([@#]__PURE__|@type\s*\{[^@]*\})[\s*]*\*\/$/.test(text);
}

const FILE_HEADER =
  /^\/\/\/|^\/\*!|@(license|preserve|generated|file|fileoverview|module|packageDocumentation|jsx\w*|flow|ts-check|ts-nocheck|ts-self-types|\w+-environment)\b|SPDX-|(es|ox)lint-(disable|env)(?!-)|^\/\*\s*eslint\s|-ignore-(file|all)|ignore file|dispatchify-disable-file|^\/\*\s*globals?\s/i;
const LICENCE =
  /copyright|\blicen[cs]e|all rights reserved|confidential|proprietary|==\/?UserScript==/i;
/** A doc comment may speak of a licence, as in "the seats of a license", without being one. */
const LICENCE_IN_DOCUMENTATION =
  /^[\s/*@]*(copyright|licen[cs]e[d:])|\(c\)|©|all rights reserved|\b(MIT|BSD|Apache|L?GPL|ISC|MPL)\b|LICEN[CS]E (file|in)/im;

function isFileHeader(text: string): boolean {
  const mayBeLicence = !text.startsWith("/**") && LICENCE.test(text);
  return mayBeLicence || FILE_HEADER.test(text) || LICENCE_IN_DOCUMENTATION.test(text);
}

/** Such a comment is not the file's. A declaration file repeats a `@typedef` above the statement that follows it. */
const TAG_OF_STATEMENT =
  /@(typedef|callback|param|arg(ument)?|returns?|template|type|deprecated|internal)\b/;

/** A header by some line of it, and yet about the code below: by its tags, or by its opening words. */
function isHeaderAndDocumentation(text: string, isDetached: boolean): boolean {
  if (!text.startsWith("/**") || !isFileHeader(text) || isDetached) return false;
  const [opening = ""] = /\w.*/.exec(text.replace(/^[\s/*]*@/, "")) ?? [];
  const opensWithProse = !/^[\s/*]*@/.test(text) && !LICENCE.test(opening);
  return TAG_OF_STATEMENT.test(text) || (opensWithProse && !isFileHeader(opening));
}

/** Where a statement or member starts, with the comments that describe it. */
export function startWithComments(node: ts.Node): number {
  const file = node.getSourceFile();
  const comments = ts.getLeadingCommentRanges(file.text, node.pos) ?? [];
  const textOf = ({ pos, end }: ts.CommentRange): string => file.text.slice(pos, end);
  // To the compiler, the last doc comment is the node's, whatever other comments come between.
  const own = comments.findLast((each) => textOf(each).startsWith("/**"));
  // Above a file's first statement it may be the file's, unless a tag shows otherwise.
  const ownStart = own && (node.pos > 0 || TAG_OF_STATEMENT.test(textOf(own))) ? own.pos : Infinity;
  // `stripInternal` heeds any comment above the node.
  const internal = comments.find((each) => /@internal\b/.test(textOf(each)));
  let start = node.getStart();
  let described = start;
  for (const comment of comments.toReversed()) {
    const text = textOf(comment);
    const isDetached = hasBlankLine(file, { start: comment.end, end: start });
    const isDocumentation =
      comment.pos >= Math.min(ownStart, internal?.pos ?? Infinity) ||
      (text.startsWith("/**") && /@overload\b/.test(text));
    const isHeader = node.pos === 0 && isFileHeader(text);
    if (isHeader && !(isDeclaring(node) && isHeaderAndDocumentation(text, isDetached))) break;
    if (isDetached && !isDocumentation) break;
    start = comment.pos;
    // The edge of a region stays above, unless that would part the node from a comment on it.
    if (!isRegionEdge(file, start)) described = start;
  }
  return described;
}

function isDeclaring(node: ts.Node): boolean {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isVariableStatement(node) ||
    ts.isExportAssignment(node)
  );
}

const TAG = /^[\s/*]*@([\w-]+)/gm;
/** The tags that are known to describe the code below them. */
const TAG_OF_CODE =
  /^(param|arg(ument)?|returns?|yields?|throws|exception|type(def|Param)?|template|callback|prop(erty)?|satisfies|overload|this|function|func|method|name|class|constructor|extends|implements|const(ant)?|enum|async|static|export|default|description|desc|summary|remarks|example|see|link|since|todo|note|deprecated|public|private|protected|internal|alpha|beta|experimental|component|ts-ignore|ts-expect-error|__\w+__)$/;

/**
 * Whether the file starts with a comment on its first statement that is a header too, or has an unknown tag. A tool may
 * look for that at the top of the file, as Jest does for `@group`, or right above the statement.
 */
export function startsWithPragma(file: ts.SourceFile): boolean {
  const [[statement], [comment]] = [file.statements, commentsIn(file)];
  if (!statement || !comment || startWithComments(statement) > comment.start) return false;
  if (comment.end > statement.getStart()) return false;
  return (
    isFileHeader(comment.text) ||
    [...comment.text.matchAll(TAG)].some(([, name = ""]) => !TAG_OF_CODE.test(name))
  );
}
