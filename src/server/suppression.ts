import { ts } from "../syntax/compiler";
import type { RuleName, TextEdit } from "../types";

const NEXT_LINE_DIRECTIVE =
  /^\s*\/\/\s*(\w+-disable-next-line|@ts-expect-error|@?\w+-ignore)\b[^`]*$/;

/**
 * The edit that disables `rule` on the line of `offset`. There is none where the line starts in
 * the middle of a template or of JSX text, since a comment there would change the program.
 */
export function disableLine(
  file: ts.SourceFile,
  offset: number,
  rule: RuleName,
): TextEdit | undefined {
  const lineStart = offset - file.getLineAndCharacterOfPosition(offset).character;
  const indent = /^[ \t]*/.exec(file.text.slice(lineStart, offset))?.[0] ?? "";
  // Without the merge, the chain would next be reported as a table of its own.
  const rules = rule === "repeated-dispatch" ? `${rule}, prefer-lookup-table` : rule;
  const directive = `dispatchify-disable-next-line ${rules}`;
  const insertLine = (at: number, line: string): TextEdit =>
    insertion(at, indent + line + lineEndOf(file));

  const token = tokenHolding(file, lineStart - 1);
  if (ts.isJsxText(token)) {
    const endsHere = token.end === lineStart + indent.length;
    return endsHere ? insertLine(lineStart, `{/* ${directive} */}`) : undefined;
  }
  const isLiteral = ts.isTemplateLiteralToken(token) || ts.isStringLiteral(token);
  if (isLiteral && token.getStart(file) < lineStart) return undefined;
  return insertLine(startOfDirectivesAbove(file, lineStart), `// ${directive}`);
}

/** Another tool's directive has to stay next to its line. Ours reaches past it. */
function startOfDirectivesAbove(file: ts.SourceFile, lineStart: number): number {
  const above = file.getLineStarts()[file.getLineAndCharacterOfPosition(lineStart).line - 1];
  const isDirective =
    above !== undefined && NEXT_LINE_DIRECTIVE.test(file.text.slice(above, lineStart));
  return isDirective ? startOfDirectivesAbove(file, above) : lineStart;
}

export function disableFile(file: ts.SourceFile): TextEdit {
  const afterShebang = /^\uFEFF?(#!.*(\r\n?|\n))?/.exec(file.text)?.[0].length ?? 0;
  return insertion(afterShebang, `// dispatchify-disable-file${lineEndOf(file)}`);
}

function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

function lineEndOf(file: ts.SourceFile): string {
  return /\r\n?|\n/.exec(file.text)?.[0] ?? "\n";
}

/** The innermost node whose text, with its leading trivia, holds the character at `offset`. */
function tokenHolding(file: ts.SourceFile, offset: number): ts.Node {
  const holds = (node: ts.Node): ts.Node | undefined =>
    node.pos <= offset && offset < node.end ? node : undefined;
  let node: ts.Node = file;
  for (let child = file.forEachChild(holds); child; child = child.forEachChild(holds)) node = child;
  return node;
}
