import { extname } from "node:path";
import type { PackageFacts } from "../../analysis/context";
import { DEFAULT_OPTIONS } from "../../engine/options";
import { RULE_NAMES, type EngineOptions, type RuleName, type TableStyle } from "../../types";
import { readBaseline } from "../baseline/file";
import type { BaselineEntry } from "../baseline/matching";
import { editionForNode, oldParserEditionOf } from "../engines";
import { Formatters } from "../formatting/formatters";
import { readJsonFile } from "../json-file";
import { isCompiledFromSource, isGenerated } from "../generated";
import { GitAttributes } from "../git-attributes";
import { LintRules } from "../lint-rules";
import { cached } from "../memo";
import { OwnPackages } from "../own-packages";
import type { Package, Packages } from "../packages";
import { absolutePath, foldersAbove, kindOf, parentOf } from "../paths";
import { readSavedFile } from "../reading";
import { ShippedTypes } from "../shipped-types";
import { globMatcher, type FileMatcher } from "./globs";
import {
  CONFIG_FILE_NAMES,
  configSchema,
  PACKAGE_KEY,
  type PerFileConfig,
  type RuleLevel,
} from "./schema";
import { validate } from "./validation";

/** Settings of an editor. Whatever the project's configuration states wins over them. */
export interface EditorDefaults {
  minBranches?: number;
  minUnionBranches?: number;
  tableStyle?: TableStyle;
  exclude?: readonly string[];
  /** The folder that `exclude` is relative to. */
  folder?: string;
}

/** What a command line says. It wins over the project's configuration. */
export interface ForcedSettings {
  /** Used for every file, in place of the nearest configuration. */
  configFile?: string;
  /** Sets both thresholds. */
  minBranches?: number;
}

export interface FileSettings {
  /** The file is neither checked nor fixed. */
  excluded: boolean;
  /** The project has a configuration for the file. */
  configured: boolean;
  /** The levels that the configuration states. Any other rule is at `DEFAULT_LEVEL`. */
  levels: Partial<Record<RuleName, RuleLevel>>;
  /** The code page to read the file in, if it is not Unicode. */
  encoding: string | undefined;
  options: EngineOptions;
}

interface LoadedConfig {
  base: PerFileConfig;
  overrides: { matches: FileMatcher; config: PerFileConfig }[];
  included: FileMatcher | undefined;
  excluded: FileMatcher | undefined;
  baselineFile: string | undefined;
}

/** The options that are the same for a folder's files with one extension. */
type Surroundings = PackageFacts & Pick<EngineOptions, "annotatePure">;

const NO_CONFIG: LoadedConfig = {
  base: {},
  overrides: [],
  included: undefined,
  excluded: undefined,
  baselineFile: undefined,
};

/** Resolves the settings of files, reading each configuration once. It never loads the compiler. */
export class Settings {
  private readonly configs = new Map<string, LoadedConfig>();
  private readonly baselines = new Map<string, BaselineEntry[]>();
  private readonly lintRules: LintRules;
  private readonly shippedTypes: ShippedTypes;
  private readonly surroundings = new Map<string, Surroundings>();
  private readonly packagesOfUsers = new Map<Package, string[]>();
  private readonly ownPackages: OwnPackages;
  private readonly formatters: Formatters;
  private readonly gitAttributes = new GitAttributes();

  constructor(
    private readonly packages: Packages,
    private readonly forced: ForcedSettings = {},
  ) {
    this.lintRules = new LintRules(packages);
    this.shippedTypes = new ShippedTypes(packages);
    this.ownPackages = new OwnPackages(packages);
    this.formatters = new Formatters(packages);
  }

  /** Throws an `InputError` if the file's configuration is not valid. */
  of(fileName: string, defaults: EditorDefaults = {}): FileSettings {
    const config = this.configOf(fileName);
    const overrides = config.overrides.filter((override) => override.matches(fileName));
    const stated = overrides.map((override) => override.config).reduce(merge, config.base);
    const levels = stated.rules ?? {};
    const chosen = <Key extends "minBranches" | "minUnionBranches" | "tableStyle">(
      key: Key,
    ): EngineOptions[Key] => (stated[key] ?? defaults[key] ?? DEFAULT_OPTIONS[key]) as never;

    const kindInFolder = `${parentOf(fileName)}/*${extname(fileName)}`;
    const excluded = config.excluded ?? globMatcher(defaults.exclude ?? [], defaults.folder ?? "/");
    return {
      excluded: config.included?.(fileName) === false || excluded(fileName),
      configured: config !== NO_CONFIG,
      levels,
      encoding: stated.encoding,
      options: {
        minBranches: this.forced.minBranches ?? chosen("minBranches"),
        minUnionBranches: this.forced.minBranches ?? chosen("minUnionBranches"),
        recommendsUnions: (stated.minUnionBranches ?? defaults.minUnionBranches) !== undefined,
        tableStyle: chosen("tableStyle"),
        disabledRules: RULE_NAMES.filter((rule) => levels[rule] === "off"),
        format: this.formatters.formatOf(fileName),
        ...cached(this.surroundings, kindInFolder, () => this.surroundingsOf(fileName)),
      },
    };
  }

