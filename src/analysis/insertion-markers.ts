// Comments in a chain that a tool finds by their text, to add a branch there or to cut one out.
import type { Chain } from "../chains/chain";
import { commentsIn, isAnnotation, isRegionEdge, type Comment } from "../syntax/comments";
import { isDirective } from "../syntax/directives";
import { startsLine } from "../syntax/lines";
import type { Files } from "./mentions";

/** `<cases>`, `[[routes]]`, `NEW_CASE`, `app-needle-add-case` and `renovate: datasource=npm` are no remarks. */
const IS_CODE =
  /^([<[{%$]\S.*[>\]}%$]|[#@][a-z][\w:-]*|[a-z]+([_:]+[a-z]+)+|[a-z]+(-[a-z]+){2,}( - .*)?|[\w-]+: \w+=\S.*)$/i;
const ASKS_FOR_CODE =
  /\b(plop|hygen|scaffold|codegen)|\b(add|insert|inject|append|new|more)\w*\b.*\b(here|above|below)\b|\bdo(n't| not) (remove|delete) this\b/i;

/** A generator has to spell what it looks for, in a string or a pattern. */
function isLookedFor(files: Files, { text }: Comment, words: string): boolean {
  const spellings = [`"${text}`, `'${text}`, `\`${text}`, `\\/ ${words}`];
  // A single word between slashes is more often a part of a path.
  if (words.includes(" ")) spellings.push(`/${words}/`, `/(${words})/`);
  return spellings.some((spelling) => files.filesMentioning(spelling).length > 0);
}

export function hasToolMarker(files: Files, { file, span }: Chain): boolean {
  return commentsIn(file, span).some((comment) => {
    if (isRegionEdge(file, comment.start)) return true;
    if (!startsLine(file, comment.start) || isAnnotation(comment) || isDirective(comment))
      return false;
    const words = comment.text.replace(/^[/*\s]+|\s*\*\/$/g, "").trim();
    return (
      words !== "" &&
      (IS_CODE.test(words) || ASKS_FOR_CODE.test(words) || isLookedFor(files, comment, words))
    );
  });
}
