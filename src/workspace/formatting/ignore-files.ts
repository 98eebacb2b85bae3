import ignore from "ignore";
import type { FileMatcher } from "../config/globs";
import { cached } from "../memo";
import { absolutePath, foldersInRepository, kindOf, relativePath } from "../paths";
import { textIfReadable } from "../reading";

/** Matches the files beneath `folder` against patterns in the syntax of .gitignore. */
export function ignoreMatcher(patterns: string | readonly string[], folder: string): FileMatcher {
  const matcher = ignore({ allowRelativePaths: true }).add(patterns);
  return (fileName) => matcher.ignores(relativePath(folder, fileName));
}

/** A tool reads its ignore file where it is run, which may be any folder above a source file. */
export class IgnoreFiles {
  private readonly matchers = new Map<string, FileMatcher | undefined>();

  cover(fileName: string, ignoreFileNames: readonly string[]): boolean {
    return [...foldersInRepository(fileName)].some((folder) =>
      ignoreFileNames.some((name) => this.matcherOf(folder, name)?.(fileName)),
    );
  }

  private matcherOf(folder: string, name: string): FileMatcher | undefined {
    const ignoreFile = absolutePath(folder, name);
    return cached(this.matchers, ignoreFile, () =>
      kindOf(ignoreFile) === "file"
        ? ignoreMatcher(textIfReadable(ignoreFile) ?? "", folder)
        : undefined,
    );
  }
}
