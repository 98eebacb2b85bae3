// Where git keeps ignore patterns outside the working tree.
import { observe } from "./disk-journal";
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
  const { configured, configHome = "" } = observe("gitExcludes", root);
  return configured === undefined
    ? absolutePath(configHome, "git/ignore")
    : absolutePath(root, configured);
}
