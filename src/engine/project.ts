import type { ts } from "../syntax/compiler";
import type { FormatOptions } from "../types";

/** What the engine needs from the disk. A project never changes: an edit gives a new one. */
export interface Project {
  /**
   * The parsed file, with parent pointers and without building a program. The program uses the
   * same object. File names are absolute and use `/`.
   */
  sourceFile(fileName: string): ts.SourceFile;
  /** Built on first use. It holds the files under analysis, what they import, and the globals. */
  program(): ts.Program;
  /** True only if the import leads to a file with types. It builds no program. */
  findsTypes?(specifier: ts.StringLiteralLike): boolean;
  /** The same project with some texts replaced. Every other parsed file is shared. */
  withTexts(texts: ReadonlyMap<string, string>): Project;
  /**
   * The user's files that may load the project's, in the program or not: tests, components and
   * other packages too. It is the same list each time.
   */
  ownFileNames(): readonly string[];
  /** One of those, if it can be read. A component is given as a module of its scripts. */
  ownFile(fileName: string): ts.SourceFile | undefined;
  /** Those whose text holds `word`. A name counts only as a whole. */
  filesMentioning(word: string): ts.SourceFile[];
  /** The text as Prettier lays it out, or nothing if Prettier does not take it. */
  format?(text: string, fileName: string, options: FormatOptions): string | undefined;
}
