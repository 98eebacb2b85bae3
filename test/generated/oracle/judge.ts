// Holds the rewrites of many programs to the promise. They share a project, and so a compiler.
import { analyzeFile, fixFiles } from "../../../src/engine";
import { DEFAULT_OPTIONS } from "../../../src/engine/options";
import type { Project } from "../../../src/engine/project";
import type { FixRequest, FixResult } from "../../../src/types";
import { DRAWBACKS } from "../../../src/proposals/drawbacks";
import { memoryProject, ROOT } from "../../engine/support/memory-project";
import { fixAs } from "../../engine/support/run";
import type { Program } from "../generator/program";
import { notesIn } from "../generator/style";
import { buildDifference, errorsIn, type Located } from "./build";
import { firstMismatch, sameEffect, sameOrDelayed, sameTick } from "./compare";
import type { Difference } from "./difference";
import { execute } from "./execute";
import { GLOBAL_RUNTIME_TYPES, RUNTIME_TYPES } from "./runtime";

export interface Verdict {
  program: Program;
  /** The errors of the program as it was generated. */
  errors: string[];
  /** The rewrite that was asked for by name, in place of `fix`. */
  as?: string;
  /** Why that rewrite was not made. */
  reason?: string;
  result?: FixResult;
  isRewritten: boolean;
  difference?: Difference;
}

interface Case extends Located {
  request: FixRequest;
}

function caseOf(program: Program, index: number): Case {
  const { tableStyle, all, merge } = program.spec;
  const folder = `program${index}/`;
  const options = { ...DEFAULT_OPTIONS, tableStyle };
  return {
    program,
    folder,
    request: { fileName: ROOT + folder + program.main, options, all, merge: all && merge },
  };
}

/** Adds each project that is made from this one to `projects`. */
function noting(projects: Project[], project: Project): Project {
  return {
    sourceFile: (fileName) => project.sourceFile(fileName),
    program: () => project.program(),
    ownFileNames: () => project.ownFileNames(),
    ownFile: (fileName) => project.ownFile(fileName),
    filesMentioning: (word) => project.filesMentioning(word),
    withTexts(texts) {
      const changed = noting(projects, project.withTexts(texts));
      projects.push(changed);
      return changed;
    },
  };
}

/** `pass<any>` only gets a value past the compiler. It gives no variable the type `any`. */
const escapesIn = (text: string) =>
  new Set(text.replaceAll("pass<any>", "").match(/\bany\b|@ts-\w+|eslint-disable|[\w)\]]+!(?!=)/g));

export function textDifference(original: string, text: string): Difference | undefined {
  const lost = notesIn(original).find((note) => !text.includes(note));
  if (lost) return { kind: "lost comment", detail: lost };
  // What the author wrote may be repeated, and `x!` may become `entry.x!`.
  const [was, is] = [escapesIn(original), escapesIn(text)];
  return is.size > was.size ? { kind: "escape hatch", detail: [...is].join() } : undefined;
}

/** The trial compile holds such a rewrite back, but no program is a reason to write one. */
function badSyntax({ failed }: FixResult): Difference | undefined {
  const failure = failed.find(({ reason }) =>
    /expected\. \(TS1\d{3}\)|read as one statement|would be declared but never read/.test(reason),
  );
  return failure && { kind: "bad syntax", detail: failure.reason };
}

/** After a plain `fix`, `check` must be silent. */
function stillRecommended(after: Project, { request }: Case): Difference | undefined {
  if (request.all) return undefined;
  const finding = analyzeFile(after, request.fileName, request.options).findings.find(
    ({ rule, standing }) => standing === "recommended" && rule !== "duplicate-key",
  );
  return finding && { kind: "still recommended", detail: `${finding.rule}: ${finding.message}` };
}

/** `fix` has to tell of it, and so does a finding, unless the chain was refused until another one went. */
function announcesDelay(before: Project, { request }: Case, { caveats }: FixResult): boolean {
  const delays = caveats.filter(({ message }) => message === DRAWBACKS.laterSettling);
  if (delays.length === 0) return false;
  return analyzeFile(before, request.fileName, request.options).findings.some(
    ({ reason, standing, line }) =>
      reason?.includes(DRAWBACKS.laterSettling) ||
      (standing === "refused" && delays.some((each) => each.line === line)),
  );
}

async function runDifference(
  before: Project,
  after: Project,
  each: Case,
  isDelayAnnounced: () => boolean,
): Promise<Difference | undefined> {
  const { program, folder } = each;
  const was = await execute(before, folder, program);
  const is = await execute(after, folder, program);
  const behaviour = firstMismatch(was, is, sameEffect);
  if (behaviour) return { kind: "behaviour", detail: behaviour };
  if (!firstMismatch(was, is, sameTick)) return undefined;
  const isAnnounced = isDelayAnnounced();
  const isNested = program.traits.includes("second key: nested");
  const timing = firstMismatch(was, is, isAnnounced ? sameOrDelayed(isNested) : sameTick);
  return timing
    ? { kind: "timing", detail: `${isAnnounced ? "" : "Nothing announces a delay. "}${timing}` }
    : undefined;
}

