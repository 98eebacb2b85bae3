// The requests that work through many files: the scan, and the fix of a file or the workspace.
import { ProgressType, type CancellationToken } from "vscode-languageserver";
import { InputError } from "../workspace/errors";
import { isWithin } from "../workspace/paths";
import { chainsOf } from "./diagnostics";
import { fileNameOf, pathOf } from "./documents";
import { fixSources } from "./fixing";
import { describeFault } from "./log";
import { fixableFindings } from "./marks";
import {
  CHAINS_NOTIFICATION,
  type FileFix,
  type FilesParams,
  type FilesProgress,
  type FixResponse,
  type ScanResponse,
} from "./protocol";
import { catchUp, rereadUnlessWatched, type Session } from "./session";
import type { Source } from "./source";
import { attempt, type FaultHandler } from "./sources";

const PROGRESS = new ProgressType<FilesProgress>();
/** Files that are verified together. More is faster, and fewer is sooner cancelled. */
const FILES_PER_FIX = 16;

export async function scan(
  session: Session,
  params: FilesParams,
  token: CancellationToken,
): Promise<ScanResponse> {
  const batch = new Batch(session, params, token);
  const uris: string[] = [];
  for await (const project of batch.projects()) {
    for (const source of project) {
      if (!(await batch.analyse(source))) continue;
      // The publisher has the last word on a document that was edited meanwhile.
      const open = session.documents.get(source.uri);
      const isSuperseded = open !== undefined && open.getText() !== source.syntax.text;
      if (!isSuperseded && source.report.findings.length === 0) continue;
      uris.push(source.uri);
      if (isSuperseded) continue;
      await session.connection.sendNotification(CHAINS_NOTIFICATION, chainsOf(source));
    }
  }
  return { uris, problems: batch.problems };
}

export async function fix(
  session: Session,
  params: FilesParams,
  token: CancellationToken,
): Promise<FixResponse> {
  const batch = new Batch(session, params, token);
  const files: FileFix[] = [];
  for await (const project of batch.projects()) {
    const fixable: Source[] = [];
    for (const source of project) {
      if ((await batch.analyse(source)) && fixableFindings(source).length > 0) fixable.push(source);
    }
    files.push(...(await fixProject(batch, fixable)));
  }
  return { files, problems: batch.problems, firstProblem: batch.firstProblem };
}

async function fixProject(batch: Batch, sources: readonly Source[]): Promise<FileFix[]> {
  const files: FileFix[] = [];
  // Each part is verified with the parts before it in place: scripts share one scope.
  const texts = new Map<string, string>();
  for (let done = 0; done < sources.length; done += FILES_PER_FIX) {
    await batch.report({ stage: "verified", done, total: sources.length });
    const part = sources.slice(done, done + FILES_PER_FIX);
    const failAll: FaultHandler = (_, error) => part.forEach((s) => batch.fault(s.fileName, error));
    const results = attempt("", failAll, () => {
      const project = part[0]?.project;
      return project && fixSources(texts.size > 0 ? project.withTexts(texts) : project, part);
    });
    for (const { fileName, text, edits, failed, skipped } of results ?? []) {
      const reasons = failed.map(
        ({ line, reason, message }) => `line ${line}: ${reason ?? message}`,
      );
      for (const reason of skipped ? [skipped] : reasons) batch.skip(fileName, reason);
      const source = part.find((other) => other.fileName === fileName);
      if (!source || edits.length === 0) continue;
      texts.set(fileName, text);
      files.push({ ...source.fileEdits(edits), chains: fixableFindings(source).length });
    }
  }
  return files;
}

/** One request's walk over its files, with its progress, its cancellation and its problems. */
export class Batch {
  problems = 0;
  firstProblem: string | undefined;
  #fileCount = 0;
  #analysed = 0;

  constructor(
    private readonly session: Session,
    private readonly params: FilesParams,
    private readonly token: CancellationToken,
  ) {}

  async *projects(): AsyncGenerator<Source[]> {
    await this.#pause();
    // Whoever asks for a scan reads the log next, and should find every cause there.
    if (this.params.progressToken) this.session.log.forget();
    const { documents, sources } = this.session;
    const open = (this.params.uris ?? [])
      .flatMap((uri) => documents.get(uri) ?? [])
      .map(fileNameOf);
    yield* sources.byProject(this.#fileNames(open), this.#pause, this.fault, {
      onCount: (count) => (this.#fileCount = count),
      isNamed: (fileName) => open.includes(fileName),
    });
  }

  /** The files that a scan would read, whether they may hold a chain or not. */
  async readableFiles(): Promise<string[]> {
    await this.#pause();
    this.session.log.forget();
    const readable: string[] = [];
    for (const fileName of this.#fileNames([])) {
      await this.#pause();
      const isRead = attempt(fileName, this.fault, () => this.session.sources.isRead(fileName));
      if (isRead) readable.push(fileName);
    }
    return readable;
  }

  /** Resolves to whether `source.report` can be used. */
  async analyse(source: Source): Promise<boolean> {
    await this.report({ stage: "analysed", done: this.#analysed++, total: this.#fileCount });
    const report = attempt(source.fileName, this.fault, () => source.report);
    if (report?.skipped) this.skip(source.fileName, report.skipped);
    return report !== undefined && !report.skipped;
  }

  async report(progress: FilesProgress): Promise<void> {
    const { progressToken } = this.params;
    if (progressToken)
      await this.session.connection.sendProgress(PROGRESS, progressToken, progress);
    await this.#pause();
  }

  skip(fileName: string, reason: string): void {
    this.fault(fileName, new InputError(reason));
  }

  readonly fault: FaultHandler = (fileName, error) => {
    this.problems++;
    this.firstProblem ??= describeFault(fileName, error);
    this.session.log.fault(fileName, error);
  };

  readonly #pause = (): Promise<void> => catchUp(this.session, this.token);

  /** An open document is taken as it is. Any other file must be one that a walk would find. */
  #fileNames(open: string[]): string[] {
    const { documents, folders, workspace } = this.session;
    const { uris } = this.params;
    const paths = uris?.filter((uri) => !documents.get(uri)).flatMap((uri) => pathOf(uri) ?? []);
    for (const path of [...open, ...(paths ?? folders.paths)])
      rereadUnlessWatched(this.session, path);
    if (paths?.length === 0) return open;

    const isWanted = (fileName: string): boolean =>
      paths?.some((path) => isWithin(path, fileName)) ?? true;
    const { files, unreadable } = workspace.findFiles(folders.paths);
    for (const { fileName, reason } of unreadable)
      if (isWanted(fileName)) this.skip(fileName, reason);
    return [...new Set([...open, ...files.filter(isWanted)])];
  }
}
