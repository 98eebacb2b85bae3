import { ts } from "../../syntax/compiler";
import { unlessUnreadable } from "../errors";
import { globalsInText } from "./globals-in-text";
import type { ProjectSources } from "./sources";

/** Whether a file can change the types in one that does not import it. */
export function declaresGlobals(fileName: string, sources: ProjectSources): boolean {
  const text = sources.textIfReadable(fileName);
  if (text === undefined || fileName.endsWith(".json")) return false;
  const known = sources.globalVerdicts.get(fileName);
  if (known?.text === text) return known.isGlobal;
  const isGlobal = globalsInText(fileName, text) ?? isScript(fileName, sources);
  sources.globalVerdicts.set(fileName, { text, isGlobal });
  return isGlobal;
}

function isScript(fileName: string, sources: ProjectSources): boolean {
  const tree = unlessUnreadable(() => sources.tree(fileName));
  return !!tree && !ts.isExternalModule(tree);
}
