import fs from "node:fs";
import { resolveConfig } from "prettier";
import { describe, expect, test } from "vitest";
import { Formatters } from "../../src/workspace/formatting/formatters";
import { PRETTIER_DEFAULTS } from "../../src/workspace/formatting/prettier-options";
import { Packages } from "../../src/workspace/packages";
import { bareFolder } from "../cli/support";

const repository = (files) => bareFolder({ ".git/HEAD": "", ...files });
const formatAt = (fileName) => new Formatters(new Packages()).formatOf(fileName);
const formatIn = (files, name = "src/a.ts") => formatAt(repository(files).at(name));
const uses = (version) => ({ "package.json": { devDependencies: { prettier: version } } });

describe("Prettier", () => {
  const override = (files, more = {}) => ({
    ".prettierrc": { overrides: [{ files, options: { semi: false }, ...more }] },
  });

  test.each([
    { ".prettierrc": "useTabs: true\nquoteProps: consistent\n" },
    { ".prettierrc.json5": "{ singleQuote: true, /* wide */ printWidth: 0x78, }" },
    { ".prettierrc.toml": "tabWidth = 4\n" },
    { ".prettierrc.js": "// Ours\nmodule.exports = {\n  trailingComma: 'none', // As ever\n};\n" },
    {
      "prettier.config.mjs":
        '/** @type {import("prettier").Config} */\nconst config = { semi: false };\n\nexport default config;\n',
    },
    { ".prettierrc.yml": "tabWidth: 3", ".prettierrc.yaml": "tabWidth: 5" },
    { "package.yaml": "prettier:\n  semi: false\n" },
    { "package.json": { prettier: { semi: false } }, ".prettierrc": { useTabs: true } },
    { ".prettierrc": { semi: false }, "src/.prettierrc": { useTabs: true } },
    {
      "package.json": { prettier: "@team/style" },
      "node_modules/@team/style/package.json": { main: "index.json" },
      "node_modules/@team/style/index.json": { printWidth: 120 },
    },
    {
      ".prettierrc.js":
        'const base = require("./tools/base");\n\nmodule.exports = {\n  semi: false,\n  ...base,\n  useTabs: true,\n};\n',
      "tools/base.js": "module.exports = { printWidth: 110, semi: true, useTabs: false };",
    },
    {
      "prettier.config.mjs":
        'import base from "./base.mjs";\nexport default { ...base, semi: false };',
      "base.mjs": 'export { default } from "./first.mjs";',
      "first.mjs": "export default { printWidth: 110 };",
    },
    {
      ".prettierrc.cjs": 'module.exports = require("./base.json");',
      "base.json": { printWidth: 110 },
    },
    override("!*.js"),
    override("!*.ts"),
    override(["*.ts", "!a.ts"]),
    override("src"),
    override("src/**/*.{ts,tsx}", { excludeFiles: "src/a.*" }),
    { ...uses("3"), ".editorconfig": "[*]\nindent_style = tab\nindent_size = 8\n" },
    { ...uses("3"), ".editorconfig": "[src/**.ts]\nmax_line_length = off\nquote_type = single" },
    {
      ".prettierrc": { printWidth: 90 },
      ".editorconfig": "[*]\nindent_size = 4\nmax_line_length = 120\n[*.md]\nindent_size = 1",
      "src/.editorconfig": "[*.{ts,js}]\nindent_style = space ; why not\n",
    },
    {
      ...uses("3"),
      ".editorconfig": "[*]\nindent_size = 4\n",
      "src/.editorconfig": "root = true\n[*]\nmax_line_length = 70\n",
    },
  ])("resolves %j as we do", async (files) => {
    const fileName = repository(files).at("src/a.ts");
    const theirs = await resolveConfig(fileName, { editorconfig: true, useCache: false });
    expect(formatAt(fileName)).toEqual({ formatter: "prettier", ...PRETTIER_DEFAULTS, ...theirs });
  });

  test("has the defaults of the project's version", () => {
    expect(formatIn(uses("^2.6.2"))).toMatchObject({ trailingComma: "es5", printWidth: 80 });
    expect(formatIn(uses("^3.0.0"))).toMatchObject({ trailingComma: "all", tabWidth: 2 });
  });

  test.each([
    { "prettier.config.js": 'require("fs").writeFileSync(__dirname + "/ran", "");' },
    { "prettier.config.js": 'module.exports = { ...require("./base"), semi: false };' },
    {
      "prettier.config.js": "const all = { semi: false };\nall.semi = true;\nmodule.exports = all;",
    },
    { "prettier.config.js": 'module.exports = { ...require("./prettier.config.js") };' },
    { ".prettierrc": "{ oops" },
    { ".prettierrc": '"not-installed"' },
  ])("with %j has no known option", (files) => {
    const { at } = repository(files);
    expect(formatAt(at("a.ts"))).toEqual({ formatter: "prettier" });
    expect(fs.existsSync(at("ran"))).toBe(false);
  });

  test("does not format what it ignores, or a project that lacks it", () => {
    expect(formatIn({ ".prettierrc": "{}", ".prettierignore": "src\n" })).toEqual({});
    expect(formatIn({ ...uses("3"), ".prettierignore": "*.ts\n" })).toEqual({});
    expect(formatIn({ ".editorconfig": "[*]\nindent_size = 4\n" })).toEqual({});
  });
});

