import { fixFiles } from "../engine";
import type { Project } from "../engine/project";
import type { FixRequest, FixResult } from "../types";
import { fixableFindings } from "./marks";
import type { Source } from "./source";

/** The rewrites that the squiggles recommend, merges included, in sources of one project. */
export function fixSources(project: Project, sources: readonly Source[]): FixResult[] {
  const requests = sources.map((source): FixRequest => {
    const squiggled = new Set(fixableFindings(source).map(({ offset }) => offset));
    return {
      fileName: source.fileName,
      options: source.settings.options,
      all: false,
      merge: true,
      only: ({ offset }) => squiggled.has(offset),
    };
  });
  return fixFiles(project, requests);
}
