// The closing lines of `check`: what was found, and what to run next.
import type { InputFlags } from "./inputs";
import { countOf, type Problem } from "./problems";
import { counted, printable, shortName } from "./terminal";

export interface Tally {
  problems: readonly Problem[];
  checkedFiles: number;
  skippedFiles: number;
  inBaseline: number;
}

const TABLE_RULES = ["prefer-lookup-table", "prefer-strategy-map"];

export function summarize(tally: Tally, paths: readonly string[], flags: InputFlags): string[] {
  const { problems, checkedFiles, skippedFiles, inBaseline } = tally;
  const counts = [
    [countOf(problems, "error"), "error"],
    [countOf(problems, "warning"), "warning"],
    [countOf(problems, "info"), "refused chain"],
  ] as const;
  const found = counts.filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun));
  const sentences = [
    `Checked ${counted(checkedFiles, "file")}: ${found.join(", ") || "no findings"}.`,
    inBaseline > 0 && `The baseline accepts ${counted(inBaseline, "finding")}.`,
    skippedFiles > 0 && `Skipped ${counted(skippedFiles, "file")}.`,
  ];
  // `fix` knows no baseline, so it is pointed at the files that have something new.
  const targets =
    inBaseline > 0 ? [...new Set(problems.map(({ fileName }) => shortName(fileName)))] : paths;
  const next = flags.stdinFilename === undefined ? nextSteps(problems, targets, flags) : [];
  return [sentences.filter(Boolean).join(" "), ...next];
}

function nextSteps(
  problems: readonly Problem[],
  paths: readonly string[],
  { config, minBranches, since, staged, exclude = [] }: InputFlags,
): string[] {
  const merges = (problem: Problem): boolean => problem.rule === "repeated-dispatch";
  const chains = problems.filter(
    (problem) => TABLE_RULES.includes(problem.rule) || merges(problem),
  );
  const fixable = chains.filter((problem) => problem.standing !== "refused");
  const example = fixable[0] ?? chains[0];
  if (!example) return [];

  const settings = [...option("--config", config), ...option("--min-branches", minBranches)];
  const place = `${shortName(example.fileName)}:${example.line}`;
  const explain = `To look at one:  ${commandLine(["explain", place, ...settings])}`;
  if (fixable.length === 0) return [explain];
  const fix = commandLine([
    "fix",
    ...paths,
    ...(fixable.some((problem) => problem.standing === "available") ? ["--all"] : []),
    ...(fixable.some(merges) ? ["--merge"] : []),
    ...settings,
    ...option("--since", since),
    ...(staged ? ["--staged"] : []),
    ...exclude.flatMap((glob) => option("--exclude", glob)),
  ]);
  return [explain, `To see the diff: ${fix} --dry-run`, `To rewrite:      ${fix}`];
}

const option = (name: string, value: string | number | undefined): string[] =>
  value === undefined ? [] : [name, String(value)];

/** Quoted for a POSIX shell, so that it can be pasted. */
function commandLine(words: readonly string[]): string {
  const quoted = words.map((word) =>
    /^[\p{L}\p{N}_./:@=+-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`,
  );
  return printable(["dispatchify", ...quoted].join(" "));
}
