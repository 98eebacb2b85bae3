// The entry of dist/cli-worker.js: the only part of the command that holds the engine.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { checkBatch, fixBatch, type BatchHooks } from "../../workspace/batch/batch";
import { explainLine } from "../../workspace/batch/explanation";
import { fixByName } from "../../workspace/batch/named-fix";
import { mapBatch } from "../../workspace/batch/mapping";
import type { ObservedCheck, Progress } from "../../workspace/batch/types";
import { DiskJournal } from "../../workspace/disk-journal";
import { InputError } from "../../workspace/errors";
import { Workspace } from "../../workspace/workspace";
import type { Job, Results, Task, WorkerMessage } from "./protocol";

const HEAP_WORTH_COLLECTING = 200 * 1024 * 1024;

/** Left alone, V8 lets several dead projects pile up before it collects one. */
function collectGarbage(): void {
  if (getHeapStatistics().used_heap_size < HEAP_WORTH_COLLECTING) return;
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
  // The code cache, which is written at exit, is valid only for the flags that a run starts with.
  setFlagsFromString("--no-expose-gc");
}

function observed(check: () => ObservedCheck["units"]): ObservedCheck {
  const journal = new DiskJournal("digest");
  const units = journal.record(check);
  return { units, observations: journal.isTorn ? undefined : journal.observations };
}

export function perform(
  { task, workspace: options, overlays }: Job,
  progress?: Progress,
): Results[Task["kind"]] {
  const workspace = new Workspace(options);
  for (const [fileName, text] of overlays) workspace.setOverlay(fileName, text);
  const hooks: BatchHooks = { progress, projectReleased: collectGarbage };
  if (task.kind === "check") {
    const check = (): ObservedCheck["units"] => checkBatch(workspace, task.files, hooks);
    return task.isObserved ? observed(check) : { units: check() };
  }
  if (task.kind === "fix") return fixBatch(workspace, task.files, task.mode, hooks);
  if (task.kind === "fix-as") return fixByName(workspace, task.file, task.line, task.name);
  if (task.kind === "map") return mapBatch(workspace, task.files, hooks);
  return explainLine(workspace, task.file, task.line, task.all);
}

if (parentPort) {
  const send = (message: WorkerMessage): void => parentPort?.postMessage(message);
  try {
    const result = perform(workerData as Job, (files) => send({ kind: "progress", files }));
    send({ kind: "result", result });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ kind: "input-error", reason: error.reason, fileName: error.fileName });
  }
}
