import ignore, { type Ignore } from "ignore";
import { excludeFilesOf } from "./git-excludes";
import { cached } from "./memo";
import { absolutePath, foldersInRepository, isWithin, kindOf, parentOf } from "./paths";
import { readSavedFile, textIfReadable } from "./reading";

interface IgnoreFile {
  /** The folder that its patterns start from, with a final `/`. */
  prefix: string;
  patterns: string;
}

/** Applies the .gitignore files from the repository's root down, and git's own, as git does. */
export class GitIgnores {
  private readonly filesByFolder = new Map<string, IgnoreFile[]>();
  private readonly matchers = new Map<IgnoreFile, Ignore>();

  /** Whether a walk from `start` would leave out the file, or a folder on the way to it. */
  covers(fileName: string, start: string): boolean {
    const folders = [...foldersInRepository(fileName)]
      .slice(0, -1)
      .filter((folder) => !isWithin(folder, start));
    return this.ignores(fileName, false) || folders.some((folder) => this.ignores(folder, true));
  }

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
      const isRoot = kindOf(absolutePath(folder, ".git")) !== undefined;
      const above = isRoot || parentOf(folder) === folder ? [] : this.filesOver(parentOf(folder));
      const prefix = folder.replace(/\/?$/, "/");
      const own = `${prefix}.gitignore`;
      const texts = [
        kindOf(own) === "file" && readSavedFile(own).text,
        // Git goes on without one of these that it may not read, as when HOME is another user's.
        ...(isRoot ? excludeFilesOf(folder).map((name) => textIfReadable(name)) : []),
      ];
      return [...texts.flatMap((patterns) => (patterns ? { prefix, patterns } : [])), ...above];
    });
  }
}
