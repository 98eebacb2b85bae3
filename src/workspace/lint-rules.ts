// The lint rules that bear on a table. Configurations are searched as text, and never run.
import type { LintRule } from "../types";
import { cached } from "./memo";
import type { Packages } from "./packages";
import { absolutePath, foldersInRepository, namesIn } from "./paths";
import { textIfReadable } from "./reading";

const LINT_CONFIG =
  /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.\w+)?|\.oxlintrc\.jsonc?|oxlint\.config\.[cm]?[jt]s|biome\.jsonc?|package\.json)$/;

/** What each rule is called, the presets that turn it on, and the option that turns it around. */
const SPELLINGS: Record<LintRule, { name: string; preset?: RegExp; contrary?: RegExp }> = {
  everyCase: { name: "switch-exhaustiveness-check|useExhaustiveSwitchCases" },
  noNeedlessTest: {
    name: "no-unnecessary-condition|noUnnecessaryConditions",
    preset: /strictTypeChecked|strict-type-checked/,
  },
  booleanTests: { name: "strict-boolean-expressions" },
  conciseArrows: {
    name: "arrow-body-style",
    preset: /["'/-]airbnb\b/,
    contrary: /arrow-body-style[^\]}]*always/,
  },
  staticComponents: { name: "static-components" },
};

function isTurnedOn(rule: LintRule, config: string): boolean {
  const { name, preset, contrary } = SPELLINGS[rule];
  if (contrary?.test(config)) return false;
  const levels = [...config.matchAll(new RegExp(`(?:${name})["']?\\s*:[\\s["'{]*(\\w+)`, "g"))];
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

/** It caches what it reads, so a change needs a new one. */
export class LintRules {
  private readonly byFolder = new Map<string, string[]>();

  constructor(private readonly packages: Packages) {}

  /** Those that some configuration above the file turns on. */
  of(fileName: string): LintRule[] {
    const stated = this.configsAbove(fileName).flatMap((config) =>
      (Object.keys(SPELLINGS) as LintRule[]).filter((rule) => isTurnedOn(rule, config)),
    );
    return this.hasReactPreset(fileName) ? [...stated, "staticComponents"] : stated;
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
    const years = this.configsAbove(fileName)
      .flatMap((config) => [...config.matchAll(/ecmaVersion["']?\s*:\s*(\d+)/g)])
      .map(([, version]) => Number(version))
      .map((version) =>
        version < FIRST_YEAR ? Math.max(FIRST_YEAR + version - 6, FIRST_YEAR) : version,
      )
      .filter((year) => year < 2020);
    return years.length > 0 ? Math.min(...years) : undefined;
  }

  private configsAbove(fileName: string): string[] {
    return [...foldersInRepository(fileName)].flatMap((folder) =>
      cached(this.byFolder, folder, () =>
        namesIn(folder, LINT_CONFIG).map(
          (name) => textIfReadable(absolutePath(folder, name), "layout") ?? "",
        ),
      ),
    );
  }
}
