import { constants } from "node:os";
import { setImmediate } from "node:timers/promises";
import { soleItem } from "../../syntax/collections";
import type { BaselineEntry } from "../../workspace/baseline/matching";
import type { Selection } from "../../workspace/batch/selection";
import {
  emptyResult,
  type BatchFile,
  type BatchResult,
  type FixedFile,
  type SkippedFile,
} from "../../workspace/batch/types";
import { encodeLike } from "../../workspace/encoding";
import { causeOf, InputError } from "../../workspace/errors";
import { sortedByName } from "../../workspace/paths";
import { CHANGED_SINCE_READ, writeAtomically } from "../../workspace/writing";
import { printDiff, unifiedDiff } from "../diff";
import { EXIT_CLEAN, EXIT_FAILURE, EXIT_FINDINGS } from "../exit-codes";
import { emptySelection, gatherInputs, type InputFlags, type Inputs } from "../inputs";
import { parsePlace } from "../place";
import { tellNotes, tellSkipped } from "../remarks";
import { hasFailure } from "../skips";
import { counted, output, printable, shortName, tell } from "../terminal";
import { runInWorker } from "../worker/client";

export interface FixFlags extends InputFlags {
  all?: boolean;
  merge?: boolean;
  as?: string;
  dryRun?: boolean;
  diff?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface Outcome {
  selection: Selection;
  result: BatchResult<FixedFile>;
  /** The files that were written, or shown as a diff. */
  done: FixedFile[];
  skipped: SkippedFile[];
}

export async function fix(paths: readonly string[], given: FixFlags): Promise<number> {
  const flags = { ...given, dryRun: given.dryRun || given.diff };
  const { selection, result, done, skipped } =
    flags.as === undefined
      ? await rewrite(await gatherInputs(paths, flags), [], flags)
      : await rewriteAs(flags.as, paths, flags);
  // An editor replaces its buffer with the output, so the input comes back if it was not fixed.
  if (!flags.dryRun && done.length === 0) {
    for (const { bytes } of selection.unsaved.values()) process.stdout.write(bytes);
  }

  // A CI log takes both streams, and a remark must not land in the middle of a long diff.
  await new Promise((resolve) => process.stdout.write("", resolve));
  tellSkipped(sortedByName(skipped));
  tellNotes(selection, result);
  const files = sortedByName(result.files);
  for (const file of files) tellFailedRewrites(file, done.includes(file) && !!flags.dryRun);
  const hasTrouble = skipped.length > 0 || files.some(({ failed }) => failed.length > 0);
  const summary = done.length > 0 ? summarize(done, flags) : whyNothing(hasTrouble, flags);
  const isStdoutTaken = flags.dryRun || selection.unsaved.size > 0;
  if (!output.quiet) (isStdoutTaken ? process.stderr : process.stdout).write(summary);
  if (hasFailure(skipped)) return EXIT_FAILURE;
  return flags.diff && done.length > 0 ? EXIT_FINDINGS : EXIT_CLEAN;
}

/** The first half of `check --fix`. It gives the files that it skipped, for the report to name. */
export async function fixBeforeCheck(
  inputs: Inputs,
  accepted: readonly BaselineEntry[],
  { all }: { all?: boolean },
): Promise<SkippedFile[]> {
  const { done, skipped } = await rewrite(inputs, accepted, { all });
  if (done.length > 0 && !output.quiet) process.stderr.write(summarize(done, {}));
  return skipped;
}

async function rewrite(
  inputs: Inputs,
  accepted: readonly BaselineEntry[],
  flags: FixFlags,
): Promise<Outcome> {
  const { selection } = inputs;
  const mode = { all: flags.all === true, merge: flags.merge === true };
  const result =
    selection.candidates.size === 0
      ? emptyResult<FixedFile>()
      : await runInWorker({ kind: "fix", files: batchFilesOf(inputs, accepted), mode }, selection);
  return deliverAll(result, selection, flags);
}

async function rewriteAs(
  name: string,
  paths: readonly string[],
  flags: FixFlags,
): Promise<Outcome> {
  const place = parsePlace(soleItem(paths) ?? "");
  if (!place) throw new InputError("--as takes one FILE:LINE, such as src/app.ts:12");
  const selection = emptySelection(flags);
  const file = selection.addPointedTo(place.fileName, process.cwd());
  const result = await runInWorker({ kind: "fix-as", file, line: place.line, name }, selection);
  return deliverAll(result, selection, flags);
}

async function deliverAll(
  result: BatchResult<FixedFile>,
  selection: Selection,
  flags: FixFlags,
): Promise<Outcome> {
  const files = sortedByName(result.files);
  const skipped: SkippedFile[] = [...selection.skipped, ...result.skipped];

  // Nothing is written until every file is verified, so no project is read half rewritten.
  const stopOnSignal = flags.dryRun ? undefined : holdSignals();
  const done: FixedFile[] = [];
  for (const file of files.filter(({ text, original }) => text !== original)) {
    try {
      deliver(file, selection, flags);
      done.push(file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ fileName: file.fileName, reason: causeOf(error) });
    }
    await stopOnSignal?.();
  }
  return { selection, result, done, skipped };
}

