const REACHES_OUT =
  /\bdeclare\s+(global|module)\b|\bexport\s+as\s+namespace\b|^\/\/\/\s*<reference\b/m;
const ES_MODULE = /^(import|export)\b(?!\s*\()/m;
/** What such a block exports does not make its file a module. */
const NAMESPACE = /^(declare\s+)?(namespace|module)\s/m;
const COMMONJS = /\brequire\(["']|\bmodule\.exports\b|^exports\./m;

/**
 * Whether a file can change the types in one that does not import it. The text settles that for
 * nearly every module. Where it does not, the file has to be parsed.
 */
export function globalsInText(fileName: string, text: string): boolean | undefined {
  if (REACHES_OUT.test(text)) return true;
  if (ES_MODULE.test(text) && !NAMESPACE.test(text)) return false;
  return /\.[cm]?jsx?$/.test(fileName) && COMMONJS.test(text) ? false : undefined;
}
