// Lays our edits out as the project's formatter would, and leaves every other byte alone.
import { formatHeededBy, styleOf } from "../code/style";
import { commentsIn } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { isDirective } from "../syntax/directives";
import { indentationAt } from "../syntax/lines";
import { findNode, isOperation, isStatementList, walk } from "../syntax/nodes";
import { covers, type Span } from "../syntax/spans";
import type { FormatOptions, TextEdit } from "../types";
import { applyEdits, composeEdits, landingSpans, sortEdits } from "./edits";
import type { Project } from "./project";

type Format = (text: string) => string | undefined;

/** The statements and class members of a file, each before those inside it. */
function unitsOf(file: ts.SourceFile): ts.Node[] {
  const units: ts.Node[] = [];
  walk(file, (node) => {
    const isListed =
      node !== file &&
      (isStatementList(node.parent) ? ts.isStatement(node) : ts.isClassElement(node));
    if (isListed && !ts.isEmptyStatement(node) && !ts.isSemicolonClassElement(node))
      units.push(node);
  });
  return units;
}

/** Without the `;` that only guards the next line. */
function extentOf(unit: ts.Node): Span {
  const guard = /\r?\n\s*;$/.exec(unit.getText())?.[0].length ?? 0;
  return { start: unit.getStart(), end: unit.end - guard };
}

const textOf = (unit: ts.Node): string => {
  const { start, end } = extentOf(unit);
  return unit.getSourceFile().text.slice(start, end);
};

function parse({ fileName }: ts.SourceFile, text: string): ts.SourceFile {
  return ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
}

/** Prettier 3 writes `a ? (b ?? c) : d`, and Prettier 2 takes those parentheses out again. */
function asPrettier2(file: ts.SourceFile): string {
  const removals: TextEdit[] = [];
  walk(file, (node) => {
    if (!ts.isParenthesizedExpression(node) || !ts.isConditionalExpression(node.parent)) return;
    if (!isOperation(node.expression, ts.SyntaxKind.QuestionQuestionToken)) return;
    removals.push(
      ...[node.getStart(), node.end - 1].map((start) => ({ start, end: start + 1, text: "" })),
    );
  });
  return applyEdits(file.text, sortEdits(removals));
}

/** Each unit of the file with its formatted twin, unless the formatter does not take the file. */
function formattedUnits(file: ts.SourceFile, format: Format): Map<ts.Node, ts.Node> | undefined {
  const text = format(file.text);
  const [units, twins] = [unitsOf(file), text === undefined ? [] : unitsOf(parse(file, text))];
  const pairs = units.flatMap((unit, index) =>
    twins[index]?.kind === unit.kind ? [[unit, twins[index]] as const] : [],
  );
  return twins.length === units.length && pairs.length === units.length
    ? new Map(pairs)
    : undefined;
}

/** The units that an edit wrote, or else the innermost one that it lies in. */
function unitsAt(units: readonly ts.Node[], span: Span): ts.Node[] {
  const written = units.filter((unit) => covers(span, extentOf(unit)));
  if (written.length > 0) return written;
  const around = units.findLast((unit) => covers(extentOf(unit), span));
  return around && span.start < span.end && !ts.isFunctionLike(around) ? [around] : [];
}

/** An element shows the spaces inside a line of its text, of which Prettier keeps one. */
function showsRunOfSpaces(node: ts.Node): boolean {
  return ts.isJsxText(node) && / {2}|\t/.test(node.text.replace(/\s*\n\s*/g, "\n"));
}

/** The smallest edit that turns the unit into its twin. */
function editToward(unit: ts.Node, twin: ts.Node): TextEdit {
  const [from, to] = [textOf(unit), textOf(twin)];
  const limit = Math.min(from.length, to.length);
  let head = 0;
  while (head < limit && from[head] === to[head]) head++;
  let tail = 0;
  while (tail < limit - head && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  const { start, end } = extentOf(unit);
  return { start: start + head, end: end - tail, text: to.slice(head, to.length - tail) };
}

/** `edits` of `original`, changed so that what they write is formatted. */
export function withFormatting(
  project: Project,
  original: ts.SourceFile,
  edits: TextEdit[],
  options: FormatOptions,
): TextEdit[] {
  if (edits.length === 0 || !formatHeededBy(original, options).formatter) return edits;
  const stated = prettierOptionsOf(project, original, options);
  const format: Format = (text) => {
    const formatted = project.format?.(text, original.fileName, stated);
    return formatted && options.isPrettier2 ? asPrettier2(parse(original, formatted)) : formatted;
  };
  const file = parse(original, applyEdits(original.text, edits));
  const twins = formattedUnits(file, format);
  if (!twins) return edits;
  let originalTwins: Map<ts.Node, ts.Node> | undefined;
  /** Whether the formatter had nothing to say, outside `edit`, about the unit that holds it. */
  const wasFormattedAround = (edit: TextEdit): boolean => {
    originalTwins ??= formattedUnits(original, format);
    const [unit, twin] =
      [...(originalTwins ?? [])].findLast(([each]) => covers(extentOf(each), edit)) ?? [];
    const change = unit && twin && editToward(unit, twin);
    return (
      !!change && (covers(edit, change) || (change.start === change.end && change.text === ""))
    );
  };

  const units = [...twins.keys()];
  const chosen = new Map<ts.Node, TextEdit>();
  for (const [index, span] of landingSpans(edits).entries()) {
    for (const unit of unitsAt(units, span)) {
      const [twin, edit] = [twins.get(unit), edits[index]];
      if (!twin || !edit || textOf(unit) === textOf(twin)) continue;
      const change = editToward(unit, twin);
      // A directive covers one line, and other indentation means that the file is not formatted so.
      const staysPut =
        commentsIn(file, extentOf(unit)).some(isDirective) ||
        !!findNode([unit], showsRunOfSpaces) ||
        indentationAt(file, unit.getStart()) !==
          indentationAt(twin.getSourceFile(), twin.getStart());
      if (!staysPut && (covers(span, change) || wasFormattedAround(edit))) chosen.set(unit, change);
    }
  }
  const outermost = [...chosen].filter(
    ([unit]) => !ts.findAncestor(unit.parent, (each) => chosen.has(each)),
  );
  return composeEdits(edits, file.text, sortEdits(outermost.map(([, change]) => change)));
}

const COMMON_WIDTHS = [80, 100, 120, 140];

/** What the project states. For the rest, as with a configuration that is code, what the file shows. */
function prettierOptionsOf(
  project: Project,
  file: ts.SourceFile,
  stated: FormatOptions,
): FormatOptions {
  const style = styleOf(file, stated);
  const seen: FormatOptions = {
    useTabs: style.indent === "\t",
    tabWidth: style.indent === "\t" ? 2 : style.indent.length,
    singleQuote: style.singleQuote,
    semi: style.semicolons,
    trailingComma: style.trailingCommas ? "all" : "none",
    arrowParens: style.arrowParens ? "always" : "avoid",
    bracketSpacing: style.spacedBraces,
    ...stated,
  };
  if (stated.printWidth) return seen;
  // The width that leaves the file as it is, since strings and comments hide it from a count of columns.
  const candidates = COMMON_WIDTHS.map((printWidth) => ({ ...seen, printWidth }));
  const fitting = candidates.find(
    (each) => project.format?.(file.text, file.fileName, each) === file.text,
  );
  return fitting ?? { ...seen, printWidth: style.width };
}
