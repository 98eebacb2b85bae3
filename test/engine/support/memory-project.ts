import { readFileSync } from "node:fs";
import { getLibFiles } from "@ts-morph/common";
import { ts } from "ts-morph";
import type { Project } from "../../../src/engine/project";
import { PRETTIER_MODULES, synchronousPrettier } from "../../../src/workspace/chunks/prettier";
import { mentions } from "../../../src/workspace/projects/word-search";

export type Files = Record<string, string>;

export const ROOT = "/project/";

export const STRICT = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  target: "es2022",
  lib: ["es2022"],
  module: "commonjs",
  jsx: "react",
  jsxFactory: "h",
  allowJs: true,
  skipLibCheck: true,
  types: [],
  ignoreDeprecations: "6.0",
  outDir: "/out",
  rootDir: ROOT,
};

const LIBRARY_TEXTS = new Map(
  getLibFiles().map(({ fileName, text }) => [`/lib/${fileName}`, text]),
);
const libraries = new Map<string, ts.SourceFile>();

function parse(fileName: string, text: string) {
  return ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
}

function library(fileName: string) {
  const text = LIBRARY_TEXTS.get(fileName);
  if (text !== undefined && !libraries.has(fileName))
    libraries.set(fileName, parse(fileName, text));
  return libraries.get(fileName);
}

const format = synchronousPrettier(() =>
  PRETTIER_MODULES.map((name) => readFileSync(require.resolve(name), "utf8")).join("\n"),
);

class MemoryProject implements Project {
  readonly format = format;
  private names?: string[];
  private built?: ts.Program;

  constructor(
    private readonly files: ReadonlyMap<string, ts.SourceFile>,
    private readonly options: ts.CompilerOptions,
  ) {}

  sourceFile(fileName: string) {
    const file = this.files.get(fileName);
    if (!file) throw new Error(`${fileName} is not in the project`);
    return file;
  }

  program() {
    const getSourceFile = (fileName: string) => this.files.get(fileName) ?? library(fileName);
    return (this.built ??= ts.createProgram([...this.files.keys()], this.options, {
      getSourceFile,
      fileExists: (fileName) => this.files.has(fileName) || LIBRARY_TEXTS.has(fileName),
      readFile: (fileName) => getSourceFile(fileName)?.text,
      writeFile: () => {},
      getDefaultLibFileName: (options) => `/lib/${ts.getDefaultLibFileName(options)}`,
      getCurrentDirectory: () => ROOT,
      getCanonicalFileName: (fileName) => fileName,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
    }));
  }

  withTexts(texts: ReadonlyMap<string, string>) {
    const parsed = [...texts].map(([fileName, text]) => [fileName, parse(fileName, text)] as const);
    return new MemoryProject(new Map([...this.files, ...parsed]), this.options);
  }

  ownFileNames() {
    return (this.names ??= [...this.files.keys()]);
  }

  ownFile(fileName: string) {
    return this.files.get(fileName);
  }

  filesMentioning(word: string) {
    return [...this.files.values()].filter((file) => mentions(file.text, word));
  }
}

/** A strict project of `files`, which are named relative to `ROOT`. Options are as in a tsconfig. */
export function memoryProject(files: Files, compilerOptions: object = {}): Project {
  const { options, errors } = ts.convertCompilerOptionsFromJson(
    { ...STRICT, ...compilerOptions },
    ROOT,
  );
  if (errors[0]) throw new Error(ts.flattenDiagnosticMessageText(errors[0].messageText, " "));
  const texts = Object.entries(files).map(([name, text]) => [ROOT + name, text] as const);
  return new MemoryProject(new Map(), options).withTexts(new Map(texts));
}
