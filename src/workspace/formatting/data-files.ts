// Other tools' configurations. A fault in one is that tool's to report, so it only makes it unknown.
import { createRequire } from "node:module";
import path from "node:path";
import JSON5 from "json5";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { parseJson } from "../json-file";
import { absolutePath, kindOf } from "../paths";
import { readSavedFile } from "../reading";
import { parseObjectModule } from "./object-module";

type Parser = (text: string, load: (specifier: string) => unknown) => unknown;

/** Presets build on each other no deeper than this, unless they go in a circle. */
const MAX_DEPTH = 4;

const json: Parser = (text) => parseJson(text, "");
const yaml: Parser = (text) => parseYaml(text, { logLevel: "error" });

const PARSERS_BY_EXTENSION = new Map<string, Parser[]>([
  ["", [json, yaml]],
  [".json", [json]],
  [".jsonc", [json]],
  [".json5", [(text) => JSON5.parse(text)]],
  [".yaml", [yaml]],
  [".yml", [yaml]],
  [".toml", [(text) => parseToml(text)]],
  ...[".js", ".cjs", ".mjs", ".ts", ".cts", ".mts"].map((ending): [string, Parser[]] => [
    ending,
    [parseObjectModule],
  ]),
]);

/** The content of a file, or `undefined` if it takes running or is broken. */
export function readData(fileName: string, depth = 0): unknown {
  const load = (specifier: string): unknown => {
    const preset = depth < MAX_DEPTH ? resolveFrom(fileName, specifier) : undefined;
    return preset && readData(preset, depth + 1);
  };
  for (const parse of PARSERS_BY_EXTENSION.get(path.extname(fileName)) ?? []) {
    try {
      return parse(readSavedFile(fileName).text, load) ?? {};
    } catch {
      // It may be in the next syntax.
    }
  }
  return undefined;
}

/** The object at `key: { … }` in a module, which ends on its line or at its own depth. It may not be data. */
export function sectionOf(text: string, key: string): { data: unknown } | undefined {
  const section = new RegExp(String.raw`^([ \t]*)${key}:\s*(\{.*\}(?=,?\s*$)|\{[^]*?^\1\})`, "m");
  const object = section.exec(text)?.[2];
  if (!object) return undefined;
  try {
    return { data: JSON5.parse(object) };
  } catch {
    return { data: undefined };
  }
}

export function firstFileIn(folder: string, names: readonly string[]): string | undefined {
  return names.map((name) => absolutePath(folder, name)).find((at) => kindOf(at) === "file");
}

/** The file that a package name or a path stands for. Resolving loads nothing. */
export function resolveFrom(importer: string, specifier: string): string | undefined {
  try {
    const resolved = createRequire(importer).resolve(specifier);
    return path.isAbsolute(resolved) ? absolutePath(resolved) : undefined;
  } catch {
    return undefined;
  }
}
