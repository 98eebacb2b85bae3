// The server runs in a thread, since only a thread can be given the engine's limits. The main thread
// passes bytes to and fro. A thread's own standard streams would hold each chunk back until the last
// was acknowledged, and `Inbox` has to see at once all that is waiting.
import { Readable, Writable } from "node:stream";
import { Worker, type MessagePort } from "node:worker_threads";
import { SERVER_THREAD_LIMITS } from "../workspace/thread-limits";

export interface Streams {
  input: Readable;
  output: Writable;
}

/** Connects the thread to standard input and output. The process ends with it, and with its code. */
export function startThread(fileName: string): void {
  const { argv, stdin, stdout } = process;
  // The protocol's library looks for `--clientProcessId` among the arguments.
  const thread = new Worker(fileName, {
    argv: argv.slice(2),
    resourceLimits: SERVER_THREAD_LIMITS,
  });
  const endInput = (): void => thread.postMessage(null);
  stdin.on("data", (chunk) => thread.postMessage(chunk));
  stdin.on("end", endInput).on("error", endInput);
  stdout.on("error", endInput);
  thread.on("message", (chunk: Uint8Array) => stdout.write(chunk));
  thread.on("exit", (code) => process.exit(code));
}

/** The process's standard input and output, from inside the thread. */
export function streamsOf(port: MessagePort): Streams {
  const input = new Readable({ read: () => undefined });
  port.on("message", (chunk: Uint8Array | null) => input.push(chunk));
  const output = new Writable({
    write(chunk: Uint8Array, _, done): void {
      port.postMessage(chunk);
      done();
    },
  });
  return { input, output };
}
