import { commentsIn, type Comment } from "../syntax/comments";
import type { ts } from "../syntax/compiler";

export interface Suppression {
  comment: Comment;
  /** The 1-based line that it covers, or none for the whole file. */
  line?: number;
  /** Empty for every rule. */
  rules: string[];
}

const DIRECTIVE = /^\/[/*]+\s*dispatchify-disable-(next-line|file)(?![\w-])([^]*?)(?:\*\/)?$/;

export function suppressionsIn(file: ts.SourceFile): Suppression[] {
  if (!file.text.includes("dispatchify-disable")) return [];
  return commentsIn(file).flatMap((comment) => {
    const [, reach, rest] = DIRECTIVE.exec(comment.text) ?? [];
    if (rest === undefined) return [];
    const rules = rest.replace(/(^|\s)--[^]*/, "").match(/[^\s,]+/g) ?? [];
    const nextLine = file.getLineAndCharacterOfPosition(comment.end).line + 2;
    return [{ comment, rules, line: reach === "file" ? undefined : nextLine }];
  });
}

/** A chain moves between these two when a branch changes, or when we learn to see it as data. */
const TABLE_RULES = ["prefer-lookup-table", "prefer-strategy-map"];

const covers = (named: string, rule: string): boolean =>
  named === rule || (TABLE_RULES.includes(named) && TABLE_RULES.includes(rule));

export function suppresses(suppression: Suppression, rule: string, lines: number[]): boolean {
  return (
    (suppression.line === undefined || lines.includes(suppression.line)) &&
    (suppression.rules.length === 0 || suppression.rules.some((named) => covers(named, rule)))
  );
}
