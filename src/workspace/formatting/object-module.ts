// A configuration in JavaScript, read as data. Code is never run, and the compiler is not loaded for it.
import JSON5 from "json5";
import { isRecord } from "../json-file";

const COMMENT = String.raw`\s|//.*\r?\n|/\*(?:[^*]|\*(?!/))*\*/`;
const PREAMBLE = String.raw`^(?:${COMMENT}|["']use strict["'];?|import (?:type |\{ type Config \}).*\r?\n)*`;
/** A module that only exports an object, itself or by way of a constant. */
const OBJECT_MODULE = new RegExp(
  String.raw`${PREAMBLE}(?:module\.exports\s*=|export\s+default|const\s+(\w+)(?:\s*:\s*\w+)?\s*=)\s*(\{[^]*\})` +
    String.raw`(?:\s+satisfies\s+\w+)?[\s;]*(?:(?:module\.exports\s*=|export\s+default)\s*\1[\s;]*)?$`,
);

const SPECIFIER = String.raw`["']([^"'\n]+)["']`;
const LOADS_PRESET = new RegExp(
  String.raw`^(?:const (\w+) = require\(${SPECIFIER}\)|import (\w+) from ${SPECIFIER});?`,
  "gm",
);
const PASSES_PRESET_ON = new RegExp(
  String.raw`^(?:module\.exports = require\(${SPECIFIER}\)|export \{ default \} from ${SPECIFIER})`,
  "m",
);
const SPREAD = new RegExp(
  String.raw`(?<=[{,]\s*)\.\.\.(?:require\(${SPECIFIER}\)|(\w+))(?=\s*[,}])`,
  "g",
);
/** They often take code to name, and say nothing about the layout. */
const PLUGINS = /\bplugins:\s*\[[^\]]*\]/;

/** The module with each preset as a member of its object: `...base` becomes `"...base-package": true`. */
function withPresetsAsMembers(text: string): string {
  const presets = new Map(
    [...text.matchAll(LOADS_PRESET)].map(([, required, path, imported, from]) => [
      required ?? imported,
      path ?? from,
    ]),
  );
  return text
    .replace(LOADS_PRESET, "")
    .replace(PASSES_PRESET_ON, 'module.exports = { ...require("$1$2") }')
    .replace(PLUGINS, "plugins: []")
    .replace(SPREAD, (spread, path?: string, name?: string) => {
      const specifier = path ?? presets.get(name);
      return specifier ? `"...${specifier}": true` : spread;
    });
}

/** An object with anything but literals and presets in it is no JSON5, and so throws. */
export function parseObjectModule(text: string, load: (specifier: string) => unknown): unknown {
  const object = JSON5.parse<object>(OBJECT_MODULE.exec(withPresetsAsMembers(text))?.[2] ?? "");
  const members = Object.entries(object).flatMap(([key, value]): [string, unknown][] => {
    if (!key.startsWith("...")) return [[key, value]];
    const preset = load(key.slice("...".length));
    if (!isRecord(preset)) throw new Error(`The preset in ${key} is not data.`);
    return Object.entries(preset);
  });
  return Object.fromEntries(members);
}
