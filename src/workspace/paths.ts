import path from "node:path";
import { observe } from "./disk-journal";
import type { Kind } from "./disk-questions";

export const SOURCE_EXTENSIONS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];
const SOURCE = new RegExp(`\\.(${SOURCE_EXTENSIONS.join("|")})$`);
const DECLARATION = /\.d\.([cm]?ts|[^./]+\.ts)$/;

export const isSourceName = (fileName: string): boolean => SOURCE.test(fileName);
export const isDeclarationName = (fileName: string): boolean => DECLARATION.test(fileName);

const withSlashes = (name: string): string => name.replaceAll(path.sep, "/");

/** The form that every file name takes here and in the engine: absolute, with `/`. */
export function absolutePath(...segments: string[]): string {
  // Shells, editors and git disagree on the case of a drive letter.
  return withSlashes(path.resolve(...segments)).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function relativePath(directory: string, fileName: string): string {
  return withSlashes(path.relative(directory, fileName));
}

export const parentOf = (fileName: string): string => withSlashes(path.dirname(fileName));

/** Whether `fileName` is `directory` or lies beneath it. */
export function isWithin(directory: string, fileName: string): boolean {
  const prefix = directory.endsWith("/") ? directory : `${directory}/`;
  return fileName === directory || fileName.startsWith(prefix);
}

/** The folders that hold `fileName`, nearest first. */
export function* foldersAbove(fileName: string): Generator<string> {
  for (let child = fileName; parentOf(child) !== child; child = parentOf(child)) {
    yield parentOf(child);
  }
}

/** As `foldersAbove`, but no further than the root of the file's repository. */
export function* foldersInRepository(fileName: string): Generator<string> {
  for (const folder of foldersAbove(fileName)) {
    yield folder;
    if (kindOf(absolutePath(folder, ".git"))) return;
  }
}

/** What is at a path once links are followed, or `undefined` if nothing can be reached. */
export function kindOf(fileName: string): Kind | undefined {
  return observe("kind", fileName);
}

/** The names in a folder that match `pattern`, sorted. None if it cannot be listed. */
export function namesIn(folder: string, pattern: RegExp): string[] {
  return observe("names", folder, pattern.source);
}

/** The name with its links resolved, or the name itself if there is no such file. */
export function realPathOf(fileName: string): string {
  const real = observe("realPath", fileName);
  return real === undefined ? fileName : absolutePath(real);
}

/** An order that is the same in every locale. */
export const compareNames = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export function sortedByName<File extends { fileName: string }>(files: readonly File[]): File[] {
  return files.toSorted((a, b) => compareNames(a.fileName, b.fileName));
}
