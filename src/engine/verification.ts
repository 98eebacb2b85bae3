// The trial compile of one rewrite by itself.
import type { Context } from "../analysis/context";
import type { Refusal } from "../proposals/refusals";
import type { Alternatives, Candidate } from "./alternatives";
import type { Project } from "./project";
import { faultsOfLoneTrial, refusalFor, trialOf } from "./trial";

/** A user waits for each trial, so one search gets only so many. */
const MAX_TRIALS = 8;

/** The first few candidates that pass `test`. */
export function* firstCandidates(
  alternatives: Alternatives,
  test: (candidate: Candidate) => boolean,
): Generator<Candidate> {
  let count = 0;
  for (const candidate of alternatives.candidates()) {
    if (!test(candidate)) continue;
    yield candidate;
    if (++count >= MAX_TRIALS) return;
  }
}

/** The first candidate that compiles, or why the first of them does not. */
export function firstThatCompiles(
  project: Project,
  context: Context,
  candidates: Iterable<Candidate>,
): Candidate | Refusal | undefined {
  let refusal: Refusal | undefined;
  for (const candidate of candidates) {
    const trial = trialOf(context, [candidate]);
    const [fault] = faultsOfLoneTrial(trial, project);
    if (!fault) return candidate;
    refusal ??= refusalFor(fault, candidate);
  }
  return refusal;
}
