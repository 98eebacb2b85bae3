// The trial compile: what would make a set of rewrites of one file unacceptable.
import type { Context } from "../analysis/context";
import { Refusal, type RefusalName } from "../proposals/refusals";
import { commentsIn, isAnnotation, isFallThroughMarker, type Comment } from "../syntax/comments";
import { ts } from "../syntax/compiler";
import { lineOf } from "../syntax/lines";
import { covers, spanOf, type Span } from "../syntax/spans";
import type { TextEdit } from "../types";
import type { Candidate } from "./alternatives";
import { contextOf, diagnosticsOf } from "./contexts";
import { lastUsesLost } from "./dropped-imports";
import { applyEdits, landingSpans, moveSpan, sortEdits } from "./edits";
import { guessedMapIn } from "./guessed-types";
import { hasNoUsers, usersAreUnaffected } from "./importers";
import {
  allExportsAsChanged,
  changedExports,
  declaresFunctionTypes,
  hasWrittenType,
  type ChangedExport,
} from "./inferred-types";
import { compilesWhereChanged } from "./partial-check";
import type { Project } from "./project";
import { firstJoinedStatement } from "./statement-borders";

/** Rewrites of one file, applied together. */
export interface Trial {
  before: Context;
  candidates: readonly Candidate[];
  edits: TextEdit[];
  text: string;
}

export interface Fault {
  /** The rewrites that may have caused it. */
  suspects: readonly Candidate[];
  name: RefusalName;
  detail: string;
}

export function trialOf(before: Context, candidates: readonly Candidate[]): Trial {
  const all = candidates.flatMap((candidate) => candidate.edits);
  const foreign = all.find(({ file }) => file !== before.file);
  if (foreign)
    throw new Error(`A trial of ${before.file.fileName} cannot edit ${foreign.file.fileName}.`);
  const edits = sortEdits(all.map(({ start, end, text }) => ({ start, end, text })));
  return { before, candidates, edits, text: applyEdits(before.file.text, edits) };
}

export function refusalFor(fault: Fault, { proposal }: Candidate): Refusal {
  const [{ node, noun }] = proposal.anchors;
  return new Refusal(fault.name, node, fault.detail, noun);
}

function textOf({ code, messageText }: ts.Diagnostic): string {
  const first = typeof messageText === "string" ? messageText : messageText.messageText;
  return `${first} (TS${code})`;
}

/** A union's members are listed in the order in which the checker met them, which differs between programs. */
function identityOfError(diagnostic: ts.Diagnostic): string {
  return textOf(diagnostic)
    .split("'")
    .map((part) => part.split(" | ").sort().join(" | "))
    .join("'");
}

/** What is left of `items` once each of `known` has cancelled one with the same key. */
function surplus<T>(
  items: readonly T[],
  known: () => readonly T[],
  keyOf: (item: T) => string,
): T[] {
  const counts = new Map<string, number>();
  for (const key of items.length > 0 ? known().map(keyOf) : [])
    counts.set(key, (counts.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const left = counts.get(keyOf(item)) ?? 0;
    counts.set(keyOf(item), left - 1);
    return left <= 0;
  });
}

/** The rewrites that wrote the text at `position`, or else the nearest ones around it. */
function suspectsAt({ candidates, edits }: Trial, position: number): readonly Candidate[] {
  const point: Span = { start: position, end: position };
  const hit = edits[landingSpans(edits).findIndex((span) => covers(span, point))];
  const isAuthor = (candidate: Candidate): boolean =>
    candidate.edits.some((edit) => edit.start === hit?.start && edit.text === hit.text);
  const standsIn =
    (isScope: (node: ts.Node) => boolean) =>
    ({ proposal }: Candidate): boolean =>
      proposal.anchors.some(({ node }) => {
        const scope = ts.findAncestor(node, isScope);
        return !!scope && covers(moveSpan({ start: scope.pos, end: scope.end }, edits), point);
      });
  const tests = [
    isAuthor,
    standsIn(ts.isFunctionLike),
    standsIn((node) => ts.isSourceFile(node.parent)),
  ];
  const tiers = tests.map((test) => candidates.filter(test));
  return tiers.find((tier) => tier.length > 0) ?? candidates;
}

