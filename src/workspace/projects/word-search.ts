import { cached } from "../memo";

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

const IS_NAME_CODE = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(NAME_CHARACTER.test(String.fromCharCode(code))),
);
/** Few of a text's characters start a name that it has not had yet, so most bits stay clear. */
const CHARACTERS_FOR_EACH_BYTE = 16;

function forEachNameHash(text: string, visit: (hash: number) => void): void {
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < IS_NAME_CODE.length && IS_NAME_CODE[code]) hash = (hash * 31 + code) & 0xffffff;
    else if (hash !== 0) {
      visit(hash);
      hash = 0;
    }
  }
  if (hash !== 0) visit(hash);
}

/** One text, with a bit for the hash of each name in it. A clear bit spares a search. */
class IndexedText {
  private readonly bits: Uint8Array;
  private readonly answers = new Map<string, boolean>();

  constructor(public text: string) {
    const bits = new Uint8Array(Math.ceil(text.length / CHARACTERS_FOR_EACH_BYTE) + 1);
    forEachNameHash(text, (hash) => {
      const index = (hash >> 3) % bits.length;
      bits[index] = (bits[index] ?? 0) | (1 << (hash & 7));
    });
    this.bits = bits;
  }

  mentions(word: string, hashes: readonly number[]): boolean {
    const isSet = (hash: number): boolean =>
      !!((this.bits[(hash >> 3) % this.bits.length] ?? 0) & (1 << (hash & 7)));
    return hashes.every(isSet) && cached(this.answers, word, () => mentions(this.text, word));
  }
}

/** Answers `mentions` for hundreds of words with about one pass over each file. */
export class WordIndex {
  private readonly byFile = new Map<string, IndexedText>();

  searchFor(word: string): (fileName: string, text: string) => boolean {
    // In other words than names, a name at either end may be part of a longer one.
    const wholeNames = NAME.test(word) ? word : word.replace(/^[\w$]+|[\w$]+$/g, "");
    const hashes: number[] = [];
    forEachNameHash(wholeNames, (hash) => hashes.push(hash));
    return (fileName, text) => this.indexed(fileName, text).mentions(word, hashes);
  }

  clear(): void {
    this.byFile.clear();
  }

  private indexed(fileName: string, text: string): IndexedText {
    const known = this.byFile.get(fileName);
    if (known?.text === text) {
      // A string is compared with itself at once, and with a copy by its characters.
      known.text = text;
      return known;
    }
    const indexed = new IndexedText(text);
    this.byFile.set(fileName, indexed);
    return indexed;
  }
}
