import { parse as parseYaml } from "yaml";
import * as z from "zod/mini";
import type { FormatOptions } from "../../types";
import { isRecord, parseJson } from "../json-file";
import { cached } from "../memo";
import type { Packages } from "../packages";
import { absolutePath, foldersAbove, kindOf } from "../paths";
import { readSavedFile } from "../reading";
import { globMatcher, type FileMatcher } from "./globs";

const DATA_FILES = ["", ".json", ".yaml", ".yml", ".json5"].map((ending) => `.prettierrc${ending}`);
const UNREAD_FILES = ["js", "cjs", "mjs", "ts", "cts", "mts", "toml"].flatMap((ending) => [
  `.prettierrc.${ending}`,
  `prettier.config.${ending}`,
]);

// Indentation and width are left out: Prettier takes those from .editorconfig before its defaults.
const PRETTIER_DEFAULTS: FormatOptions = {
  singleQuote: false,
  semi: true,
  arrowParens: "always",
  bracketSpacing: true,
};

const size = z.int().check(z.minimum(1));
const optionsSchema = z.partial(
  z.object({
    useTabs: z.boolean(),
    tabWidth: size,
    singleQuote: z.boolean(),
    semi: z.boolean(),
    trailingComma: z.enum(["all", "es5", "none"]),
    printWidth: size,
    arrowParens: z.enum(["always", "avoid"]),
    bracketSpacing: z.boolean(),
  }),
);
const globs = z.union([z.string(), z.array(z.string())]);
const prettierSchema = z.extend(optionsSchema, {
  overrides: z.optional(
    z.array(
      z.object({
        files: globs,
        excludeFiles: z.optional(globs),
        options: z.optional(optionsSchema),
      }),
    ),
  ),
});

interface Layer {
  matches: FileMatcher;
  options: FormatOptions | undefined;
}

/**
 * Reads Prettier's options as data. A configuration that is code, or is broken, gives no options,
 * and the engine then follows the file's own style.
 */
export class PrettierConfigs {
  private readonly layersByFolder = new Map<string, Layer[] | undefined>();

  constructor(private readonly packages: Packages) {}

  formatOf(fileName: string): FormatOptions {
    for (const folder of foldersAbove(fileName)) {
      const layers = cached(this.layersByFolder, folder, () => this.layersIn(folder));
      if (!layers) continue;
      return layers
        .filter((layer) => layer.matches(fileName))
        .reduce<FormatOptions>((format, layer) => ({ ...format, ...layer.options }), {});
    }
    return {};
  }

  private layersIn(folder: string): Layer[] | undefined {
    const has = (name: string): boolean => kindOf(absolutePath(folder, name)) === "file";
    const inPackage = this.packages.in(folder)?.manifest.prettier;
    if (inPackage !== undefined) return layersOf(inPackage, folder);
    const dataFile = DATA_FILES.find(has);
    if (dataFile) return layersOf(readData(absolutePath(folder, dataFile)), folder);
    return UNREAD_FILES.some(has) ? [] : undefined;
  }
}

function readData(fileName: string): unknown {
  const asJson = (text: string): unknown => parseJson(text, fileName);
  const asYaml = (text: string): unknown => parseYaml(text, { logLevel: "error" });
  for (const parse of [asJson, asYaml]) {
    try {
      return parse(readSavedFile(fileName).text) ?? {};
    } catch {
      // It may be in the other syntax.
    }
  }
  return undefined;
}

function layersOf(data: unknown, folder: string): Layer[] {
  const parsed = isRecord(data) && prettierSchema.safeParse(data).data;
  if (!parsed) return [];
  const { overrides = [], ...options } = parsed;
  const overrideLayers = overrides.map(({ files, excludeFiles = [], options }) => {
    const exceptions = [excludeFiles].flat().map((glob) => `!${glob}`);
    return { matches: globMatcher([files, exceptions].flat(), folder), options };
  });
  return [
    { matches: () => true, options: { ...PRETTIER_DEFAULTS, ...options } },
    ...overrideLayers,
  ];
}
