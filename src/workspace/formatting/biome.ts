import { globMatcher, type FileMatcher } from "../config/globs";
import { absolutePath, foldersAbove, parentOf } from "../paths";
import {
  biomeSchema,
  underPrettierNames,
  type BiomeConfig,
  type BiomeFormatter,
  type BiomeScope,
} from "./biome-options";
import { firstFileIn, readData, resolveFrom } from "./data-files";
import type { EditorConfigs } from "./editorconfig";
import { PRETTIER_DEFAULTS } from "./prettier-options";
import type { FormatRule, FormattingTool } from "./tool";

const CONFIG_FILES = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];
const DEFAULTS = { ...PRETTIER_DEFAULTS, useTabs: true };
/** What `extends` calls the configuration at the root of a monorepo. */
const ROOT_CONFIG = "//";

export class Biome implements FormattingTool {
  constructor(private readonly editorConfigs: EditorConfigs) {}

  ruleIn(folder: string): FormatRule | undefined {
    const configFile = firstFileIn(folder, CONFIG_FILES);
    if (!configFile) return undefined;
    const lineage = lineageOf(configFile);
    const configs = lineage.filter((config) => config !== undefined);
    const base = settingsOf(configs);
    const overrides = configs
      .flatMap((config) => config.overrides ?? [])
      .map((override) => ({ ...settingsOf([override]), matches: scopeOf([override], folder) }));
    if (base.enabled === false && !overrides.some(({ enabled }) => enabled)) return undefined;

    const scopes = (["files", "formatter"] as const).map((section) =>
      scopeOf(
        configs.map((config) => config[section] ?? {}),
        folder,
      ),
    );
    return (fileName) => {
      const stated = overrides
        .filter(({ matches }) => matches(fileName))
        .reduce<BiomeFormatter>((all, override) => ({ ...all, ...override }), base);
      if (stated.enabled === false || !scopes.every((covers) => covers(fileName))) return undefined;
      const assumed = {
        ...DEFAULTS,
        ...(stated.useEditorconfig && this.editorConfigs.single(fileName, configFile)),
      };
      const isWhole = configs.length === lineage.length;
      return { formatter: "biome", ...(isWhole && assumed), ...underPrettierNames(stated) };
    };
  }
}

/** What a configuration extends, and then itself. One that cannot be read is `undefined`. */
function lineageOf(configFile: string): (BiomeConfig | undefined)[] {
  const config = readConfig(configFile);
  const parents = [config?.extends ?? []].flat().flatMap((name) => {
    if (name === ROOT_CONFIG) {
      const rootFile = rootConfigAbove(configFile);
      return rootFile ? lineageOf(rootFile) : [undefined];
    }
    const beside = firstFileIn(parentOf(configFile), [name]);
    return [readConfig(beside ?? resolveFrom(configFile, name))];
  });
  return [...parents, config];
}

function readConfig(fileName: string | undefined): BiomeConfig | undefined {
  return fileName === undefined ? undefined : biomeSchema.safeParse(readData(fileName)).data;
}

function rootConfigAbove(configFile: string): string | undefined {
  return [...foldersAbove(absolutePath(configFile, ".."))]
    .flatMap((folder) => firstFileIn(folder, CONFIG_FILES) ?? [])
    .find((fileName) => {
      const config = readConfig(fileName);
      return config?.root !== false && config?.extends !== ROOT_CONFIG;
    });
}

/** A later configuration wins, and what any says of JavaScript wins over what they say of all. */
function settingsOf(configs: readonly BiomeConfig[]): BiomeFormatter {
  return [
    ...configs.map((config) => config.formatter),
    ...configs.map((config) => config.javascript?.formatter),
  ].reduce<BiomeFormatter>((all, section) => ({ ...all, ...section }), {});
}

function scopeOf(scopes: readonly BiomeScope[], folder: string): FileMatcher {
  const listed = (key: keyof BiomeScope): string[] => scopes.flatMap((scope) => scope[key] ?? []);
  // Version 2 reads every glob from the configuration's folder, and `!!` is a stronger `!`.
  const rooted = listed("includes").map((glob) => glob.replace(/^(!?)!?(?:\.?\/)?/, "$1/"));
  const included = [...listed("include"), ...rooted];
  const everything = included.every((glob) => glob.startsWith("!")) ? ["**"] : [];
  const ignored = listed("ignore").map((glob) => `!${glob}`);
  return globMatcher([...everything, ...included, ...ignored], folder);
}
