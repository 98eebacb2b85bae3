// Holds the rewrites of many programs to the promise. They share a project, and so a compiler.
import { analyzeFile, fixFiles } from "../../../src/engine";
import { DEFAULT_OPTIONS } from "../../../src/engine/options";
import type { Project } from "../../../src/engine/project";
import type { FixRequest, FixResult } from "../../../src/types";
import { DRAWBACKS } from "../../../src/proposals/drawbacks";
import { memoryProject, ROOT } from "../../engine/support/memory-project";
import { errorsOf } from "../../engine/support/run";
import type { Program } from "../generator/program";
import { notesIn } from "../generator/style";
import { firstMismatch, sameEffect, sameOrDelayed, sameTick } from "./compare";
import { execute } from "./execute";
import { RUNTIME_TYPES } from "./runtime";

export interface Difference {
  kind:
    | "crash"
    | "new error"
    | "behaviour"
    | "timing"
    | "lost comment"
    | "escape hatch"
    | "second pass";
  detail: string;
}

export interface Verdict {
  program: Program;
  /** The errors of the program as it was generated. */
  errors: string[];
  result?: FixResult;
  isRewritten: boolean;
  difference?: Difference;
}

interface Case {
  program: Program;
  folder: string;
  request: FixRequest;
}

function caseOf(program: Program, index: number): Case {
  const { tableStyle, merge } = program.spec;
  const folder = `program${index}/`;
  const options = { ...DEFAULT_OPTIONS, tableStyle };
  return {
    program,
    folder,
    request: { fileName: ROOT + folder + program.main, options, all: true, merge },
  };
}

/** Adds each project that is made from this one to `projects`. */
function noting(projects: Project[], project: Project): Project {
  return {
    sourceFile: (fileName) => project.sourceFile(fileName),
    program: () => project.program(),
    filesMentioning: (word) => project.filesMentioning(word),
    withTexts(texts) {
      const changed = noting(projects, project.withTexts(texts));
      projects.push(changed);
      return changed;
    },
  };
}

const errorsIn = (project: Project, { program, folder }: Case) =>
  errorsOf(
    project,
    Object.keys(program.files).map((name) => folder + name),
  );

/** A message lists a union's members in the order in which its compiler happened to meet them. */
const wordsOf = (error: string) => error.split(/\W+/).sort().join();

function newError(before: string[], after: string[]) {
  const count = (errors: string[], error: string) =>
    errors.filter((each) => wordsOf(each) === wordsOf(error)).length;
  return after.find((error) => count(after, error) > count(before, error));
}

/** The user's own `x!` may be repeated, where keys share a short line, so each counts once. */
const escapesIn = (text: string) =>
  (text.match(/\bany\b|@ts-|eslint-disable/g)?.length ?? 0) +
  new Set(text.match(/[\w)\]]+!(?!=)/g)).size;

function textDifference(original: string, text: string): Difference | undefined {
  const lost = notesIn(original).find((note) => !text.includes(note));
  if (lost) return { kind: "lost comment", detail: lost };
  if (escapesIn(text) > escapesIn(original))
    return { kind: "escape hatch", detail: "any, ! or a suppression was added" };
  return undefined;
}

async function runDifference(
  before: Project,
  after: Project,
  each: Case,
  { applied }: FixResult,
): Promise<Difference | undefined> {
  const { program, folder, request } = each;
  const isSingleTable = !applied["two-key"] && !applied.merge;
  const calls = program.calls.filter((call) => isSingleTable || !call.needsSingleTable);
  const was = await execute(before, folder, program, calls);
  const is = await execute(after, folder, program, calls);
  const behaviour = firstMismatch(was, is, sameEffect);
  if (behaviour) return { kind: "behaviour", detail: behaviour };
  if (!firstMismatch(was, is, sameTick)) return undefined;
  const isAnnounced = analyzeFile(before, request.fileName, request.options).findings.some(
    ({ reason }) => reason?.includes(DRAWBACKS.laterSettling),
  );
  const isNested = program.traits.includes("second key: nested");
  const timing = firstMismatch(was, is, isAnnounced ? sameOrDelayed(isNested) : sameTick);
  return timing
    ? { kind: "timing", detail: `${isAnnounced ? "" : "No finding announces a delay. "}${timing}` }
    : undefined;
}

async function judgeTogether(programs: Program[], compilerOptions: object): Promise<Verdict[]> {
  const cases = programs.map(caseOf);
  const files = cases.flatMap(({ program, folder }) =>
    Object.entries(program.files).map(([name, text]) => [folder + name, text]),
  );
  const compiled: Project[] = [];
  const before = noting(
    compiled,
    memoryProject({ "runtime.d.ts": RUNTIME_TYPES, ...Object.fromEntries(files) }, compilerOptions),
  );
  const results = fixFiles(
    before,
    cases.map(({ request }) => request),
  );
  const changed = results.filter(({ edits }) => edits.length > 0);
  const after = before.withTexts(new Map(changed.map(({ fileName, text }) => [fileName, text])));
  const repeated = fixFiles(
    after,
    cases.filter((_, index) => results[index]?.edits[0]).map(({ request }) => request),
  );

  const verdicts: Verdict[] = [];
  for (const [index, each] of cases.entries()) {
    const [{ program, request }, result] = [each, results[index] as FixResult];
    const verdict: Verdict = {
      program,
      result,
      errors: errorsIn(before, each),
      isRewritten: changed.includes(result),
    };
    verdicts.push(verdict);
    if (!verdict.isRewritten) continue;
    // The first compiler that saw this text has checked it already, which saves a fifth of the time.
    const trial =
      compiled.find((project) => project.sourceFile(request.fileName).text === result.text) ??
      after;
    const error = newError(verdict.errors, errorsIn(trial, each));
    const again = repeated.find(({ fileName, edits }) => fileName === request.fileName && edits[0]);
    verdict.difference =
      (error ? { kind: "new error", detail: error } : undefined) ??
      (await runDifference(before, trial, each, result)) ??
      textDifference(before.sourceFile(request.fileName).text, result.text) ??
      (again && { kind: "second pass", detail: again.text });
  }
  return verdicts;
}

/** A crash takes the whole project with it, so the programs are halved until it has an owner. */
export async function judge(programs: Program[], compilerOptions: object): Promise<Verdict[]> {
  try {
    return await judgeTogether(programs, compilerOptions);
  } catch (error) {
    const [program, another] = programs;
    if (program && !another) {
      const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
      return [{ program, errors: [], isRewritten: false, difference: { kind: "crash", detail } }];
    }
    const half = Math.ceil(programs.length / 2);
    return [
      ...(await judge(programs.slice(0, half), compilerOptions)),
      ...(await judge(programs.slice(half), compilerOptions)),
    ];
  }
}
