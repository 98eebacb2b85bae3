import { buffer } from "node:stream/consumers";
import { Selection } from "../workspace/batch/selection";
import { InputError } from "../workspace/errors";
import { absolutePath } from "../workspace/paths";
import { GitChanges } from "./since";

export interface SettingFlags {
  config?: string;
  minBranches?: number;
}

export interface InputFlags extends SettingFlags {
  since?: string;
  stdinFilename?: string;
}

export interface Inputs {
  selection: Selection;
  /** Present with `--since`. */
  changes: GitChanges | undefined;
}

export function emptySelection({ config, minBranches }: SettingFlags): Selection {
  const configFile = config === undefined ? undefined : absolutePath(config);
  return new Selection({ configFile, minBranches });
}

/** The files that a command line names. */
export async function gatherInputs(paths: readonly string[], flags: InputFlags): Promise<Inputs> {
  const selection = emptySelection(flags);
  if (flags.stdinFilename !== undefined) {
    if (paths.length > 0) throw new InputError("--stdin-filename cannot be used with paths");
    selection.addUnsaved(absolutePath(flags.stdinFilename), await buffer(process.stdin));
    return { selection, changes: undefined };
  }
  const changes = flags.since === undefined ? undefined : new GitChanges(flags.since);
  const wanted = changes && ((fileName: string) => changes.has(fileName));
  selection.addPaths(paths.length > 0 ? paths : ["."], process.cwd(), wanted);
  return { selection, changes };
}
