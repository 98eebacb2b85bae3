// What the engine can tell about a file without types.
import { literalValue } from "../analysis/values";
import { armsOf, type Chain } from "../chains/chain";
import { findChains, MAX_NESTING } from "../chains/find";
import { suppressionsIn } from "../chains/suppressions";
import { ts } from "../syntax/compiler";
import { firstHtmlComment, syntaxErrorIn } from "../syntax/html-comments";
import { lineOf } from "../syntax/lines";
import { unwrap } from "../syntax/nodes";
import type { EngineOptions } from "../types";
import { anchorsIn, screenedStarts, startsIn } from "./starts";

/** Why the file cannot be analysed, if it cannot. */
export function reasonToSkip(file: ts.SourceFile): string | undefined {
  const lineAt = (position: number): number =>
    file.getLineAndCharacterOfPosition(position).line + 1;
  const error = syntaxErrorIn(file);
  if (error)
    return `syntax error on line ${lineAt(error.start)}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`;
  const comment = firstHtmlComment(file);
  if (comment !== undefined)
    return `line ${lineAt(comment)} has an HTML-like comment, which the compiler cannot read. Start it with // instead`;
  const { tooDeep } = findChains(file);
  return (
    tooDeep && `code on line ${lineOf(tooDeep)} is nested more than ${MAX_NESTING} levels deep`
  );
}

/** Whether two keys could have one value. Different literals cannot. */
export function mayRepeatKey(chain: Chain): boolean {
  const keys = armsOf(chain).flatMap((arm) => arm.keys);
  const ids = keys.map(({ node, loose }) => {
    const value = literalValue(unwrap(node));
    return loose && value?.kind === "undefined" ? "null:null" : value?.id;
  });
  const hasLooseNull = keys.some(({ loose }, index) => loose && ids[index] === "null:null");
  const isUnsure = ids.includes(undefined) || (hasLooseNull && ids.includes("undefined:undefined"));
  const inOneArm = armsOf(chain).filter((arm) => arm.keys.length > 0).length < 2;
  if (inOneArm) return new Set(keys.map(({ node }) => node.getText())).size < keys.length;
  return isUnsure || new Set(ids).size < ids.length;
}

/** Without this, no chain of the file is recommended. */
export function mayRecommendIn(file: ts.SourceFile, options: EngineOptions): boolean {
  return [...startsIn(file).values()].some((starts) => screenedStarts(starts, options).length > 0);
}

/** A comment is in use if it suppresses a finding of any standing, so its file is judged in full. */
export function isJudgedInFull(file: ts.SourceFile, onlyRecommended: boolean): boolean {
  return !onlyRecommended || suppressionsIn(file).length > 0;
}

export function hasLongChain(file: ts.SourceFile, { minBranches }: EngineOptions): boolean {
  return anchorsIn(file, minBranches).length > 0;
}

export function isWorthTyping(
  file: ts.SourceFile,
  options: EngineOptions,
  onlyRecommended: boolean,
): boolean {
  if (reasonToSkip(file)) return false;
  const mayReport = isJudgedInFull(file, onlyRecommended) ? hasLongChain : mayRecommendIn;
  const checksKeys = !options.disabledRules.includes("duplicate-key");
  return mayReport(file, options) || (checksKeys && findChains(file).chains.some(mayRepeatKey));
}
