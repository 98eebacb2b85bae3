import { readFileSync, statSync } from "node:fs";
import { observeContent, type Aspect } from "./disk-journal";
import { decode, type DecodedText } from "./encoding";
import { causeOf, InputError, unlessUnreadable } from "./errors";

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 5 * MEGABYTE;
const MINIFIED_LINE_LENGTH = 500;

export interface SavedFile extends DecodedText {
  bytes: Buffer;
}

/** Why a file of `size` bytes is not analysed, if it is past the limit. */
export function sizeFault(size: number): string | undefined {
  if (size <= MAX_FILE_BYTES) return undefined;
  const megabytes = (Math.ceil((size / MEGABYTE) * 10) / 10).toFixed(1);
  return `it is ${megabytes} MB, and the limit is ${MAX_FILE_BYTES / MEGABYTE} MB`;
}

export function sizeOf(fileName: string): number {
  return reading(fileName, () => statSync(fileName).size);
}

function bytesOf(fileName: string, aspect: Aspect): Buffer {
  return observeContent(fileName, aspect, () => reading(fileName, () => readFileSync(fileName)));
}

export function readSavedFile(fileName: string, codePage?: string): SavedFile {
  const bytes = bytesOf(fileName, "content");
  return { bytes, ...decode(bytes, codePage) };
}

/** Give `"layout"` for a source file whose text decides which files make up a project. */
export function textIfReadable(fileName: string, aspect: Aspect = "content"): string | undefined {
  return unlessUnreadable(() => decode(bytesOf(fileName, aspect)).text);
}

function reading<Result>(fileName: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new InputError(`cannot be read: ${causeOf(error)}`, fileName);
  }
}

/** Blank lines do not count. */
function hasLineBreaks(text: string, count: number): boolean {
  const lineBreak = /[\r\n]+/g;
  for (let found = 0; found < count; found++) if (!lineBreak.test(text)) return false;
  return true;
}

/** Long lines alone may be data, such as an inlined image. Minified code also has few spaces. */
export function looksMinified(text: string): boolean {
  if (text.length < 2 * MINIFIED_LINE_LENGTH) return false;
  if (hasLineBreaks(text, Math.floor(text.length / MINIFIED_LINE_LENGTH))) return false;
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[;{}]\S/g) > Math.max(20, count(/[;{}]\s/g));
}
