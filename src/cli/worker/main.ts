// The entry of dist/cli-worker.js: the thread in which the compiler and the engine run.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { checkBatch, fixBatch, type BatchHooks } from "../../workspace/batch/batch";
import { explainLine } from "../../workspace/batch/explanation";
import { InputError } from "../../workspace/errors";
import { Workspace } from "../../workspace/workspace";
import type { Job, Results, Task, WorkerMessage } from "./protocol";

const HEAP_WORTH_COLLECTING = 200 * 1024 * 1024;

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);

/** Left alone, V8 lets several dead projects pile up before it collects one. */
function collectGarbage(): void {
  if (getHeapStatistics().used_heap_size < HEAP_WORTH_COLLECTING) return;
  setFlagsFromString("--expose-gc");
  (runInNewContext("gc") as () => void)();
}

function perform({ task, workspace: options, overlays }: Job): Results[Task["kind"]] {
  const workspace = new Workspace(options);
  for (const [fileName, text] of overlays) workspace.setOverlay(fileName, text);
  const hooks: BatchHooks = {
    progress: (files) => send({ kind: "progress", files }),
    projectReleased: collectGarbage,
  };
  if (task.kind === "check") return checkBatch(workspace, task.files, hooks);
  if (task.kind === "fix") return fixBatch(workspace, task.files, task.mode, hooks);
  return explainLine(workspace, task.file, task.line, task.all);
}

try {
  send({ kind: "result", result: perform(workerData as Job) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ kind: "input-error", reason: error.reason, fileName: error.fileName });
}
