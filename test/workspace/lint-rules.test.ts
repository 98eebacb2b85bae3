// What is read from a linter's configuration, and from the files that it loads.
import fs from "node:fs";
import { expect, test } from "vitest";
import { DRAWBACKS } from "../../src/proposals/drawbacks";
import { DiskJournal } from "../../src/workspace/disk-journal";
import { LintRules } from "../../src/workspace/lint-rules";
import { Packages } from "../../src/workspace/packages";
import { bareFolder, chain } from "../cli/support";

const RULES = { rules: { "ts/strict-boolean-expressions": "error" } };
const CODE = `export default ${JSON.stringify(RULES)};`;
const WORKSPACES = { "package.json": { workspaces: ["tools/*"] } };

const repository = (files) => bareFolder({ ".git/HEAD": "", ...files });
const rulesAt = ({ at }) => new LintRules(new Packages()).of(at("app/a.ts"));
const importing = (name) => ({ "app/eslint.config.js": `import base from "${name}";` });
const extending = (name) => ({ "app/.eslintrc.json": { extends: ["other", name] } });
const member = (manifest, file = "index.js") => ({
  ...WORKSPACES,
  "tools/style/package.json": manifest,
  [`tools/style/${file}`]: CODE,
});

test.each(
  Object.entries({
    "an import": { ...importing("../base.mjs"), "base.mjs": CODE },
    "TypeScript that is imported as JavaScript": { ...importing("../base.js"), "base.ts": CODE },
    "a circle of requires": {
      ".eslintrc.js": `require("./style")`,
      "style/index.js": `require("../.eslintrc.js"); require("./strict");`,
      "style/strict.json": RULES,
    },
    "a list in YAML": { ".eslintrc.yml": "extends:\n  - a\n  - ./base.json", "base.json": RULES },
    "a path without a dot": { "biome.json": { extends: ["base.json"] }, "base.json": RULES },
    "a path in a variable": {
      ".eslintrc.js": `const base = join(__dirname, "lint/base.js");`,
      "lint/base.js": CODE,
    },
    "a script's option": {
      "package.json": { scripts: { check: "eslint -c style.js ." } },
      "style.js": CODE,
    },
    "a workspace's main": {
      ...importing("style"),
      ...member({ name: "style", main: "a" }, "a.js"),
    },
    "a workspace's exports": {
      ...importing("@own/style/web"),
      ...member({ name: "@own/style", exports: { "./*": { import: "./all/*.js" } } }, "all/web.js"),
    },
    "a workspace that is not built": {
      ...importing("style"),
      ...member({ name: "style", exports: "./dist/index.js" }, "src/index.ts"),
    },
    "a workspace of pnpm": {
      ...importing("style"),
      ...member({ name: "style" }),
      "package.json": {},
      "pnpm-workspace.yaml": `packages:\n  - "tools/**"`,
    },
    "a linked folder": {
      ...importing("style"),
      ...member({}),
      "package.json": { devDependencies: { style: "file:tools/style" } },
    },
    "a short name": { ...extending("own"), ...member({ name: "eslint-config-own" }) },
    "a scope": { ...extending("@own"), ...member({ name: "@own/eslint-config" }) },
    "a plugin": { ...extending("plugin:@own/all"), ...member({ name: "@own/eslint-plugin" }) },
  }),
)("a rule is found behind %s", (_, files) => {
  expect(rulesAt(repository(files))).toEqual(["booleanTests"]);
});

test("an installed package is read only if it is a link into the repository", () => {
  const files = (folder) => ({
    ...importing("style"),
    "node_modules/.keep": "",
    [`${folder}/package.json`]: {},
    [`${folder}/index.js`]: CODE,
  });
  const linked = repository(files("tools"));
  fs.symlinkSync(linked.at("tools"), linked.at("node_modules/style"), "junction");
  expect(rulesAt(linked)).toEqual(["booleanTests"]);
  expect(rulesAt(repository(files("node_modules/style")))).toEqual([]);
});

test("a file that a configuration only lists is not read", () => {
  const files = { "eslint.config.js": `export default [{ ignores: ["./a.js"] }];`, "a.js": CODE };
  expect(rulesAt(repository(files))).toEqual([]);
});

