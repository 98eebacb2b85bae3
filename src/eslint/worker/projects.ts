import { mayHoldChain } from "../../chains/prefilter";
import { needsTypes } from "../../engine";
import type { Project } from "../../engine/project";
import type { EngineOptions } from "../../types";
import type { BaselineEntry } from "../../workspace/baseline/matching";
import { InputError } from "../../workspace/errors";
import { GitIgnores } from "../../workspace/gitignore";
import { recentlyUsed } from "../../workspace/memo";
import { isSourceName } from "../../workspace/paths";
import type { RootedProject } from "../../workspace/projects/project";
import { looksMinified, sizeFault } from "../../workspace/reading";
import { Workspace, type WholeProject } from "../../workspace/workspace";
import { Freshness } from "./freshness";

/** Each holds a type checker. A linter goes through a tree in order, so few are needed at once. */
const WARM_PROGRAMS = 3;

interface SharedProgram {
  project: RootedProject;
  roots: ReadonlySet<string>;
}

/** The projects of the files that a linter hands over one at a time, kept true to the disk. */
export class LintedProjects {
  private readonly workspace: Workspace;
  private readonly freshness = new Freshness();
  private readonly programs = new Map<string, SharedProgram>();
  private gitIgnores = new GitIgnores();

  constructor(private readonly cwd: string) {
    this.workspace = new Workspace({ roots: [cwd] });
  }

  refreshBefore(fileName: string): void {
    const changes = this.freshness.changesBefore(fileName);
    if (changes.length === 0) return;
    this.programs.clear();
    if (changes.every(({ aspect, path }) => aspect === "content" && isSourceName(path))) {
      for (const { path } of changes) this.workspace.fileChanged(path, "changed");
      return;
    }
    const manifest = changes.find(({ path }) => path.endsWith("/package.json"));
    this.workspace.fileChanged(manifest?.path ?? fileName, "created");
    this.gitIgnores = new GitIgnores();
    this.freshness.journal.clear();
  }

  /** Every other method is called inside this one, so that what it reads is watched. */
  reading<Result>(work: () => Result): Result {
    return this.freshness.journal.record(work);
  }

  baselineOf(fileName: string): BaselineEntry[] {
    return this.workspace.baselineOf(fileName);
  }

  /** None for a file that `check` passes over when it is given the file's folder. */
  optionsIfChecked(fileName: string, text: string): EngineOptions | undefined {
    if (sizeFault(text.length) || looksMinified(text) || this.workspace.isGenerated(fileName, text))
      return undefined;
    if (this.gitIgnores.covers(fileName, this.cwd)) return undefined;
    const { excluded, options } = this.workspace.settingsFor(fileName);
    return excluded ? undefined : options;
  }

  /** A project in which the file has `text`, whatever is saved. No other file sees that text. */
  projectOf(fileName: string, text: string, options: EngineOptions): Project {
    const whole = this.workspace.wholeProjectOf(fileName);
    const saved = this.workspace.projectFor(fileName);
    const hasText = (project: Project): boolean => project.sourceFile(fileName).text === text;
    if (whole.textOf(fileName) !== text || !hasText(saved)) {
      return saved.withTexts(new Map([[fileName, text]]));
    }
    if (!needsTypes(saved, fileName, options)) return saved;

    // A run over the project is far cheaper with one type checker, and an editor's file without.
    if (!this.freshness.isRun && !this.programs.has(whole.key)) return saved;
    const { project, roots } = recentlyUsed(this.programs, WARM_PROGRAMS, whole.key, () =>
      this.share(whole),
    );
    return roots.has(fileName) && hasText(project) ? project : saved;
  }

  private share(whole: WholeProject): SharedProgram {
    const parsed = whole.open([]);
    const roots = whole.files().filter((fileName) => {
      try {
        if (!whole.owns(fileName)) return false;
        const text = whole.textOf(fileName) ?? "";
        const options = mayHoldChain(text) && this.optionsIfChecked(fileName, text);
        return options && needsTypes(parsed, fileName, options);
      } catch (error) {
        // The file's own turn reports it.
        if (error instanceof InputError) return false;
        throw error;
      }
    });
    return { project: whole.open(roots), roots: new Set(roots) };
  }
}
