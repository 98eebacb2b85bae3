import picomatch from "picomatch";
import { observe } from "./disk-journal";
import type { FolderEntry } from "./disk-questions";
import { GitIgnores } from "./gitignore";
import { splitGlob } from "./glob-syntax";
import {
  absolutePath,
  isDeclarationName,
  isSourceName,
  kindOf,
  realPathOf,
  relativePath,
} from "./paths";
import { isComponentName } from "./projects/components";

export interface Discovery {
  /** Sorted. A file that links lead to by several names is listed once. */
  files: string[];
  /** The paths and globs that led to no source file. */
  unmatched: string[];
  unreadable: { fileName: string; reason: string }[];
}

export interface DiscoveryOptions {
  /** Also list declarations, which a program needs though they hold no chain. */
  declarations?: boolean;
  /** Also list components, which load source files though they are none. */
  components?: boolean;
  skipFolder?: (folder: string) => boolean;
}

const SKIPPED_FOLDERS = new Set(["node_modules", "bower_components", ".git", ".hg", ".yarn"]);
const MINIFIED_NAME = /[.-]min\.[cm]?js$/;

/** Whether the name is one of source that people write. */
export function isAuthoredName(fileName: string): boolean {
  return isSourceName(fileName) && !isDeclarationName(fileName) && !MINIFIED_NAME.test(fileName);
}

/** The source files that `paths` (files, folders and globs, relative to `cwd`) stand for. */
export function findFiles(
  paths: readonly string[],
  cwd: string,
  options: DiscoveryOptions = {},
): Discovery {
  const walker = new Walker(options);
  const namesByRealPath = new Map<string, string>();
  const unmatched: string[] = [];
  for (const given of paths) {
    const matches = walker.expand(given, cwd);
    if (matches.length === 0) unmatched.push(given);
    for (const { name, realPath } of matches) {
      if (!walker.wants(name)) continue;
      if (!namesByRealPath.has(realPath) || name === realPath) namesByRealPath.set(realPath, name);
    }
  }
  const unreadable = [...walker.unreadable].map(([fileName, reason]) => ({ fileName, reason }));
  return { files: [...namesByRealPath.values()].sort(), unmatched, unreadable };
}

interface Entry {
  name: string;
  realPath: string;
}

const entryAt = (name: string): Entry => ({ name, realPath: realPathOf(name) });

class Walker {
  readonly unreadable = new Map<string, string>();
  private readonly gitIgnores = new GitIgnores();

  constructor(private readonly options: DiscoveryOptions) {}

  wants(name: string): boolean {
    const { declarations = false, components = false } = this.options;
    return (
      isAuthoredName(name) ||
      (declarations && isDeclarationName(name)) ||
      (components && isComponentName(name))
    );
  }

  /** A path that exists is never a glob, since `[id].ts` and `(group)` are ordinary names. */
  expand(given: string, cwd: string): Entry[] {
    const name = absolutePath(cwd, given);
    const kind = kindOf(name);
    if (kind === "folder") return this.walk(name);
    if (kind) return kind === "file" && isSourceName(name) ? [entryAt(name)] : [];

    const { base, pattern } = splitGlob(given);
    const folder = absolutePath(cwd, base);
    if (!pattern || kindOf(folder) !== "folder") return [];
    const matches = picomatch([pattern, `${pattern.replace(/\/$/, "")}/**`], { dot: true });
    return this.walk(folder).filter((entry) => matches(relativePath(folder, entry.name)));
  }

  private walk(root: string): Entry[] {
    const found: Entry[] = [];
    const visited = new Set<string>();
    // Links wait until every real folder is done, so that a file is known by its real name.
    const linkedFolders = [entryAt(root)];

    const visit = (folder: Entry): void => {
      if (visited.has(folder.realPath)) return;
      visited.add(folder.realPath);
      for (const child of this.childrenOf(folder.name)) {
        const name = absolutePath(folder.name, child.name);
        const isLink = child.kind === "link";
        const kind = isLink ? kindOf(name) : child.kind;
        const isFolder = kind === "folder";
        if (isFolder ? this.skips(name, child.name) : kind !== "file" || !this.wants(name))
          continue;
        if (this.gitIgnores.ignores(name, isFolder)) continue;

        const entry = isLink
          ? entryAt(name)
          : { name, realPath: absolutePath(folder.realPath, child.name) };
        if (isLink && !isWorthFollowing(folder.realPath, entry.realPath)) continue;
        if (!isFolder) found.push(entry);
        else if (isLink) linkedFolders.push(entry);
        else visit(entry);
      }
    };
    for (const folder of linkedFolders) visit(folder);
    return found;
  }

  private skips(folder: string, baseName: string): boolean {
    return SKIPPED_FOLDERS.has(baseName) || this.options.skipFolder?.(folder) === true;
  }

  private childrenOf(folder: string): FolderEntry[] {
    const entries = observe("entries", folder);
    if (typeof entries !== "string") return entries;
    this.unreadable.set(folder, `cannot be listed: ${entries}`);
    return [];
  }
}

/** A link to a parent would widen the walk, and one into a dependency leaves the user's code. */
function isWorthFollowing(folder: string, target: string): boolean {
  const steps = relativePath(folder, target).split("/");
  return !steps.every((step) => step === "..") && !steps.some((step) => SKIPPED_FOLDERS.has(step));
}
