import { mkdirSync } from "node:fs";
import path from "node:path";
import { version } from "../../package.json";
import type { Selection } from "../workspace/batch/selection";
import {
  joinUnits,
  type BatchFile,
  type BatchResult,
  type CheckedFile,
  type ObservedCheck,
} from "../workspace/batch/types";
import { defaultCacheFolder } from "../workspace/cache/folder";
import { ResultCache } from "../workspace/cache/results";
import { QUESTIONS } from "../workspace/disk-questions";
import { causeOf } from "../workspace/errors";
import { absolutePath } from "../workspace/paths";
import { shortName, tell } from "./terminal";
import { runCheck } from "./worker/client";

export interface CacheFlags {
  cache: boolean;
  cacheLocation?: string;
}

function folderFor({ cache, cacheLocation }: CacheFlags): string | undefined {
  if (!cache) return undefined;
  if (cacheLocation === undefined) return defaultCacheFolder();
  const folder = absolutePath(cacheLocation);
  try {
    mkdirSync(folder, { recursive: true });
    return folder;
  } catch (error) {
    tell("note", `${shortName(folder)}: it cannot hold the cache: ${causeOf(error)}`);
    return undefined;
  }
}

/** Two builds can have one version, so the engine's own code is part of it. */
function keyOf({ roots, forced }: Selection, onlyRecommended: boolean): string {
  const engine = QUESTIONS.digest(path.join(__dirname, "cli-worker.js"));
  return JSON.stringify([version, engine, process.version, roots, forced, onlyRecommended]);
}

/** What `check` finds in the selected files, from the cache where that still holds. */
export async function checkSelection(
  selection: Selection,
  flags: CacheFlags,
  onlyRecommended: boolean,
): Promise<BatchResult<CheckedFile>> {
  const { candidates: files, unsaved } = selection;
  const analyze = (some: BatchFile[], isObserved: boolean): Promise<ObservedCheck> =>
    runCheck(
      some.map((file) => ({ ...file, onlyRecommended })),
      selection,
      isObserved,
    );
  if (files.size === 0) return joinUnits([]);
  const folder = unsaved.size === 0 ? folderFor(flags) : undefined;
  if (folder === undefined) {
    return joinUnits((await analyze([...files.values()], false)).units);
  }
  const units = await new ResultCache(folder, keyOf(selection, onlyRecommended)).check({
    files,
    analyze: (some) => analyze(some, true),
    textOf: (fileName) => selection.read(fileName).text,
  });
  return joinUnits(units);
}
