// Files that a tool wrote or that were copied in. An edit to one is lost, or is not ours to make.

const YARN_LOADER = /(^|\/)\.pnp\.[^/]*$/;
/** A comment, or what may stand before one at the head of a file: a shebang or a directive. */
const HEAD_PART = /\s*(?:(\/\/.*|\/\*[^]*?\*\/)|#!.*|(["'])use [\w ]+\2;?)/gy;

const TYPES_OFF = /^\/\/+\s*@ts-nocheck\b|^\/\*[\s*]*@ts-nocheck\b/;
const LINT_OFF =
  /^\/[/*]+\s*(?:(?:es|ox)lint-disable\s*(?:--[^]*|\*\/)?$|biome-ignore-all\s+lint\s*:)/;

export function isGenerated(fileName: string, text: string): boolean {
  if (YARN_LOADER.test(fileName)) return true;
  const comments = [...text.matchAll(HEAD_PART)].flatMap(([, comment]) => comment ?? []);
  const says = (pattern: RegExp): boolean => comments.some((comment) => pattern.test(comment));
  return (
    says(/(?<![\w`"'])@generated(?![\w/-])|\bDO NOT EDIT\b/) ||
    (says(/\bdo not (edit|modify)\b/i) && says(/generated\b/i)) ||
    (says(TYPES_OFF) && says(LINT_OFF))
  );
}
