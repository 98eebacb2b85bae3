// Where git keeps ignore patterns outside the working tree.
import { spawnSync } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { absolutePath, kindOf } from "./paths";
import { textIfReadable } from "./reading";

/** The repository's own file and then the user's, which is their order of precedence. */
export function excludeFilesOf(root: string): string[] {
  return [absolutePath(commonFolderOf(root), "info/exclude"), globalExcludeFile(root)];
}

/** In a submodule or a linked worktree, `.git` is a file that names the real folder. */
function commonFolderOf(root: string): string {
  const dotGit = absolutePath(root, ".git");
  if (kindOf(dotGit) === "folder") return dotGit;
  const [, named = ".git"] = /^gitdir: (.+)/.exec(textIfReadable(dotGit) ?? "") ?? [];
  const common = textIfReadable(absolutePath(root, named, "commondir"))?.trim();
  return absolutePath(root, named, common ?? ".");
}

function globalExcludeFile(root: string): string {
  const { status, stdout } = spawnSync(
    "git",
    ["-C", root, "config", "--null", "--path", "--get", "core.excludesFile"],
    // Windows looks for a program in the working directory first, and the project is not trusted.
    { cwd: path.dirname(process.execPath), encoding: "utf8", windowsHide: true },
  );
  if (status === 0) return absolutePath(root, stdout.slice(0, -1));
  const configHome = process.env.XDG_CONFIG_HOME || path.join(os.homedir(), ".config");
  return absolutePath(configHome, "git/ignore");
}
