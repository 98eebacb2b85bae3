// For a long-lived process that is told of no change: it finds them by looking again.
import { statSync } from "node:fs";

/** `content` is the bytes of a file. `layout` is what exists where. */
type Aspect = "content" | "layout";

export interface DiskChange {
  path: string;
  aspect: Aspect;
}

interface Observation extends DiskChange {
  look: () => unknown;
  seen: string;
}

let recording: Map<string, Observation> | undefined;

/** Remembers what some synchronous work has read from the disk. */
export class DiskJournal {
  private readonly observations = new Map<string, Observation>();

  record<Result>(work: () => Result): Result {
    const outer = recording;
    recording = this.observations;
    try {
      return work();
    } finally {
      recording = outer;
    }
  }

  /** What differs from when it was first read. Each change is given once. */
  takeChanges(): DiskChange[] {
    const changed = [...this.observations].filter(([, { look, seen }]) => String(look()) !== seen);
    for (const [key] of changed) this.observations.delete(key);
    return changed.map(([, { path, aspect }]) => ({ path, aspect }));
  }

  clear(): void {
    this.observations.clear();
  }
}

/** Asks the disk a question about `path`. `look` must not throw, and gives a name or a list. */
export function observe<Answer>(
  question: string,
  path: string,
  look: () => Answer,
  aspect: Aspect = "layout",
): Answer {
  const answer = look();
  if (!recording) return answer;
  const key = `${question} ${path}`;
  if (!recording.has(key)) recording.set(key, { path, aspect, look, seen: String(answer) });
  return answer;
}

/** Call it before the file is read, so that a write in between counts as a change. */
export function observeContent(fileName: string): void {
  if (recording) observe("content", fileName, () => stampOf(fileName), "content");
}

function stampOf(fileName: string): number[] {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(fileName);
    return [ino, size, mtimeMs, ctimeMs];
  } catch {
    return [];
  }
}
