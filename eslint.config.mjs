import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// Data flows down this list, so a folder may import only from the rows above it.
const FLOW = [
  ["syntax"],
  ["chains"],
  ["analysis"],
  ["code", "map"],
  ["proposals"],
  ["tables"],
  ["rewrites"],
  ["engine"],
  ["workspace"],
  ["server"],
  ["cli", "eslint", "extension"],
];
const FIRST_WITH_IO = FLOW.findIndex((row) => row.includes("workspace"));

const importRules = FLOW.flatMap((row, depth) =>
  row.map((folder) => {
    const later = FLOW.slice(depth)
      .flat()
      .filter((other) => other !== folder);
    const patterns = [
      {
        regex: `^(\\.\\./)+(${later.join("|")})(/|$)`,
        message: "Imports point back along the flow.",
      },
      folder === "engine" && {
        regex: "^\\.\\./(tables|rewrites)/",
        message: "The engine knows rewrites only by their interface and their list.",
      },
      folder !== "extension" && { regex: "^vscode$", message: "Only extension/ knows VS Code." },
      folder !== "syntax" && {
        regex: "^(ts-morph|@ts-morph/|typescript$)",
        allowTypeImports: folder === "workspace",
        message: "Only syntax/compiler.ts imports the compiler.",
      },
      folder === "extension" && {
        regex: "syntax/compiler",
        message: "The extension host holds no compiler.",
      },
      depth < FIRST_WITH_IO && {
        regex: "^(node:)?(fs|child_process|net|os|process)(/|$)",
        message: "The engine does no I/O.",
      },
    ].filter(Boolean);
    return {
      files: [`src/${folder}/**`],
      rules: { "no-restricted-imports": ["error", { patterns }] },
    };
  }),
);

export default defineConfig(
  { ignores: ["dist", ".vscode-test", "shots", "examples", "test/fixtures"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
    },
  },
  importRules,
);
