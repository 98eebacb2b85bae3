// A short cut to a trial's pass. It never fails one: any doubt leads to the check of the whole file.
import type { Context } from "../analysis/context";
import { emitsDeclarations } from "../analysis/declaration-emit";
import { diagnosticsAmong, ts } from "../syntax/compiler";
import { changedStatements } from "./changed-statements";

/** Unused names, declaration files and the helper names of ES5 are checked only for a whole file. */
function needsWholeFile(context: Context): boolean {
  const { noUnusedLocals, noUnusedParameters, target } = context.compilerOptions;
  const isOld = target !== undefined && target < ts.ScriptTarget.ES2015;
  return !!noUnusedLocals || !!noUnusedParameters || isOld || emitsDeclarations(context);
}

/** True only if the statements that differ have no error, and no other can have a new one. */
export function compilesWhereChanged(before: Context, after: Context): boolean {
  const { program, file } = after;
  if (needsWholeFile(before) || program.getSyntacticDiagnostics(file).length > 0) return false;
  const statements = changedStatements(before.file, file);
  try {
    return (
      !!statements &&
      diagnosticsAmong(program, file, statements).length === 0 &&
      program.getGlobalDiagnostics().length === 0
    );
  } catch {
    return false;
  }
}