function newErrors(trial: Trial, after: Context): Fault[] {
  const written = landingSpans(trial.edits);
  const isOwn = (diagnostic: ts.Diagnostic): boolean =>
    written.some(
      ({ start, end }) => start <= (diagnostic.start ?? 0) && (diagnostic.start ?? 0) < end,
    );
  // Of two errors that read alike, the one in new text is the new one.
  const found = diagnosticsOf(after).toSorted((a, b) => Number(isOwn(a)) - Number(isOwn(b)));
  return surplus(found, () => diagnosticsOf(trial.before), identityOfError).map((diagnostic) => ({
    suspects: suspectsAt(trial, diagnostic.start ?? 0),
    name: "would-not-compile",
    detail: textOf(diagnostic),
  }));
}

function lostComments({ before, candidates, edits }: Trial, after: Context): Fault[] {
  const removals = edits.filter(({ text }) => text === "");
  const goesWithItsCode = (comment: Comment): boolean =>
    isAnnotation(comment) && removals.some((edit) => covers(edit, comment));
  const kept = commentsIn(before.file).filter(
    (comment) => !isFallThroughMarker(comment) && !goesWithItsCode(comment),
  );
  const keyOf = ({ text }: Comment): string => text.replace(/\s+/g, " ").trimEnd();
  return surplus(kept, () => commentsIn(after.file), keyOf).map((lost) => {
    const holds = (edit: Span): boolean =>
      commentsIn(before.file, edit).some(({ text }) => text === lost.text);
    const suspects = candidates.filter((each) => each.edits.some(holds));
    const line = before.file.getLineAndCharacterOfPosition(lost.start).line + 1;
    return {
      suspects: suspects[0] ? suspects : candidates,
      name: "loses-text",
      detail: `the comment on line ${line}`,
    };
  });
}

function joinedStatements(trial: Trial, after: Context): Fault[] {
  const { before, edits } = trial;
  const node = firstJoinedStatement(before.file, after.file, edits);
  if (!node) return [];
  const { start } = moveSpan(spanOf(node), edits);
  const detail = `line ${lineOf(node)} would be read as one statement with the new code.`;
  return [{ suspects: suspectsAt(trial, start), name: "would-not-compile", detail }];
}

function droppedImports({ before, candidates, edits }: Trial, after: Context): Fault[] {
  return lastUsesLost(before.file, after.file, edits).map((use) => ({
    suspects: candidates.filter((each) => each.edits.some((edit) => covers(edit, spanOf(use)))),
    name: "loses-text",
    detail: `the only use of the import \`${use.text}\``,
  }));
}

