import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { InputError } from "./errors";

/** Everything that is needed to save a text in the way that it was read. */
export interface Encoding {
  name: string;
  hasBom: boolean;
  /** Nothing in the file or the configuration said which code page it is in. */
  guessed: boolean;
}

export interface DecodedText {
  /** Without a byte-order mark. */
  text: string;
  encoding: Encoding;
}

// UTF-32LE comes first, because its mark starts with that of UTF-16LE.
const MARKS = Object.entries({
  "utf-32le": Buffer.from([0xff, 0xfe, 0, 0]),
  "utf-32be": Buffer.from([0, 0, 0xfe, 0xff]),
  "utf-8": Buffer.from([0xef, 0xbb, 0xbf]),
  "utf-16le": Buffer.from([0xff, 0xfe]),
  "utf-16be": Buffer.from([0xfe, 0xff]),
});
const SNIFFED_BYTES = 512;

export const isKnownEncoding = (name: string): boolean => iconv.encodingExists(name);

/** Source code is mostly ASCII, which UTF-16 pads with a zero on one side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SNIFFED_BYTES);
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined;
  const isPaddedAt = (parity: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 4;
  if (isPaddedAt(0) === isPaddedAt(1)) return undefined;
  return isPaddedAt(1) ? "utf-16le" : "utf-16be";
}

function detect(bytes: Buffer, codePage: string | undefined): Encoding {
  const marked = MARKS.find(([, mark]) => mark.equals(bytes.subarray(0, mark.length)));
  if (marked) return { name: marked[0], hasBom: true, guessed: false };
  const name = unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : codePage);
  if (name) return { name, hasBom: false, guessed: false };
  // Windows-1252 leaves five bytes undefined. Latin-1 keeps every byte of any code page.
  const fits = !iconv.decode(bytes, "windows-1252").includes("\ufffd");
  return { name: fits ? "windows-1252" : "latin1", hasBom: false, guessed: true };
}

/** `codePage` is used only for a file that is not Unicode. */
export function decode(bytes: Buffer, codePage?: string): DecodedText {
  const encoding = detect(bytes, codePage);
  // ASCII reads the same as Latin-1, which is only copied.
  const text =
    encoding.name === "utf-8"
      ? bytes.toString(isAscii(bytes) ? "latin1" : "utf8")
      : iconv.decode(bytes, encoding.name, { stripBOM: false });
  return { text: encoding.hasBom ? text.slice(1) : text, encoding };
}

function encode(text: string, { name, hasBom }: Encoding): Buffer {
  return iconv.encode(hasBom ? `\ufeff${text}` : text, name, { addBOM: false });
}

/** `text` in the encoding of `original`. It throws if a byte or a character would be lost. */
export function encodeLike(original: DecodedText & { bytes: Buffer }, text: string): Buffer {
  const { encoding } = original;
  if (!encode(original.text, encoding).equals(original.bytes)) {
    throw new InputError(`it has bytes that would change if it were saved as ${encoding.name}`);
  }
  const bytes = encode(text, encoding);
  if (iconv.decode(bytes, encoding.name, { stripBOM: encoding.hasBom }) !== text) {
    throw new InputError(`the rewrite has characters that ${encoding.name} lacks`);
  }
  return bytes;
}
