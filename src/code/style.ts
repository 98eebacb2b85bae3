import { ts } from "../syntax/compiler";
import { isJump } from "../syntax/completion";
import { memoize } from "../syntax/memoize";
import { walk } from "../syntax/nodes";
import type { FormatOptions } from "../types";

export interface Style {
  indent: string;
  width: number;
  singleQuote: boolean;
  semicolons: boolean;
  trailingCommas: boolean;
  arrowParens: boolean;
  /** `{ a }` */
  spacedBraces: boolean;
  /** `f( a )` */
  spacedParens: boolean;
  /** A blank line opens and closes each block. */
  airyBlocks: boolean;
  /** `if (a) return;` */
  bareIfs: boolean;
}

export const PLAIN_STYLE: Style = {
  indent: "  ",
  width: 100,
  singleQuote: false,
  semicolons: true,
  trailingCommas: true,
  arrowParens: true,
  spacedBraces: true,
  spacedParens: false,
  airyBlocks: false,
  bareIfs: true,
};

type Habit = Exclude<keyof Style, "indent" | "width">;

const WIDTHS = [80, 100, 120];

/** What one node shows of its author's habits. */
function habitsOf(node: ts.Node, file: ts.SourceFile): Partial<Record<Habit, boolean>> {
  const { text } = file;
  if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent)) {
    // A text with a quote in it is written with the other kind, whatever the habit.
    return /["']/.test(node.text) ? {} : { singleQuote: text[node.end - 1] === "'" };
  }
  if (
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isVariableStatement(node)
  ) {
    return { semicolons: text[node.end - 1] === ";" };
  }
  if (ts.isCallExpression(node) && node.arguments.length > 0) {
    return { spacedParens: text[node.arguments.pos] === " " };
  }
  if (ts.isObjectLiteralExpression(node) && node.properties.length > 0) {
    const opening = text[node.properties.pos] ?? "";
    return /[\r\n]/.test(opening)
      ? { trailingCommas: !!node.properties.hasTrailingComma }
      : { spacedBraces: opening === " " };
  }
  if ((ts.isArrayLiteralExpression(node) || ts.isNamedImports(node)) && node.elements.length > 0) {
    const isExpanded = /[\r\n]/.test(text[node.elements.pos] ?? "");
    return isExpanded ? { trailingCommas: !!node.elements.hasTrailingComma } : {};
  }
  if (ts.isArrowFunction(node) && node.parameters.length === 1 && !node.type) {
    const [only] = node.parameters;
    const isSimple = only && ts.isIdentifier(only.name) && only.name.end === only.end;
    return isSimple ? { arrowParens: text[node.parameters.pos - 1] === "(" } : {};
  }
  if (ts.isBlock(node) && node.statements.length > 0) {
    return {
      airyBlocks: /^\r?\n\r?\n/.test(text.slice(node.statements.pos, node.statements.pos + 4)),
    };
  }
  if (ts.isIfStatement(node) && !node.elseStatement && !ts.isIfStatement(node.parent)) {
    const { thenStatement: body } = node;
    if (!ts.isBlock(body)) return { bareIfs: true };
    if (body.statements.length === 1 && body.statements.every(isJump)) return { bareIfs: false };
  }
  return {};
}

/** The step by which nested statements are most often indented. */
function indentOf(text: string): string {
  const votes = new Map<string, number>();
  for (const [, , step = ""] of text.matchAll(/^([ \t]*)\S.*\{[\r\n]+\1([ \t]+)(?=\S)/gm)) {
    votes.set(step, (votes.get(step) ?? 0) + 1);
  }
  const commonest = [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? PLAIN_STYLE.indent;
  return commonest.includes("\t") ? "\t" : commonest;
}

function widthOf(text: string): number {
  const lengths = text.split("\n").map((line) => (/^\s*(\/?\*|\/\/)/.test(line) ? 0 : line.length));
  const exceeds = (width: number): boolean =>
    lengths.filter((length) => length > width + 1).length > lengths.length / 200;
  return WIDTHS.find((width) => !exceeds(width)) ?? 120;
}

/** For each habit, by how many places those that have it outnumber those that do not. */
const leadsIn = memoize((file: ts.SourceFile): ReadonlyMap<string, number> => {
  const votes = new Map<string, number>();
  walk(file, (node) => {
    for (const [habit, holds] of Object.entries(habitsOf(node, file))) {
      votes.set(habit, (votes.get(habit) ?? 0) + (holds ? 1 : -1));
    }
  });
  return votes;
});

const observedStyle = memoize((file: ts.SourceFile): Style => {
  const votes = leadsIn(file);
  const holds = (habit: Habit): boolean => (votes.get(habit) || Number(PLAIN_STYLE[habit])) > 0;
  return {
    indent: indentOf(file.text),
    width: Math.max(widthOf(file.text), file.text.length < 4000 ? 100 : 0),
    singleQuote: holds("singleQuote"),
    semicolons: holds("semicolons"),
    trailingCommas: holds("trailingCommas"),
    arrowParens: holds("arrowParens"),
    spacedBraces: holds("spacedBraces"),
    spacedParens: holds("spacedParens"),
    airyBlocks: holds("airyBlocks"),
    bareIfs: (votes.get("bareIfs") ?? 0) > 0,
  };
});

const CLEAR_LEAD = 8;

/** What the project states, unless the file's quotes or semicolons show that nobody formats it so. */
export function formatHeededBy(file: ts.SourceFile, stated: FormatOptions): FormatOptions {
  const defies = (habit: Habit, wanted: boolean | undefined): boolean =>
    wanted !== undefined && (leadsIn(file).get(habit) ?? 0) * (wanted ? -1 : 1) >= CLEAR_LEAD;
  return defies("singleQuote", stated.singleQuote) || defies("semicolons", stated.semi)
    ? {}
    : stated;
}

export function styleOf(file: ts.SourceFile, format: FormatOptions): Style {
  const stated = formatHeededBy(file, format);
  const seen = observedStyle(file);
  const spaces = stated.tabWidth ? " ".repeat(stated.tabWidth) : seen.indent.replace("\t", "  ");
  const usesTabs = stated.useTabs ?? seen.indent === "\t";
  return {
    ...seen,
    indent: usesTabs ? "\t" : spaces,
    width: stated.printWidth ?? seen.width,
    singleQuote: stated.singleQuote ?? seen.singleQuote,
    semicolons: stated.semi ?? seen.semicolons,
    trailingCommas: stated.trailingComma ? stated.trailingComma !== "none" : seen.trailingCommas,
    arrowParens: stated.arrowParens ? stated.arrowParens === "always" : seen.arrowParens,
    spacedBraces: stated.bracketSpacing ?? seen.spacedBraces,
  };
}
