import { afterTrailingComments } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { childrenOf } from "../syntax/nodes";
import type { TextEdit } from "../types";
import type { Layout } from "./layout";
import { editAt, startsLine } from "./source-text";
import type { TypeText } from "./type-text";

const FILE_HEADER =
  /^\/\/\/|^\/\*!|@(license|preserve|file|fileoverview|module|packageDocumentation|jsx\w*|flow|ts-check|ts-nocheck|\w+-environment)\b|copyright|SPDX-|eslint-(disable|env)(?!-)|dispatchify-disable-file|\bglobals?\s/i;

/** Where a statement or member starts, with the comments that describe it. */
function startWithComments(node: ts.Node): number {
  const file = node.getSourceFile();
  let start = node.getStart();
  for (const comment of ts.getLeadingCommentRanges(file.text, node.pos)?.toReversed() ?? []) {
    const text = file.text.slice(comment.pos, comment.end);
    const isDetached = /\n[ \t\r]*\n/.test(file.text.slice(comment.end, start));
    const isDocumentation = text.startsWith("/**") && start === node.getStart() && node.pos > 0;
    if ((node.pos === 0 && FILE_HEADER.test(text)) || (isDetached && !isDocumentation)) break;
    start = comment.pos;
  }
  return start;
}

/** Inserts declarations as a paragraph of their own before the item at `index`. */
export function insertParagraph(
  items: readonly ts.Node[],
  index: number,
  text: string,
): TextEdit[] {
  const [previous, next] = [items[index - 1], items[index]];
  const file = (next ?? previous)?.getSourceFile();
  if (!file) return [];
  if (!next) {
    const end = afterTrailingComments(file, previous?.end ?? 0);
    return [editAt(file, { start: end, end }, `\n\n${text}`, previous?.getStart())];
  }
  const start = startWithComments(next);
  const edit = editAt(file, { start, end: start }, `${text}\n\n`);
  const isCrowded =
    previous &&
    startsLine(file, start) &&
    !/\n[ \t\r]*\n/.test(file.text.slice(previous.end, start));
  if (!isCrowded) return [edit];
  // The blank line is an edit of its own, so that tables which go to one place share it.
  const lineStart = file.text.lastIndexOf("\n", start - 1) + 1;
  const ending = file.text[lineStart - 2] === "\r" ? "\r\n" : "\n";
  return [{ start: lineStart, end: lineStart, text: ending }, edit];
}

export function insertBefore(node: ts.Node, text: string): TextEdit {
  const start = startWithComments(node);
  return editAt(node.getSourceFile(), { start, end: start }, `${text}\n`);
}

/** One edit for each import, so that rewrites which need the same one can share it. */
export function importEdits(
  file: ts.SourceFile,
  layout: Layout,
  imports: TypeText["imports"],
): TextEdit[] {
  const last = file.statements.findLast(ts.isImportDeclaration);
  const [first] = file.statements;
  const lines = imports.map(({ name, specifier }) =>
    layout.statement(`import type ${layout.braces(name)} from ${layout.string(specifier)}`),
  );
  return [...new Set(lines)].flatMap((line) => {
    const end = last && afterTrailingComments(file, last.end);
    return end
      ? editAt(file, { start: end, end }, `\n${line}`, last.getStart())
      : first
        ? insertBefore(first, line)
        : [];
  });
}

/** Braces for the `case` that `node` stands in, which a declaration there needs. */
export function clauseBraces(node: ts.Node): TextEdit[] {
  const { parent: clause } = node;
  if (!ts.isCaseOrDefaultClause(clause)) return [];
  const declares = (child: ts.Node): boolean =>
    ts.isVariableStatement(child) ||
    ts.isFunctionDeclaration(child) ||
    ts.isClassDeclaration(child);
  if (childrenOf(clause).some(declares)) return [];
  const file = clause.getSourceFile();
  const [start, end] = [clause.statements.pos, afterTrailingComments(file, clause.end)];
  return [
    { start, end: start, text: " {" },
    editAt(file, { start: end, end }, "\n}", clause.getStart()),
  ];
}
