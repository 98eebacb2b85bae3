// The lint rules that bear on a table. Configurations are searched as text, and never run.
import type { LintRule } from "../types";
import { cached } from "./memo";
import { absolutePath, foldersInRepository, namesIn } from "./paths";
import { textIfReadable } from "./reading";

const LINT_CONFIG =
  /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.\w+)?|\.oxlintrc\.jsonc?|oxlint\.config\.[cm]?[jt]s|biome\.jsonc?|package\.json)$/;

/** What each rule is called, and the presets that turn it on. */
const SPELLINGS: Record<LintRule, { name: string; preset?: RegExp }> = {
  everyCase: { name: "switch-exhaustiveness-check|useExhaustiveSwitchCases" },
  noNeedlessTest: {
    name: "no-unnecessary-condition|noUnnecessaryConditions",
    preset: /strictTypeChecked|strict-type-checked/,
  },
  booleanTests: { name: "strict-boolean-expressions" },
};

function isTurnedOn(rule: LintRule, config: string): boolean {
  const { name, preset } = SPELLINGS[rule];
  const levels = [...config.matchAll(new RegExp(`(?:${name})["']?\\s*:[\\s["'{]*(\\w+)`, "g"))];
  if (levels.length === 0) return !!preset?.test(config);
  return levels.some(([, level = ""]) => !/^(off|0|allow)$/.test(level));
}

/** It caches what it reads, so a change needs a new one. */
export class LintRules {
  private readonly byFolder = new Map<string, LintRule[]>();

  /** Those that some configuration above the file turns on. */
  of(fileName: string): LintRule[] {
    return [...foldersInRepository(fileName)].flatMap((folder) => this.in(folder));
  }

  private in(folder: string): LintRule[] {
    return cached(this.byFolder, folder, () =>
      namesIn(folder, LINT_CONFIG).flatMap((name) => {
        const config = textIfReadable(absolutePath(folder, name), "layout") ?? "";
        return (Object.keys(SPELLINGS) as LintRule[]).filter((rule) => isTurnedOn(rule, config));
      }),
    );
  }
}
