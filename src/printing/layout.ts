import { ts } from "../syntax/compiler";
import type { Style } from "./style";

/** A line of a list, with the comments around it. */
export interface Item {
  text: string;
  above?: readonly string[];
  after?: string;
}

const TAB_WIDTH = 4;
/** Stands for the subject until it is known how often the dispatch reads it. */
export const SUBJECT = "\ufdd4";
/** Without a semicolon before it, such a line continues the previous statement. */
export const CONTINUES_STATEMENT = /^[([`+\-/]/;
export const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Whether the text is one plain statement, which can follow an `if` without braces. */
function isLoneStatement(text: string): boolean {
  const code = `async function* f() { ${text.replaceAll(SUBJECT, "_")} }`;
  const [wrapper, rest] = ts.createSourceFile("_.tsx", code, ts.ScriptTarget.Latest).statements;
  const [only, another] =
    (wrapper && ts.isFunctionDeclaration(wrapper) && wrapper.body?.statements) || [];
  if (!only || another || rest || /\/[/*]/.test(text)) return false;
  return (
    ts.isExpressionStatement(only) ||
    ts.isReturnStatement(only) ||
    ts.isThrowStatement(only) ||
    ts.isBreakOrContinueStatement(only)
  );
}

/** Builds code in a file's style. Its text uses `\n`, and starts at column 0. */
export class Layout {
  /** `margin` is how far the text will be indented. `SUBJECT` will become `subjectWidth` columns. */
  constructor(
    readonly style: Style,
    private readonly margin = 0,
    private readonly subjectWidth = 1,
  ) {}

  within(indentation: string): Layout {
    const columns = indentation.replace(/\t/g, " ".repeat(TAB_WIDTH)).length;
    return new Layout(this.style, this.margin + columns, this.subjectWidth);
  }

  get nested(): Layout {
    return this.within(this.style.indent);
  }

  fits(text: string): boolean {
    return !text.includes("\n") && this.startFits(text);
  }

  startFits(text: string): boolean {
    const [line = ""] = text.split("\n", 1);
    const growth = (line.split(SUBJECT).length - 1) * (this.subjectWidth - 1);
    return this.margin + line.length + growth <= this.style.width;
  }

  indent(text: string): string {
    return text.replace(/^(?=.)/gm, this.style.indent);
  }

  statement(text: string): string {
    return this.style.semicolons ? `${text};` : text;
  }

  /** Statements, one after another. */
  lines(...statements: (string | false | undefined)[]): string {
    const guard = (text: string, index: number, all: string[]): string =>
      index > 0 &&
      !all[index - 1]?.endsWith(";") &&
      CONTINUES_STATEMENT.test(text) &&
      !/^\/[/*]/.test(text)
        ? `;${text}`
        : text;
    return statements
      .filter((text): text is string => !!text)
      .map(guard)
      .join("\n");
  }

  block(body: string): string {
    const gap = this.style.airyBlocks ? "\n\n" : "\n";
    return body ? `{${gap}${this.indent(body)}${gap}}` : "{}";
  }

  parens(text: string): string {
    return this.style.spacedParens && text ? `( ${text} )` : `(${text})`;
  }

  brackets(text: string): string {
    return this.style.spacedParens ? `[ ${text} ]` : `[${text}]`;
  }

  braces(text: string): string {
    return this.style.spacedBraces && text ? `{ ${text} }` : `{${text}}`;
  }

  not(operand: string): string {
    return this.style.spacedParens ? `! ${operand}` : `!${operand}`;
  }

  string(value: string): string {
    const escaped = JSON.stringify(value).replace(
      /[\u2028\u2029\ufdd0-\ufdef]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16)}`,
    );
    return this.style.singleQuote && !/['"]/.test(value) ? `'${escaped.slice(1, -1)}'` : escaped;
  }

  /** One item to a line. */
  list(
    open: string,
    items: readonly (Item | string)[],
    close: string,
    closing: string[] = [],
  ): string {
    const lines = items.flatMap((each, index) => {
      const { text, above = [], after }: Item = typeof each === "string" ? { text: each } : each;
      const comma = index < items.length - 1 || this.style.trailingCommas ? "," : "";
      return [...above, `${text}${comma}${after ? ` ${after}` : ""}`];
    });
    return `${open}\n${this.indent([...lines, ...closing].join("\n"))}\n${close}`;
  }

  /** A parenthesised list, on one line if that fits between `before` and `after`. */
  parameters(before: string, items: readonly string[], after = ""): string {
    const line = `${before}${this.parens(items.join(", "))}${after}`;
    const isFlat = items.length === 0 || (this.startFits(line) && !items.join().includes("\n"));
    return isFlat ? line : `${before}${this.list("(", items, ")")}${after}`;
  }

  call(callee: string, ...given: string[]): string {
    return `${callee}${this.parens(given.join(", "))}`;
  }

  /** An object literal, on one line if that fits after `before`. */
  object(members: readonly (Item | string)[], before = ""): string {
    const texts = members.map((each) => (typeof each === "string" ? each : each.text));
    const hasComments = members.some(
      (each) => typeof each !== "string" && (each.after || each.above?.[0]),
    );
    const line = this.braces(texts.join(", "));
    return !hasComments && this.fits(`${before}${line},`) ? line : this.list("{", members, "}");
  }

  /** The members of an interface or of a type literal, one to a line. */
  members(members: readonly string[]): string {
    return `{\n${this.indent(members.map((member) => this.statement(member)).join("\n"))}\n}`;
  }

  /** `head tail`, or with `tail` on the next line where that helps it fit. */
  hanging(head: string, tail: string): string {
    const line = `${head} ${tail}`;
    const opensBracket = /^[^\n]*[([{]\n/.test(tail) && this.startFits(line);
    const isTidy = this.fits(`${head.split("\n").at(-1)} ${tail},`) || opensBracket;
    return isTidy || /^[([{]\n/.test(tail) ? line : `${head}\n${this.indent(tail)}`;
  }

  /** A long union of names and literals gets a line for each. */
  typeAlias(head: string, definition: string): string {
    if (definition.includes("\n")) return `${head} ${definition}`;
    const members = definition.match(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\w$.-]+/g) ?? [];
    const isSplit = members.join(" | ") === definition && !this.nested.fits(`${definition};`);
    if (!isSplit) return this.hanging(head, definition);
    return `${head}\n${this.indent(members.map((member) => `| ${member}`).join("\n"))}`;
  }

  if(condition: string, then: string, otherwise?: string, isElseIf = false): string {
    const head = `if ${this.parens(condition)}`;
    const line = `${head} ${then}`;
    if (!otherwise && this.style.bareIfs && this.fits(line) && isLoneStatement(then)) return line;
    const rest = otherwise && ` else ${isElseIf ? otherwise : this.block(otherwise)}`;
    return `${head} ${this.block(then)}${rest ?? ""}`;
  }
}
