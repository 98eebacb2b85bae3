import { memoize } from "../syntax/memoize";
import type { FixRequest, FixResult } from "../types";
import { filesReadBy } from "./dependencies";
import { FileFix } from "./file-fix";
import type { Project } from "./project";
import { altersExports, faultsOf, type Fault, type Trial } from "./trial";

interface Outcome {
  fileName: string;
  trial: Trial;
  faults: Fault[];
}

/**
 * A file that was checked against the types of a rejected rewrite has to be checked again. In a
 * cycle of such rewrites, each stands by its own outcome, so that some file always moves on.
 */
function misledAmong(
  outcomes: readonly Outcome[],
  changed: Project,
): (fileName: string) => boolean {
  const failed = outcomes.length > 1 ? outcomes.filter(({ faults }) => faults.length > 0) : [];
  const misleads = memoize(({ trial }: Outcome) => altersExports(trial, changed));
  return (fileName) => {
    const read = new Set(failed[0] ? filesReadBy(changed.program(), fileName) : []);
    const hasFailed = failed.some((each) => each.fileName === fileName);
    const isInCycle = (other: Outcome): boolean =>
      hasFailed && filesReadBy(changed.program(), other.fileName).includes(fileName);
    return failed.some((other) => read.has(other.fileName) && misleads(other) && !isInCycle(other));
  };
}

/** Tries the planned rewrites of all files in one program, until each file has passed or has none left. */
function verifyRound(base: Project, fixes: readonly FileFix[]): Project {
  const accepted = new Map<string, string>();
  let passed: Project | undefined = base;
  for (let pending = fixes; pending.length > 0;) {
    const trials = pending.flatMap((fix) => {
      const trial = fix.trial();
      return trial ? { fix, trial, fileName: fix.request.fileName } : [];
    });
    if (trials.length === 0) break;
    const texts = trials.map(({ fileName, trial }) => [fileName, trial.text] as const);
    const changed = base.withTexts(new Map([...accepted, ...texts]));
    const unsettled: FileFix[] = [];
    const outcomes = trials.map((each) => ({
      ...each,
      faults: faultsOf(each.trial, base, changed),
    }));
    const isMisled = misledAmong(outcomes, changed);
    for (const { fix, trial, fileName, faults } of outcomes) {
      if (isMisled(fileName)) unsettled.push(fix);
      else if (faults.length > 0) {
        fix.reject(faults);
        unsettled.push(fix);
      } else {
        fix.accept(trial);
        accepted.set(fileName, trial.text);
      }
    }
    // A program in which everything passed has done much of the next round's checking already.
    passed = unsettled.length === 0 ? changed : undefined;
    pending = unsettled;
  }
  return passed ?? (accepted.size > 0 ? base.withTexts(accepted) : base);
}

/** Fixes files of one project together, in verified rounds, until nothing is left to do. */
export function fixFiles(project: Project, requests: readonly FixRequest[]): FixResult[] {
  const fixes = requests.map((request) => new FileFix(project, request));
  let current = project;
  for (let open = fixes; open.length > 0;) {
    for (const fix of open) fix.plan(current);
    open = open.filter((fix) => fix.isOpen);
    current = verifyRound(current, open);
  }
  return fixes.map((fix) => fix.result(current));
}
