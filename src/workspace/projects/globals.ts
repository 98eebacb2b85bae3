import { ts } from "../../syntax/compiler";
import { InputError } from "../errors";
import type { ProjectSources } from "./sources";

const REACHES_OUT =
  /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b|^\/\/\/\s*<reference\b/m;
const ES_MODULE = /^(import|export)\b(?!\s*\()/m;
/** What such a block exports does not make its file a module. */
const NAMESPACE = /^(declare\s+)?(namespace|module)\s/m;
const COMMONJS = /\brequire\(["']|\bmodule\.exports\b|^exports\./m;

/** Whether a file can change the types in one that does not import it. */
export function declaresGlobals(fileName: string, sources: ProjectSources): boolean {
  const text = sources.textIfReadable(fileName);
  if (text === undefined || fileName.endsWith(".json")) return false;
  const known = sources.globalVerdicts.get(fileName);
  if (known?.text === text) return known.isGlobal;
  const isGlobal = isScriptOrAugments(fileName, text, sources);
  sources.globalVerdicts.set(fileName, { text, isGlobal });
  return isGlobal;
}

/** The text settles it for nearly every module, with no need to parse. */
function isScriptOrAugments(fileName: string, text: string, sources: ProjectSources): boolean {
  if (REACHES_OUT.test(text)) return true;
  if (ES_MODULE.test(text) && !NAMESPACE.test(text)) return false;
  if (/\.[cm]?jsx?$/.test(fileName) && COMMONJS.test(text)) return false;
  try {
    return !ts.isExternalModule(sources.tree(fileName));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