  /** By what the file says of itself, or its repository of it. */
  isGenerated(fileName: string, text: string): boolean {
    return (
      isGenerated(fileName, text) ||
      isCompiledFromSource(fileName) ||
      this.gitAttributes.marksAsGenerated(fileName)
    );
  }

  baselineFileOf(fileName: string): string | undefined {
    return this.configOf(fileName).baselineFile;
  }

  /** The file's entries in its configuration's baseline. Throws an `InputError` if that is broken. */
  baselineOf(fileName: string): BaselineEntry[] {
    const baselineFile = this.baselineFileOf(fileName);
    if (baselineFile === undefined) return [];
    const entries = cached(this.baselines, baselineFile, () => readBaseline(baselineFile));
    return entries.filter((entry) => entry.fileName === fileName);
  }

  private surroundingsOf(fileName: string): Surroundings {
    const { packages } = this;
    const home = packages.nearest(fileName);
    const sideEffects = home?.manifest.sideEffects;
    const ofNode = editionForNode(packages.nodeRangeAbove(fileName) ?? "*");
    const namesBrowsers = packages.namesBrowsers(fileName);
    // A new Node.js says nothing about code that an old browser runs.
    const isOfTools = !!ofNode && ofNode >= 2020 && namesBrowsers;
    const editions = [
      isOfTools ? undefined : ofNode,
      oldParserEditionOf(packages, fileName),
      this.lintRules.oldEditionOf(fileName),
    ].filter((year) => year !== undefined);
    return {
      declaredPackages: home && packages.declaredAbove(fileName),
      packagesOfUsers:
        home &&
        cached(this.packagesOfUsers, home, () => [
          ...new Set(
            this.ownPackages.usersOf(fileName).flatMap(({ folder }) => packages.declaredIn(folder)),
          ),
        ]),
      hostEdition: editions.length > 0 ? Math.min(...editions) : undefined,
      isPublished: packages.isPublished(fileName),
      namesBrowsers,
      shipsTypes: this.shippedTypes.of(fileName),
      lintRules: this.lintRules.of(fileName),
      annotatePure: sideEffects === false || Array.isArray(sideEffects),
    };
  }

  private configOf(fileName: string): LoadedConfig {
    const { configFile } = this.forced;
    if (configFile) return cached(this.configs, configFile, () => loadConfig(configFile));
    return cached(this.configs, parentOf(fileName), () => {
      for (const folder of foldersAbove(fileName)) {
        const found = this.configFileIn(folder);
        if (found) return cached(this.configs, found, () => loadConfig(found));
      }
      return NO_CONFIG;
    });
  }

  private configFileIn(folder: string): string | undefined {
    const own = CONFIG_FILE_NAMES.map((name) => absolutePath(folder, name)).find(kindOf);
    if (own) return own;
    const found = this.packages.in(folder);
    // A broken manifest matters only if it was meant to configure us.
    const configures = found?.fault
      ? readSavedFile(found.fileName).text.includes(`"${PACKAGE_KEY}"`)
      : found?.manifest[PACKAGE_KEY] !== undefined;
    return configures ? found?.fileName : undefined;
  }
}

function merge(base: PerFileConfig, override: PerFileConfig): PerFileConfig {
  return { ...base, ...override, rules: { ...base.rules, ...override.rules } };
}

function loadConfig(fileName: string): LoadedConfig {
  const content = readJsonFile(fileName) ?? {};
  const config = fileName.endsWith("/package.json")
    ? validate(configSchema, Reflect.get(Object(content), PACKAGE_KEY), fileName, [PACKAGE_KEY])
    : validate(configSchema, content, fileName);
  const matcher = (globs: string[]): FileMatcher => globMatcher(globs, parentOf(fileName));
  return {
    base: config,
    overrides: (config.overrides ?? []).map((config) => ({
      matches: matcher(config.files),
      config,
    })),
    included: config.include && matcher(config.include),
    excluded: config.exclude && matcher(config.exclude),
    baselineFile: config.baseline && absolutePath(parentOf(fileName), config.baseline),
  };
}
