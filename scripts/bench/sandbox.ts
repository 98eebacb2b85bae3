// The projects that are measured, with the configurations of the tools that they are measured against.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { copySample, DIST, installSamples, SANDBOX, write } from "../samples/packages";

const MONOREPO_PACKAGES = 10;

/** One copy of effect's source, with its tsconfig. */
export const SINGLE = path.join(SANDBOX, "single");
export const MONOREPO = path.join(SANDBOX, "monorepo");
export const APPLICATION = path.join(SANDBOX, "application");

const OXLINT_CONFIG = {
  categories: { correctness: "off" },
  rules: { "typescript/switch-exhaustiveness-check": "warn" },
};

function pluginConfig(): string {
  return `import dispatchify from ${JSON.stringify(pathToFileURL(path.join(DIST, "eslint.js")))};
import syntax from "./syntax.config.mjs";
export default [syntax, dispatchify.configs.recommended];
`;
}

function eslintConfig(parserOptions: object, rules: object): string {
  return `import tseslint from "typescript-eslint";
export default {
  files: ["**/*.{ts,tsx}"],
  linterOptions: { noInlineConfig: true },
  plugins: { "@typescript-eslint": tseslint.plugin },
  languageOptions: { parser: tseslint.parser, parserOptions: ${JSON.stringify(parserOptions)} },
  rules: ${JSON.stringify(rules)},
};
`;
}

export function prepareSandbox(): void {
  installSamples();
  const typeAware = { "@typescript-eslint/switch-exhaustiveness-check": "warn" };
  for (const folder of [copySample("effect", SINGLE), copySample("tldraw", APPLICATION)]) {
    write(path.join(folder, "typed.config.mjs"), eslintConfig({ projectService: true }, typeAware));
    write(
      path.join(folder, "syntax.config.mjs"),
      eslintConfig({}, { "no-duplicate-case": "warn" }),
    );
    write(path.join(folder, "plugin.config.mjs"), pluginConfig());
    write(path.join(folder, ".oxlintrc.json"), JSON.stringify(OXLINT_CONFIG));
  }
  for (let index = 0; index < MONOREPO_PACKAGES; index++) {
    copySample("effect", path.join(MONOREPO, "packages", `effect-${index}`));
  }
}
