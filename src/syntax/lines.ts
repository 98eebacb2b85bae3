// Questions about the lines of the user's text.
import type { ts } from "./compiler";
import type { Span } from "./spans";

export function indentationAt(file: ts.SourceFile, position: number): string {
  const { line } = file.getLineAndCharacterOfPosition(position);
  const start = file.getLineStarts()[line] ?? 0;
  return /^[ \t]*/.exec(file.text.slice(start, position))?.[0] ?? "";
}

export function startsLine(file: ts.SourceFile, position: number): boolean {
  const { character } = file.getLineAndCharacterOfPosition(position);
  return indentationAt(file, position).length === character;
}

export function endsLine(file: ts.SourceFile, position: number): boolean {
  return file.text.slice(position, file.getLineEndOfPosition(position)).trim() === "";
}

export function hasBlankLine(file: ts.SourceFile, { start, end }: Span): boolean {
  return /\n[ \t\r]*\n/.test(file.text.slice(start, end));
}

/** The line ending that is used near `position`. A file may mix them. */
export function lineEndingAt({ text }: ts.SourceFile, position: number): "\n" | "\r\n" | "\r" {
  const found = /\r\n|\n|\r/.exec(text.slice(position, position + 2000)) ?? /\r\n|\n/.exec(text);
  return found?.[0] === "\r\n" || found?.[0] === "\r" ? found[0] : "\n";
}

export function endsWithSemicolon(node: ts.Node): boolean {
  return node.getSourceFile().text[node.end - 1] === ";";
}

/** The `;` that starts the next line, as in `;[a, b].forEach(…)`. To the compiler, it ends this statement. */
export function semicolonBelow(statement: ts.Node | undefined): ts.Node | undefined {
  if (!statement || !endsWithSemicolon(statement)) return undefined;
  const file = statement.getSourceFile();
  const leads = startsLine(file, statement.end - 1) && !endsLine(file, statement.end);
  return leads ? statement.getLastToken() : undefined;
}

export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

export function lineCount(file: ts.SourceFile, { start, end }: Span): number {
  return (
    file.getLineAndCharacterOfPosition(end).line -
    file.getLineAndCharacterOfPosition(start).line +
    1
  );
}
