import ignore, { type Ignore } from "ignore";
import { cached } from "./memo";
import { absolutePath, kindOf, parentOf } from "./paths";
import { readSavedFile } from "./reading";

interface IgnoreFile {
  /** Its folder, with a final `/`. */
  prefix: string;
  patterns: string;
}

/** Applies the .gitignore files from the repository's root down, as git does. */
export class GitIgnores {
  private readonly filesByFolder = new Map<string, IgnoreFile[]>();
  private readonly matchers = new Map<IgnoreFile, Ignore>();

  /** Whether a pattern names this entry itself. The caller has dealt with the folders above it. */
  ignores(fileName: string, isFolder: boolean): boolean {
    for (const file of this.filesOver(parentOf(fileName))) {
      const verdict = this.verdict(file, fileName.slice(file.prefix.length), isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  private verdict(file: IgnoreFile, relative: string, isFolder: boolean): boolean | undefined {
    const matcher = cached(this.matchers, file, () =>
      ignore({ ignorecase: false, allowRelativePaths: true }).add(file.patterns),
    );
    // The walk got into this folder, so the user named it or a deeper file took it back.
    const parent = relative.slice(0, relative.lastIndexOf("/") + 1);
    if (parent && matcher.ignores(parent)) return undefined;
    const { ignored, unignored } = matcher.test(isFolder ? `${relative}/` : relative);
    return ignored || unignored ? ignored : undefined;
  }

  /** Nearest first. */
  private filesOver(folder: string): IgnoreFile[] {
    return cached(this.filesByFolder, folder, () => {
      const isTop = parentOf(folder) === folder || kindOf(absolutePath(folder, ".git"));
      const above = isTop ? [] : this.filesOver(parentOf(folder));
      const fileName = absolutePath(folder, ".gitignore");
      if (kindOf(fileName) !== "file") return above;
      const prefix = fileName.slice(0, -".gitignore".length);
      return [{ prefix, patterns: readSavedFile(fileName).text }, ...above];
    });
  }
}
