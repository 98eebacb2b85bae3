import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { ESLint } from "eslint";
import { parser } from "typescript-eslint";
import { describe, expect, test, vi } from "vitest";
import {
  chain,
  closedChain,
  copyOfBuild,
  DUPLICATE,
  javaScriptChain,
  KEYS,
  project,
  REFUSED,
  REPEATED,
  ROOT,
} from "../cli/support";

const plugin = createRequire(__filename)(path.join(ROOT, "dist/eslint.js"));
const AUTOFIX = { "dispatchify/prefer-lookup-table": ["warn", { autofix: true }] };

function linted(files, { rules = {}, fix = false } = {}) {
  const folder = project(files);
  const eslint = new ESLint({
    cwd: folder.root,
    fix,
    overrideConfigFile: true,
    overrideConfig: [
      { files: ["**/*.ts"], languageOptions: { parser } },
      plugin.configs.recommended,
      { rules },
    ],
  });
  const lint = async (name, text = folder.read(name)) =>
    (await eslint.lintText(text, { filePath: folder.at(name) }))[0];
  return { ...folder, eslint, lint };
}

const applied = (text, { range, text: replacement }) =>
  text.slice(0, range[0]) + replacement + text.slice(range[1]);

test("a run gives the findings of check, under the same configuration", async () => {
  const entry = {
    file: "known.ts",
    rule: "prefer-lookup-table",
    container: "label",
    subject: "key",
    branches: 4,
  };
  const { eslint, check, root } = linted({
    "dispatchify.json": {
      exclude: ["old"],
      baseline: "known.json",
      overrides: [
        { files: ["short.ts"], minBranches: 2 },
        { files: ["off.ts"], rules: { "prefer-lookup-table": "off" } },
      ],
    },
    "known.json": { version: 1, findings: [entry] },
    ".gitignore": "built\n",
    ...Object.fromEntries(
      ["a.ts", "off.ts", "known.ts", "old/a.ts", "built/a.ts"].map((name) => [name, chain()]),
    ),
    "short.ts": chain("label", { branches: 3 }),
    "script.js": javaScriptChain(),
    "generated.ts": `// @generated\n${chain()}`,
    "suppressed.ts": `// dispatchify-disable-file\n${chain()}`,
    "duplicate.ts": DUPLICATE,
    "refused.ts": REFUSED,
    "repeated.ts": REPEATED,
  });
  const reported = (await eslint.lintFiles(".")).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, line, column, endLine, endColumn, message }) => {
      const [file, rule] = [path.relative(root, filePath), ruleId.replace("dispatchify/", "")];
      return { file, rule, line, column, endLine, endColumn, message };
    }),
  );
  const { findings, files } = check();
  expect(files).toEqual(["a.ts", "duplicate.ts", "repeated.ts", "script.js", "short.ts"]);
  expect(findings).toMatchObject(reported.sort((a, b) => a.file.localeCompare(b.file)));
});

