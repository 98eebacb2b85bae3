import type { Project } from "../engine/project";
import type { BaselineEntry } from "./baseline/matching";
import {
  Settings,
  type EditorDefaults,
  type FileSettings,
  type ForcedSettings,
} from "./config/settings";
import { findFiles, isAuthoredName, type Discovery } from "./discovery";
import { InputError, unlessUnreadable } from "./errors";
import { cached, recentlyUsed } from "./memo";
import { Packages } from "./packages";
import { absolutePath, isSourceName, isWithin, kindOf } from "./paths";
import { isComponentName, moduleOfComponent } from "./projects/components";
import { ProjectLocator, type ProjectLayout } from "./projects/locator";
import { RootedProject, type ProjectContext } from "./projects/project";
import { ProjectSources } from "./projects/sources";
import { WordIndex } from "./projects/word-search";
import { readSavedFile } from "./reading";

export interface WorkspaceOptions extends ForcedSettings {
  /** Folders or files that stand for the project of a file with no tsconfig and no package. */
  roots?: readonly string[];
}

/** Files that share a project. */
export interface ProjectGroup {
  key: string;
  fileNames: string[];
  /** A project rooted at `fileNames`. Its memory is free again once the caller drops it. */
  open(): RootedProject;
  /** What the user should know about the project's tsconfig. */
  notes: { fileName: string; message: string }[];
}

export interface WholeProject {
  /** The same for every file of the project. */
  key: string;
  files(): readonly string[];
  /** False for one of `files` that a nearer tsconfig also includes. */
  owns(fileName: string): boolean;
  /** The text that the project's programs see, if the file can be read. */
  textOf(fileName: string): string | undefined;
  open(roots: readonly string[]): RootedProject;
}

export type FileChange = "created" | "changed" | "deleted";

/** The files whose changes `fileChanged` must hear of. */
export const WATCHED_FILES = [
  "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro,mdx,html,json,jsonc}",
  "**/{.gitignore,.gitattributes,.editorconfig,.prettierignore,.prettierrc,.prettierrc.*,.eslintrc,.eslintrc.*,package.yaml}",
];

const UNTITLED_FOLDER = absolutePath("/dispatchify-untitled");
const WARM_PROJECTS = 4;
const WARM_FILES = 4;

/** A file name for a buffer that was never saved. `extension` is such as "tsx". */
export function untitledFileName(id: string, extension: string): string {
  return `${UNTITLED_FOLDER}/${encodeURIComponent(id).replaceAll(".", "%2E")}.${extension}`;
}

/**
 * The disk and the unsaved buffers, as settings and projects. File names are those that
 * `absolutePath` gives. A broken configuration or tsconfig is thrown as an `InputError`.
 */
export class Workspace {
  private readonly overlays = new Map<string, string>();
  private readonly contexts = new Map<string, ProjectContext>();
  private readonly projects = new Map<string, RootedProject>();
  private readonly ownTexts = new Map<string, string | undefined>();
  private readonly words = new WordIndex();
  private settings!: Settings;
  private locator!: ProjectLocator;

  constructor(private options: WorkspaceOptions = {}) {
    this.reset();
  }

  setRoots(roots: readonly string[]): void {
    this.options = { ...this.options, roots };
    this.forgetLayouts();
  }

  /** Uses `text` in place of the file on disk, which need not exist. */
  setOverlay(fileName: string, text: string): void {
    if (this.overlays.get(fileName) === text) return;
    if (!this.overlays.has(fileName) && !kindOf(fileName)) this.forgetDisk();
    this.overlays.set(fileName, text);
    this.projects.clear();
  }

  closeOverlay(fileName: string): void {
    if (!this.overlays.delete(fileName)) return;
    this.fileChanged(fileName, kindOf(fileName) ? "changed" : "deleted");
  }

  /** Tells of a change on disk to a source file, a configuration or a folder. */
  fileChanged(fileName: string, change: FileChange): void {
    if (/\/(package|[tj]sconfig[^/]*)\.json$/.test(fileName)) this.reset();
    else if (
      change !== "changed" ||
      !isSourceName(fileName) ||
      /prettier|(es|ox)lint/.test(fileName)
    ) {
      this.forgetLayouts();
    } else {
      this.ownTexts.delete(fileName);
      for (const { sources } of this.contexts.values()) sources.forgetText(fileName);
      if (!this.overlays.has(fileName)) this.projects.clear();
    }
  }

  /** Forgets everything but the overlays. */
  reset(): void {
    this.contexts.clear();
    this.words.clear();
    this.forgetLayouts();
  }

