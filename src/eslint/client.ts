// A rule is synchronous, so it sleeps while the engine's thread works. That thread has the stack
// and the young generation of the command's, and its programs do not slow the linter's collector.
import path from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { FileAnalysis, LintRequest, RelayData } from "./protocol";

const START_LIMIT_MS = 120_000;

let connection: RelayData | undefined;

export function analyse(request: LintRequest): FileAnalysis {
  const { port, signal } = (connection ??= connect());
  const before = Atomics.load(signal, 0);
  port.postMessage(request);
  while (Atomics.load(signal, 0) === before) Atomics.wait(signal, 0, before);
  return receiveMessageOnPort(port)?.message as FileAnalysis;
}

function connect(): RelayData {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const fileName = path.join(__dirname, "eslint-relay.js");
  const workerData: RelayData = { port: port2, signal };
  new Worker(fileName, { workerData, transferList: [port2], execArgv: [] }).unref();
  if (Atomics.wait(signal, 0, 0, START_LIMIT_MS) === "timed-out") {
    throw new Error(`Dispatchify could not start ${fileName}. Install the package again.`);
  }
  return { port: port1, signal };
}
