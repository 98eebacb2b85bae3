import { mkdirSync } from "node:fs";
import { DEFAULT_BASELINE, readBaseline, writeBaseline } from "../../workspace/baseline/file";
import { matchBaseline, type BaselineEntry } from "../../workspace/baseline/matching";
import { touches } from "../../workspace/batch/lines";
import type { Selection } from "../../workspace/batch/selection";
import type { CheckedFile, SkippedFile } from "../../workspace/batch/types";
import { causeOf, InputError } from "../../workspace/errors";
import { absolutePath, isSourceName, kindOf, parentOf, sortedByName } from "../../workspace/paths";
import { writeAtomically } from "../../workspace/writing";
import { EXIT_CLEAN, EXIT_FAILURE, EXIT_FINDINGS } from "../exit-codes";
import { FORMATS, type FormatName } from "../formats";
import type { Report } from "../formats/report";
import { gatherInputs, type InputFlags, type Inputs } from "../inputs";
import { countOf, problemsOf, UNUSED_DISABLE, type Problem } from "../problems";
import { hasFailure, tellNotes, tellSkipped } from "../remarks";
import { summarize } from "../summary";
import { colorsOf, counted, NO_COLORS, printable, shortName, tell } from "../terminal";
import { runCheck } from "../worker/client";

export interface CheckFlags extends InputFlags {
  all?: boolean;
  format: FormatName;
  outputFile?: string;
  /** Negative for no limit. */
  maxWarnings: number;
  baseline?: string;
  writeBaseline?: boolean;
  reportUnusedDisables?: boolean;
}

interface Analysis {
  files: CheckedFile[];
  /** Of every standing, whatever the flags ask for. */
  problems: Problem[];
  skipped: SkippedFile[];
  /** The files whose problems are all known. */
  checked: Set<string>;
}

export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  // `--output-file src/*.ts` is an easy slip, and would replace the first file with the report.
  if (flags.outputFile !== undefined && isSourceName(flags.outputFile)) {
    throw new InputError(
      "--output-file would replace a source file",
      absolutePath(flags.outputFile),
    );
  }
  const baselineFile = absolutePath(flags.baseline ?? DEFAULT_BASELINE);
  const hasBaseline = flags.writeBaseline ? kindOf(baselineFile) : flags.baseline !== undefined;
  const entries = hasBaseline ? readBaseline(baselineFile) : [];
  const inputs = await gatherInputs(paths, flags);
  const analysis = await analyze(inputs.selection);
  const { skipped, checked } = analysis;

  const isAsked = ({ rule, standing }: Problem): boolean =>
    Boolean(
      rule === UNUSED_DISABLE
        ? flags.reportUnusedDisables
        : flags.all || standing === "recommended",
    );
  const asked = analysis.problems.filter(isAsked);
  // An entry for a file that this run did not read is neither stale nor replaced.
  const isSettled = ({ fileName }: BaselineEntry): boolean =>
    checked.has(fileName) || inputs.selection.excluded.has(fileName) || !kindOf(fileName);

  if (flags.writeBaseline) {
    const kept = entries.filter((entry) => !isSettled(entry));
    const written = [...kept, ...asked.filter((problem) => problem.severity !== "info")];
    writeBaseline(baselineFile, written);
    const name = printable(shortName(baselineFile));
    process.stdout.write(`Wrote ${counted(written.length, "finding")} to ${name}.\n`);
    process.stdout.write(`To fail only on new ones, run check with --baseline ${name}\n`);
    return hasFailure(skipped) ? EXIT_FAILURE : EXIT_CLEAN;
  }

  const { accepted, unused } = matchBaseline(entries, asked);
  const unasked = analysis.problems.filter((problem) => !isAsked(problem));
  tellStale(matchBaseline(unused, unasked).unused.filter(isSettled));
  const texts = new Map(analysis.files.map(({ fileName, text }) => [fileName, text]));
  const problems = changedOnly(
    asked.filter((problem) => !accepted.has(problem)),
    texts,
    inputs,
  );
  const tally = {
    problems,
    checkedFiles: checked.size,
    skippedFiles: skipped.length,
    inBaseline: accepted.size,
  };
  deliver({ problems, skipped, texts, summary: summarize(tally, paths, flags) }, flags);

  if (hasFailure(skipped)) return EXIT_FAILURE;
  const tooManyWarnings =
    flags.maxWarnings >= 0 && countOf(problems, "warning") > flags.maxWarnings;
  return tooManyWarnings || countOf(problems, "error") > 0 ? EXIT_FINDINGS : EXIT_CLEAN;
}

async function analyze(selection: Selection): Promise<Analysis> {
  const result = await runCheck(selection);
  const files = sortedByName(result.files);
  const skipped = sortedByName([...selection.skipped, ...result.skipped]);
  tellSkipped(skipped);
  tellNotes(selection, result);

  const checked = new Set(selection.examined);
  for (const { fileName } of skipped) checked.delete(fileName);
  const problems = files.flatMap((file) =>
    problemsOf(file, selection.candidates.get(file.fileName)?.levels ?? {}),
  );
  return { files, problems, skipped, checked };
}

function changedOnly(
  problems: Problem[],
  texts: ReadonlyMap<string, string>,
  { selection, changes }: Inputs,
): Problem[] {
  if (!changes) return problems;
  return [...new Set(problems.map((problem) => problem.fileName))].flatMap((fileName) => {
    const { encoding } = selection.candidates.get(fileName) ?? {};
    const lines = changes.changedLines(fileName, texts.get(fileName) ?? "", encoding);
    return problems.filter((problem) => problem.fileName === fileName && touches(problem, lines));
  });
}

function tellStale(stale: readonly BaselineEntry[]): void {
  for (const { fileName, rule, container, subject } of stale) {
    const chain = [subject && `on \`${subject}\``, container && `in ${container}`];
    const entry = [rule, ...chain].filter(Boolean).join(" ");
    tell("note", `${shortName(fileName)}: stale baseline entry: ${entry}`);
  }
  if (stale.length > 0) tell("note", "Run again with --write-baseline to drop stale entries.");
}

function deliver(report: Report, { format, outputFile }: CheckFlags): void {
  if (outputFile === undefined) {
    return void process.stdout.write(FORMATS[format](report, colorsOf(process.stdout)));
  }
  const fileName = absolutePath(outputFile);
  try {
    mkdirSync(parentOf(fileName), { recursive: true });
  } catch (error) {
    throw new InputError(`cannot be written: ${causeOf(error)}`, fileName);
  }
  writeAtomically(fileName, Buffer.from(FORMATS[format](report, NO_COLORS)));
  process.stderr.write(`${report.summary.join("\n")}\n`);
}
