import { buffer } from "node:stream/consumers";
import { Selection, type FileFilter } from "../workspace/batch/selection";
import { globMatcher } from "../workspace/config/globs";
import { InputError } from "../workspace/errors";
import { absolutePath, isWithin } from "../workspace/paths";
import { GitChanges } from "./git/since";
import { stagedFiles } from "./git/staged";

export interface SettingFlags {
  config?: string;
  minBranches?: number;
}

export interface InputFlags extends SettingFlags {
  since?: string;
  staged?: boolean;
  exclude?: string[];
  stdinFilename?: string;
}

export interface Inputs {
  selection: Selection;
  /** Present with `--since`. */
  changes: GitChanges | undefined;
}

export function emptySelection(
  { config, minBranches }: SettingFlags,
  filters?: FileFilter[],
): Selection {
  const configFile = config === undefined ? undefined : absolutePath(config);
  return new Selection({ configFile, minBranches }, filters);
}

/** The files that a command line names. */
export async function gatherInputs(paths: readonly string[], flags: InputFlags): Promise<Inputs> {
  const changes = flags.since === undefined ? undefined : new GitChanges(flags.since);
  const selection = emptySelection(flags, filtersOf(flags, changes));
  if (flags.stdinFilename === undefined) {
    selection.addPaths(paths.length > 0 ? paths : ["."], process.cwd());
  } else {
    if (paths.length > 0) throw new InputError("--stdin-filename cannot be used with paths");
    selection.addUnsaved(absolutePath(flags.stdinFilename), await buffer(process.stdin));
  }
  return { selection, changes };
}

function filtersOf(
  { exclude, staged, since }: InputFlags,
  changes: GitChanges | undefined,
): FileFilter[] {
  const filters: FileFilter[] = [];
  if (exclude) {
    const isExcluded = excludeMatcher(exclude);
    filters.push({ cause: "left out by --exclude", keeps: (name) => !isExcluded(name) });
  }
  if (staged) filters.push({ cause: "not staged", keeps: stagedFiles() });
  if (changes) {
    filters.push({ cause: `unchanged since ${since}`, keeps: (name) => changes.has(name) });
  }
  return filters;
}

/** A shell completes a path in any form, such as `../lib` or an absolute one. */
function excludeMatcher(globs: readonly string[]): (fileName: string) => boolean {
  const matchesGlob = globMatcher(globs, absolutePath("."));
  const paths = globs.map((glob) => absolutePath(glob));
  const takesBack = globs.some((glob) => glob.startsWith("!"));
  return (name) => matchesGlob(name) || (!takesBack && paths.some((path) => isWithin(path, name)));
}
