#!/usr/bin/env node
import { CommanderError } from "commander";
import { causeOf, InputError } from "../workspace/errors";
import { withDefaultCommand } from "./default-command";
import { EXIT_CLEAN, EXIT_FAILURE } from "./exit-codes";
import { createProgram } from "./program";
import { shortName, tell } from "./terminal";

function report(error: unknown): void {
  // Commander has printed its own message, and also throws after --help and --version.
  const isFine = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = isFine ? EXIT_CLEAN : EXIT_FAILURE;
  if (error instanceof InputError) {
    tell("error", error.fileName ? `${shortName(error.fileName)}: ${error.reason}` : error.reason);
  } else if (!(error instanceof CommanderError)) {
    tell("error", "Dispatchify failed, which is a bug.");
    console.error(error);
  }
}

// A reader that has seen enough, such as `head`, closes the pipe. The exit code still holds.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  tell("error", `the output cannot be written: ${causeOf(error)}`);
  process.exit(EXIT_FAILURE);
});
process.stderr.on("error", () => undefined);

const program = createProgram();
program
  .parseAsync(withDefaultCommand(program, process.argv.slice(2)), { from: "user" })
  .catch(report);
