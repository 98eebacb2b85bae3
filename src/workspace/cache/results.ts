// The results of `check`, kept with everything that they read or looked for.
import {
  isQuiet,
  type BatchFile,
  type BatchUnit,
  type CheckedFile,
  type ObservedCheck,
} from "../batch/types";
import { DiskJournal, type Observation } from "../disk-journal";
import { attempt, digestOf } from "../disk-questions";
import { CacheFile } from "./folder";
import { isUntouched, lookAgain } from "./validity";

type Unit = BatchUnit<CheckedFile>;

interface Stored {
  key: string;
  observations: Observation[];
  /** Each with a digest of its files' options, and without their texts. */
  units: (Unit & { options: string })[];
}

export interface CheckRun {
  files: ReadonlyMap<string, BatchFile>;
  /** Analyses some of `files`. */
  analyze: (files: BatchFile[]) => Promise<ObservedCheck>;
  textOf: (fileName: string) => string;
}

const RESULTS = { extension: "results", kept: 64 };

function optionsOf({ fileNames }: Unit, { files }: CheckRun): string {
  return digestOf(JSON.stringify(fileNames.map((fileName) => files.get(fileName)?.options)));
}

function withTexts(unit: Unit, textOf: CheckRun["textOf"]): Unit {
  const files = unit.result.files.map((file) => ({
    ...file,
    text: isQuiet(file) ? "" : textOf(file.fileName),
  }));
  return { ...unit, result: { ...unit.result, files } };
}

/** One file of results. `key` holds all that they depend on, apart from the disk and the options. */
export class ResultCache {
  private readonly file: CacheFile;

  constructor(
    folder: string,
    private readonly key: string,
  ) {
    this.file = new CacheFile(folder, key, RESULTS);
  }

  /** The results for the run's files. Only those that may have changed are analysed. */
  async check(run: CheckRun): Promise<Unit[]> {
    const earlier = this.stillValid(run);
    let kept = earlier.units;
    let fresh = await this.analyzeRest(kept, run);
    // A project's files with a chain share a program, so one more of them can change the others.
    const isRedone = ({ typed }: Unit): boolean =>
      !!typed && !!fresh?.units.some((each) => each.typed?.project === typed.project);
    if (kept.some(isRedone)) {
      kept = kept.filter((unit) => !isRedone(unit));
      fresh = await this.analyzeRest(kept, run);
    }
    if (!fresh) return kept;
    const units = [...kept, ...fresh.units];
    if (fresh.observations)
      this.store(units, [...earlier.observations, ...fresh.observations], run);
    return units;
  }

  private async analyzeRest(kept: Unit[], run: CheckRun): Promise<ObservedCheck | undefined> {
    const known = new Set(kept.flatMap(({ fileNames }) => fileNames));
    const rest = [...run.files.values()].filter(({ fileName }) => !known.has(fileName));
    return rest.length > 0 ? run.analyze(rest) : undefined;
  }

  private stillValid(run: CheckRun): { units: Unit[]; observations: Observation[] } {
    const valid = attempt(() => {
      const stored = JSON.parse(String(this.file.read())) as Stored;
      const now = stored.key === this.key ? lookAgain(stored.observations) : undefined;
      if (!now) return undefined;
      const units = stored.units
        .filter((unit) => unit.options === optionsOf(unit, run) && isUntouched(unit, now))
        .map((unit) => withTexts(unit, run.textOf));
      return { units, observations: units.length > 0 ? now.observations : [] };
    });
    return valid ?? { units: [], observations: [] };
  }

  private store(units: readonly Unit[], observations: Observation[], run: CheckRun): void {
    const journal = new DiskJournal("digest");
    for (const each of observations) journal.add(each);
    if (journal.isTorn) return;
    const stored: Stored = {
      key: this.key,
      observations: journal.observations,
      // A failure may be for want of memory or stack, and is tried again.
      units: units
        .filter(({ result }) => result.skipped.length === 0)
        .map((unit) => ({ ...withTexts(unit, () => ""), options: optionsOf(unit, run) })),
    };
    this.file.write(Buffer.from(JSON.stringify(stored)));
  }
}
