// Files that a tool wrote or that were copied in. An edit to one is lost, or is not ours to make.
import { kindOf } from "./paths";

/** Yarn's loader, and the names that generators of clients and queries use. People also write `user.gen.ts` by hand. */
const GENERATED_NAME = /(^|\/)\.pnp\.[^/]*$|\/__generated__\/|\.generated\.\w+$/;
/** A comment, or what may stand before one at the head of a file: a shebang or a directive. */
const HEAD_PART = /\s*(?:(\/\/.*|\/\*[^]*?\*\/)|#!.*|(["'])use [\w ]+\2;?)/gy;

/** A line that opens with the news, and names the source or says that no hand was in it. A scaffold names only its tool. */
const SAYS_GENERATED =
  /^[\s/*#-]*(this (file|code|module) (is|was|has been) )?((auto-?|automatically )generated\b(?! \w+s\b)|generated (automatically\b|from \S+ by\b))/im;

const TYPES_OFF = /^\/\/+\s*@ts-nocheck\b|^\/\*[\s*]*@ts-nocheck\b/;
const LINT_OFF =
  /^\/[/*]+\s*(?:(?:es|ox)lint-disable\s*(?:--[^]*|\*\/)?$|biome-ignore-all\s+lint\s*:)/;

/** What only a build writes: the link to a source map, and the runtimes of webpack, esbuild and Emscripten. */
const BUILD_MARKS = [
  /\n\/\/[#@] sourceMappingURL=\S+\s*$/,
  /^\/\*{6}\/.*\b__webpack_require__\b/m,
  /^var __(defProp|create|getOwnPropNames) = Object\./m,
  /\bvar Module ?= ?typeof \w+ ?!==? ?["']undefined["'] ?\?/,
];

function isBuilt(fileName: string, text: string): boolean {
  return /\.[cm]?js$/.test(fileName) && BUILD_MARKS.some((mark) => mark.test(text));
}

/** `lib/a.js`, where there is a `src/a.ts`. */
export function isCompiledFromSource(fileName: string): boolean {
  const [, home, path, flavour] =
    /^(.*)\/(?:lib|dist|build|out|esm?|cjs)\/(.*)\.([cm]?)js$/.exec(fileName) ?? [];
  return (
    home !== undefined &&
    [`${flavour}ts`, "tsx"].some((ending) => kindOf(`${home}/src/${path}.${ending}`) === "file")
  );
}

export function isGenerated(fileName: string, text: string): boolean {
  if (GENERATED_NAME.test(fileName) || isBuilt(fileName, text)) return true;
  const comments = [...text.matchAll(HEAD_PART)].flatMap(([, comment]) => comment ?? []);
  const says = (pattern: RegExp): boolean => comments.some((comment) => pattern.test(comment));
  return (
    says(/(?<![\w`"'])@generated(?![\w/-])|\bDO NOT EDIT\b/) ||
    says(SAYS_GENERATED) ||
    (says(/\bdo not (edit|modify)\b/i) && says(/generated\b/i)) ||
    (says(TYPES_OFF) && says(LINT_OFF))
  );
}
