const NAME = /^[\w$]+$/;
const NAME_CHARACTER = /[\w$]/;

/** A name counts only where it stands alone: nearly every file holds `is` inside a longer word. */
export function mentions(text: string, word: string): boolean {
  if (!NAME.test(word)) return text.includes(word);
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!NAME_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  }
  return false;
}
