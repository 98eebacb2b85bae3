// Takes a program's chains to tables and those back to switches, and holds the result to the promise.
import { memoryProject, ROOT } from "../../engine/support/memory-project";
import { fix } from "../../engine/support/run";
import { toSwitches } from "../../engine/support/switches";
import type { Program } from "../generator/program";
import { buildDifference } from "./build";
import { firstMismatch, sameEffect, sameTick } from "./compare";
import type { Difference } from "./difference";
import { execute } from "./execute";
import { textDifference } from "./judge";
import { GLOBAL_RUNTIME_TYPES, RUNTIME_TYPES } from "./runtime";

export interface RoundTrip {
  switches: number;
  /** Why each other table stayed. */
  reasons: string[];
  difference?: string;
}

const FOLDER = "program/";

export async function roundTrip(program: Program, compilerOptions: object): Promise<RoundTrip> {
  const files = Object.entries(program.files).map(([name, text]) => [FOLDER + name, text]);
  const types = program.isScript ? GLOBAL_RUNTIME_TYPES : RUNTIME_TYPES;
  const chains = memoryProject(
    { "runtime.d.ts": types, ...Object.fromEntries(files) },
    compilerOptions,
  );
  const { all, tableStyle } = program.spec;
  const [forth] = fix(chains, [FOLDER + program.main], { all, options: { tableStyle } }).results;
  if (!forth.edits[0]) return { switches: 0, reasons: [] };
  const tables = chains.withTexts(new Map([[forth.fileName, forth.text]]));
  const back = toSwitches(tables, ROOT + FOLDER + program.main);
  const result = { switches: back.count, reasons: back.reasons };
  if (back.count === 0) return result;

  const asChains = await execute(chains, FOLDER, program);
  const asTables = await execute(tables, FOLDER, program);
  const asSwitches = await execute(back.project, FOLDER, program);
  // An async handler has a delay that its chain had not, and the switch keeps that.
  const detail =
    firstMismatch(asChains, asSwitches, sameEffect) ??
    firstMismatch(asTables, asSwitches, sameTick);
  const found: Difference | undefined = detail
    ? { kind: "behaviour", detail }
    : (buildDifference(tables, back.project, { program, folder: FOLDER }) ??
      textDifference(forth.text, back.text));
  const difference =
    found &&
    `${found.kind}: ${found.detail}\n--- tables\n${forth.text}\n--- switches\n${back.text}`;
  return { ...result, difference };
}
