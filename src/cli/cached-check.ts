import { mkdirSync } from "node:fs";
import path from "node:path";
import { version } from "../../package.json";
import type { Selection } from "../workspace/batch/selection";
import { joinUnits, type BatchResult, type CheckedFile } from "../workspace/batch/types";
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
function keyOf({ roots, forced }: Selection): string {
  const engine = QUESTIONS.digest(path.join(__dirname, "cli-worker.js"));
  return JSON.stringify([version, engine, process.version, roots, forced]);
}

/** What `check` finds in the selected files, from the cache where that still holds. */
export async function checkSelection(
  selection: Selection,
  flags: CacheFlags,
): Promise<BatchResult<CheckedFile>> {
  const { candidates: files, unsaved } = selection;
  if (files.size === 0) return joinUnits([]);
  const folder = unsaved.size === 0 ? folderFor(flags) : undefined;
  if (folder === undefined) {
    return joinUnits((await runCheck([...files.values()], selection, false)).units);
  }
  const units = await new ResultCache(folder, keyOf(selection)).check({
    files,
    analyze: (some) => runCheck(some, selection, true),
    textOf: (fileName) => selection.read(fileName).text,
  });
  return joinUnits(units);
}
