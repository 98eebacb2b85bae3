import { ts } from "ts-morph";
import { InputError } from "../errors";
import type { ProjectSources } from "./sources";

const REACHES_OUT =
  /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b|^\/\/\/\s*<reference\b/m;
const ES_MODULE = /^(import|export)\b(?!\s*\()/m;
const COMMONJS = /\brequire\(["']|\bmodule\.exports\b|^exports\./m;

/**
 * Whether a file can change the types in one that does not import it: it is a script, or it
 * augments something. The text settles it for nearly every module, with no need to parse.
 */
export function declaresGlobals(fileName: string, sources: ProjectSources): boolean {
  const text = sources.textIfReadable(fileName);
  if (text === undefined || fileName.endsWith(".json")) return false;
  if (REACHES_OUT.test(text)) return true;
  if (ES_MODULE.test(text) || (/\.[cm]?jsx?$/.test(fileName) && COMMONJS.test(text))) return false;
  try {
    return !ts.isExternalModule(sources.tree(fileName));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
