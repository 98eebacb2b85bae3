import path from "node:path";
import { Worker } from "node:worker_threads";
import type { Selection } from "../../workspace/batch/selection";
import type { BatchFile } from "../../workspace/batch/types";
import { InputError } from "../../workspace/errors";
import { ENGINE_THREAD_LIMITS, OUT_OF_MEMORY } from "../../workspace/thread-limits";
import { ProgressLine } from "../progress";
import type { Job, Results, Task, WorkerMessage } from "./protocol";

const FEW_FILES = 8;

function jobOf(task: Task, selection: Selection): Job {
  return {
    task,
    workspace: { ...selection.forced, roots: selection.roots },
    overlays: [...selection.unsaved].map(([fileName, { text }]) => [fileName, text]),
  };
}

/** Starting a thread is a third of a short run, so a few files are tried in this one first. */
export async function runCheck(
  files: BatchFile[],
  selection: Selection,
  isObserved: boolean,
): Promise<Results["check"]> {
  const task = { kind: "check", files, isObserved } satisfies Task;
  if (files.length <= FEW_FILES) {
    const { perform } = await import("./main");
    const result = perform(jobOf(task, selection)) as Results["check"];
    // A file may have been skipped for want of stack.
    if (result.units.every((unit) => unit.result.skipped.length === 0)) return result;
  }
  return runInWorker(task, selection);
}

/** Runs a task in a thread of its own, while this one shows the progress. */
export async function runInWorker<Kind extends Task["kind"]>(
  task: Task & { kind: Kind },
  selection: Selection,
): Promise<Results[Kind]> {
  const worker = new Worker(path.join(__dirname, "cli-worker.js"), {
    workerData: jobOf(task, selection),
    resourceLimits: ENGINE_THREAD_LIMITS,
  });
  const progress = new ProgressLine(
    "files" in task ? task.files.length : selection.candidates.size,
  );
  try {
    return await new Promise((resolve, reject) => {
      worker.on("message", (message: WorkerMessage) => {
        if (message.kind === "progress") progress.advance(message.files);
        else if (message.kind === "result") resolve(message.result as Results[Kind]);
        else reject(new InputError(message.reason, message.fileName));
      });
      worker.on("error", (error: NodeJS.ErrnoException) => {
        reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new InputError(OUT_OF_MEMORY) : error);
      });
      worker.on("exit", () => reject(new Error("The analysis ended without a result.")));
    });
  } finally {
    progress.clear();
  }
}
