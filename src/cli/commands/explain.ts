import type { TextEdit } from "../../types";
import type { ExplainedChain } from "../../workspace/batch/explanation";
import { linesOf } from "../../workspace/batch/lines";
import { InputError } from "../../workspace/errors";
import { printDiff, unifiedDiff } from "../diff";
import { EXIT_CLEAN } from "../exit-codes";
import { describeProblem } from "../formats/pretty";
import { emptySelection, type SettingFlags } from "../inputs";
import { parsePlace } from "../place";
import { tellNotes } from "../remarks";
import { colorsOf, oneLine } from "../terminal";
import { printTopic } from "../topics";
import { runInWorker } from "../worker/client";

export interface ExplainFlags extends SettingFlags {
  all?: boolean;
}

export async function explain(given: string, flags: ExplainFlags): Promise<number> {
  const place = parsePlace(given);
  if (!place) {
    printTopic(given);
    return EXIT_CLEAN;
  }
  const { fileName, line } = place;
  const selection = emptySelection(flags);
  const file = selection.addPointedTo(fileName, process.cwd());
  const all = flags.all === true;
  const found = await runInWorker({ kind: "explain", file, line, all }, selection);
  if (found.chains.length === 0)
    throw new InputError(`there is no chain at line ${line}`, fileName);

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

  for (const { name, title, caveat, result } of rewrites) {
    const warning = caveat && caveat !== finding.reason ? `\n  ${caveat}` : "";
    const heading = `\n${colors.bold(oneLine(title))} ${colors.dim(`(fix --as ${name})`)}${warning}`;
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
