import * as z from "zod/mini";
import { textIfReadable } from "../reading";
import { firstFileIn, readData, sectionOf } from "./data-files";
import type { EditorConfigs } from "./editorconfig";
import { ignoreMatcher, type IgnoreFiles } from "./ignore-files";
import { PRETTIER_DEFAULTS, statedOptions } from "./prettier-options";
import type { FormatRule, FormattingTool } from "./tool";

const CONFIG_FILES = [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts"];
const VITE_CONFIGS = ["ts", "mts", "js", "mjs"].map((ending) => `vite.config.${ending}`);
const IGNORE_FILES = [".prettierignore", ".gitignore"];
const DEFAULTS = { ...PRETTIER_DEFAULTS, printWidth: 100 };

const ignoreSchema = z.object({ ignorePatterns: z.array(z.string()) });

/** Vite+ runs oxfmt with the `fmt` of its own configuration. */
function configIn(folder: string): { configFile: string; data: unknown } | undefined {
  const own = firstFileIn(folder, CONFIG_FILES);
  if (own) return { configFile: own, data: readData(own) };
  const configFile = firstFileIn(folder, VITE_CONFIGS);
  const text = (configFile && textIfReadable(configFile, "layout")) ?? "";
  const section = text.includes("vite-plus") ? sectionOf(text, "fmt") : undefined;
  return configFile && section ? { configFile, ...section } : undefined;
}

export class Oxfmt implements FormattingTool {
  constructor(
    private readonly editorConfigs: EditorConfigs,
    private readonly ignoreFiles: IgnoreFiles,
  ) {}

  ruleIn(folder: string): FormatRule | undefined {
    const config = configIn(folder);
    if (!config) return undefined;
    const { configFile, data } = config;
    const stated = statedOptions(data, folder);
    const ignores = ignoreMatcher(ignoreSchema.safeParse(data).data?.ignorePatterns ?? [], folder);
    return (fileName) => {
      if (ignores(fileName) || this.ignoreFiles.cover(fileName, IGNORE_FILES)) return undefined;
      if (!stated) return { formatter: "oxfmt" };
      const fromEditorConfig = this.editorConfigs.single(fileName, configFile);
      return { formatter: "oxfmt", ...DEFAULTS, ...fromEditorConfig, ...stated(fileName) };
    };
  }
}
