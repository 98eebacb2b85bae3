import { ts } from "../../syntax/compiler";
import type { Project } from "../../engine/project";
import { formatWithPrettier } from "../chunks/prettier";
import { unlessUnreadable } from "../errors";
import { cached } from "../memo";
import { declaresGlobals } from "./globals";
import { createHost } from "./host";
import type { ProjectLayout } from "./locator";
import type { ProjectSources } from "./sources";
import { textsMentioning, type IndexedText, type WordIndex } from "./word-search";

const TYPESCRIPT = /^(\.d)?\.[cm]?tsx?$/;
const SCRIPT = /^(\.d)?\.[cm]?[jt]sx?$/;

/** What a project's analysis has drawn on. Any other file it has at most searched for `words`. */
export interface Reliance {
  fileNames: Set<string>;
  words: Set<string>;
}

/** What all the versions of one project share. */
export interface ProjectContext {
  layout: ProjectLayout;
  sources: ProjectSources;
  /** The unsaved buffers of the project, which may be missing from its layout. */
  openFiles(): string[];
  /** The text of one of the user's files, if it can be read. All projects share it. */
  ownText(fileName: string): string | undefined;
  /** All projects share it too. */
  words: WordIndex;
  referencedProject: (configFile: string) => ts.ParsedCommandLine;
  /** The program that was built last. The next one takes over its structure where it can. */
  lastProgram?: ts.Program;
  reliance?: Reliance;
}

/** A project whose program starts from `roots`, and so holds only what their types depend on. */
export class RootedProject implements Project {
  readonly format = formatWithPrettier;
  private built: ts.Program | undefined;
  private searched: readonly IndexedText[] | undefined;
  private readonly mentions = new Map<string, ts.SourceFile[]>();
  private readonly trees: Map<string, ts.SourceFile>;

  constructor(
    private readonly context: ProjectContext,
    private readonly roots: readonly string[],
    private readonly replaced: ReadonlyMap<string, ts.SourceFile> = new Map(),
  ) {
    this.trees = new Map(replaced);
  }

  sourceFile(fileName: string): ts.SourceFile {
    this.context.reliance?.fileNames.add(fileName);
    return cached(this.trees, fileName, () => this.context.sources.tree(fileName));
  }

  program(): ts.Program {
    return (this.built ??= this.build());
  }

  findsTypes(specifier: ts.StringLiteralLike): boolean {
    const { layout, sources } = this.context;
    // A referenced project's sources stand in for its output, which only a program works out.
    if (layout.tsconfig?.commandLine.projectReferences?.length) return false;
    const file = specifier.getSourceFile();
    const { resolvedModule } = ts.resolveModuleName(
      specifier.text,
      file.fileName,
      layout.options,
      sources.resolutionHost(),
      sources.resolutions,
      undefined,
      ts.getModeForUsageLocation(file, specifier, layout.options),
    );
    if (!resolvedModule) return false;
    const isOwn = !resolvedModule.isExternalLibraryImport && !!layout.options.allowJs;
    return (isOwn ? SCRIPT : TYPESCRIPT).test(resolvedModule.extension);
  }

  /** With `reliance`, the new project and those made from it note there what they draw on. */
  withRoots(roots: readonly string[], reliance?: Reliance): RootedProject {
    const context = reliance ? { ...this.context, reliance } : this.context;
    return new RootedProject(context, roots, this.replaced);
  }

  withTexts(texts: ReadonlyMap<string, string>): RootedProject {
    const replaced = new Map(this.replaced);
    for (const [fileName, text] of texts) {
      const known = this.trees.get(fileName);
      replaced.set(
        fileName,
        known?.text === text ? known : this.context.sources.trialTree(fileName, text),
      );
    }
    return new RootedProject(
      this.context,
      [...new Set([...this.roots, ...texts.keys()])],
      replaced,
    );
  }

  filesMentioning(word: string): ts.SourceFile[] {
    this.context.reliance?.words.add(word);
    return cached(this.mentions, word, () =>
      textsMentioning((this.searched ??= this.indexTexts()), word).flatMap(
        ({ fileName }) => this.ownFile(fileName) ?? [],
      ),
    );
  }

  ownFileNames(): readonly string[] {
    return this.context.layout.filesAround();
  }

  ownFile(fileName: string): ts.SourceFile | undefined {
    return fileName.endsWith(".json")
      ? undefined
      : unlessUnreadable(() => this.sourceFile(fileName));
  }

  private indexTexts(): IndexedText[] {
    const { context } = this;
    const fileNames = new Set([...this.ownFileNames(), ...context.openFiles(), ...this.roots]);
    return [...fileNames].flatMap((fileName) => {
      const text = this.trees.get(fileName)?.text ?? context.ownText(fileName);
      return text === undefined ? [] : context.words.of(fileName, text);
    });
  }

  private build(): ts.Program {
    const { layout, sources, referencedProject, lastProgram } = this.context;
    const globals = layout.files().filter((fileName) => declaresGlobals(fileName, sources));
    const program = ts.createProgram({
      rootNames: [...new Set([...globals, ...this.roots])],
      options: layout.options,
      projectReferences: layout.tsconfig?.commandLine.projectReferences,
      host: createHost({
        options: layout.options,
        sources,
        referencedProject,
        sourceFile: (name) => this.sourceFile(name),
      }),
      oldProgram: lastProgram,
    });
    this.context.lastProgram = program;
    return program;
  }
}
