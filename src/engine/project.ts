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
  /** The same project with some texts replaced. Every other parsed file is shared. */
  withTexts(texts: ReadonlyMap<string, string>): Project;
  /** Each source file of the whole project, in the program or not, whose text holds `word`. */
  filesMentioning(word: string): ts.SourceFile[];
  /** The text as Prettier lays it out, or nothing if Prettier does not take it. */
  format?(text: string, fileName: string, options: FormatOptions): string | undefined;
}
