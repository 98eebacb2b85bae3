// The code that is measured and the tools that it is measured against, outside the source tree.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

export const PINNED = {
  effect: "3.22.6",
  "fast-check": "3.23.2",
  "@types/node": "20.19.43",
  typescript: "6.0.2",
  eslint: "10.17.0",
  "typescript-eslint": "8.76.0",
};
export const MONOREPO_PACKAGES = 10;

export const DIST = path.join(__dirname, "../../dist");
export const SANDBOX = path.join(os.tmpdir(), "dispatchify-bench");
/** One copy of effect's source, with its tsconfig. */
export const SINGLE = path.join(SANDBOX, "single");
export const MONOREPO = path.join(SANDBOX, "monorepo");

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    exactOptionalPropertyTypes: true,
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    noEmit: true,
  },
  include: ["src"],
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
  files: ["**/*.ts"],
  linterOptions: { noInlineConfig: true },
  plugins: { "@typescript-eslint": tseslint.plugin },
  languageOptions: { parser: tseslint.parser, parserOptions: ${JSON.stringify(parserOptions)} },
  rules: ${JSON.stringify(rules)},
};
`;
}

export function prepareSandbox(): void {
  const manifest = JSON.stringify({ private: true, dependencies: PINNED });
  const stamp = path.join(SANDBOX, "installed.json");
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== manifest) {
    write(path.join(SANDBOX, "package.json"), manifest);
    execSync("npm install --ignore-scripts --no-audit --no-fund", {
      cwd: SANDBOX,
      stdio: ["ignore", 2, 2],
    });
    write(stamp, manifest);
  }
  copyEffect(SINGLE);
  const typeAware = { "@typescript-eslint/switch-exhaustiveness-check": "warn" };
  write(path.join(SINGLE, "typed.config.mjs"), eslintConfig({ projectService: true }, typeAware));
  write(path.join(SINGLE, "syntax.config.mjs"), eslintConfig({}, { "no-duplicate-case": "warn" }));
  write(path.join(SINGLE, "plugin.config.mjs"), pluginConfig());
  for (let index = 0; index < MONOREPO_PACKAGES; index++) {
    copyEffect(path.join(MONOREPO, "packages", `effect-${index}`));
  }
}

/** It also undoes a `fix`. */
export function copyEffect(folder: string): void {
  fs.cpSync(path.join(SANDBOX, "node_modules/effect/src"), path.join(folder, "src"), {
    recursive: true,
  });
  write(path.join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  write(path.join(folder, "tsconfig.json"), JSON.stringify(TSCONFIG));
}

export function write(fileName: string, text: string): void {
  fs.mkdirSync(path.dirname(fileName), { recursive: true });
  fs.writeFileSync(fileName, text);
}

/** Node's own variables would change the start-up time and the heap of every tool. */
export const CLEAN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")),
);
