// What a run over many files takes and gives. It is plain data, so that it can cross threads.
import type { EngineOptions, FileReport, FixResult } from "../../types";
import type { BaselineEntry } from "../baseline/matching";
import type { Observation } from "../disk-journal";
import { compareNames } from "../paths";

/** Lines `first` to `last`, 1-based. With `last` before `first`, the gap that a deletion left. */
export interface LineRange {
  first: number;
  last: number;
}

export interface BatchFile {
  fileName: string;
  options: EngineOptions;
  /** Findings of another standing are not needed. */
  onlyRecommended?: boolean;
  /** Limits a fix to the chains that touch these lines. */
  lines?: LineRange[];
  /** A fix leaves the chains that these entries accept. */
  accepted?: BaselineEntry[];
}

export interface SkippedFile {
  fileName: string;
  reason: string;
  /** The file is past a stated limit, so that skipping it is not a failure. */
  pastLimit?: boolean;
  /** The fault, if it lies in another file, such as a tsconfig. */
  cause?: { fileName: string; reason: string };
}

/** Something that the user should know about a file, such as a tsconfig that was read in part. */
export interface Note {
  fileName: string;
  line?: number;
  message: string;
}

export interface CheckedFile extends Pick<FileReport, "findings" | "unusedSuppressions"> {
  fileName: string;
  /** The text that the findings are located in. Empty if there are none. */
  text: string;
}

export function isQuiet(report: Pick<FileReport, "findings" | "unusedSuppressions">): boolean {
  return report.findings.length + report.unusedSuppressions.length === 0;
}

export interface FixedFile extends Omit<FixResult, "skipped" | "caveats"> {
  /** The text that the edits apply to. */
  original: string;
}

export interface BatchResult<File> {
  files: File[];
  skipped: SkippedFile[];
  notes: Note[];
  /** What the files with a chain import in vain. */
  unresolvedImports: string[];
}

export function emptyResult<File>(): BatchResult<File> {
  return { files: [], skipped: [], notes: [], unresolvedImports: [] };
}

/** Files whose results stand or fall together: one with no chain, or all of a project that have one. */
export interface BatchUnit<File> {
  fileNames: string[];
  /** Where types were needed: the files that were drawn on, and the words that others were searched for. */
  typed?: { project: string; fileNames: string[]; words: string[] };
  result: BatchResult<File>;
}

export interface ObservedCheck {
  units: BatchUnit<CheckedFile>[];
  /** What was read from the disk, if that was asked for and nothing changed meanwhile. */
  observations?: Observation[];
}

/** In an order that does not depend on which units came from a cache. */
export function joinUnits<File>(units: readonly BatchUnit<File>[]): BatchResult<File> {
  const results = units
    .toSorted((a, b) => compareNames(a.fileNames[0] ?? "", b.fileNames[0] ?? ""))
    .map(({ result }) => result);
  return {
    files: results.flatMap(({ files }) => files),
    skipped: results.flatMap(({ skipped }) => skipped),
    notes: results.flatMap(({ notes }) => notes),
    unresolvedImports: results.flatMap(({ unresolvedImports }) => unresolvedImports),
  };
}

export interface FixMode {
  all: boolean;
  merge: boolean;
}

/** Told how many more files are done. */
export type Progress = (files: number) => void;
