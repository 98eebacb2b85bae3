import { fixFiles } from "../engine";
import type { Project } from "../engine/project";
import type { FixResult } from "../types";
import type { Source } from "./source";

/** The recommended rewrites of sources of one project, as `dispatchify fix` would make them. */
export function fixSources(project: Project, sources: readonly Source[]): FixResult[] {
  const requests = sources.map(({ fileName, settings: { options } }) => {
    return { fileName, options, all: false, merge: false };
  });
  return fixFiles(project, requests);
}
