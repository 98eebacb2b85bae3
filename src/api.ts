// The package's API. Its declarations name only types of types.ts, which imports nothing.
import type { Finding, TextEdit } from "./types";
import { notAccepted } from "./workspace/baseline/matching";
import { checkBatch, fixBatch } from "./workspace/batch/batch";
import { notesOf } from "./workspace/batch/notes";
import { Selection } from "./workspace/batch/selection";
import { joinUnits, type BatchResult } from "./workspace/batch/types";
import { absolutePath, sortedByName } from "./workspace/paths";
import { Workspace } from "./workspace/workspace";

export type { Finding, RelatedLocation, RuleName, Standing, TextEdit } from "./types";

/**
 * Files, folders and globs, or a text that is to be treated as the file `fileName`. Offsets count
 * in that text as it was given, and in a file from after its byte-order mark.
 */
export type Input = string | readonly string[] | { fileName: string; text: string };

export interface Options {
  /** What relative paths start from. The default is the working directory. */
  cwd?: string;
  /** Used in place of the nearest configuration. */
  configFile?: string;
  minBranches?: number;
  /** Also take in chains that are not recommended. */
  all?: boolean;
}

export interface FixOptions extends Options {
  /** Merge chains on one key into strategy objects. */
  merge?: boolean;
}

/** File names are absolute and use `/`. Only files with something to tell are listed. */
export interface Result<File> {
  files: File[];
  skipped: { fileName: string; reason: string }[];
  /** What the command prints as notes, such as imports that did not resolve. */
  notes: { fileName?: string; line?: number; message: string }[];
}

export interface CheckedFile {
  fileName: string;
  findings: Finding[];
}

export interface FixedFile {
  fileName: string;
  /** The text after the edits, without a byte-order mark. */
  text: string;
  edits: TextEdit[];
  /** Chains whose rewrite failed verification, located in `text`. */
  failed: Finding[];
}

/** Finds chains. It throws if a path matches nothing or a configuration is not valid. */
export function check(input: Input, options: Options = {}): Result<CheckedFile> {
  const { workspace, selection } = open(input, options);
  const result = joinUnits(
    checkBatch(
      workspace,
      [...selection.candidates.values()].map((file) => ({
        ...file,
        onlyRecommended: !options.all,
      })),
    ),
  );
  const mark = markLength(input);
  const files = result.files.map(({ fileName, findings }) => {
    const asked = findings.filter((finding) => options.all || finding.standing === "recommended");
    const fresh = notAccepted(asked, workspace.baselineOf(fileName));
    return { fileName, findings: fresh.map((each) => ({ ...each, offset: each.offset + mark })) };
  });
  return resultOf(
    files.filter((file) => file.findings.length > 0),
    selection,
    result,
  );
}

/** Gives verified rewrites, and writes nothing. It throws as `check` does. */
export function fix(input: Input, options: FixOptions = {}): Result<FixedFile> {
  const { workspace, selection } = open(input, options);
  const mode = { all: options.all === true, merge: options.merge === true };
  const result = fixBatch(workspace, [...selection.candidates.values()], mode);
  const mark = markLength(input);
  const shifted = (edit: TextEdit): TextEdit => ({
    ...edit,
    start: edit.start + mark,
    end: edit.end + mark,
  });
  const files = result.files
    .filter(({ edits, failed }) => edits.length + failed.length > 0)
    .map(({ fileName, text, edits, failed }) => ({
      fileName,
      text,
      edits: edits.map(shifted),
      failed,
    }));
  return resultOf(files, selection, result);
}

function isText(input: Input): input is { fileName: string; text: string } {
  return typeof input === "object" && "text" in input;
}

/** The engine sees a text without its byte-order mark. */
function markLength(input: Input): number {
  return isText(input) && input.text.startsWith("\ufeff") ? 1 : 0;
}

function open(input: Input, options: Options): { workspace: Workspace; selection: Selection } {
  const { cwd = process.cwd(), configFile, minBranches } = options;
  if (minBranches !== undefined && !(Number.isInteger(minBranches) && minBranches >= 2)) {
    throw new RangeError(`minBranches must be a whole number, 2 or more, not ${minBranches}`);
  }
  const forced = { configFile: configFile && absolutePath(cwd, configFile), minBranches };
  const selection = new Selection(forced);
  if (!isText(input)) selection.addPaths([input].flat(), cwd);
  else selection.addUnsaved(absolutePath(cwd, input.fileName), Buffer.from(input.text));

  const workspace = new Workspace({ ...forced, roots: selection.roots });
  for (const [fileName, { text }] of selection.unsaved) workspace.setOverlay(fileName, text);
  return { workspace, selection };
}

function resultOf<File extends { fileName: string }>(
  files: File[],
  selection: Selection,
  batch: BatchResult<unknown>,
): Result<File> {
  const skipped = [...selection.skipped, ...batch.skipped];
  return {
    files: sortedByName(files),
    skipped: sortedByName(skipped).map(({ fileName, reason }) => ({ fileName, reason })),
    notes: notesOf(selection, batch, (fileName) => fileName),
  };
}