describe("Biome", () => {
  test("has tabs by default, and its options get Prettier's names", () => {
    expect(formatIn({ "biome.json": {} })).toMatchObject({ formatter: "biome", useTabs: true });
    const config = {
      formatter: { indentStyle: "space", lineWidth: 90 },
      javascript: { formatter: { lineWidth: 110, semicolons: "asNeeded", quoteStyle: "single" } },
      overrides: [{ includes: ["src/**"], formatter: { indentWidth: 4 } }],
    };
    expect(formatIn({ "biome.jsonc": config })).toEqual({
      ...PRETTIER_DEFAULTS,
      ...{ formatter: "biome", printWidth: 110, semi: false, singleQuote: true, tabWidth: 4 },
    });
  });

  test("follows extends, and knows no default where it cannot", () => {
    const files = {
      "base.json": { formatter: { lineWidth: 120 } },
      "biome.json": { extends: ["./base.json"] },
      "src/biome.json": { extends: "//" },
    };
    expect(formatIn(files)).toMatchObject({ printWidth: 120, useTabs: true });
    const lost = { extends: ["not-installed"], formatter: { lineWidth: 70 } };
    expect(formatIn({ "biome.json": lost })).toEqual({ formatter: "biome", printWidth: 70 });
  });

  test("reads .editorconfig when it is told to", () => {
    const widthWith = (formatter) =>
      formatIn({ "biome.json": { formatter }, ".editorconfig": "[*]\nmax_line_length = 99" });
    expect(widthWith({}).printWidth).toBe(80);
    expect(widthWith({ useEditorconfig: true }).printWidth).toBe(99);
  });

  test.each([
    { formatter: { enabled: false } },
    { javascript: { formatter: { enabled: false } } },
    { files: { includes: ["**", "!!src"] } },
    { formatter: { includes: ["*.ts"] } },
    { files: { ignore: ["a.ts"] } },
    { overrides: [{ include: ["src"], formatter: { enabled: false } }] },
  ])("with %j leaves the file to another tool", (config) => {
    expect(formatIn({ "biome.json": config })).toEqual({});
    expect(formatIn({ "biome.json": config, ".prettierrc": "{}" }).formatter).toBe("prettier");
  });
});

test.each([
  ["{ semi: false },", { ...PRETTIER_DEFAULTS, printWidth: 100, semi: false }],
  [
    "{\n    // Ours.\n    semi: false,\n  },",
    { ...PRETTIER_DEFAULTS, printWidth: 100, semi: false },
  ],
  ["{\n    ...shared,\n  },", {}],
])("Vite+ formats with oxfmt, by fmt: %j", (section, options) => {
  const config = `import { defineConfig } from "vite-plus";\nexport default defineConfig({\n  fmt: ${section}\n  lint: {\n  },\n});\n`;
  expect(formatIn({ "vite.config.ts": config })).toEqual({ formatter: "oxfmt", ...options });
});

test("oxfmt has its own width, .editorconfig and ignore patterns", () => {
  const files = {
    ...uses("2"),
    ".oxfmtrc.json": { semi: false, ignorePatterns: ["old"] },
    ".editorconfig": "[*]\nindent_size = 4\n",
  };
  expect(formatIn(files)).toEqual({
    ...PRETTIER_DEFAULTS,
    ...{ formatter: "oxfmt", printWidth: 100, semi: false, tabWidth: 4 },
  });
  expect(formatIn(files, "src/old/a.ts")).toEqual({});
});

test("the code that names Prettier's plugins does not hide its options", () => {
  const config = 'module.exports = { plugins: [require.resolve("sort")], printWidth: 110 };';
  expect(formatIn({ ".prettierrc.js": config })).toMatchObject({ printWidth: 110 });
});
