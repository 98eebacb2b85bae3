import { importedFiles, type ts } from "../syntax/compiler";
import { memoize } from "../syntax/memoize";

const importsIn = memoize((program: ts.Program) =>
  memoize((file: ts.SourceFile) => importedFiles(program, file)),
);

/** The file, and all that it imports, directly or not. Their types can reach it. */
export function filesReadBy(program: ts.Program, fileName: string): string[] {
  const file = program.getSourceFile(fileName);
  const files = new Set(file ? [file] : []);
  for (const each of files) importsIn(program)(each).forEach((imported) => files.add(imported));
  return [...files].map((each) => each.fileName);
}
