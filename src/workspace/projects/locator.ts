import { ts } from "../../syntax/compiler";
import { findFiles } from "../discovery";
import { unlessUnreadable } from "../errors";
import { cached } from "../memo";
import type { Packages } from "../packages";
import { absolutePath, foldersAbove, isWithin, kindOf, namesIn, parentOf } from "../paths";
import { textIfReadable } from "../reading";
import { DEFAULT_COMPILER_OPTIONS, forAnalysis } from "./compiler-options";
import { nativePathOf } from "./listing";
import { Repositories } from "./repository";
import { readTsconfig, type Tsconfig } from "./tsconfig";

/** Which files make up a project, and how they are compiled. */
export interface ProjectLayout {
  /** The same for every file of the project. */
  key: string;
  folder: string;
  options: ts.CompilerOptions;
  tsconfig?: Tsconfig;
  files(): readonly string[];
  /** `files`, and the user's other files that may load them. It is the same list each time. */
  filesAround(): readonly string[];
}

const ANY_CONFIG = /^[tj]sconfig.*\.json$/;
const MAIN_CONFIG = /^[tj]sconfig\.json$/;
const VARIANT_CONFIG = /^tsconfig\..+\.json$/;

/** Finds the project that a file belongs to. It caches what it reads, so a change needs a new one. */
export class ProjectLocator {
  private readonly entriesByFolder = new Map<string, string[]>();
  private readonly tsconfigs = new Map<string, Tsconfig>();
  private readonly layouts = new Map<string, ProjectLayout>();
  private readonly reachedFiles = new Map<Tsconfig, Set<string>>();
  private readonly repositories: Repositories;

  /** `roots` are the paths that stand for the project of a file outside any package. */
  constructor(
    private readonly packages: Packages,
    private readonly roots: readonly string[],
  ) {
    this.repositories = new Repositories(packages);
  }

  tsconfig(fileName: string): Tsconfig {
    return cached(this.tsconfigs, fileName, () => readTsconfig(fileName, this.packages));
  }

  layoutOf(fileName: string): ProjectLayout {
    const folders = [...foldersAbove(fileName)];
    const candidates: Tsconfig[] = [];
    for (const tsconfig of this.candidatesIn(folders)) {
      if (tsconfig.files.has(fileName)) return this.configured(this.ownerOf(fileName, tsconfig));
      candidates.push(tsconfig);
    }
    const importer = candidates.find((tsconfig) => this.filesOf(tsconfig).has(fileName));
    if (importer) return this.configured(importer);

    // A file that no configuration includes is most like the files beside it in its package.
    const home = this.packages.nearest(fileName)?.folder;
    const neighbours = candidates.filter(
      (tsconfig) => tsconfig.files.size > 0 && (!home || isWithin(home, tsconfig.fileName)),
    );
    const watches = ({ commandLine }: Tsconfig): boolean =>
      Object.keys(commandLine.wildcardDirectories ?? {}).some((at) => isWithin(at, fileName));
    return this.loose(fileName, home, neighbours.find(watches) ?? neighbours[0]);
  }

  /** A file that a referenced project includes too is compiled by that one, and only read by the other. */
  private ownerOf(fileName: string, includer: Tsconfig): Tsconfig {
    const reached = new Set([includer]);
    for (const { references } of reached) {
      for (const reference of references) {
        const tsconfig = unlessUnreadable(() => this.tsconfig(reference));
        if (tsconfig) reached.add(tsconfig);
      }
    }
    return [...reached].slice(1).find(({ files }) => files.has(fileName)) ?? includer;
  }

  /** In the order of an editor: the nearest, then what it references. Variants come last. */
  private *candidatesIn(folders: readonly string[]): Generator<Tsconfig> {
    const seen = new Set<string>();
    for (const pattern of [MAIN_CONFIG, VARIANT_CONFIG]) {
      for (const folder of folders) {
        const queue = this.configFilesIn(folder, pattern);
        for (const fileName of queue) {
          if (seen.has(fileName)) continue;
          seen.add(fileName);
          const tsconfig = this.tsconfig(fileName);
          if (pattern === VARIANT_CONFIG && isMereBase(tsconfig)) continue;
          queue.push(...tsconfig.references);
          yield tsconfig;
        }
      }
    }
  }

