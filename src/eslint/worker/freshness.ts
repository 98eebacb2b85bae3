import { DiskJournal, type DiskChange } from "../../workspace/disk-journal";

/** The share of a run that may go on looking for changes. */
const MAX_SHARE = 1 / 50;
/** So many files in a row, none of them twice, are taken for a run over the project. */
const FILES_OF_A_RUN = 3;

/**
 * Decides when to look for changes on the disk, of which a linter tells nothing. A run over a
 * project lints each file once, and an editor lints the same file again.
 */
export class Freshness {
  readonly journal = new DiskJournal("stamp");
  private readonly linted = new Set<string>();
  private nextLook = 0;

  get isRun(): boolean {
    return this.linted.size >= FILES_OF_A_RUN;
  }

  changesBefore(fileName: string): DiskChange[] {
    const isRepeat = this.linted.has(fileName);
    // A second run in one process is then as cheap as the first.
    if (isRepeat) this.linted.clear();
    this.linted.add(fileName);
    const start = performance.now();
    if (!isRepeat && start < this.nextLook) return [];
    const changes = this.journal.takeChanges();
    this.nextLook = start + (performance.now() - start) / MAX_SHARE;
    return changes;
  }
}