/** Code that does not read its own table has lost its lookup, which only `noUnusedLocals` would report. */
function unreadTables({ candidates }: Trial): Fault[] {
  return candidates.flatMap((candidate): Fault[] => {
    const { name, edits } = candidate;
    const words = edits.flatMap(({ text }) => text.split(/[^\p{ID_Continue}$#]+/u));
    if (!name || words.filter((word) => word === name).length > 1) return [];
    const detail = `'${name}' would be declared but never read.`;
    return [{ suspects: [candidate], name: "would-not-compile", detail }];
  });
}

/** What the compiler has no error for. */
function faultsOfText(trial: Trial, after: Context): Fault[] {
  return [lostComments, joinedStatements, droppedImports, unreadTables].flatMap((find) =>
    find(trial, after),
  );
}

/** The compiler fails its own assertions on some valid code, and would do so for the user too. */
function compilerFailure(context: Context): string | undefined {
  try {
    diagnosticsOf(context);
    return undefined;
  } catch (error) {
    return `the compiler fails on it (${String(error)})`;
  }
}

function withInferredTypes(candidates: readonly Candidate[]): Candidate[] {
  return candidates.filter(({ proposal }) =>
    proposal.anchors.some(({ node }) => !hasWrittenType(node)),
  );
}

/** Whether the trial shows other files a type that they did not see before. */
export function altersExports({ before, candidates }: Trial, changed: Project): boolean {
  if (withInferredTypes(candidates).length === 0) return false;
  try {
    return changedExports(before, contextOf(changed, before.file.fileName)).length > 0;
  } catch {
    // The compiler fails on it, which is a fault of the trial already.
    return true;
  }
}

/**
 * Of two function types that are alike, a union keeps the one that its compiler met first, in any
 * file. So where declarations name functions, new compilers that check as a build does have the last word.
 */
function settledChanges(before: Context, after: Context, base: Project): ChangedExport[] {
  const changes = changedExports(before, after);
  const isUnsure =
    changes.some(({ change }) => change === "naming") || declaresFunctionTypes(before);
  if (!isUnsure) return changes;
  const anew = ({ file: { fileName, text } }: Context): Context =>
    contextOf(base.withTexts(new Map([[fileName, text]])), fileName);
  const [was, is] = [anew(before), anew(after)];
  return compilerFailure(was) || compilerFailure(is) ? changes : changedExports(was, is);
}

/** A guess that happens to keep a type here may fall otherwise in the project's own build. */
function exposedGuess(trial: Trial, after: Context, was: Project): Fault | undefined {
  const { before, edits } = trial;
  const guessed = before.isChecked ? undefined : guessedMapIn(after, landingSpans(edits));
  const used =
    guessed && allExportsAsChanged(before).find((each) => !hasNoUsers(before, was, each));
  return (
    used && {
      suspects: suspectsAt(trial, guessed.getStart()),
      name: "changes-type",
      detail: used.path,
    }
  );
}

/** Literals may widen where no declaration file shows it, and no other file minds. */
function changedTypes(trial: Trial, after: Context, was: Project, is: Project): Fault[] {
  const { before, candidates } = trial;
  const open = withInferredTypes(candidates);
  if (open.length === 0) return [];
  const guess = exposedGuess(trial, after, was);
  if (guess) return [guess];
  // Plain JavaScript has no types to keep, but for the checked files that use it.
  const isHarmless = (each: ChangedExport): boolean =>
    each.change === "other" || each.change === "naming"
      ? !before.isChecked && hasNoUsers(before, was, each)
      : usersAreUnaffected(before, was, is, each);
  return settledChanges(before, after, was)
    .filter((each) => !isHarmless(each))
    .map(({ path }) => {
      const last = path.split(".").at(-1);
      const isNamed = (node: ts.Node): boolean =>
        (node as ts.NamedDeclaration).name?.getText() === last;
      const inside = open.filter(({ proposal }) =>
        proposal.anchors.some(({ node }) => ts.findAncestor(node, isNamed)),
      );
      return { suspects: inside[0] ? inside : open, name: "changes-type", detail: path };
    });
}

/** What is wrong with the file after a trial. `changed` is `base` with the trial's text. */
export function faultsOf(trial: Trial, base: Project, changed: Project): Fault[] {
  return faultsIn(contextOf(changed, trial.before.file.fileName), trial, base, changed);
}

/** The same, where no other file has changed. The statements that it touches then often settle it. */
export function faultsOfLoneTrial(trial: Trial, base: Project): Fault[] {
  const { before, text } = trial;
  const changed = base.withTexts(new Map([[before.file.fileName, text]]));
  const after = contextOf(changed, before.file.fileName);
  const isSettled =
    withInferredTypes(trial.candidates).length === 0 && compilesWhereChanged(before, after);
  return isSettled ? faultsOfText(trial, after) : faultsIn(after, trial, base, changed);
}

function faultsIn(after: Context, trial: Trial, base: Project, changed: Project): Fault[] {
  const detail = compilerFailure(after);
  if (detail) return [{ suspects: trial.candidates, name: "would-not-compile", detail }];
  const faults = [...newErrors(trial, after), ...faultsOfText(trial, after)];
  return faults.length > 0 ? faults : changedTypes(trial, after, base, changed);
}
