// The edits that add a name to the braces of an import, or take names out of them.
import { builders } from "prettier/doc";
import { ts } from "../syntax/compiler";
import { lineCount, lineEndingAt, startsLine } from "../syntax/lines";
import { point, spanOf } from "../syntax/spans";
import type { ChangeOf } from "./changes";
import { render, type FileEdit } from "./print/render";
import type { Style } from "./style";

/** Where one more name would make an import's line too long, the names get a line of their own. */
function roomInImport(
  file: ts.SourceFile,
  style: Style,
  names: readonly ts.ImportSpecifier[],
  added: number,
): FileEdit[] {
  const [first, last] = [names[0], names.at(-1)];
  const statement = ts.findAncestor(first, ts.isImportDeclaration);
  if (!first || !last || !statement || lineCount(file, spanOf(statement)) > 1) return [];
  const width = statement.getWidth();
  const [opening, closing] = [
    { start: first.pos, end: first.getStart() },
    { start: last.end, end: first.parent.end - 1 },
  ];
  const areGaps = [opening, closing].every(({ start, end }) => file.text.slice(start, end) === " ");
  if (!areGaps || width > style.width || width + added <= style.width) return [];
  const lineEnding = lineEndingAt(file, statement.end);
  return [
    { file, ...opening, text: lineEnding + style.indent },
    { file, ...closing, text: (style.trailingCommas ? "," : "") + lineEnding },
  ];
}

/** `text` goes before `before`, or else at the end. */
export function additionToImport(
  file: ts.SourceFile,
  style: Style,
  { names, before }: { names: readonly ts.ImportSpecifier[]; before?: ts.Node },
  text: string,
): FileEdit[] {
  const neighbour = before ?? names.at(-1) ?? file;
  const start = neighbour.getStart();
  const gap = startsLine(file, start) ? builders.hardline : " ";
  return [
    before
      ? render(file, style, point(start), [text, ",", gap])
      : render(file, style, point(neighbour.end), [",", gap, text], start),
    ...roomInImport(file, style, names, `${text}, `.length),
  ];
}

export function removalFromImport({ node, last }: ChangeOf<"remove-imports">): FileEdit {
  const { elements } = node.parent;
  const [previous, next] = [
    elements[elements.indexOf(node) - 1],
    elements[elements.indexOf(last) + 1],
  ];
  const span = next
    ? { start: node.getStart(), end: next.getStart() }
    : { start: previous?.end ?? node.pos, end: last.end };
  return { file: node.getSourceFile(), ...span, text: "" };
}
