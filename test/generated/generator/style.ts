import { withJsDoc } from "./jsdoc";
import type { Spec } from "./spec";

/** Stands for the text of a comment. Each gets its own number, so that a lost one can be named. */
export const NOTE = "§";

export const notesIn = (text: string) => text.match(/note \d+\./g) ?? [];

export const INDENTS = { "two spaces": "  ", "four spaces": "    ", tabs: "\t" };

export function styled(template: string, { language, checksJavaScript, style }: Spec) {
  let notes = 0;
  const typed = language === "js" && checksJavaScript ? withJsDoc(template) : template;
  let text = `${typed}\n`
    .replace(/«([^»]*)»/g, language === "ts" ? "$1" : "")
    .replaceAll(NOTE, () => `note ${++notes}.`)
    .replace(/^(?: {2})+/gm, (spaces) => INDENTS[style.indent].repeat(spaces.length / 2));
  if (style.omitsSemicolons)
    text = text.replace(/;(?=$| \/[/*])/gm, "").replace(/(?<=^\s*)(\(\{|\[0\]\.)/gm, ";$1");
  if (style.singleQuotes) text = text.replaceAll('"', "'");
  return style.crlf ? text.replaceAll("\n", "\r\n") : text;
}
