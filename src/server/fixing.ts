import { fixFiles } from "../engine";
import type { Project } from "../engine/project";
import type { FixRequest, FixResult } from "../types";
import { shownFindings } from "./diagnostics";
import type { Source } from "./source";

/** The rewrites of the chains that have a squiggle, in sources of one project. */
export function fixSources(project: Project, sources: readonly Source[]): FixResult[] {
  const requests = sources.map((source): FixRequest => {
    const { options, baseline } = source.settings;
    const request = { fileName: source.fileName, options, all: false, merge: false };
    if (baseline.length === 0) return request;
    const shown = new Set(shownFindings(source).map(({ offset }) => offset));
    return { ...request, only: ({ offset }) => shown.has(offset) };
  });
  return fixFiles(project, requests);
}
