// Brackets, lists and quotes in a file's style.
import { builders } from "prettier/doc";
import { IDENTIFIER } from "../names/names";
import type { Style } from "../style";
import type { Doc } from "./printer";

const { group, ifBreak, indent, join, line, softline } = builders;

export function inParentheses(style: Style, inside: Doc): Doc {
  return style.spacedParens ? ["( ", inside, " )"] : ["(", inside, ")"];
}

export function inBrackets(style: Style, inside: Doc): Doc {
  return style.spacedParens ? ["[ ", inside, " ]"] : ["[", inside, "]"];
}

export function inBraces(style: Style, inside: Doc): Doc {
  return style.spacedBraces ? ["{ ", inside, " }"] : ["{", inside, "}"];
}

export function inAngles(items: readonly Doc[]): Doc {
  return items.length > 0 ? ["<", join(", ", [...items]), ">"] : "";
}

export function semicolonOf(style: Style): string {
  return style.semicolons ? ";" : "";
}

/** `inside` between brackets on one line if it fits, or else indented on lines of its own. */
export function breakable(
  style: Style,
  [open, close]: "()" | "[]" | "{}",
  inside: Doc,
  shouldBreak = false,
): Doc {
  const isSpaced = open === "{" ? style.spacedBraces : style.spacedParens;
  const gap = isSpaced ? line : softline;
  return group([open ?? "", indent([gap, inside]), gap, close ?? ""], { shouldBreak });
}

export function trailingComma(style: Style): Doc {
  return style.trailingCommas ? ifBreak(",") : "";
}

export function quoted(style: Style, value: string): string {
  const escaped = JSON.stringify(value).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
  return style.singleQuote && !/['"]/.test(value) ? `'${escaped.slice(1, -1)}'` : escaped;
}

export function propertyName(style: Style, name: string): string {
  return IDENTIFIER.test(name) ? name : quoted(style, name);
}
