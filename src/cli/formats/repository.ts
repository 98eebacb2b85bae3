// CI services name a file by its place in the repository, wherever the command was run.
import { createHash } from "node:crypto";
import {
  absolutePath,
  foldersAbove,
  isWithin,
  kindOf,
  realPathOf,
  relativePath,
} from "../../workspace/paths";
import { identityOf, type Problem } from "../problems";

let root: string | undefined;

function findRoot(): string {
  const cwd = realPathOf(absolutePath("."));
  const checkout = [cwd, ...foldersAbove(cwd)].find((at) => kindOf(absolutePath(at, ".git")));
  const candidates = [process.env.CI_PROJECT_DIR, checkout, process.env.GITHUB_WORKSPACE];
  const folders = candidates.flatMap((folder) => (folder ? realPathOf(absolutePath(folder)) : []));
  return folders.find((folder) => isWithin(folder, cwd)) ?? cwd;
}

export function repositoryPath(fileName: string): string {
  return relativePath((root ??= findRoot()), realPathOf(fileName));
}

/** Unique in a report, and the same after the problem's lines have moved. */
export function fingerprintOf(problem: Problem): string {
  const parts = [repositoryPath(problem.fileName), identityOf(problem), problem.occurrence];
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}
