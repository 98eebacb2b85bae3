// The dispatch map's questions about one file. `map/assembly.ts` joins the answers.
import { setsAt } from "../map/at-cursor";
import { candidatesIn, sightingsOf } from "../map/sightings";
import type { KeySet, Sighting } from "../map/types";
import { contextOf } from "./contexts";
import type { Project } from "./project";
import { unresolvedImports } from "./unresolved-imports";

export { reasonToSkip } from "./screening";

/** Whether the file needs a program. Syntax alone answers it. */
export function mayDispatch(project: Project, fileName: string): boolean {
  return candidatesIn(project.sourceFile(fileName)).length > 0;
}

export function sightingsIn(project: Project, fileName: string): Sighting[] {
  return sightingsOf(contextOf(project, fileName));
}

/** A place on a type from one of these is missing from the map. */
export function unresolvedImportsIn(project: Project, fileName: string): string[] {
  return unresolvedImports(contextOf(project, fileName));
}

export function keySetsAt(project: Project, fileName: string, offset: number): KeySet[] {
  return setsAt(contextOf(project, fileName), offset);
}
