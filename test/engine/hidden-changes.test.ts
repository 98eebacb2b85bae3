// Ways in which a value changes, or a module loads, that the chain's own file does not show.
import { describe, expect, test } from "vitest";
import { memoryProject, type Files } from "./support/memory-project";
import { fix } from "./support/run";

const KEYS = ["draft", "sent", "paid", "void"];
const cases = (bodyOf: (key: string, index: number) => string) =>
  KEYS.map((key, index) => `case "${key}": ${bodyOf(key, index)}`).join("\n");
const getLimit = (valueOf: (key: string, index: number) => string | number) =>
  `function getLimit(status) {\nswitch (status) {\n${cases((...key) => `return ${valueOf(...key)};`)}\ndefault: return 0;\n}\n}\n`;
const LIMITS = "{ draft: 1, sent: 2, paid: 3, void: 4 }";

const fixed = (files: Files, name = Object.keys(files)[0]) =>
  fix(memoryProject(files), [name]).files[name];

describe("a member is read late", () => {
  const EARLY = '["draft", limits.draft]';

  test.each([
    ["Promise.all", `const [all] = await Promise.all([import("./a")]); reset(all);`],
    ["a kept promise", `const loading = import("./a"); reset(await loading);`],
  ])("where its module is handed on through %s", (_, code) => {
    const base = {
      "a.js": `export const limits = ${LIMITS};\n${getLimit((key) => `limits.${key}`)}`,
    };
    expect(fixed(base)).toContain(EARLY);
    expect(fixed({ ...base, "b.js": `${code}\nexport {};` })).not.toContain(EARLY);
  });

  test("where its module is handed on under the name of its package", () => {
    const base = {
      "config/src/index.js": `export const limits = ${LIMITS};\n${getLimit((key) => `limits.${key}`)}`,
    };
    expect(fixed(base)).toContain(EARLY);
    const user = `import * as config from "@shop/config"; reset(config);`;
    expect(fixed({ ...base, "b.js": user })).not.toContain(EARLY);
  });
});

