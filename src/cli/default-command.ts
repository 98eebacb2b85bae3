import type { Command } from "commander";
import { kindOf } from "../workspace/paths";

const OWN_FLAGS = ["-h", "--help", "-V", "--version"];

/**
 * Makes `dispatchify src` mean `dispatchify check src`. A bare word that names nothing on the disk
 * is left as it is, so that a misspelt command is still corrected.
 */
export function withDefaultCommand(program: Command, args: readonly string[]): string[] {
  const first = args.find((arg) => arg !== "--no-color");
  const commands = ["help", ...program.commands.map((command) => command.name())];
  if (first === undefined || [...commands, ...OWN_FLAGS].includes(first)) return [...args];
  const isBareWord = /^[a-z]+$/i.test(first) && !kindOf(first);
  return isBareWord ? [...args] : ["check", ...args];
}
