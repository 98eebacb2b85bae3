import { diffArrays } from "diff";
import { linesOf } from "../../workspace/batch/lines";
import type { LineRange } from "../../workspace/batch/types";
import { decode } from "../../workspace/encoding";
import { changedPaths } from "./changed-paths";
import { Repository, spellingOnDisk } from "./repository";

const WHOLE_FILE: LineRange[] = [{ first: 1, last: Infinity }];
/** Comparing takes time in the square of this. A file that changed more counts as new. */
const MAX_CHANGED_LINES = 4000;

/** What the working tree has changed since its history parted from that of a git ref. */
export class GitChanges {
  private readonly repository = new Repository("--since");
  private readonly base: string;
  /** For each changed file, its path in the base commit, unless it is new. */
  private readonly oldPaths = new Map<string, string | undefined>();

  constructor(ref: string) {
    const failure = `found no commit that "${ref}" shares with HEAD; in a shallow clone, fetch more history`;
    this.base = this.repository.line(["merge-base", "--", ref, "HEAD"], { failure });
    for (const [path, oldPath] of changedPaths(this.repository, this.base)) {
      this.oldPaths.set(this.repository.fileNameOf(path), oldPath);
    }
  }

  has(fileName: string): boolean {
    return this.oldPaths.has(spellingOnDisk(fileName));
  }

  /** Texts are compared here and not by git, which takes UTF-16 for binary and counts lines by LF. */
  changedLines(fileName: string, text: string, codePage: string | undefined): LineRange[] {
    const oldPath = this.oldPaths.get(spellingOnDisk(fileName));
    if (oldPath === undefined) return WHOLE_FILE;
    const old = decode(
      this.repository.run(["cat-file", "blob", `${this.base}:${oldPath}`]),
      codePage,
    );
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
}
