import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { npmInstall, packedTarball } from "../cli/packing";
import { bareFolder, DUPLICATE, exec, javaScriptChain, chain, ROOT } from "../cli/support";

const CONFIG = `import dispatchify from "dispatchify/eslint";
export default [dispatchify.configs.recommended];
`;
const TYPED_CONFIG = `import dispatchify from "dispatchify/eslint";
import { defineConfig } from "eslint/config";
export default defineConfig(dispatchify.configs.recommended, { plugins: { dispatchify } });
`;
const installed = (name) => path.join(ROOT, "node_modules", name);

test("the tarball's plugin runs in ESLint 9, ESLint 10 and oxlint", () => {
  const { root, run, read, write, at } = bareFolder({
    "package.json": { private: true },
    "eslint.config.mjs": CONFIG,
    "src/a.js": javaScriptChain(),
  });
  npmInstall(packedTarball(), root);

  for (const [name, major] of [
    ["eslint-9", "v9."],
    ["eslint", "v10."],
  ]) {
    const cli = installed(`${name}/bin/eslint.js`);
    expect(run("--version", { cli }).stdout).toContain(major);
    const { status, stdout, stderr } = run("--format json src", { cli });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(JSON.parse(stdout)[0].messages).toMatchObject([
      {
        ruleId: "dispatchify/prefer-lookup-table",
        line: 2,
        suggestions: [{ fix: { text: expect.stringContaining("new Map") } }],
      },
    ]);
  }

  const oxlint = (args) => run(args, { cli: installed("oxlint/bin/oxlint") });
  const oxlintConfig = (options) => ({
    jsPlugins: ["dispatchify/eslint"],
    categories: { correctness: "off" },
    rules: {
      "dispatchify/prefer-lookup-table": ["warn", options],
      "dispatchify/duplicate-key": "warn",
    },
  });
  write({
    ".oxlintrc.json": oxlintConfig({}),
    "src/b.ts": `// é😀\n${chain()}`,
    "src/c.ts": DUPLICATE,
  });
  const { diagnostics } = JSON.parse(oxlint("--format json src").stdout);
  expect(diagnostics.map((d) => `${d.filename}:${d.labels[0].span.line} ${d.code}`).sort()).toEqual(
    [
      "src/a.js:2 dispatchify(prefer-lookup-table)",
      "src/b.ts:3 dispatchify(prefer-lookup-table)",
      "src/c.ts:7 dispatchify(duplicate-key)",
    ],
  );
  const fixed = (name) => run(["fix", "--stdin-filename", name], { input: read(name) }).stdout;
  const [a, b] = [fixed("src/a.js"), fixed("src/b.ts")];
  oxlint("--fix-suggestions src/a.js");
  write({ ".oxlintrc.json": oxlintConfig({ autofix: true }) });
  oxlint("--fix src/b.ts");
  expect([read("src/a.js"), read("src/b.ts")]).toEqual([a, b]);
  expect(b).not.toContain("switch");

  fs.symlinkSync(installed("eslint"), at("node_modules/eslint"));
  write({ "typed.mts": TYPED_CONFIG });
  const flags = ["--module", "nodenext", "--strict", "--noEmit", "--skipLibCheck"];
  exec(process.execPath, [installed("typescript/bin/tsc"), "typed.mts", ...flags], root);
});
