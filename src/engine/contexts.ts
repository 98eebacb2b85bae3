import { createContext, type Context, type OwnFiles, type PackageFacts } from "../analysis/context";
import { emitsDeclarations } from "../analysis/declaration-emit";
import { ensureChecked, type ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";
import type { Project } from "./project";

export function contextOf(project: Project, fileName: string, facts: PackageFacts = {}): Context {
  const files: OwnFiles = {
    ownFileNames: () => project.ownFileNames(),
    ownFile: (name) => project.ownFile(name),
    filesMentioning: (word) => project.filesMentioning(word),
  };
  return createContext(project.sourceFile(fileName), project.program(), files, facts);
}

/** What the project's build would report for the file. */
export const diagnosticsOf = memoize((context: Context): readonly ts.Diagnostic[] => {
  const { program, file } = context;
  ensureChecked(program, file);
  return [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(emitsDeclarations(context) ? program.getDeclarationDiagnostics(file) : []),
  ];
});
