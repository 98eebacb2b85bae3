import * as z from "zod/mini";
import { firstFileIn, readData } from "./data-files";
import type { EditorConfigs } from "./editorconfig";
import { ignoreMatcher, type IgnoreFiles } from "./ignore-files";
import { PRETTIER_DEFAULTS, statedOptions } from "./prettier-options";
import type { FormatRule, FormattingTool } from "./tool";

const CONFIG_FILES = [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts"];
const IGNORE_FILES = [".prettierignore", ".gitignore"];
const DEFAULTS = { ...PRETTIER_DEFAULTS, printWidth: 100 };

const ignoreSchema = z.object({ ignorePatterns: z.array(z.string()) });

export class Oxfmt implements FormattingTool {
  constructor(
    private readonly editorConfigs: EditorConfigs,
    private readonly ignoreFiles: IgnoreFiles,
  ) {}

  ruleIn(folder: string): FormatRule | undefined {
    const configFile = firstFileIn(folder, CONFIG_FILES);
    if (!configFile) return undefined;
    const data = readData(configFile);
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
