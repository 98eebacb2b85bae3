import type { Words } from "./words";

const NAME_BY_SIGN = new Map([
  ["+", "plus"],
  ["-", "minus"],
  ["*", "star"],
  ["/", "slash"],
  ["%", "percent"],
  ["=", "equals"],
  ["<", "less"],
  [">", "greater"],
  ["!", "not"],
  ["&", "and"],
  ["|", "or"],
  ["^", "caret"],
  ["~", "tilde"],
  ["?", "question"],
  [":", "colon"],
  [";", "semicolon"],
  [",", "comma"],
  [".", "dot"],
  ["#", "hash"],
  ["@", "at"],
  ["$", "dollar"],
  ["_", "underscore"],
  ["\\", "backslash"],
  ["(", "open paren"],
  [")", "close paren"],
  ["[", "open bracket"],
  ["]", "close bracket"],
  ["{", "open brace"],
  ["}", "close brace"],
  ["'", "quote"],
  ['"', "double quote"],
  ["`", "backtick"],
  [" ", "space"],
  ["\t", "tab"],
  ["\n", "newline"],
  ["\r", "return"],
]);

/** `less equals` for `<=`. */
export function wordsOfSigns(text: string): Words {
  return [...text].flatMap((sign) => NAME_BY_SIGN.get(sign)?.split(" ") ?? []);
}
