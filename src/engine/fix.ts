import type { FixRequest, FixResult } from "../types";
import { FileFix } from "./file-fix";
import type { Project } from "./project";
import { faultsOf } from "./trial";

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
    const rejected: FileFix[] = [];
    for (const { fix, trial, fileName } of trials) {
      const faults = faultsOf(trial, base, changed);
      if (faults.length > 0) {
        fix.reject(faults);
        rejected.push(fix);
      } else {
        fix.accept(trial);
        accepted.set(fileName, trial.text);
      }
    }
    // A program in which everything passed has done much of the next round's checking already.
    passed = rejected.length === 0 ? changed : undefined;
    pending = rejected;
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
