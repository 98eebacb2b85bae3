// The baselines of one run: the one that --baseline names, or else those of the configurations.
import { DEFAULT_BASELINE, readBaseline, writeBaseline } from "../workspace/baseline/file";
import type { BaselineEntry } from "../workspace/baseline/matching";
import type { Selection } from "../workspace/batch/selection";
import { absolutePath, kindOf } from "../workspace/paths";
import type { Problem } from "./problems";
import { counted, printable, shortName, tell } from "./terminal";

export interface BaselineFlags {
  baseline?: string;
  writeBaseline?: boolean;
}

export class Baselines {
  private readonly entriesByFile = new Map<string, BaselineEntry[]>();

  /** Reads them at once, so that a broken one stops the run before its work. */
  constructor(
    private readonly selection: Selection,
    private readonly flags: BaselineFlags,
  ) {
    const names = [...selection.examined, ...selection.excluded].map((name) => this.fileFor(name));
    for (const name of new Set(names.length > 0 ? names : [this.fileFor(undefined)])) {
      if (name === undefined) continue;
      this.entriesByFile.set(name, flags.writeBaseline && !kindOf(name) ? [] : readBaseline(name));
    }
  }

  get entries(): BaselineEntry[] {
    return [...this.entriesByFile].flatMap(([name, entries]) =>
      entries.filter(({ fileName }) => !kindOf(fileName) || this.fileFor(fileName) === name),
    );
  }

  /** Puts `problems` in place of the entries that `isSettled` says this run has decided. */
  write(problems: readonly Problem[], isSettled: (entry: BaselineEntry) => boolean): void {
    for (const [name, entries] of this.entriesByFile) {
      const written = [
        ...entries.filter((entry) => !isSettled(entry)),
        ...problems.filter(({ fileName }) => this.fileFor(fileName) === name),
      ];
      const isConfigured = this.selection.configuredBaselines.has(name);
      // Beside configured baselines, an empty one that nothing names would be litter.
      const isUnwanted = !isConfigured && this.entriesByFile.size > 1 && !kindOf(name);
      if (isUnwanted && written.length === 0) continue;
      writeBaseline(name, written);
      const shown = printable(shortName(name));
      process.stdout.write(`Wrote ${counted(written.length, "finding")} to ${shown}.\n`);
      if (isConfigured) continue;
      process.stdout.write(`To fail only on new ones, run check with --baseline ${shown}\n`);
    }
  }

  private fileFor(source: string | undefined): string | undefined {
    const { baseline, writeBaseline } = this.flags;
    if (baseline !== undefined) return absolutePath(baseline);
    const configured = source && this.selection.settings.baselineFileOf(source);
    return configured ?? (writeBaseline ? absolutePath(DEFAULT_BASELINE) : undefined);
  }
}

export function tellStale(stale: readonly BaselineEntry[]): void {
  for (const { fileName, rule, container, subject } of stale) {
    const chain = [subject && `on \`${subject}\``, container && `in ${container}`];
    const entry = [rule, ...chain].filter(Boolean).join(" ");
    tell("note", `${shortName(fileName)}: stale baseline entry: ${entry}`);
  }
  if (stale.length > 0) tell("note", "Run again with --write-baseline to drop stale entries.");
}
