// What crosses between the linter's thread and the engine's. It is plain data.
import type { MessagePort } from "node:worker_threads";
import type { Finding, RelatedLocation, RuleName, TextEdit } from "../types";

export interface LintRequest {
  fileName: string;
  text: string;
  /** The rules that the linter has turned on for the file. */
  rules: RuleName[];
  /** It stands for the project of a file with no tsconfig and no package. */
  cwd: string;
}

export interface Rewrite {
  title: string;
  least: TextEdit;
  /** Overlaps every other of its file. Each was compiled alone, so a pass must apply only one. */
  exclusive: TextEdit;
}

export interface LintFinding extends Finding {
  rewrite?: Rewrite;
}

export interface FileAnalysis {
  findings: LintFinding[];
  /** Why the file was not checked, and its suppression comments that are miswritten. */
  faults: RelatedLocation[];
}

export interface RelayData {
  port: MessagePort;
  /** Holds 1 once the relay has started, and grows by 1 with each answer. */
  signal: Int32Array;
}

export function notChecked(reason: string): FileAnalysis {
  const message = `Dispatchify did not check this file: ${reason}`;
  return { findings: [], faults: [{ line: 1, column: 1, endLine: 1, endColumn: 1, message }] };
}
