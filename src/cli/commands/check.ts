import { matchBaseline, type BaselineEntry } from "../../workspace/baseline/matching";
import { touches } from "../../workspace/batch/lines";
import type { Selection } from "../../workspace/batch/selection";
import type { BatchResult, CheckedFile, SkippedFile } from "../../workspace/batch/types";
import { kindOf, sortedByName } from "../../workspace/paths";
import { Baselines, tellStale, type BaselineFlags } from "../baselines";
import { checkSelection, type CacheFlags } from "../cached-check";
import { EXIT_CLEAN, EXIT_FAILURE, EXIT_FINDINGS } from "../exit-codes";
import { FORMATS, type FormatName } from "../formats";
import type { Report } from "../formats/report";
import { gatherInputs, type InputFlags, type Inputs } from "../inputs";
import { countOf, problemsOf, UNUSED_DISABLE, type Problem } from "../problems";
import { tellNotes, tellSkipped } from "../remarks";
import { refuseSourceFile, streamNamed, writeReport } from "../report-target";
import { hasFailure } from "../skips";
import { summarize } from "../summary";
import { colorsOf, NO_COLORS, output } from "../terminal";
import { fixBeforeCheck } from "./fix";

export interface CheckFlags extends InputFlags, BaselineFlags, CacheFlags {
  all?: boolean;
  fix?: boolean;
  format: FormatName;
  outputFile?: string;
  /** Negative for no limit. */
  maxWarnings: number;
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
  refuseSourceFile(flags.outputFile);
  const inputs = await gatherInputs(paths, flags);
  const baselines = new Baselines(inputs.selection, flags);
  const { entries } = baselines;
  const unwritten = flags.fix ? await fixBeforeCheck(inputs, entries, flags) : [];
  // A baseline's entry is not stale while its chain is there, whatever its standing.
  const onlyRecommended = !flags.all && entries.length === 0;
  const result = await checkSelection(inputs.selection, flags, onlyRecommended);
  const analysis = analysisOf(result, inputs.selection, unwritten);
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
    baselines.write(
      asked.filter((problem) => problem.severity !== "info"),
      isSettled,
    );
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
  const summary = output.quiet ? [] : summarize(tally, paths, flags);
  deliver({ problems, skipped, texts, summary }, flags);

  if (hasFailure(skipped)) return EXIT_FAILURE;
  const tooManyWarnings =
    flags.maxWarnings >= 0 && countOf(problems, "warning") > flags.maxWarnings;
  return tooManyWarnings || countOf(problems, "error") > 0 ? EXIT_FINDINGS : EXIT_CLEAN;
}

function analysisOf(
  result: BatchResult<CheckedFile>,
  selection: Selection,
  unwritten: SkippedFile[],
): Analysis {
  const files = sortedByName(result.files);
  // A file that could not be fixed may also fail to be checked, for the same cause.
  const failures = [...unwritten, ...selection.skipped, ...result.skipped];
  const skipped = sortedByName([
    ...new Map(failures.map((file) => [file.fileName, file])).values(),
  ]);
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

function deliver(report: Report, { format, outputFile = "-" }: CheckFlags): void {
  const stream = streamNamed(outputFile);
  if (stream) return void stream.write(FORMATS[format](report, colorsOf(stream)));
  writeReport(outputFile, FORMATS[format](report, NO_COLORS));
  process.stderr.write(report.summary.map((line) => `${line}\n`).join(""));
}
