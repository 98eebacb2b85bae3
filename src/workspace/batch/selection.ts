// Decides from names, settings and text which files the engine must see. It never loads the compiler.
import { mayHoldChain } from "../../chains/prefilter";
import { Settings, type FileSettings, type ForcedSettings } from "../config/settings";
import { findFiles, isAuthoredName } from "../discovery";
import { decode } from "../encoding";
import { causeOf, InputError } from "../errors";
import { Packages } from "../packages";
import { absolutePath, isSourceName, kindOf, realPathOf } from "../paths";
import { looksMinified, readSavedFile, sizeFault, sizeOf, type SavedFile } from "../reading";
import type { SkippedFile } from "./types";

export interface Candidate extends FileSettings {
  fileName: string;
}

/** Leaves files out of one run. Unlike a configuration, it settles nothing about them. */
export interface FileFilter {
  /** Why a file is left out, such as "not staged". */
  cause: string;
  keeps: (fileName: string) => boolean;
}

export class Selection {
  /** The files that may hold a chain, in order of their names. */
  readonly candidates = new Map<string, Candidate>();
  /** Every file that was read, whether or not it is a candidate. */
  readonly examined: string[] = [];
  readonly excluded = new Set<string>();
  /** How many files were left out for each cause, to tell if none is left. */
  readonly passedOver = new Map<string, number>();
  /** The baselines that the configurations of the files name. */
  readonly configuredBaselines = new Set<string>();
  readonly skipped: SkippedFile[] = [];
  /** Candidates that are not Unicode, and whose code page no configuration states. */
  readonly guessedEncodings: string[] = [];
  /** Texts that stand in for files on disk. */
  readonly unsaved = new Map<string, SavedFile>();
  /** What was asked for. It stands for the project of a file with no tsconfig and no package. */
  roots: readonly string[] = [];
  readonly settings: Settings;

  constructor(
    readonly forced: ForcedSettings,
    private readonly filters: readonly FileFilter[] = [],
  ) {
    this.settings = new Settings(new Packages(), forced);
  }

  /** Adds files, folders and globs. One that matches no source file is an `InputError`. */
  addPaths(paths: readonly string[], cwd: string): this {
    const { files, unmatched, unreadable } = findFiles(paths, cwd);
    this.skipped.push(...unreadable);
    if (unmatched.length > 0 && unreadable.length === 0) {
      const names = unmatched.map((given) => JSON.stringify(given)).join(", ");
      throw new InputError(`no TypeScript or JavaScript file matches ${names}`);
    }
    const named = paths.map((given) => absolutePath(cwd, given));
    // A glob is no place on the disk, so the files that were found stand for it.
    this.roots = named.every(kindOf) ? named : files;
    const namedFiles = new Set(named.filter((name) => kindOf(name) === "file").map(realPathOf));
    for (const fileName of files) {
      this.add(fileName, namedFiles.size > 0 && namedFiles.has(realPathOf(fileName)));
    }
    return this;
  }

  /** Adds content that is to be treated as the file `fileName`, which need not exist. */
  addUnsaved(fileName: string, bytes: Buffer): this {
    if (!isSourceName(fileName)) {
      throw new InputError("it is not the name of a TypeScript or JavaScript file", fileName);
    }
    const saved = { bytes, ...decode(bytes, this.settings.of(fileName).encoding) };
    this.unsaved.set(fileName, saved);
    if (isAuthoredName(fileName)) this.add(fileName, true);
    return this;
  }

  /** Adds a file in which the user points to a place. It counts even if it holds no chain. */
  addPointedTo(fileName: string, cwd: string): Candidate {
    if (kindOf(fileName) !== "file") throw new InputError("there is no such file", fileName);
    this.addPaths([fileName], cwd);
    const [skipped] = this.skipped;
    if (skipped) throw new InputError(skipped.reason, fileName);
    if (this.examined.length === 0) {
      const reason = "it is excluded, minified or a declaration, and so is not checked";
      throw new InputError(reason, fileName);
    }
    return { fileName, ...this.settings.of(fileName) };
  }

  /** The file as it is now. */
  read(fileName: string): SavedFile {
    return (
      this.unsaved.get(fileName) ?? readSavedFile(fileName, this.settings.of(fileName).encoding)
    );
  }

  private passOver(cause: string): void {
    this.passedOver.set(cause, (this.passedOver.get(cause) ?? 0) + 1);
  }

  private add(fileName: string, isNamed: boolean): void {
    const filter = this.filters.find(({ keeps }) => !keeps(fileName));
    if (filter) return this.passOver(filter.cause);
    const settings = this.settings.of(fileName);
    const baselineFile = this.settings.baselineFileOf(fileName);
    if (baselineFile !== undefined) this.configuredBaselines.add(baselineFile);
    if (settings.excluded) {
      this.excluded.add(fileName);
      return this.passOver(`left out by the configuration's "include" or "exclude"`);
    }
    try {
      const unsaved = this.unsaved.get(fileName);
      const reason = sizeFault(unsaved?.bytes.length ?? sizeOf(fileName));
      if (reason) return void this.skipped.push({ fileName, reason, pastLimit: true });
      const { text, encoding } = unsaved ?? readSavedFile(fileName, settings.encoding);
      if (looksMinified(text)) return this.passOver("minified");
      if (!isNamed && this.settings.isGenerated(fileName, text))
        return this.passOver("generated or vendored");
      this.examined.push(fileName);
      if (!mayHoldChain(text)) return;
      this.candidates.set(fileName, { fileName, ...settings });
      if (encoding.guessed) this.guessedEncodings.push(fileName);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.skipped.push({ fileName, reason: causeOf(error) });
    }
  }
}
