// Turns a glob as people write it into one that picomatch reads the same way.

/** No name in a path starts with a closing bracket, and no separator follows another. */
const HAS_ESCAPES = /\\[)\]}]|\/\\|^\\[([{!]/;
/** `(a|b)`, `@(a)` and an escaped character are syntax. `(admin)` and `[...slug]` are names. */
const SYNTAX_OR_NAME = /\\.|[@+?*!]\([^/]*?\)|\([^/()]*\|[^/()]*\)|([()]|\[\[?\.\.\.[^/\]]+\]\]?)/g;
const WILDCARD = /[*?[{\\|]|[@+!]\(/;

/** Backslashes are separators on every system, since one configuration serves them all. */
const withSlashes = (glob: string): string =>
  HAS_ESCAPES.test(glob) ? glob : glob.replaceAll("\\", "/");

function withLiteralNames(glob: string): string {
  return glob.replace(SYNTAX_OR_NAME, (whole, name: string | undefined) =>
    name === undefined ? whole : name.replace(/[()[\]]/g, "\\$&"),
  );
}

export const toPattern = (glob: string): string => withLiteralNames(withSlashes(glob));

/** The plain path that a glob starts with, and the pattern for what lies beneath it. */
export function splitGlob(glob: string): { base: string; pattern: string } {
  const steps = withSlashes(glob).split("/");
  const firstWild = steps.findIndex((step) => WILDCARD.test(step));
  const plainSteps = firstWild < 0 ? steps.length : firstWild;
  return {
    base: [...steps.slice(0, plainSteps), ""].join("/"),
    pattern: withLiteralNames(steps.slice(plainSteps).join("/")),
  };
}