  private configFilesIn(folder: string, pattern: RegExp): string[] {
    const entries = cached(this.entriesByFolder, folder, () => namesIn(folder, ANY_CONFIG));
    const names = entries.filter((name) => pattern.test(name));
    // tsconfig.json wins over a jsconfig.json beside it.
    if (pattern === MAIN_CONFIG) names.reverse();
    return names.map((name) => absolutePath(folder, name));
  }

  /** A configuration may list only its entry points, as Angular's do, and import the rest. */
  private filesOf(tsconfig: Tsconfig): ReadonlySet<string> {
    if (!Array.isArray((tsconfig.commandLine.raw as { files?: unknown }).files)) {
      return tsconfig.files;
    }
    return cached(this.reachedFiles, tsconfig, () => reachableFiles(tsconfig));
  }

  private configured(tsconfig: Tsconfig): ProjectLayout {
    return cached(this.layouts, tsconfig.fileName, () => ({
      key: tsconfig.fileName,
      folder: parentOf(tsconfig.fileName),
      options: forAnalysis(tsconfig.commandLine.options),
      tsconfig,
      ...this.listsOf(parentOf(tsconfig.fileName), () => [...this.filesOf(tsconfig)]),
    }));
  }

  private loose(fileName: string, home: string | undefined, model?: Tsconfig): ProjectLayout {
    const folder = home ?? (model && parentOf(model.fileName));
    const isGiven = this.roots.some((root) => isWithin(root, fileName));
    const paths = folder ? [folder] : isGiven ? this.roots : [fileName];
    const key = JSON.stringify([model?.fileName, ...paths]);
    const options = { ...(model?.commandLine.options ?? DEFAULT_COMPILER_OPTIONS), allowJs: true };
    const skipFolder = (inner: string): boolean => this.packages.in(inner) !== undefined;
    const list = (): string[] => findFiles(paths, "/", { declarations: true, skipFolder }).files;
    return cached(this.layouts, key, () => ({
      key,
      folder: folder ?? parentOf(fileName),
      options: forAnalysis(options),
      tsconfig: model,
      ...this.listsOf(folder, list),
    }));
  }

  private listsOf(
    folder: string | undefined,
    list: () => string[],
  ): Pick<ProjectLayout, "files" | "filesAround"> {
    let own: string[] | undefined;
    let all: string[] | undefined;
    const files = (): string[] => (own ??= list());
    const others = (): readonly string[] => (folder ? this.repositories.filesAround(folder) : []);
    return { files, filesAround: () => (all ??= [...new Set([...files(), ...others()])]) };
  }
}

/** A tsconfig.base.json includes everything by default, but only others are compiled. */
function isMereBase({ commandLine }: Tsconfig): boolean {
  const { files, include } = commandLine.raw as { files?: unknown; include?: unknown };
  return files === undefined && include === undefined;
}

function reachableFiles({ files, commandLine: { options }, fileName }: Tsconfig): Set<string> {
  const reached = new Set(files);
  const cache = ts.createModuleResolutionCache(parentOf(fileName), (name) => name, options);
  const host: ts.ModuleResolutionHost = {
    fileExists: (name) => kindOf(name) === "file",
    directoryExists: (name) => kindOf(name) === "folder",
    readFile: (name) => textIfReadable(name, "layout"),
    realpath: nativePathOf,
  };
  for (const importer of reached) {
    const { importedFiles } = ts.preProcessFile(host.readFile(importer) ?? "");
    for (const { fileName: specifier } of importedFiles) {
      const found = ts.resolveModuleName(specifier, importer, options, host, cache).resolvedModule;
      if (!found || found.isExternalLibraryImport) continue;
      if (options.allowJs || /\.[cm]?tsx?$/.test(found.resolvedFileName)) {
        reached.add(found.resolvedFileName);
      }
    }
  }
  return reached;
}
