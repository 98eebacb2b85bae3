// The text edits that carry out a change.
import { builders } from "prettier/doc";
import { afterTrailingComments, commentsIn, startWithComments } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { commentsAbove } from "../syntax/directives";
import {
  endsLine,
  endsWithSemicolon,
  hasBlankLine,
  indentationAt,
  lineEndingAt,
  semicolonBelow,
  startsLine,
} from "../syntax/lines";
import { isDeclaration, isPrologue, isStatementList, siblingOf } from "../syntax/nodes";
import { point, spanOf, type Span } from "../syntax/spans";
import type { FormatOptions } from "../types";
import { declares, type Change, type ChangeOf } from "./changes";
import type { Statement } from "./code";
import { kindAt, kindOfNode, wantsGap, withGaps } from "./gaps";
import { additionToImport, removalFromImport } from "./import-lists";
import { placeForImport } from "./imports";
import { hangingDoc } from "./print/expression-doc";
import { openerOf, slotOf, SLOTS } from "./print/precedence";
import type { Doc, Printer } from "./print/printer";
import { printerFor, render, type FileEdit } from "./print/render";
import {
  continuesPrevious,
  endsInLineComment,
  isCode,
  isTerminated,
  openerOfStatement,
  statementsDoc,
} from "./print/statement-doc";
import { styleOf, type Style } from "./style";
import { importsOf } from "./types/type-imports";

const { group, hardline, line } = builders;

/** A generator, or a member with an operator's name, would continue a field that has no `;`. */
const CONTINUING_MEMBER = /^(\*|(in|instanceof)\b)/;

function endOfCode(statement: ts.Node): number {
  return semicolonBelow(statement)?.pos ?? statement.end;
}

/** Writes changes into one file, in its style. */
class Editor {
  private readonly printer: Printer;

  constructor(
    private readonly file: ts.SourceFile,
    private readonly style: Style,
  ) {
    this.printer = printerFor(file, style);
  }

  editsFor(change: Change): FileEdit[] {
    switch (change.kind) {
      case "replace-statements":
        return this.replaceStatements(change);
      case "replace-expression":
        return [this.replaceExpression(change)];
      case "replace-body":
        return [this.replaceBody(change)];
      case "insert-before":
        return this.insertBefore(change.node, change.statements);
      case "insert-paragraph":
        return this.insertParagraph(change);
      case "remove":
        return [this.remove(change)];
      case "remove-paragraph":
        return [this.removeParagraph(change)];
      case "remove-imports":
        return [removalFromImport(change)];
      case "import-type":
        return this.importType(change);
    }
  }

  private edit(span: Span, doc: Doc, anchor?: number): FileEdit {
    return render(this.file, this.style, span, doc, anchor);
  }

  /** The `;` that keeps new code from continuing the statement before `node`. */
  private separatorBefore(node: ts.Node, opener: string): string {
    const previous = siblingOf(node, -1);
    return previous && !endsWithSemicolon(previous) && continuesPrevious(opener) ? ";" : "";
  }

  /** What keeps the code after `change` from continuing it, or from joining its last comment. */
  private separatorAfter({ last, span, statements }: ChangeOf<"replace-statements">): Doc {
    const next = siblingOf(last, 1);
    const nextOpener = next ? this.file.text.charAt(next.getStart()) : "";
    const isAtRisk =
      !!next && (!startsLine(this.file, next.getStart()) || continuesPrevious(nextOpener));
    const code = statements.findLast(isCode);
    const semicolon = isAtRisk && code && !isTerminated(this.style, code) ? ";" : "";
    const swallows = semicolon !== "" || !endsLine(this.file, span.end);
    return [swallows && endsInLineComment(statements.at(-1)) ? hardline : "", semicolon];
  }

  private replaceBody({ node, body }: ChangeOf<"replace-body">): FileEdit {
    const span = { start: node.equalsGreaterThanToken.end, end: node.end };
    const doc = Array.isArray(body)
      ? [" ", this.printer.block(body)]
      : hangingDoc(this.printer, body, SLOTS.arrowBody);
    return this.edit(span, doc, node.getStart());
  }

