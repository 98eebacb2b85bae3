// For those who are told of no change, such as a linter's plugin or the cache: they look again.
import { digestOf, QUESTIONS, type Question } from "./disk-questions";

/** `content` is the bytes of a file. `layout` is what exists where, and in which project. */
export type Aspect = "content" | "layout";

export interface DiskChange {
  path: string;
  aspect: Aspect;
}

/** A question that was asked, as plain data. */
export interface Observation extends DiskChange {
  question: Question;
  detail?: string;
  answer: string;
}

const MAX_SPELLED_ANSWER = 64;

let recording: DiskJournal | undefined;

export const keyOf = ({ question, path, detail, aspect }: Omit<Observation, "answer">): string =>
  [question, aspect, detail, path].join(" ");

function spell(answer: unknown): string {
  const text = JSON.stringify(answer ?? null);
  return text.length > MAX_SPELLED_ANSWER ? digestOf(text) : text;
}

export function answerNow({ question, path, detail }: Observation): string {
  return spell(QUESTIONS[question](path, detail));
}

/** Remembers what some synchronous work has read from the disk. */
export class DiskJournal {
  private readonly byKey = new Map<string, Observation>();
  /** Whether something was seen in two states, so that no one state explains the work's result. */
  isTorn = false;

  /** A file's stamp is quicker to take than its digest, but does not outlast a checkout. */
  constructor(readonly contentBy: "stamp" | "digest") {}

  get observations(): Observation[] {
    return [...this.byKey.values()];
  }

  record<Result>(work: () => Result): Result {
    const outer = switchTo(this);
    try {
      return work();
    } finally {
      switchTo(outer);
    }
  }

  add(observation: Observation): void {
    const known = this.byKey.get(keyOf(observation));
    if (!known) this.byKey.set(keyOf(observation), observation);
    else if (known.answer !== observation.answer) this.isTorn = true;
  }

  /** What differs from when it was first read. Each change is given once. */
  takeChanges(): DiskChange[] {
    const changed = this.observations.filter((each) => answerNow(each) !== each.answer);
    for (const each of changed) this.byKey.delete(keyOf(each));
    return changed.map(({ path, aspect }) => ({ path, aspect }));
  }

  clear(): void {
    this.byKey.clear();
  }
}

function switchTo(journal: DiskJournal | undefined): DiskJournal | undefined {
  const outer = recording;
  recording = journal;
  return outer;
}

/** Asks what exists at `path`. */
export function observe<Name extends Question>(
  question: Name,
  path: string,
  detail?: string,
): ReturnType<(typeof QUESTIONS)[Name]> {
  const answer = QUESTIONS[question](path, detail);
  recording?.add({ question, path, detail, aspect: "layout", answer: spell(answer) });
  return answer as ReturnType<(typeof QUESTIONS)[Name]>;
}

/** Gives the bytes that `read` gives. `aspect` says what they decide. */
export function observeContent(path: string, aspect: Aspect, read: () => Buffer): Buffer {
  if (!recording) return read();
  const question = recording.contentBy;
  // The stamp is taken first, so that a write in between counts as a change.
  let answer: unknown = question === "stamp" ? QUESTIONS.stamp(path) : undefined;
  try {
    const bytes = read();
    if (question === "digest") answer = digestOf(bytes);
    return bytes;
  } finally {
    recording.add({ question, path, aspect, answer: spell(answer) });
  }
}