  settingsFor(fileName: string, defaults?: EditorDefaults): FileSettings {
    const settings = this.settings.of(fileName, defaults);
    const isForeign = !isAuthoredName(fileName) || fileName.includes("/node_modules/");
    return { ...settings, excluded: settings.excluded || isForeign };
  }

  isGenerated(fileName: string, text: string): boolean {
    return this.settings.isGenerated(fileName, text);
  }

  baselineOf(fileName: string): BaselineEntry[] {
    return this.settings.baselineOf(fileName);
  }

  /** The source files at `paths`. Ask `settingsFor` whether each is excluded. */
  findFiles(paths: readonly string[]): Discovery {
    return findFiles(paths, process.cwd());
  }

  /** The file's unsaved text, or else its text on disk. */
  textOf(fileName: string): string {
    return this.overlays.get(fileName) ?? this.readFromDisk(fileName);
  }

  /** A project rooted at one file. It is the same object until something changes. */
  projectFor(fileName: string): Project {
    return recentlyUsed(this.projects, WARM_FILES, fileName, () =>
      this.wholeProjectOf(fileName).open([fileName]),
    );
  }

  /** The project of a file. What it parses is kept, as for `projectFor`. */
  wholeProjectOf(fileName: string): WholeProject {
    const layout = this.locator.layoutOf(fileName);
    const context = this.warmContext(layout) ?? this.createContext(layout);
    recentlyUsed(this.contexts, WARM_PROJECTS, layout.key, () => context);
    return {
      key: layout.key,
      files: () => layout.files(),
      owns: (member) => this.locator.layoutOf(member) === layout,
      textOf: (member) => context.sources.textIfReadable(member),
      open: (roots) => new RootedProject(context, roots),
    };
  }

  /** For work on many files: one program for each project, and none of them is kept. */
  groupByProject(
    fileNames: readonly string[],
    onError: (fileName: string, error: InputError) => void,
  ): ProjectGroup[] {
    const filesByLayout = new Map<ProjectLayout, string[]>();
    for (const fileName of fileNames) {
      try {
        cached(filesByLayout, this.locator.layoutOf(fileName), () => []).push(fileName);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        onError(fileName, error);
      }
    }
    return [...filesByLayout].map(([layout, members]) => ({
      key: layout.key,
      fileNames: members,
      open: () => {
        const context = this.warmContext(layout) ?? this.createContext(layout);
        return new RootedProject({ ...context }, members);
      },
      notes: (layout.tsconfig?.notes ?? []).map((message) => ({
        fileName: layout.tsconfig?.fileName ?? layout.folder,
        message,
      })),
    }));
  }

  /** The context from before, unless the project's options have changed since. */
  private warmContext(layout: ProjectLayout): ProjectContext | undefined {
    const context = this.contexts.get(layout.key);
    if (!context || context.layout === layout) return context;
    if (JSON.stringify(context.layout.options) === JSON.stringify(layout.options)) {
      return Object.assign(context, { layout });
    }
    this.contexts.delete(layout.key);
    return undefined;
  }

  private createContext(layout: ProjectLayout): ProjectContext {
    const { overlays } = this;
    const readFromDisk = (fileName: string): string => this.readFromDisk(fileName);
    return {
      layout,
      sources: new ProjectSources(layout, { overlays, readFromDisk }),
      openFiles: () =>
        layout.folder === UNTITLED_FOLDER
          ? []
          : [...overlays.keys()].filter((fileName) => isWithin(layout.folder, fileName)),
      ownText: (fileName) =>
        overlays.get(fileName) ??
        cached(this.ownTexts, fileName, () => unlessUnreadable(() => readFromDisk(fileName))),
      words: this.words,
      referencedProject: (configFile) => this.locator.tsconfig(configFile).commandLine,
    };
  }

  private readFromDisk(fileName: string): string {
    const saved = readSavedFile(fileName);
    if (isComponentName(fileName)) return moduleOfComponent(fileName, saved.text);
    const codePage = saved.encoding.guessed ? this.settings.of(fileName).encoding : undefined;
    return codePage ? readSavedFile(fileName, codePage).text : saved.text;
  }

  private forgetLayouts(): void {
    const packages = new Packages();
    this.settings = new Settings(packages, this.options);
    this.locator = new ProjectLocator(packages, this.options.roots ?? []);
    this.forgetDisk();
  }

  private forgetDisk(): void {
    this.ownTexts.clear();
    this.projects.clear();
    for (const context of this.contexts.values()) {
      context.sources.forgetDisk();
      context.lastProgram = undefined;
    }
  }
}
