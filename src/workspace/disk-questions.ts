// All that an analysis asks of the disk. No question throws, and each can be asked again by its name.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { homedir } from "node:os";
import { dirname } from "node:path";
import { causeOf } from "./errors";

export type Kind = "file" | "folder" | "other";

export interface FolderEntry {
  name: string;
  kind: "file" | "folder" | "link";
}

/** Other files come and go without effect on any project. */
const LISTED_FILE = /\.([cm]?[jt]sx?|json|vue|svelte|astro|mdx|html)$/i;

export const digestOf = (data: Uint8Array | string): string =>
  createHash("sha1").update(data).digest("hex");

export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function kind(path: string): Kind | undefined {
  const stats = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  return stats && (stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other");
}

function names(folder: string, pattern = ""): string[] {
  const wanted = new RegExp(pattern);
  return (attempt(() => fs.readdirSync(folder)) ?? []).filter((name) => wanted.test(name)).sort();
}

/** A folder's entries, or why it cannot be listed. */
function entries(folder: string): FolderEntry[] | string {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry): FolderEntry[] => {
      const { name } = entry;
      if (entry.isSymbolicLink()) return [{ name, kind: "link" }];
      if (entry.isDirectory()) return [{ name, kind: "folder" }];
      return entry.isFile() && LISTED_FILE.test(name) ? [{ name, kind: "file" }] : [];
    });
  } catch (error) {
    return causeOf(error);
  }
}

function stamp(fileName: string): number[] | undefined {
  const stats = attempt(() => fs.statSync(fileName));
  return stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs];
}

/** What git's `core.excludesFile` names for a repository, or else the folder of git's default. */
function gitExcludes(root: string): { configured?: string; configHome?: string } {
  const { status, stdout } = spawnSync(
    "git",
    ["-C", root, "config", "--null", "--path", "--get", "core.excludesFile"],
    // Windows looks for a program in the working directory first, and the project is not trusted.
    { cwd: dirname(process.execPath), encoding: "utf8", windowsHide: true },
  );
  if (status === 0) return { configured: stdout.slice(0, -1) };
  return { configHome: process.env.XDG_CONFIG_HOME || `${homedir()}/.config` };
}

export const QUESTIONS = {
  kind,
  names,
  entries,
  gitExcludes,
  realPath: (path: string): string | undefined => attempt(() => fs.realpathSync(path)),
  /** As the compiler resolves it, which also gives each name the case that it has on the disk. */
  nativePath: (path: string): string | undefined => attempt(() => fs.realpathSync.native(path)),
  stamp,
  digest: (fileName: string): string | undefined =>
    attempt(() => digestOf(fs.readFileSync(fileName))),
};

export type Question = keyof typeof QUESTIONS;
