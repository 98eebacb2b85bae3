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
const CHARACTERS_FOR_EACH_BYTE = 8;

const mix = (hash: number, code: number): number => (hash * 31 + code) & 0xffffff;

/** Gives the hash of each name. One with a character on either side also has a hash with those. */
function forEachName(text: string, visit: (bare: number, framed?: number) => void): void {
  let [start, hash] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < IS_NAME_CODE.length && IS_NAME_CODE[code]) hash = mix(hash, code);
    else {
      if (at > start)
        visit(hash, start > 0 ? mix(mix(hash, text.charCodeAt(start - 1)), code) : undefined);
      start = at + 1;
      hash = 0;
    }
  }
  if (start < text.length) visit(hash);
}

/** The hashes that a text has if it mentions the word. */
function hashesOf(word: string): number[] {
  const isName = NAME.test(word);
  const hashes: number[] = [];
  // In other words than names, a name at either end may be part of a longer one.
  forEachName(word, (bare, framed) => {
    if (isName) hashes.push(bare);
    else if (framed !== undefined) hashes.push(bare, framed);
  });
  return hashes;
}

/** One text, with a bit for each hash of its names. A clear bit spares a search. */
export class IndexedText {
  private readonly bits: Uint8Array;
  private readonly answers = new Map<string, boolean>();

  constructor(
    readonly fileName: string,
    public text: string,
  ) {
    const bits = new Uint8Array(Math.ceil(text.length / CHARACTERS_FOR_EACH_BYTE) + 1);
    const set = (hash: number): void => {
      const index = (hash >> 3) % bits.length;
      bits[index] = (bits[index] ?? 0) | (1 << (hash & 7));
    };
    forEachName(text, (bare, framed = bare) => {
      set(bare);
      set(framed);
    });
    this.bits = bits;
  }

  mentions(word: string, hashes: readonly number[]): boolean {
    const { bits } = this;
    for (const hash of hashes)
      if (!((bits[(hash >> 3) % bits.length] ?? 0) & (1 << (hash & 7)))) return false;
    return cached(this.answers, word, () => mentions(this.text, word));
  }
}

/** Answers `mentions` for hundreds of words with about one pass over each text. */
export function textsMentioning(texts: readonly IndexedText[], word: string): IndexedText[] {
  const hashes = hashesOf(word);
  return texts.filter((text) => text.mentions(word, hashes));
}

/** Keeps the index of each file's latest text. */
export class WordIndex {
  private readonly byFile = new Map<string, IndexedText>();

  of(fileName: string, text: string): IndexedText {
    const known = this.byFile.get(fileName);
    if (known?.text === text) {
      // A string is compared with itself at once, and with a copy by its characters.
      known.text = text;
      return known;
    }
    const indexed = new IndexedText(fileName, text);
    this.byFile.set(fileName, indexed);
    return indexed;
  }

  clear(): void {
    this.byFile.clear();
  }
}
