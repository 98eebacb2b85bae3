import type { SkippedFile } from "../workspace/batch/types";
import { cached } from "../workspace/memo";
import { counted } from "./terminal";

export const hasFailure = (skipped: readonly SkippedFile[]): boolean =>
  skipped.some((file) => !file.pastLimit);

/** One entry for each thing to mend: a broken tsconfig stands for all the files that it stopped. */
export function byCause(skipped: readonly SkippedFile[]): SkippedFile[] {
  const groups = new Map<string, SkippedFile[]>();
  for (const file of skipped)
    cached(groups, JSON.stringify(file.cause ?? file), () => []).push(file);
  return [...groups.values()].flatMap((files) => {
    const { cause, pastLimit } = files[0] ?? {};
    if (!cause) return files;
    const reason = `${cause.reason} (${counted(files.length, "file")} skipped)`;
    return { fileName: cause.fileName, reason, pastLimit };
  });
}
