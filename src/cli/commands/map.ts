import { listedMaps } from "../../map/assembly";
import { absolutePath, kindOf, sortedByName } from "../../workspace/paths";
import { EXIT_CLEAN, EXIT_FAILURE } from "../exit-codes";
import { gatherInputs, type InputFlags } from "../inputs";
import { chooseMap } from "../map/choice";
import type { MapFormat } from "../map/format";
import { json } from "../map/json";
import { markdown } from "../map/markdown";
import { pretty } from "../map/pretty";
import { tellNotes, tellSkipped } from "../remarks";
import { hasFailure } from "../skips";
import { tell } from "../terminal";
import { runInWorker } from "../worker/client";

const FORMATS = { pretty, json, markdown } satisfies Record<string, MapFormat>;

export interface MapFlags extends Pick<InputFlags, "config" | "exclude"> {
  format: keyof typeof FORMATS;
  in?: string[];
}

export async function map(type: string | undefined, flags: MapFlags): Promise<number> {
  if (type === undefined && kindOf(absolutePath("map"))) {
    tell("note", 'This is the command "map". To check the folder, run: dispatchify ./map');
  }
  const { selection } = await gatherInputs(flags.in ?? [], flags);
  // A file with no chain may still hold a table.
  const files = selection.examined;
  const result = await runInWorker({ kind: "map", files }, selection);
  const skipped = sortedByName([...selection.skipped, ...result.skipped]);
  tellSkipped(skipped);
  tellNotes(selection, { ...result, files: [] });

  const format = FORMATS[flags.format];
  process.stdout.write(
    type === undefined
      ? format.list(listedMaps(result.maps), skipped)
      : format.grid(chooseMap(result.maps, type), skipped),
  );
  return hasFailure(skipped) ? EXIT_FAILURE : EXIT_CLEAN;
}
