import path from "node:path";
import type { RemoteConsole } from "vscode-languageserver";
import { causeOf, InputError } from "../workspace/errors";

const REMEMBERED_LINES = 1000;

/** A fault in few words, for a notification or the status. The log has the whole of it. */
export function describeFault(fileName: string, error: unknown): string {
  if (!(error instanceof InputError)) return `${path.basename(fileName)}: ${causeOf(error)}`;
  return `${path.basename(error.fileName ?? fileName)}: ${error.reason}`;
}

/** Says each thing once, since a file is analysed again after every edit. */
export class Log {
  readonly #said = new Set<string>();

  constructor(private readonly console: RemoteConsole) {}

  note(fileName: string, message: string): void {
    this.#once("warn", `${fileName}: ${message}`);
  }

  /** Bad input is told in its own words. Anything else is our bug, and keeps its stack. */
  fault(fileName: string, error: unknown): void {
    if (error instanceof InputError) return this.note(error.fileName ?? fileName, error.reason);
    this.#once("error", `${fileName}: ${error instanceof Error ? error.stack : String(error)}`);
  }

  forget(): void {
    this.#said.clear();
  }

  #once(level: "warn" | "error", line: string): void {
    if (this.#said.has(line)) return;
    if (this.#said.size >= REMEMBERED_LINES) this.forget();
    this.#said.add(line);
    this.console[level](line);
  }
}
