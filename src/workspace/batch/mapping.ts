// The dispatch maps of many files, a project at a time.
import { mayDispatch, reasonToSkip, sightingsIn, unresolvedImportsIn } from "../../engine/map";
import { assembleMaps } from "../../map/assembly";
import type { DispatchMap, Sighting } from "../../map/types";
import type { ProjectGroup, Workspace } from "../workspace";
import type { BatchHooks } from "./batch";
import { skipFor, skipForError } from "./skips";
import type { BatchResult } from "./types";

type Remarks = Omit<BatchResult<never>, "files">;

export interface MapResult extends Remarks {
  maps: DispatchMap[];
}

/** Yields how many more files are done, so that a caller can pause, or stop. */
type Steps<Result> = Generator<number, Result>;

function* sightProject(
  group: ProjectGroup,
  { skipped, unresolvedImports }: Remarks,
): Steps<Sighting[]> {
  const attempt = (fileName: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      skipped.push(skipForError(fileName, error));
    }
  };
  const whole = group.open();
  const roots: string[] = [];
  for (const fileName of group.fileNames) {
    attempt(fileName, () => {
      const file = whole.sourceFile(fileName);
      const reason = reasonToSkip(file);
      if (reason) skipped.push(skipFor(file, reason));
      else if (mayDispatch(whole, fileName)) roots.push(fileName);
    });
    yield roots.at(-1) === fileName ? 0 : 1;
  }
  const project = whole.withRoots(roots);
  const sightings: Sighting[] = [];
  for (const fileName of roots) {
    attempt(fileName, () => {
      sightings.push(...sightingsIn(project, fileName));
      unresolvedImports.push(...unresolvedImportsIn(project, fileName));
    });
    yield 1;
  }
  return sightings;
}

export function* mapSteps(
  workspace: Workspace,
  fileNames: readonly string[],
  projectReleased?: () => void,
): Steps<MapResult> {
  const remarks: Remarks = { skipped: [], notes: [], unresolvedImports: [] };
  const groups = workspace.groupByProject(fileNames, (fileName, error) =>
    remarks.skipped.push(skipForError(fileName, error)),
  );
  const sightings: Sighting[][] = [];
  for (const group of groups) {
    if (group !== groups[0]) projectReleased?.();
    remarks.notes.push(...group.notes);
    sightings.push(yield* sightProject(group, remarks));
  }
  // A lookup may lead to a table in a file that was left out.
  const wanted = new Set(fileNames);
  const maps = assembleMaps(sightings.flat().filter(({ place }) => wanted.has(place.fileName)));
  return { maps, ...remarks };
}

export function mapBatch(
  workspace: Workspace,
  fileNames: readonly string[],
  { progress, projectReleased }: BatchHooks,
): MapResult {
  const steps = mapSteps(workspace, fileNames, projectReleased);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (step.value > 0) progress?.(step.value);
  }
}
