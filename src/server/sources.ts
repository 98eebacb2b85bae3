import type { TextDocument } from "vscode-languageserver-textdocument";
import { mayHoldChain } from "../chains/prefilter";
import { needsTypes } from "../engine";
import { InputError } from "../workspace/errors";
import { recentlyUsed } from "../workspace/memo";
import { looksMinified, sizeFault, sizeOf } from "../workspace/reading";
import type { ProjectGroup, Workspace } from "../workspace/workspace";
import { fileNameOf, type Documents } from "./documents";
import type { Folders } from "./folders";
import type { Log } from "./log";
import { settingsOfFile } from "./settings";
import { Source, type SourceSettings } from "./source";

/** Each holds a type checker. */
const WARM_SOURCES = 3;

type TextTest = (text: string) => boolean;

export type FaultHandler = (fileName: string, error: unknown) => void;

export interface WalkOptions {
  /** Told first how many files may hold a chain. */
  onCount?: (count: number) => void;
  /** A generated file is passed over unless the user picked it out. */
  isNamed?: (fileName: string) => boolean;
}

/** Decides which files are analysed, and makes their `Source`s. */
export class Sources {
  readonly #warm = new Map<string, Source | undefined>();

  constructor(
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly folders: Folders,
    private readonly log: Log,
  ) {}

  /** Call it after any change, since a chain's types can come from any file. */
  forget(): void {
    this.#warm.clear();
  }

  /** None if the file is excluded or can hold no chain. Throws an `InputError` for bad input. */
  of(document: TextDocument): Source | undefined {
    return recentlyUsed(this.#warm, WARM_SOURCES, document.uri, () =>
      this.#open(document, mayHoldChain),
    );
  }

  /** As `of`, but also for a file without chains, since a rewrite may start from other code. */
  toRewrite(document: TextDocument): Source | undefined {
    return this.of(document) ?? this.#open(document, () => true);
  }

  #open(document: TextDocument, isOfInterest: TextTest): Source | undefined {
    const fileName = fileNameOf(document);
    const settings = this.#settingsIfAnalysed(fileName, true, isOfInterest);
    if (!settings) return undefined;
    return new Source(document.uri, fileName, this.workspace.projectFor(fileName), settings);
  }

  /**
   * The sources of many files, a project at a time. Those of a project share one program, which
   * is not kept. `pause` is awaited between files, and `onFault` hears of each that is left out.
   */
  async *byProject(
    fileNames: readonly string[],
    pause: () => Promise<void>,
    onFault: FaultHandler,
    { onCount, isNamed = () => true }: WalkOptions = {},
  ): AsyncGenerator<Source[]> {
    const analysed = new Map<string, SourceSettings>();
    for (const fileName of fileNames) {
      await pause();
      const settings = attempt(fileName, onFault, () =>
        this.#settingsIfAnalysed(fileName, isNamed(fileName), mayHoldChain),
      );
      if (settings) analysed.set(fileName, settings);
    }
    onCount?.(analysed.size);
    for (const group of this.workspace.groupByProject([...analysed.keys()], onFault)) {
      for (const { fileName, message } of group.notes) this.log.note(fileName, message);
      yield await this.#sourcesOf(group, analysed, pause, onFault);
    }
  }

  /** False if the file is excluded, generated or minified. Throws an `InputError` for bad input. */
  isRead(fileName: string): boolean {
    return this.#settingsIfAnalysed(fileName, false, () => true) !== undefined;
  }

  async #sourcesOf(
    group: ProjectGroup,
    analysed: ReadonlyMap<string, SourceSettings>,
    pause: () => Promise<void>,
    onFault: FaultHandler,
  ): Promise<Source[]> {
    const parsed = group.open();
    const members: { fileName: string; settings: SourceSettings; isRoot: boolean }[] = [];
    for (const fileName of group.fileNames) {
      await pause();
      const settings = analysed.get(fileName);
      if (!settings) continue;
      attempt(fileName, onFault, () => {
        const isRoot = needsTypes(parsed, fileName, settings.options);
        members.push({ fileName, settings, isRoot });
      });
    }
    const project = parsed.withRoots(members.filter((m) => m.isRoot).map((m) => m.fileName));
    return members.map(
      ({ fileName, settings }) =>
        new Source(this.documents.uriOf(fileName), fileName, project, settings),
    );
  }

  #settingsIfAnalysed(
    fileName: string,
    isNamed: boolean,
    isOfInterest: TextTest,
  ): SourceSettings | undefined {
    const settings = settingsOfFile(this.workspace, fileName, this.folders.settingsAt(fileName));
    if (!settings) return undefined;
    const unsaved = this.documents.get(this.documents.uriOf(fileName))?.getText();
    const tooLarge = sizeFault(unsaved?.length ?? sizeOf(fileName));
    if (tooLarge) throw new InputError(tooLarge, fileName);
    const text = this.workspace.textOf(fileName);
    if (!isNamed && this.workspace.isGenerated(fileName, text)) return undefined;
    return isOfInterest(text) && !looksMinified(text) ? settings : undefined;
  }
}

/** One file's fault must not end the work on the others. */
export function attempt<Result>(
  fileName: string,
  onFault: FaultHandler,
  work: () => Result,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    onFault(fileName, error);
    return undefined;
  }
}