function batchFilesOf(
  { selection, changes }: Inputs,
  accepted: readonly BaselineEntry[],
): BatchFile[] {
  return [...selection.candidates.values()].map(({ fileName, options, encoding }) => ({
    fileName,
    options,
    lines: changes?.changedLines(fileName, selection.read(fileName).text, encoding),
    accepted: accepted.filter((entry) => entry.fileName === fileName),
  }));
}

/** Lets the write in progress finish, so that no temporary file is left behind. */
function holdSignals(): () => Promise<void> {
  for (const signal of SIGNALS) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
  return () => setImmediate();
}

function deliver(
  { fileName, original, text }: FixedFile,
  selection: Selection,
  flags: FixFlags,
): void {
  const saved = selection.read(fileName);
  if (saved.text !== original) throw new InputError(`cannot be written: ${CHANGED_SINCE_READ}`);
  const bytes = encodeLike(saved, text);
  if (flags.dryRun) {
    const mark = saved.encoding.hasBom ? "\ufeff" : "";
    printDiff(unifiedDiff(fileName, mark + original, mark + text));
  } else if (selection.unsaved.has(fileName)) process.stdout.write(bytes);
  else writeAtomically(fileName, bytes, saved.bytes);
}

function tellFailedRewrites({ fileName, failed }: FixedFile, isOnlyInDiff: boolean): void {
  const when = isOnlyInDiff ? " (once the diff is applied)" : "";
  for (const { line, reason, message } of failed) {
    tell("note", `${shortName(fileName)}:${line}${when}: not rewritten. ${reason ?? message}`);
  }
}

function whyNothing(hasTrouble: boolean, { all }: FixFlags): string {
  if (hasTrouble) return "No file was changed.\n";
  return `Nothing to rewrite.${all ? "" : " To see every chain, run check with --all."}\n`;
}

function summarize(files: readonly FixedFile[], { dryRun }: FixFlags): string {
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  const rewritesIn = (file: FixedFile): number => sum(Object.values(file.applied));
  const kinds = [...new Set(files.flatMap((file) => Object.keys(file.applied)))].sort();
  const byKind = kinds.map(
    (kind) => `${kind}: ${sum(files.map((file) => file.applied[kind] ?? 0))}`,
  );
  const total = counted(sum(files.map(rewritesIn)), "rewrite");
  const closing = `${total} in ${counted(files.length, "file")} (${byKind.join(", ")}).\n`;
  if (dryRun) return `Would make ${closing}`;
  const lines = files.map(
    (file) => `${printable(shortName(file.fileName))}: ${counted(rewritesIn(file), "rewrite")}\n`,
  );
  return `${lines.join("")}Made ${closing}`;
}
