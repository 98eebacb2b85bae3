import type { Explanation } from "../../workspace/batch/explanation";
import type { MapResult } from "../../workspace/batch/mapping";
import type {
  BatchFile,
  BatchResult,
  FixedFile,
  FixMode,
  ObservedCheck,
} from "../../workspace/batch/types";
import type { WorkspaceOptions } from "../../workspace/workspace";

export type Task =
  | { kind: "check"; files: BatchFile[]; isObserved: boolean }
  | { kind: "fix"; files: BatchFile[]; mode: FixMode }
  | { kind: "fix-as"; file: BatchFile; line: number; name: string }
  | { kind: "map"; files: string[] }
  | { kind: "explain"; file: BatchFile; line: number; all: boolean };

export interface Results {
  check: ObservedCheck;
  fix: BatchResult<FixedFile>;
  "fix-as": BatchResult<FixedFile>;
  map: MapResult;
  explain: Explanation;
}

export interface Job {
  task: Task;
  workspace: WorkspaceOptions;
  overlays: [fileName: string, text: string][];
}

export type WorkerMessage =
  | { kind: "progress"; files: number }
  | { kind: "result"; result: Results[Task["kind"]] }
  | { kind: "input-error"; reason: string; fileName: string | undefined };