  private replaceStatements(change: ChangeOf<"replace-statements">): FileEdit[] {
    const { first, span } = change;
    const statements = withGaps(this.file, change.statements);
    if (!isStatementList(first.parent)) {
      // The body of an `if` or a loop needs braces, and the `{` goes on that line.
      const isBelow = /^\s*\n\s*$/.test(this.file.text.slice(first.pos, span.start));
      const whole = isBelow ? { ...span, start: first.pos } : span;
      return [this.edit(whole, [isBelow ? " " : "", this.printer.block(statements)])];
    }
    const firstCode = statements.findIndex(isCode);
    const doc = [
      statements
        .slice(0, Math.max(firstCode, 0))
        .map((each) => [this.printer.statement(each, ""), hardline]),
      this.separatorBefore(first, openerOfStatement(statements[firstCode])),
      statementsDoc(this.printer, statements.slice(Math.max(firstCode, 0))),
      this.separatorAfter(change),
    ];
    return [
      ...this.gapAbove(change),
      this.edit(span, doc),
      ...this.clauseBraces(first, statements),
    ];
  }

  /** The blank line that the file keeps before such code. A `let` above may go with the chain. */
  private gapAbove({ first, span, statements }: ChangeOf<"replace-statements">): FileEdit[] {
    const { file } = this;
    const previous = siblingOf(first, -1);
    const below = kindAt(statements.find(isCode), 0);
    if (!previous || !below || previous.getText().startsWith("let ")) return [];
    const isCrowded = /^\r?\n[ \t]*$/.test(file.text.slice(previous.end, span.start));
    return isCrowded && wantsGap(file, kindOfNode(previous), below)
      ? [{ file, ...point(previous.end), text: lineEndingAt(file, previous.end) }]
      : [];
  }

  /** Their lines go too. A blank line below them stays only if it still parts two statements. */
  private remove({ node, last }: ChangeOf<"remove">): FileEdit {
    const { file } = this;
    const previous = siblingOf(node, -1);
    const start = node.getStart();
    const end = last.end + file.text.slice(last.end).search(/\S/);
    const keepsGap =
      previous &&
      commentsAbove(node).length === 0 &&
      hasBlankLine(file, { start: last.end, end }) &&
      !hasBlankLine(file, { start: previous.end, end: start });
    const gapStart = start - (/\s*$/.exec(file.text.slice(node.pos, start))?.[0].length ?? 0);
    return keepsGap
      ? { file, start: gapStart, end: last.end, text: "" }
      : { file, start, end, text: "" };
  }

  /** Of the gaps above and below, the wider stays, unless the list starts or ends there. */
  private removeParagraph({ node, last }: ChangeOf<"remove-paragraph">): FileEdit {
    const { file } = this;
    const [start, end] = [startWithComments(node), afterTrailingComments(file, last.end)];
    const above = { start: file.text.slice(0, start).trimEnd().length, end: start };
    const below = { start: end, end: file.text.length - file.text.slice(end).trimStart().length };
    const next = siblingOf(last, 1);
    const isWiderBelow = hasBlankLine(file, below) && !hasBlankLine(file, above);
    const text = this.separatorBefore(node, next ? file.text.charAt(next.getStart()) : "");
    return !text && (!next || (siblingOf(node, -1) && isWiderBelow))
      ? { file, start: above.start, end, text }
      : { file, start, end: below.end, text };
  }

  private replaceExpression({ node, expression }: ChangeOf<"replace-expression">): FileEdit {
    const { text } = this.file;
    const { parent } = node;
    const [span, slot] = [spanOf(node), slotOf(node)];
    const doc = this.printer.expression(expression, slot);
    if (ts.isShorthandPropertyAssignment(parent))
      return this.edit(span, [`${parent.name.text}: `, doc]);
    const statement = ts.findAncestor(node, ts.isExpressionStatement);
    if (statement?.getStart() === span.start) {
      return this.edit(span, [this.separatorBefore(statement, openerOf(expression, slot)), doc]);
    }
    // What hung below its `=` or `=>` may now fit beside it.
    const hangs = /^[=>]\s*\n\s*$/.test(text.slice(node.pos - 1, span.start));
    return hangs
      ? this.edit({ ...span, start: node.pos }, group([line, doc]), span.start)
      : this.edit(span, doc);
  }

  private insertBefore(node: ts.Node, statements: readonly Statement[]): FileEdit[] {
    const { start, doc } = this.codeAbove(node, siblingOf(node, -1), statements);
    return [this.edit(point(start), [doc, hardline]), ...this.clauseBraces(node, statements)];
  }

