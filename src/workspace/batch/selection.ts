// Decides from names, settings and text which files the engine must see. It never loads the compiler.
import { mayHoldChain } from "../../chains/prefilter";
import { Settings, type FileSettings, type ForcedSettings } from "../config/settings";
import { findFiles, isAuthoredName } from "../discovery";
import { decode } from "../encoding";
import { causeOf, InputError } from "../errors";
import { isGenerated } from "../generated";
import { Packages } from "../packages";
import { absolutePath, isSourceName, kindOf, realPathOf } from "../paths";
import { looksMinified, readSavedFile, sizeFault, sizeOf, type SavedFile } from "../reading";
import type { SkippedFile } from "./types";

export interface Candidate extends FileSettings {
  fileName: string;
}

export class Selection {
  /** The files that may hold a chain, in order of their names. */
  readonly candidates = new Map<string, Candidate>();
  /** Every file that was read, whether or not it is a candidate. */
  readonly examined: string[] = [];
  readonly excluded = new Set<string>();
  /** Generated and vendored files that were not named, and so were passed over. */
  readonly generated: string[] = [];
  readonly skipped: SkippedFile[] = [];
  /** Candidates that are not Unicode, and whose code page no configuration states. */
  readonly guessedEncodings: string[] = [];
  /** Texts that stand in for files on disk. */
  readonly unsaved = new Map<string, SavedFile>();
  /** What was asked for. It stands for the project of a file with no tsconfig and no package. */
  roots: readonly string[] = [];
  private readonly settings: Settings;

  constructor(readonly forced: ForcedSettings) {
    this.settings = new Settings(new Packages(), forced);
  }

  /** Adds files, folders and globs. One that matches no source file is an `InputError`. */
  addPaths(
    paths: readonly string[],
    cwd: string,
    wanted: (fileName: string) => boolean = () => true,
  ): this {
    const { files, unmatched, unreadable } = findFiles(paths, cwd);
    this.skipped.push(...unreadable);
    if (unmatched.length > 0 && unreadable.length === 0) {
      const names = unmatched.map((given) => JSON.stringify(given)).join(", ");
      throw new InputError(`no TypeScript or JavaScript file matches ${names}`);
    }
    const named = paths.map((given) => absolutePath(cwd, given));
    // A glob is no place on the disk, so the files that were found stand for it.
    this.roots = named.every(kindOf) ? named : files;
    const namedFiles = new Set(named.map(realPathOf));
    for (const fileName of files.filter(wanted)) {
      this.add(fileName, namedFiles.has(realPathOf(fileName)));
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

  /** The file as it is now. */
  read(fileName: string): SavedFile {
    return (
      this.unsaved.get(fileName) ?? readSavedFile(fileName, this.settings.of(fileName).encoding)
    );
  }

  private add(fileName: string, isNamed: boolean): void {
    const settings = this.settings.of(fileName);
    if (settings.excluded) return void this.excluded.add(fileName);
    try {
      const unsaved = this.unsaved.get(fileName);
      const reason = sizeFault(unsaved?.bytes.length ?? sizeOf(fileName));
      if (reason) return void this.skipped.push({ fileName, reason, pastLimit: true });
      const { text, encoding } = unsaved ?? readSavedFile(fileName, settings.encoding);
      if (looksMinified(text)) return;
      if (!isNamed && isGenerated(fileName, text)) return void this.generated.push(fileName);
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
