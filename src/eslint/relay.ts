// The entry of dist/eslint-relay.js. The linter's thread sleeps, and would never hear that the
// engine's has died. This one stays awake between them, so that every request gets an answer.
import path from "node:path";
import { Worker, workerData } from "node:worker_threads";
import { ENGINE_THREAD_LIMITS, OUT_OF_MEMORY } from "../workspace/thread-limits";
import { notChecked, type FileAnalysis, type LintRequest, type RelayData } from "./protocol";

const { port, signal } = workerData as RelayData;
let engine: Worker | undefined;
let isAwaited = false;

function wakeLinter(): void {
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function answer(analysis: FileAnalysis): void {
  if (!isAwaited) return;
  isAwaited = false;
  port.postMessage(analysis);
  wakeLinter();
}

function startEngine(): Worker {
  let cause = "its analysis ended without a result";
  return new Worker(path.join(__dirname, "eslint-worker.js"), {
    resourceLimits: ENGINE_THREAD_LIMITS,
  })
    .on("message", answer)
    .on("error", (error: NodeJS.ErrnoException) => {
      cause = error.code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : error.message;
    })
    .on("exit", () => {
      engine = undefined;
      answer(notChecked(cause));
    });
}

port.on("message", (request: LintRequest) => {
  isAwaited = true;
  try {
    (engine ??= startEngine()).postMessage(request);
  } catch (error) {
    answer(notChecked(String(error)));
  }
});
wakeLinter();