test.each([
  ["is edited", { ...importing("../base.js"), "base.js": "" }, { "base.js": CODE }],
  ["appears", importing("../base"), { "base.js": CODE }],
  ["appears in a workspace", { ...importing("style"), ...WORKSPACES }, member({ name: "style" })],
  ["of suppressions appears", {}, { "eslint-suppressions.json": {} }],
])("the journal tells when a file %s", (_, files, change) => {
  const folder = repository(files);
  const journal = new DiskJournal("digest");
  journal.record(() => rulesAt(folder));
  folder.write(change);
  expect(journal.takeChanges()).toContainEqual(expect.objectContaining({ aspect: "layout" }));
});

test.each([
  ["\n    - error\n    - as-needed\n  semi: [error, always]", ["conciseArrows"]],
  [" # short\n    - 2", ["conciseArrows"]],
  ["\n    - off", []],
  ["\n    - error\n    - always", ["blockArrows"]],
])("a rule's setting %j in YAML gives %j", (setting, rules) => {
  const files = { ".eslintrc.yml": `rules:\n  arrow-body-style:${setting}` };
  expect(rulesAt(repository(files))).toEqual(rules);
});

test.each([
  [{ env: { es6: true } }, 2015],
  [{ env: { es6: true, es2017: true } }, 2017],
  [{ env: { es6: true, es2021: true } }, undefined],
  [{ env: { es6: true }, parserOptions: { ecmaVersion: "latest" } }, undefined],
  [{ env: { es2021: true }, parserOptions: { ecmaVersion: "2018" } }, 2018],
])("%j limits JavaScript to %s", (config, year) => {
  const { at } = repository({ ".eslintrc.json": config });
  expect(new LintRules(new Packages()).oldEditionOf(at("a.js"))).toBe(year);
});

test("a chain is only available where suppressions count reports that a table may change", () => {
  const { run, read } = repository({
    ...Object.fromEntries([..."abc"].map((name) => [`src/${name}.ts`, chain()])),
    "eslint-suppressions.json": {
      "src/a.ts": { "some/rule": { count: 1 } },
      "src/b.ts": { "import/order": { count: 1 } },
    },
  });
  run("fix src");
  expect([..."abc"].filter((name) => read(`src/${name}.ts`) === chain())).toEqual(["a"]);
  expect(run("check --all src").stdout.replace(/\s+/g, " ")).toContain(DRAWBACKS.countedReports);
});

test.each([
  [`[ts.configs.strictTypeChecked, { files: ["**/*.test.ts"], rules: { OFF } }]`, true],
  [`[ts.configs.strictTypeChecked, { rules: { OFF } }]`, false],
  [`[tseslint.configs.all]`, true],
  [`[ts.configs.recommended]`, false],
])("a preset's rule in %s is on: %s", (config, isOn) => {
  const text = `export default ${config.replace("OFF", '"ts/no-unnecessary-condition": "off"')};`;
  const rules = rulesAt(repository({ "eslint.config.js": text }));
  expect(rules.includes("noNeedlessTest")).toBe(isOn);
});

test.each([
  [["error", "always"], true],
  [["error", "as-needed", { requireReturnForObjectLiteral: true }], true],
  [["error", "as-needed"], false],
  [["off", "always"], false],
])("arrow-body-style at %j wants braces: %s", (setting, wants) => {
  const rules = { "arrow-body-style": setting, curly: ["error", "always"] };
  expect(rulesAt(repository({ ".eslintrc.json": { rules } })).includes("blockArrows")).toBe(wants);
});

test.each([
  ["error", true],
  [["warn", { allowTypedFunctionExpressions: true }], true],
  [["error", { allowExpressions: true }], false],
])("explicit-function-return-type at %j reports a handler in a list: %s", (setting, reports) => {
  const rules = { "typescript/explicit-function-return-type": setting };
  const found = rulesAt(repository({ ".oxlintrc.json": { rules } }));
  expect(found.includes("returnTypes")).toBe(reports);
});
