import { moduleIndicatorFor, resetParser, setParents, ts } from "../../syntax/compiler";
import { InputError, LimitError } from "../errors";
import { cached } from "../memo";
import { kindOf } from "../paths";
import { listingOf, nativePathOf } from "./listing";
import type { ProjectLayout } from "./locator";

/** Where texts come from: an unsaved buffer if there is one, else the disk. */
export interface TextSource {
  overlays: ReadonlyMap<string, string>;
  /** Throws an `InputError` if the file cannot be read. */
  readFromDisk(fileName: string): string;
}

/** The texts, syntax trees and module resolutions of one project, which its programs share. */
export class ProjectSources {
  readonly resolutions: ts.ModuleResolutionCache;
  /** What `declaresGlobals` said of each text. Every program asks it about every file. */
  readonly globalVerdicts = new Map<string, { text: string; isGlobal: boolean }>();
  private readonly diskTexts = new Map<string, string | InputError>();
  private readonly trees = new Map<string, ts.SourceFile>();
  private readonly kinds = new Map<string, ReturnType<typeof kindOf>>();
  private readonly realPaths = new Map<string, string>();
  private lastTrial: ts.SourceFile | undefined;

  constructor(
    private readonly layout: Pick<ProjectLayout, "folder" | "options">,
    private readonly source: TextSource,
  ) {
    this.resolutions = ts.createModuleResolutionCache(layout.folder, canonicalName, layout.options);
  }

  /** A new object each time, because a program with project references patches its host. */
  resolutionHost(): Required<Omit<ts.ModuleResolutionHost, "trace" | "useCaseSensitiveFileNames">> {
    const kind = (name: string): string | undefined => cached(this.kinds, name, () => kindOf(name));
    return {
      fileExists: (name) => this.source.overlays.has(name) || kind(name) === "file",
      directoryExists: (name) => kind(name) === "folder",
      readFile: (name) => this.textIfReadable(name),
      realpath: (name) => cached(this.realPaths, name, () => nativePathOf(name)),
      getDirectories: (name) => listingOf(name).directories,
      getCurrentDirectory: () => this.layout.folder,
    };
  }

  textIfReadable(fileName: string): string | undefined {
    const text = this.read(fileName);
    return typeof text === "string" ? text : undefined;
  }

  /** The file as it is now. It is parsed again only if its text has changed. */
  tree(fileName: string): ts.SourceFile {
    const text = this.read(fileName);
    if (typeof text !== "string") throw text;
    const known = this.trees.get(fileName);
    if (known?.text === text) return known;
    const tree = this.parse(fileName, text);
    this.trees.set(fileName, tree);
    return tree;
  }

  /** A text on trial. The last is kept, since the editor asks next where its table is declared. */
  trialTree(fileName: string, text: string): ts.SourceFile {
    const known = this.lastTrial;
    if (known?.fileName === fileName && known.text === text) return known;
    return (this.lastTrial = this.parse(fileName, text));
  }

  private parse(fileName: string, text: string): ts.SourceFile {
    const { options } = this.layout;
    const packages = this.resolutions.getPackageJsonInfoCache();
    const host = this.resolutionHost();
    const parseOptions: ts.CreateSourceFileOptions = {
      languageVersion: options.target ?? ts.ScriptTarget.Latest,
      impliedNodeFormat: ts.getImpliedNodeFormatForFile(fileName, packages, host, options),
      setExternalModuleIndicator: moduleIndicatorFor(options),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    };
    try {
      return setParents(ts.createSourceFile(fileName, text, parseOptions));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      resetParser();
      throw new LimitError("it is nested too deeply for the compiler to parse", fileName);
    }
  }

  forgetText(fileName: string): void {
    this.diskTexts.delete(fileName);
  }

  /** Files came or went. Trees are kept, since each is checked against its text before use. */
  forgetDisk(): void {
    for (const cache of [this.diskTexts, this.kinds, this.realPaths, this.resolutions])
      cache.clear();
  }

  private read(fileName: string): string | InputError {
    return (
      this.source.overlays.get(fileName) ??
      cached(this.diskTexts, fileName, () => {
        try {
          return this.source.readFromDisk(fileName);
        } catch (error) {
          if (error instanceof InputError) return error;
          throw error;
        }
      })
    );
  }
}

export function canonicalName(fileName: string): string {
  return ts.sys.useCaseSensitiveFileNames ? fileName : fileName.toLowerCase();
}