  /** Where new code goes above `next`, and that code with the `;` that keeps `next` from continuing it. */
  private codeAbove(
    next: ts.Node,
    previous: ts.Node | undefined,
    statements: readonly Statement[],
  ): { start: number; doc: Doc } {
    const doc = statementsDoc(this.printer, statements);
    const guard = semicolonBelow(previous);
    if (guard) return { start: startWithComments(guard), doc };
    const [last, text] = [statements.findLast(isCode), next.getText()];
    const continues = continuesPrevious(text.charAt(0)) || CONTINUING_MEMBER.test(text);
    const isAtRisk = continues && !!last && !isTerminated(this.style, last);
    return { start: startWithComments(next), doc: [doc, isAtRisk ? ";" : ""] };
  }

  private insertParagraph({ items, index, statements }: ChangeOf<"insert-paragraph">): FileEdit[] {
    const { file } = this;
    const [previous, next] = [items[index - 1], items[index]];
    if (!next) {
      const doc = statementsDoc(this.printer, statements);
      const end = afterTrailingComments(file, previous?.end ?? 0);
      return [this.edit(point(end), [hardline, hardline, doc], previous?.getStart())];
    }
    const { start, doc } = this.codeAbove(next, previous, statements);
    const edit = this.edit(point(start), [doc, hardline, hardline]);
    // Right above a private table, a header would be dropped from the declarations with it.
    const hasCodeAbove = previous && endOfCode(previous) > 0;
    const above = hasCodeAbove ? point(endOfCode(previous)) : headerBefore(file, start);
    const isCrowded =
      above && startsLine(file, start) && !hasBlankLine(file, { start: above.end, end: start });
    if (!isCrowded) return [edit];
    // The blank line is an edit of its own, so that tables which go to one place share it.
    const lineStart = start - indentationAt(file, start).length;
    return [{ file, ...point(lineStart), text: lineEndingAt(file, above.end) }, edit];
  }

  /** One edit for each import, so that rewrites which need the same one can share it. */
  private importType(change: ChangeOf<"import-type">): FileEdit[] {
    const { name, specifier, isDefault, joinsUnmarked } = change;
    const { file } = this;
    const statements: Statement[] = [{ kind: "import-type", name, specifier, isDefault }];
    const place = placeForImport(file, name, change);
    if (place.kind === "join") {
      const text = place.isMarked && !joinsUnmarked ? `type ${name}` : name;
      return additionToImport(file, this.style, place, text);
    }
    const after = place.after ?? file.statements.filter(isPrologue).at(-1);
    const first = place.before ?? importsOf(file)[0];
    if (first && !place.after) return this.insertBefore(first, statements);
    if (!after)
      return this.insertParagraph({
        kind: "insert-paragraph",
        items: file.statements,
        index: 0,
        statements,
      });
    const doc = [hardline, place.after ? "" : hardline, statementsDoc(this.printer, statements)];
    return [this.edit(point(afterTrailingComments(file, endOfCode(after))), doc, after.getStart())];
  }

  /** Braces for the `case` that `node` stands in, which a new declaration there needs. */
  private clauseBraces({ parent: clause }: ts.Node, added: readonly Statement[]): FileEdit[] {
    if (!ts.isCaseOrDefaultClause(clause) || clause.statements.some(isDeclaration)) return [];
    if (!added.some(declares)) return [];
    const end = afterTrailingComments(this.file, clause.end);
    return [
      this.edit(point(clause.statements.pos), " {"),
      this.edit(point(end), [hardline, "}"], clause.getStart()),
    ];
  }
}

/** The last comment before `start`, if it is a block that heads the file. */
function headerBefore(file: ts.SourceFile, start: number): Span | undefined {
  const last = commentsIn(file, { start: 0, end: start }).at(-1);
  const isFirst = start <= (file.statements[0]?.getStart() ?? 0);
  return isFirst && last && /^\/\*[*!]/.test(last.text) ? last : undefined;
}

function fileOf(change: Change): ts.SourceFile | undefined {
  if ("file" in change) return change.file;
  if ("items" in change) return change.items[0]?.getSourceFile();
  return ("node" in change ? change.node : change.first).getSourceFile();
}

/** The only place where code becomes text. */
export function editsFor(changes: readonly Change[], format: FormatOptions): FileEdit[] {
  return changes.flatMap((change) => {
    const file = fileOf(change);
    return file ? new Editor(file, styleOf(file, format)).editsFor(change) : [];
  });
}
