import type { TextEdit } from "../../types";
import type { ExplainedChain } from "../../workspace/batch/explanation";
import { linesOf } from "../../workspace/batch/lines";
import { InputError } from "../../workspace/errors";
import { absolutePath, kindOf } from "../../workspace/paths";
import { printDiff, unifiedDiff } from "../diff";
import { EXIT_CLEAN } from "../exit-codes";
import { describeProblem } from "../formats/pretty";
import { emptySelection, type SettingFlags } from "../inputs";
import { tellNotes } from "../remarks";
import { colorsOf, oneLine } from "../terminal";
import { printTopic } from "../topics";
import { runInWorker } from "../worker/client";

export interface ExplainFlags extends SettingFlags {
  all?: boolean;
}

// A column is allowed, so that a place can be pasted from a report.
const PLACE = /^(.+?):([1-9]\d*)(?::\d+)?$/s;

export async function explain(place: string, flags: ExplainFlags): Promise<number> {
  const [, given, digits] = PLACE.exec(place) ?? [];
  if (!given) {
    printTopic(place);
    return EXIT_CLEAN;
  }
  const [fileName, line] = [absolutePath(given), Number(digits)];
  if (kindOf(fileName) !== "file") throw new InputError("there is no such file", fileName);

  const selection = emptySelection(flags).addPaths([fileName], process.cwd());
  const [skipped] = selection.skipped;
  if (skipped) throw new InputError(skipped.reason, fileName);
  if (selection.examined.length === 0) {
    throw new InputError(
      "it is excluded, minified or a declaration, and so is not checked",
      fileName,
    );
  }
  const file = selection.candidates.get(fileName);
  const all = flags.all === true;
  const found = file && (await runInWorker({ kind: "explain", file, line, all }, selection));
  if (!found?.chains.length) throw new InputError(`there is no chain at line ${line}`, fileName);

  tellNotes(selection);
  for (const chain of found.chains) {
    if (chain !== found.chains[0]) print("");
    printChain(chain, fileName, found.text);
  }
  return EXIT_CLEAN;
}

const print = (text: string): void => void process.stdout.write(`${text}\n`);

function printChain({ finding, rewrites }: ExplainedChain, fileName: string, text: string): void {
  const colors = colorsOf(process.stdout);
  const allFailed = rewrites.length > 0 && !rewrites.some(({ result }) => result?.ok);
  const standing = allFailed ? "refused" : finding.standing;
  const color = { recommended: colors.green, available: colors.yellow, refused: colors.red }[
    standing
  ];
  print(describeProblem({ ...finding, fileName }, color(standing), linesOf(text), colors));

  for (const { title, result } of rewrites) {
    const heading = `\n${colors.bold(oneLine(title))}`;
    if (!result) print(`${heading}\n  Also offered. Add --all to see its diff.`);
    else if (!result.ok) print(`${heading}\n  ${oneLine(result.reason)}`);
    else {
      print(heading);
      printDiff(unifiedDiff(fileName, text, applyEdits(text, result.edits)));
    }
  }
}

function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces = edits.map(
    (edit, at) => text.slice(edits[at - 1]?.end ?? 0, edit.start) + edit.text,
  );
  return pieces.join("") + text.slice(edits.at(-1)?.end ?? 0);
}
