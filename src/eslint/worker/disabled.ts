import { DRAWBACKS } from "../../proposals/drawbacks";
import { commentsIn } from "../../syntax/comments";
import type { ts } from "../../syntax/compiler";
import type { Finding } from "../../types";

const DISABLE =
  /^\/[/*]\s*(?:es|ox)lint-disable(-next-line|-line)?(?![\w-])([^]*?)(?:\s--[^]*|\*\/)?$/;

/**
 * A linter's comment on a chain makes it only available. Where that comment turns off our rule, the
 * linter must still hear of the chain: else it calls the comment unused, and its `--fix` removes it.
 */
export function isDisabledInLinter(file: ts.SourceFile, finding: Finding): boolean {
  if (finding.reason !== DRAWBACKS.directive) return false;
  const lineOf = (position: number): number =>
    file.getLineAndCharacterOfPosition(position).line + 1;
  const starts = file.getLineStarts();
  const span = { start: starts[finding.line - 2] ?? 0, end: starts[finding.line] ?? file.end };
  return commentsIn(file, span).some(({ text, end }) => {
    const [, reach, list] = DISABLE.exec(text) ?? [];
    if (list === undefined) return false;
    const rules: string[] = list.match(/[^\s,]+/g) ?? [];
    const namesOurs = rules.length === 0 || rules.includes(`dispatchify/${finding.rule}`);
    return namesOurs && lineOf(end) + (reach === "-line" ? 0 : 1) === finding.line;
  });
}
