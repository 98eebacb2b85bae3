import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isSourceName } from "../../workspace/paths";
import type { Repository } from "./repository";

interface Change {
  /** As `git diff --name-status` prints it. */
  status: string;
  oldPath: string;
  newPath: string;
}

/** For each path of the working tree that differs from `base`, its path there unless it is new. */
export function changedPaths(
  repository: Repository,
  base: string,
): Map<string, string | undefined> {
  const untracked = repository.list(["ls-files", "-z", "--others", "--exclude-standard"]);
  const newSources = untracked.filter(isSourceName);
  let changes = changesSince(repository, base);
  if (newSources.length > 0 && changes.some(({ status }) => status === "D")) {
    changes = asIfAdded(repository, newSources, (env) => changesSince(repository, base, env));
  }
  const oldPaths = new Map<string, string | undefined>(untracked.map((each) => [each, undefined]));
  for (const { status, oldPath, newPath } of changes) {
    oldPaths.set(newPath, /^[MR]/.test(status) ? oldPath : undefined);
  }
  return oldPaths;
}

function changesSince(
  repository: Repository,
  base: string,
  env?: Record<string, string>,
): Change[] {
  const fields = repository.list(["diff", "-z", "--name-status", "--find-renames", base, "--"], {
    env,
  });
  const changes: Change[] = [];
  for (let at = 0; at < fields.length;) {
    const [status = "", oldPath = ""] = [fields[at++], fields[at++]];
    changes.push({
      status,
      oldPath,
      newPath: /^[RC]/.test(status) ? (fields[at++] ?? "") : oldPath,
    });
  }
  return changes;
}

/** Git sees a move only to a file in its index. A copy of that is used, so the repository stays. */
function asIfAdded<Result>(
  repository: Repository,
  paths: readonly string[],
  ask: (env: Record<string, string>) => Result,
): Result {
  const gitPath = (name: string): string =>
    repository.fileNameOf(repository.line(["rev-parse", "--git-path", name]));
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "dispatchify-index-"));
  try {
    const env = {
      GIT_INDEX_FILE: path.join(scratch, "index"),
      GIT_OBJECT_DIRECTORY: scratch,
      GIT_ALTERNATE_OBJECT_DIRECTORIES: JSON.stringify(gitPath("objects")),
      GIT_LITERAL_PATHSPECS: "1",
    };
    const index = gitPath("index");
    // Git trusts an entry only if it is older than the index, so the copy keeps its time.
    if (fs.existsSync(index)) fs.cpSync(index, env.GIT_INDEX_FILE, { preserveTimestamps: true });
    const add = ["add", "--intent-to-add", "--pathspec-from-file=-", "--pathspec-file-nul"];
    repository.run(["-c", "core.splitIndex=false", ...add], { env, input: paths.join("\0") });
    return ask(env);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
