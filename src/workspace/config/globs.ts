import picomatch from "picomatch";
import { toPattern } from "../glob-syntax";
import { relativePath } from "../paths";

export type FileMatcher = (fileName: string) => boolean;

/**
 * Matches files against globs that are relative to `folder`. As in .gitignore, a glob with no
 * slash inside matches at any depth, a folder stands for all that it holds, and a later `!glob`
 * takes files back out.
 */
export function globMatcher(globs: readonly string[], folder: string): FileMatcher {
  const rules = globs.map((written) => {
    const negated = written.startsWith("!");
    const glob = toPattern(written.normalize().slice(negated ? 1 : 0)).replace(/\/+$/, "");
    const rooted = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
    const patterns = glob === "." ? "**" : [rooted, `${rooted}/**`];
    return { negated, matches: picomatch(patterns, { dot: true }) };
  });
  return (fileName) => {
    // `**` does not match `..`, and a file named by --config may lie beside the sources.
    const relative = relativePath(folder, fileName).replace(/^(\.\.\/)+/, "");
    // An accented letter can be stored as one character or two, and looks the same.
    const name = relative.normalize();
    return rules.findLast((rule) => rule.matches(name))?.negated === false;
  };
}
