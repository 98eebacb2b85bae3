import { analyzeFile, fixFiles, typeNeedOf } from "../../engine";
import type { Project } from "../../engine/project";
import type { Finding, FixRequest } from "../../types";
import { notAccepted } from "../baseline/matching";
import type { Reliance } from "../projects/project";
import { suppressionFaultsIn } from "../suppression-faults";
import type { ProjectGroup, Workspace } from "../workspace";
import { touches } from "./lines";
import { skipFor, skipForError } from "./skips";
import {
  emptyResult,
  isQuiet,
  joinUnits,
  type BatchFile,
  type BatchResult,
  type BatchUnit,
  type CheckedFile,
  type FixedFile,
  type FixMode,
  type Progress,
} from "./types";

export interface BatchHooks {
  progress?: Progress;
  /** Called between projects, when nothing refers to the last one any more. */
  projectReleased?: () => void;
}

type ProjectWork = (project: Project, members: readonly BatchFile[]) => void;

export function checkBatch(
  workspace: Workspace,
  files: readonly BatchFile[],
  hooks: BatchHooks = {},
): BatchUnit<CheckedFile>[] {
  const batch = new Batch<CheckedFile>(workspace, hooks);
  return batch.run(files, (project, members) => {
    for (const file of members) {
      const checked = batch.check(project, file);
      if (checked) batch.result.files.push(checked);
      hooks.progress?.(1);
    }
  });
}

/** The new texts of the files that have a chain to rewrite. It writes nothing. */
export function fixBatch(
  workspace: Workspace,
  files: readonly BatchFile[],
  mode: FixMode,
  hooks: BatchHooks = {},
): BatchResult<FixedFile> {
  const batch = new Batch<FixedFile>(workspace, hooks);
  const asked = files.map((file) => ({ ...file, onlyRecommended: !mode.all }));
  const units = batch.run(asked, (project, members) => {
    // The engine keeps the plans that it makes for the findings, so checking first costs little.
    const requests = members.flatMap((file): FixRequest[] => {
      const findings = batch.check(project, file)?.findings ?? [];
      if (findings.length === 0) return [];
      const { fileName, options } = file;
      return [{ fileName, options, ...mode, only: limitOf(file, findings, mode) }];
    });
    hooks.progress?.(members.length - requests.length);
    if (requests.length > 0) fixTogether(project, requests, batch.result);
    hooks.progress?.(requests.length);
  });
  return joinUnits(units);
}

function limitOf(
  { lines, accepted = [] }: BatchFile,
  findings: readonly Finding[],
  { all }: FixMode,
): FixRequest["only"] {
  if (accepted.length === 0) return lines && ((finding) => touches(finding, lines));
  const asked = findings.filter(({ standing }) => all || standing === "recommended");
  const fresh = new Set(notAccepted(asked, accepted).map(({ offset }) => offset));
  return (finding) => fresh.has(finding.offset) && (!lines || touches(finding, lines));
}

/** If the engine throws, the files are split until the one that causes it is alone. */
function fixTogether(
  project: Project,
  requests: readonly FixRequest[],
  result: BatchResult<FixedFile>,
): void {
  try {
    for (const { skipped, caveats, ...fixed } of fixFiles(project, requests)) {
      const file = project.sourceFile(fixed.fileName);
      if (skipped === undefined) result.files.push({ ...fixed, original: file.text });
      else result.skipped.push(skipFor(file, skipped));
      result.notes.push(...caveats.map((caveat) => ({ fileName: fixed.fileName, ...caveat })));
    }
  } catch (error) {
    const [first, second] = requests;
    if (first && !second) return void result.skipped.push(skipForError(first.fileName, error));
    const half = Math.ceil(requests.length / 2);
    fixTogether(project, requests.slice(0, half), result);
    fixTogether(project, requests.slice(half), result);
  }
}

/** Goes through files a project at a time. A file that fails is skipped, and the rest go on. */
class Batch<File> {
  /** That of the unit in hand. */
  result: BatchResult<File> = emptyResult();
  private readonly units: BatchUnit<File>[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly hooks: BatchHooks,
  ) {}

  run(files: readonly BatchFile[], work: ProjectWork): BatchUnit<File>[] {
    const byName = new Map(files.map((file) => [file.fileName, file]));
    const groups = this.workspace.groupByProject([...byName.keys()], (fileName, error) =>
      this.skipAlone(fileName, error),
    );
    for (const group of groups) {
      if (group !== groups[0]) this.hooks.projectReleased?.();
      this.runProject(group, byName, work);
    }
    return this.units;
  }

  check(
    project: Project,
    { fileName, options, onlyRecommended }: BatchFile,
  ): CheckedFile | undefined {
    try {
      const { skipped, unresolvedImports, ...report } = analyzeFile(
        project,
        fileName,
        options,
        onlyRecommended,
      );
      this.result.unresolvedImports.push(...unresolvedImports);
      const file = project.sourceFile(fileName);
      if (skipped === undefined) {
        const faults = suppressionFaultsIn(file);
        this.result.notes.push(...faults.map(({ line, message }) => ({ fileName, line, message })));
        return { fileName, text: isQuiet(report) ? "" : file.text, ...report };
      }
      this.result.skipped.push(skipFor(file, skipped));
    } catch (error) {
      this.skip(fileName, error);
    }
    return undefined;
  }

  private runProject(
    group: ProjectGroup,
    byName: ReadonlyMap<string, BatchFile>,
    work: ProjectWork,
  ): void {
    const whole = group.open();
    const typed: BatchFile[] = [];
    for (const file of group.fileNames.flatMap((fileName) => byName.get(fileName) ?? [])) {
      try {
        const { fileName, options, onlyRecommended } = file;
        const need = typeNeedOf(whole, fileName, options, onlyRecommended);
        if (need === "needed") typed.push(file);
        else {
          this.runUnit([fileName], () => {
            // What is amiss with a tsconfig is told whichever findings are asked for.
            if (need === "screened") this.result.notes.push(...group.notes);
            work(whole, [file]);
          });
        }
      } catch (error) {
        this.skipAlone(file.fileName, error);
      }
    }
    if (typed.length === 0) return;
    const roots = typed.map((file) => file.fileName);
    const reliance: Reliance = { fileNames: new Set(), words: new Set() };
    const unit = this.runUnit(roots, () => {
      this.result.notes.push(...group.notes);
      // The program holds only what the files with a chain depend on.
      work(whole.withRoots(roots, reliance), typed);
    });
    const { fileNames, words } = reliance;
    unit.typed = { project: group.key, fileNames: [...fileNames], words: [...words] };
  }

  private runUnit(fileNames: string[], work: () => void): BatchUnit<File> {
    this.result = emptyResult();
    const unit = { fileNames, result: this.result };
    this.units.push(unit);
    work();
    return unit;
  }

  private skipAlone(fileName: string, error: unknown): void {
    this.runUnit([fileName], () => this.skip(fileName, error));
  }

  private skip(fileName: string, error: unknown): void {
    this.result.skipped.push(skipForError(fileName, error));
  }
}
