// The lint rules that bear on a table. Configurations are searched as text, and never run.
import type { LintRule, NamedLintRule } from "../types";
import { LintConfigs } from "./lint-configs";
import { LintSuppressions } from "./lint-suppressions";
import { cached } from "./memo";
import { OwnPackages } from "./own-packages";
import type { Packages } from "./packages";
import { foldersInRepository } from "./paths";

interface Spelling {
  name: string;
  /** The presets that turn it on. */
  preset?: RegExp;
  /** What must follow its name, where only an option makes it matter. */
  option?: Pick<RegExp, "test">;
}

const AIRBNB = /["'/-]airbnb\b/;
/** `FlatCompat` is given the preset as `allConfig`, which turns nothing on. */
const ALL_OF_ESLINT = /eslint:all|(?<!allConfig:\s*)\b(js|eslint)\.configs\.all\b/;
const ALL_OF_TYPESCRIPT = /typescript-eslint\/all\b|\b(ts|tseslint|typescript\w*)\.configs\.all\b/;
const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join("|"));

/** Whether the options of naming-convention want camel case for a constant that is private, and an object. */
function allowsNoCapitals(options: string): boolean {
  const general = options
    .split(/\}\s*,\s*\{|\n\s*-\s+(?=\w+:)/)
    .filter((entry) => /selector["']?\s*:[^:]*\b(default|variable(Like)?)\b/.test(entry))
    .filter((entry) => !/\b(exported|destructured|types|filter)\b/.test(entry));
  return (
    general.some((entry) => /(strictC|c)amelCase/.test(entry)) &&
    !general.some((entry) => /UPPER_CASE|format["']?\s*:\s*null/.test(entry))
  );
}

const SPELLINGS: Record<NamedLintRule, Spelling> = {
  everyCase: {
    name: "switch-exhaustiveness-check|useExhaustiveSwitchCases",
    preset: ALL_OF_TYPESCRIPT,
  },
  noNeedlessTest: {
    name: "no-unnecessary-condition|noUnnecessaryConditions",
    preset: anyOf(/strictTypeChecked|strict-type-checked/, ALL_OF_TYPESCRIPT),
  },
  booleanTests: { name: "strict-boolean-expressions", preset: ALL_OF_TYPESCRIPT },
  noObjectTests: {
    name: "strict-boolean-expressions",
    option: /^[^\]]*allowNullableObject["']?\s*:\s*false/,
  },
  noUndefined: { name: "no-undefined", preset: ALL_OF_ESLINT },
  conciseArrows: { name: "arrow-body-style", preset: anyOf(AIRBNB, ALL_OF_ESLINT) },
  blockArrows: {
    name: "arrow-body-style",
    option: /^([\s"',-]*always|[^\]]*requireReturnForObjectLiteral["']?\s*:\s*true)/,
  },
  returnTypes: {
    name: "explicit-function-return-type",
    option: /^(?![^\]]*allowExpressions["']?\s*:\s*true)/,
  },
  noUnsafeAny: {
    name: "no-unsafe-argument|no-unsafe-return",
    preset: anyOf(
      /(recommended|strict)(TypeChecked|-type-checked|-requiring-type)/,
      ALL_OF_TYPESCRIPT,
    ),
  },
  noComputedMembers: {
    name: "detect-object-injection",
    preset: /security\/recommended|[sS]ecurity\w*\.configs/,
  },
  camelCaseKeys: { name: "camelcase", option: /^(?![^\]}]*properties["']?\s*:\s*["']?never)/ },
  sortedKeys: {
    name: "sort-keys(?:-fix)?|perfectionist/sort-objects|useSortedKeys",
    preset: ALL_OF_ESLINT,
  },
  sortedImports: { name: "simple-import-sort/imports|perfectionist/sort-imports" },
  layers: {
    name: "no-restricted-paths|boundaries/(?:element-types|dependencies)|enforce-module-boundaries",
  },
  noCapitals: {
    name: "naming-convention",
    option: { test: allowsNoCapitals },
  },
  staticComponents: { name: "static-components" },
};

const RULES = Object.keys(SPELLINGS) as NamedLintRule[];

/** What comes after one of these may hold for some files only, such as the tests. */
const NARROWS = /\b(files|overrides|includes?)["']?\s*:/;

/** A level that cannot be read counts as on. */
function isTurnedOn(rule: NamedLintRule, config: string): boolean {
  const { name, preset, option } = SPELLINGS[rule];
  const setting = new RegExp(`(?:${name})["'\`\\]]*\\s*[:=][\\s["'\`{-]*(\\w*)`, "g");
  const levels = [...config.matchAll(setting)].map(({ 0: text, 1: level = "", index }) => ({
    isOff: /^(off|0|allow)$/.test(level),
    before: config.slice(0, index),
    after: config.slice(index + text.length),
  }));
  return (
    levels.some(({ isOff, after }) => !isOff && (!option || option.test(after))) ||
    (!!preset?.test(config) && levels.every(({ before }) => NARROWS.test(before)))
  );
}

/** The packages whose presets have React's `static-components`, each from this major version on. */
const REACT_PRESETS = {
  "eslint-plugin-react-hooks": 6,
  "eslint-plugin-react-x": 0,
  "eslint-plugin-react-compiler": 0,
  "eslint-config-next": 16,
  "eslint-config-expo": 0,
};

/** ESLint also calls it 6. */
const FIRST_YEAR = 2015;

const VERSION = /(?:ecmaVersion|esversion)["']?\s*:\s*["']?(\w+)/g;
const ENVIRONMENT = /\bes(6|20\d\d)["']?\s*:\s*true/g;

/** A version that is no number, such as `latest`, sets no limit. */
function yearsIn(config: string, pattern: RegExp): number[] {
  return [...config.matchAll(pattern)]
    .map(([, version]) => Number(version) || Infinity)
    .map((version) =>
      version < FIRST_YEAR ? Math.max(FIRST_YEAR + version - 6, FIRST_YEAR) : version,
    );
}

/** What one file of a configuration says. */
interface Stated {
  on: NamedLintRule[];
  versions: number[];
  environments: number[];
}

function statedIn(config: string): Stated {
  return {
    on: RULES.filter((rule) => isTurnedOn(rule, config)),
    versions: yearsIn(config, VERSION),
    environments: yearsIn(config, ENVIRONMENT),
  };
}

/** It caches what it reads, so a change needs a new one. */
export class LintRules {
  private readonly byFolder = new Map<string, Stated[]>();
  private readonly suppressions = new LintSuppressions();
  private readonly configs: LintConfigs;

  constructor(private readonly packages: Packages) {
    this.configs = new LintConfigs(new OwnPackages(packages));
  }

  /** Those that some configuration above the file turns on. The answer holds for its whole folder. */
  of(fileName: string): LintRule[] {
    const stated = this.statedAbove(fileName);
    const isOn = (rule: NamedLintRule): boolean => stated.some(({ on }) => on.includes(rule));
    const named = RULES.filter(
      (rule) => isOn(rule) && !(rule === "conciseArrows" && isOn("blockArrows")),
    );
    if (this.hasReactPreset(fileName)) named.push("staticComponents");
    if (this.packages.declares("dependency-cruiser", fileName)) named.push("layers");
    const counted = this.suppressions.countedBeside(fileName);
    return [...named, ...counted.map((each): LintRule => `countedIn:${each}`)];
  }

  private hasReactPreset(fileName: string): boolean {
    return Object.entries(REACT_PRESETS).some(
      ([name, since]) =>
        this.packages.declares(name, fileName) &&
        (this.packages.majorVersionOf(name, fileName) ?? since) >= since,
    );
  }

  /** The year of ECMAScript that a linter parses JavaScript as, if that is too old for `??`. */
  oldEditionOf(fileName: string): number | undefined {
    if (!/\.[cm]?jsx?$/.test(fileName)) return undefined;
    const stated = this.statedAbove(fileName);
    const versions = stated.flatMap((each) => each.versions);
    const environments = stated.flatMap((each) => each.environments);
    // An environment such as `es2017` sets the version only where nothing else does.
    const isImplied = versions.length === 0 && environments.length > 0;
    const year = isImplied ? Math.max(...environments) : Math.min(...versions);
    return year < 2020 ? year : undefined;
  }

  private statedAbove(fileName: string): Stated[] {
    return [...foldersInRepository(fileName)].flatMap((folder) =>
      cached(this.byFolder, folder, () => this.configs.in(folder).map(statedIn)),
    );
  }
}