test.each([
  "const load = require;",
  'const load = require("module").createRequire(__filename);',
  "const load = require.bind(null);",
])("a cycle is seen after %s", (head) => {
  const exported = KEYS.map((key, index) => `exports.${key} = ${index + 1};`).join("\n");
  const rules = `const app = require("./app");\n${getLimit((key) => `app.${key}`)}exports.getLimit = getLimit;`;
  const beside = (code: string) => fixed({ "rules.js": rules, "app.js": `${code}\n${exported}` });
  expect(beside("")).toMatch(/^const \w+ = new Map\(\[\s+\["draft", app/m);
  expect(beside(`${head} load("./rules");`)).not.toMatch(
    /^const \w+ = new Map\(\[\s+\["draft", app/m,
  );
});

test("a function that a block of sloppy code replaces is read late", () => {
  const parsers = KEYS.map((key) => `function ${key}Limit() { return 1; }`).join("\n");
  const code = `${parsers}\n${getLimit((key) => `${key}Limit()`)}module.exports = { get: () => getLimit };\n`;
  const replaced = `${code}if (process.argv[2]) { function draftLimit() { return 9; } }`;
  expect(fixed({ "a.cjs": code })).toContain('["draft", draftLimit]');
  expect(fixed({ "a.cjs": replaced })).not.toContain('["draft", draftLimit]');
});

test.each([
  ['require.config({ baseUrl: "js" });', false],
  ['module.controller("Orders", Orders);', false],
  ['require.resolve("./b");', true],
  ["module.exports = getLimit;", true],
])("after %s, a table may go to the top: %s", (code, isModule) => {
  const output = fixed({ "a.js": `${getLimit((_, index) => index + 1)}${code}\nlet ready;` });
  expect(/^(const|var) \w+ = /m.test(output.slice(0, output.indexOf("function")))).toBe(isModule);
});

test.each([
  ["7", true],
  ["process.env.LIMIT ? 7 : undefined", false],
  ["void 0", false],
  ["7, ...overrides", false],
  ["7, get [name]() { return 1; }", false],
])("a mock that gives %s supplies its export: %s", (value, supplies) => {
  const names = KEYS.map((key) => key.toUpperCase());
  const output = fixed({
    "a.js": `import { ${names.join()} } from "./limits";\nexport ${getLimit((key) => key.toUpperCase())}`,
    "limits.js": names.map((name, index) => `export const ${name} = ${index + 1};`).join("\n"),
    "a.test.js": `import "./a"; jest.mock("./limits", () => ({ ...jest.requireActual("./limits"), DRAFT: ${value} }));`,
  });
  expect(/^const \w+ = new Map\(\[\s+\["draft", DRAFT\]/m.test(output)).toBe(supplies);
});

describe("a variable that a macro makes", () => {
  test.each([
    ["$derived(post.status)", false],
    ["post.status", true],
  ])("%s is looked up before a loop: %s", (value, isBefore) => {
    const output = fixed({
      "a.js": `export async function poll(post, wait) {
        const status = ${value};
        for (let round = 0; round < 3; round++) {
          switch (status) { ${cases((_, index) => `await wait(${index + 1}); break;`)} }
        }
      }`,
    });
    expect(output.indexOf(".get(status)") < output.indexOf("for (")).toBe(isBefore);
  });

  test.each([
    ["$state.raw([0])", false],
    ["[0]", true],
  ])("%s may be given a shared array: %s", (value, isShared) => {
    const output = fixed({
      "a.js": `let size = ${value};
      export const width = () => size[0];
      export function resize(status) {
        switch (status) { ${cases((_, index) => `size = [${index}${", 1".repeat(index)}]; break;`)} }
      }`,
    });
    expect(output.includes('["draft", [0]]')).toBe(isShared);
  });

  test.each([
    ["$state(start)", false],
    ["start", true],
  ])("%s may be read outside its helper: %s", (value, isInlined) => {
    const output = fixed({
      "a.js": `export function describe(start) {
        let status = ${value};
        ${getLimit((_, index) => index + 1).replace("(status)", "()")}
        return [getLimit()];
      }`,
    });
    expect(output.includes("getLimit")).toBe(!isInlined);
  });
});

test.each([
  ["", "", true],
  ['"use client";', '"use strict";', true],
  ["", '"worklet";', false],
  ['"worklet";', "", false],
])(
  "after %j, a function that starts with %j is there from the start: %s",
  (head, start, isThere) => {
    const below = KEYS.map((key) => `function ${key}Limit() { ${start} return 1; }`).join("\n");
    const output = fixed({ "a.js": `${head}\nexport ${getLimit((key) => `${key}Limit`)}${below}` });
    expect(output).toContain('["draft", draftLimit]');
    expect(output.indexOf("new Map") < output.indexOf("function voidLimit")).toBe(isThere);
  },
);

test.each([
  ["let { NAMES } = LOAD;", true],
  ["let { NAMES } = LOAD; exports.mute = () => { draftLimit = () => 0; };", false],
  ["var { NAMES } = LOAD; var draftLimit = () => 0;", false],
  [
    'var { NAMES } = LOAD; if (exports.off) { var draftLimit = require("./limits").voidLimit; }',
    false,
  ],
  ["try { var { NAMES } = LOAD; } catch {}", false],
])("after %s, a required function is constant: %s", (head, isConstant) => {
  const names = KEYS.map((key) => `${key}Limit`);
  const output = fixed({
    "a.js": `${head.replace("NAMES", names.join()).replace("LOAD", 'require("./limits")')}\n${getLimit((key) => `${key}Limit()`)}exports.getLimit = getLimit;`,
    "limits.js": names.map((name) => `exports.${name} = () => 1;`).join("\n"),
  });
  expect(output.includes('["draft", draftLimit]')).toBe(isConstant);
});

describe("a table is built before", () => {
  const CHAIN = getLimit((_, index) => index + 1);
  const isAtTop = (output: string) => /new Map[^]*function getLimit/.test(output);

  test.each([
    ["Invoice.EMPTY", [], false],
    ["Invoice.KIND", [], true],
    ["Object.values(import.meta.glob('./*.js', { eager: true }))", [], false],
    ["require.context('./').keys()", [], false],
    ['getLimit("draft")', ["unplugin-auto-import"], false],
    ["Date.now()", [], true],
  ])("a file in its cycle runs %s beside %j: %s", (code, packages, isSafe) => {
    const files = {
      "a.js": `import "./b";\nexport ${CHAIN}`,
      "b.js": `import { Invoice } from "./invoice";\nexport default ${code};`,
      "invoice.js": `import { getLimit } from "./a";
        export class Invoice { static KIND = 1; static get EMPTY() { return getLimit("void"); } }`,
    };
    const options = { declaredPackages: packages };
    expect(isAtTop(fix(memoryProject(files), ["a.js"], { options }).files["a.js"])).toBe(isSafe);
  });

  test.each([
    [
      "a.js",
      'const invoice = { toString: () => getLimit("paid") };\nexport const title = "No. " + invoice;',
      "title",
    ],
    ["a.jsx", 'export const page = <b />;\nfunction h() { return getLimit("paid"); }', "page"],
  ])("%s calls its function unseen", (name, code, caller) => {
    const output = fixed({ [name]: `${code}\n${CHAIN}` });
    expect(isAtTop(output)).toBe(true);
    expect(output.indexOf("new Map")).toBeLessThan(output.indexOf(caller));
  });
});

test("an object whose own method is called is not shared", () => {
  const usedBy = (use: string) =>
    fixed({
      "a.js": `function bump() { return ++this.count; }
        ${getLimit((_, index) => `{ count: ${index}, exec: bump${", more: 1".repeat(index % 2)} }`)}
        export const next = (status) => getLimit(status)${use};`,
    });
  expect(usedBy(".count")).toContain('["draft", { count: 0');
  expect(usedBy(".exec()")).not.toContain('["draft", { count: 0');
});

test("a function is read late where a glob hands its module to a spy", () => {
  const names = KEYS.map((key) => `${key}Limit`);
  const base = {
    "a.js": `import { ${names.join()} } from "./rules/limits";\nexport ${getLimit((key) => `${key}Limit()`)}`,
    "rules/limits.js": names.map((name) => `export const ${name} = () => 1;`).join("\n"),
  };
  const spies = `const all = import.meta.glob("./rules/*.js", { eager: true });
    for (const each of Object.values(all)) for (const name in each) vi.spyOn(each, name);`;
  expect(fixed(base)).toContain('["draft", draftLimit]');
  expect(fixed({ ...base, "a.test.js": spies })).not.toContain('["draft", draftLimit]');
});

test.each([
  ["", true],
  ["var draftLimit = traced(draftLimit);", false],
  ["var { draftLimit } = overrides;", false],
  ["function other() { var draftLimit = 1; return draftLimit; }", true],
])("beside %j, a function is constant: %s", (code, isConstant) => {
  const functions = KEYS.map((key) => `function ${key}Limit() { return 1; }`).join("\n");
  const output = fixed({
    "a.js": `${functions}\n${getLimit((key) => `${key}Limit()`)}${code}\nexports.get = () => getLimit;`,
  });
  expect(output.includes('["draft", draftLimit]')).toBe(isConstant);
});

test.each([
  ["mithril", "", false],
  ["mithril", "id={1}", true],
  ["react", "", true],
])(
  "beside %s, an object that is spread into an element with %j is shared: %s",
  (tool, more, isShared) => {
    const output = fixed({
      "a.jsx": `import "${tool}";\n${getLimit((_, index) => `{ size: ${index}${", more: 1".repeat(index % 2)} }`)}
      export const view = (status) => <b ${more} {...getLimit(status)} />;`,
    });
    expect(output.includes('["draft", { size: 0')).toBe(isShared);
  },
);

test.each([
  ["", "keep", true],
  ['import { useStore } from "@builder.io/mitosis";', "keep", false],
  ["", "sync$", false],
  ["", "Selector", false],
])("after %j, a table leaves a function that is given to %s: %s", (head, taker, leaves) => {
  const output = fixed({
    "a.js": `${head}\nexport default ${taker}(${getLimit((_, index) => index + 1)});`,
  });
  expect(output).toContain("new Map");
  expect(output.indexOf("new Map") < output.indexOf("function getLimit")).toBe(leaves);
});

test.each([
  ["Platform.OS", true],
  ["Platform.name", false],
])("a require stays in its branch of a chain on %s: %s", (subject, stays) => {
  const chain = getLimit((key) => `require("./${key}").limit`).replace(
    "switch (status)",
    `switch (${subject})`,
  );
  const output = fixed({ "a.js": `const Platform = load();\nexport ${chain}` });
  expect(output.includes("switch")).toBe(stays);
});

test.each([
  ["", true],
  ["Object.assign(\n  Limit,\n  saved,\n);", false],
  ["const raise = (all: any) => { all.draft = 9; }; raise(Limit);", false],
  ["const all: any = Limit; all.draft = 9;", false],
])("beside %j, an enum's members are constant: %s", (code, isConstant) => {
  const output = fixed({
    "a.ts": `export enum Limit ${LIMITS.replaceAll(":", " =")}\ndeclare const saved: object;\n${code}
      export ${getLimit((key) => `Limit.${key}`).replace("(status)", "(status: string): number")}`,
  });
  expect(output.includes('["draft", Limit.draft]')).toBe(isConstant);
});
