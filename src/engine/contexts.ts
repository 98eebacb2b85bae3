import { createContext, type Context } from "../analysis/context";
import { emitsDeclarations } from "../analysis/declaration-emit";
import type { ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import type { Project } from "./project";

export function contextOf(project: Project, fileName: string, hostEdition?: number): Context {
  const mentions = new Map<string, ts.SourceFile[]>();
  const filesMentioning = (word: string): ts.SourceFile[] => {
    const files = mentions.get(word) ?? project.filesMentioning(word);
    mentions.set(word, files);
    return files;
  };
  return createContext(
    project.sourceFile(fileName),
    project.program(),
    filesMentioning,
    hostEdition,
  );
}

/** What the project's build would report for the file. */
export const diagnosticsOf = memoize((context: Context): readonly ts.Diagnostic[] => {
  const { program, file } = context;
  return [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(emitsDeclarations(context) ? program.getDeclarationDiagnostics(file) : []),
  ];
});