function projectOf(cases: Case[], compilerOptions: object): Project {
  const files = cases.flatMap(({ program, folder }) =>
    Object.entries(program.files).map(([name, text]) => [folder + name, text]),
  );
  const types = cases.some(({ program }) => program.isScript)
    ? GLOBAL_RUNTIME_TYPES
    : RUNTIME_TYPES;
  return memoryProject({ "runtime.d.ts": types, ...Object.fromEntries(files) }, compilerOptions);
}

/** Each program's first chain gets the named rewrite. */
async function judgeRequests(
  programs: Program[],
  compilerOptions: object,
  as: string,
): Promise<Verdict[]> {
  const cases = programs.map(caseOf);
  const before = projectOf(cases, compilerOptions);
  const verdicts: Verdict[] = [];
  for (const each of cases) {
    const { program, folder, request } = each;
    const { fileName, options } = request;
    const compiled: Project[] = [];
    const { text, edits, caveat, reason } = fixAs(
      noting(compiled, before),
      folder + program.main,
      as,
      options,
    );
    const isRewritten = edits.length > 0;
    const applied = isRewritten ? { [as]: 1 } : {};
    const result = { fileName, text, edits, applied, failed: [], caveats: [] };
    const verdict: Verdict = {
      program,
      as,
      reason,
      result,
      errors: errorsIn(before, each),
      isRewritten,
    };
    verdicts.push(verdict);
    if (!isRewritten) continue;
    const after =
      compiled.find((project) => project.sourceFile(fileName).text === text) ??
      before.withTexts(new Map([[fileName, text]]));
    verdict.difference =
      buildDifference(before, after, { ...each, addsExports: as === "registry" }) ??
      (await runDifference(
        before,
        after,
        each,
        () => !!caveat?.includes(DRAWBACKS.laterSettling),
      )) ??
      textDifference(before.sourceFile(fileName).text, text);
  }
  return verdicts;
}

async function judgeTogether(programs: Program[], compilerOptions: object): Promise<Verdict[]> {
  const cases = programs.map(caseOf);
  const compiled: Project[] = [];
  const before = noting(compiled, projectOf(cases, compilerOptions));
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
    if (!verdict.isRewritten) {
      verdict.difference = badSyntax(result) ?? stillRecommended(before, each);
      continue;
    }
    // The first compiler that saw this text has checked it already, which saves a fifth of the time.
    const trial =
      compiled.find((project) => project.sourceFile(request.fileName).text === result.text) ??
      after;
    const again = repeated.find(({ fileName, edits }) => fileName === request.fileName && edits[0]);
    verdict.difference =
      badSyntax(result) ??
      buildDifference(before, trial, each) ??
      (await runDifference(before, trial, each, () => announcesDelay(before, each, result))) ??
      textDifference(before.sourceFile(request.fileName).text, result.text) ??
      (again && { kind: "second pass", detail: again.text }) ??
      stillRecommended(after, each);
  }
  return verdicts;
}

/** A crash takes the whole project with it, so the programs are halved until it has an owner. */
async function judgeOrHalve(
  programs: Program[],
  compilerOptions: object,
  as?: string,
): Promise<Verdict[]> {
  try {
    return await (as
      ? judgeRequests(programs, compilerOptions, as)
      : judgeTogether(programs, compilerOptions));
  } catch (error) {
    const [program, another] = programs;
    if (program && !another) {
      const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
      return [
        { program, as, errors: [], isRewritten: false, difference: { kind: "crash", detail } },
      ];
    }
    const half = Math.ceil(programs.length / 2);
    return [
      ...(await judgeOrHalve(programs.slice(0, half), compilerOptions, as)),
      ...(await judgeOrHalve(programs.slice(half), compilerOptions, as)),
    ];
  }
}

/** Scripts would share their globals, so each gets a project of its own. */
export async function judge(
  programs: Program[],
  compilerOptions: object,
  as?: string,
): Promise<Verdict[]> {
  const modules = programs.filter(({ isScript }) => !isScript);
  const verdicts = modules[0] ? await judgeOrHalve(modules, compilerOptions, as) : [];
  for (const script of programs.filter(({ isScript }) => isScript)) {
    verdicts.push(...(await judgeOrHalve([script], compilerOptions, as)));
  }
  return verdicts.sort((a, b) => programs.indexOf(a.program) - programs.indexOf(b.program));
}
