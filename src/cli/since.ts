import { spawnSync } from "node:child_process";
import { diffArrays } from "diff";
import { linesOf } from "../workspace/batch/lines";
import type { LineRange } from "../workspace/batch/types";
import { decode } from "../workspace/encoding";
import { causeOf, InputError } from "../workspace/errors";
import { absolutePath, realPathOf } from "../workspace/paths";

const WHOLE_FILE: LineRange[] = [{ first: 1, last: Infinity }];
/** Comparing takes time in the square of this. A file that changed more counts as new. */
const MAX_CHANGED_LINES = 4000;

/** What the working tree has changed since its history parted from that of a git ref. */
export class GitChanges {
  private readonly root: string;
  private readonly base: string;
  /** For each changed file, its path in the base commit, unless it is new. */
  private readonly oldPaths = new Map<string, string | undefined>();

  constructor(ref: string) {
    const top = git(["rev-parse", "--show-toplevel"], ".", "--since needs a git repository");
    this.root = absolutePath(top.toString().replace(/\n$/, ""));
    const unknown = `--since found no commit that "${ref}" shares with HEAD; in a shallow clone, fetch more history`;
    this.base = git(["merge-base", "--", ref, "HEAD"], this.root, unknown).toString().trim();

    const fields = this.list("diff", "-z", "--name-status", "--find-renames", this.base, "--");
    for (let at = 0; at < fields.length;) {
      const [status = "", oldPath = ""] = [fields[at++], fields[at++]];
      const newPath = /^[RC]/.test(status) ? (fields[at++] ?? "") : oldPath;
      this.oldPaths.set(
        absolutePath(this.root, newPath),
        /^[MR]/.test(status) ? oldPath : undefined,
      );
    }
    for (const untracked of this.list("ls-files", "-z", "--others", "--exclude-standard")) {
      this.oldPaths.set(absolutePath(this.root, untracked), undefined);
    }
  }

  has(fileName: string): boolean {
    return this.oldPaths.has(realPathOf(fileName));
  }

  /** Texts are compared here and not by git, which takes UTF-16 for binary and counts lines by LF. */
  changedLines(fileName: string, text: string, codePage: string | undefined): LineRange[] {
    const oldPath = this.oldPaths.get(realPathOf(fileName));
    if (oldPath === undefined) return WHOLE_FILE;
    const old = decode(git(["cat-file", "blob", `${this.base}:${oldPath}`], this.root), codePage);
    const parts = diffArrays(linesOf(old.text), linesOf(text), {
      maxEditLength: MAX_CHANGED_LINES,
    });
    if (!parts) return WHOLE_FILE;

    const ranges: LineRange[] = [];
    let line = 1;
    for (const { added, removed, count } of parts) {
      const next = removed ? line : line + count;
      if (added || removed) ranges.push({ first: line, last: next - 1 });
      line = next;
    }
    return ranges;
  }

  private list(...args: string[]): string[] {
    return git(args, this.root).toString().split("\0").slice(0, -1);
  }
}

function git(args: string[], cwd: string, failure: string = "--since could not ask git"): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", args, { cwd, maxBuffer: Infinity });
  if (error) throw new InputError(`--since cannot run git: ${causeOf(error)}`);
  if (status === 0) return stdout;
  const [complaint] = stderr.toString().split("\n");
  throw new InputError(complaint ? `${failure} (${complaint})` : failure);
}
