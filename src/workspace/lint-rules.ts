// The lint rules that bear on a table. Configurations are searched as text, and never run.
import type { LintRule, NamedLintRule } from "../types";
import { LintConfigs } from "./lint-configs";
import { LintSuppressions } from "./lint-suppressions";
import { cached } from "./memo";
import { OwnPackages } from "./own-packages";
import type { Packages } from "./packages";
import { foldersInRepository } from "./paths";

/** What each rule is called, the presets that turn it on, and the option that turns it around. */
const SPELLINGS: Record<NamedLintRule, { name: string; preset?: RegExp; contrary?: RegExp }> = {
  everyCase: { name: "switch-exhaustiveness-check|useExhaustiveSwitchCases" },
  noNeedlessTest: {
    name: "no-unnecessary-condition|noUnnecessaryConditions",
    preset: /strictTypeChecked|strict-type-checked/,
  },
  booleanTests: { name: "strict-boolean-expressions" },
  conciseArrows: {
    name: "arrow-body-style",
    preset: /["'/-]airbnb\b/,
    contrary: /arrow-body-style["']?\s*:[\s["'-]*\w+[\s"',-]*always/,
  },
  staticComponents: { name: "static-components" },
};

const RULES = Object.keys(SPELLINGS) as NamedLintRule[];

/** A level that cannot be read counts as on. */
function isTurnedOn(rule: NamedLintRule, config: string): boolean {
  const { name, preset } = SPELLINGS[rule];
  const setting = new RegExp(`(?:${name})["'\`\\]]*\\s*[:=][\\s["'\`{-]*(\\w*)`, "g");
  const levels = [...config.matchAll(setting)];
  if (levels.length === 0) return !!preset?.test(config);
  return levels.some(([, level = ""]) => !/^(off|0|allow)$/.test(level));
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

const VERSION = /ecmaVersion["']?\s*:\s*["']?(\w+)/g;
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
  reversed: NamedLintRule[];
  versions: number[];
  environments: number[];
}

function statedIn(config: string): Stated {
  return {
    on: RULES.filter((rule) => isTurnedOn(rule, config)),
    reversed: RULES.filter((rule) => SPELLINGS[rule].contrary?.test(config)),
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
    const named = RULES.filter(
      (rule) =>
        stated.some(({ on }) => on.includes(rule)) &&
        !stated.some(({ reversed }) => reversed.includes(rule)),
    );
    if (this.hasReactPreset(fileName)) named.push("staticComponents");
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