describe("a rewrite", () => {
  test("is a suggestion that does what fix does, to the text that ESLint gives", async () => {
    const { lint, run } = linted({ "a.ts": "export {};\n" }, { fix: true });
    const text = `// é😀 not saved\r\n${chain().replaceAll("\n", "\r\n")}`;
    const { messages, output } = await lint("a.ts", text);
    expect(output).toBeUndefined();
    const { stdout } = run("fix --stdin-filename a.ts", { input: text });
    expect(applied(text, messages[0].suggestions[0].fix)).toBe(stdout);
  });

  test("is an autofix with the option, one for each pass so that names cannot clash", async () => {
    const twin = chain("labelOf").replaceAll("labelOf ", "twin ");
    const rules = { ...AUTOFIX, "dispatchify/repeated-dispatch": "off" };
    const { lint } = linted({ "a.ts": `\ufeff${chain("getLabel")}${twin}` }, { rules, fix: true });
    const { output, messages } = await lint("a.ts");
    expect(messages).toEqual([]);
    expect(output).toMatch(/^\ufeff/);
    expect(new Set(output.match(/(?<=^\ufeff?const )\w+/gm)).size).toBe(2);
  });

  test.each([
    "// eslint-disable-next-line",
    "// eslint-disable-next-line dispatchify/prefer-lookup-table -- it is hot",
    "/* eslint-disable-next-line dispatchify/prefer-lookup-table */",
  ])("leaves a chain that %s disables", async (comment) => {
    const kept = chain("kept").replace("  switch", `  ${comment}\n  switch`);
    const rules = { ...AUTOFIX, "dispatchify/repeated-dispatch": "off" };
    const { lint } = linted({ "a.ts": kept + chain() }, { rules, fix: true });
    const { output } = await lint("a.ts");
    expect(output).toContain(kept);
    expect(output.match(/switch/g)).toHaveLength(1);
  });

  test("merges for repeated-dispatch, without which each chain is reported alone", async () => {
    const [merge] = (await linted({ "a.ts": REPEATED }).lint("a.ts")).messages;
    expect(merge.ruleId).toBe("dispatchify/repeated-dispatch");
    expect(applied(REPEATED, merge.suggestions[0].fix)).not.toContain("switch");
    const rules = { "dispatchify/repeated-dispatch": "off" };
    const { messages } = await linted({ "a.ts": REPEATED }, { rules }).lint("a.ts");
    expect(messages.map(({ line }) => line)).toEqual([3, 15]);
  });
});

test("a long-lived process sees other files change, appear and go", async () => {
  const user = `import type { Key } from "./key";\n${closedChain("Key")}`;
  const { lint, write, at } = linted({
    "a.ts": user,
    "b.ts": chain(),
    "c.ts": chain(),
    "key.ts": `export type Key = ${KEYS};`,
  });
  const tables = async () => {
    // Three files in a row share one program, which must not outlive a change either.
    for (const name of ["b.ts", "c.ts", "a.ts"]) await lint(name);
    const { messages } = await lint("a.ts");
    return messages.map(({ suggestions }) => suggestions?.[0].fix.text).join();
  };
  expect(await tables()).toContain("Record<Key");
  write({ "key.ts": "export type Key = string;" });
  expect(await tables()).not.toContain("Record<Key");
  fs.rmSync(at("key.ts"));
  write({ "key/index.ts": `export type Key = ${KEYS};` });
  expect(await tables()).toContain("Record<Key");
  write({ "dispatchify.json": { minBranches: 5 } });
  expect(await tables()).toBe("");
  write({ "dispatchify.json": { minBranches: 4 } });
  expect(await tables()).toContain("Record<Key");
});

test("the four rules ask for one analysis of a file", async () => {
  const { lint } = linted({ "a.ts": chain() });
  const post = vi.spyOn(MessagePort.prototype, "postMessage");
  await lint("a.ts");
  const requests = post.mock.calls.filter(([message]) => message?.text === chain());
  post.mockRestore();
  expect(requests).toHaveLength(1);
});

test.each([
  [
    { "dispatchify.json": { minBranchs: 3 } },
    chain(),
    'dispatchify.json: unknown key "minBranchs"',
  ],
  [{ "tsconfig.json": "{ oops" }, chain(), "tsconfig.json: invalid JSON"],
  [{}, `// dispatchify-disable-file {{text}}\n${chain()}`, '"{{text}}" is not a rule'],
])("with %j, a fault is one message and not a crash", async (files, text, message) => {
  const { messages } = await linted({ ...files, "a.ts": text }).lint("a.ts");
  expect(messages).toMatchObject([{ line: 1, message: expect.stringContaining(message) }]);
});

test("if the engine's thread dies, the linter hears of it and goes on", () => {
  const build = copyOfBuild();
  build.write({ "eslint-worker.js": 'throw new Error("out of order");' });
  const { run } = project({
    "eslint.config.cjs": `module.exports = [require(${JSON.stringify(build.at("eslint.js"))}).configs.recommended];`,
    "src/a.js": javaScriptChain(),
    "src/b.js": javaScriptChain(),
  });
  const { stdout } = run("src", { cli: path.join(ROOT, "node_modules/eslint/bin/eslint.js") });
  expect(stdout.match(/did not check this file: out of order/g)).toHaveLength(2);
});
