// Code that other tools read keeps its text, whichever rewrite is made.
import { describe, expect, test } from "vitest";
import { analyzeFile } from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { memoryProject, ROOT } from "./support/memory-project";
import { fix } from "./support/run";

const TEXTS = ["Draft", "Sent", "Paid", "Void"];
const clauses = (valueOf) =>
  TEXTS.map((text) => `case "${text.toLowerCase()}":\nreturn ${valueOf(`"${text}"`)};`).join("\n");
const inFunction = (body, subject = "status") =>
  `export function label(status) {\nswitch (${subject}) {\n${body}\n}\nreturn "";\n}\n`;

const fixed = (text, mode = {}) => fix(memoryProject({ "a.js": text }), ["a.js"], mode);

test.each([
  ["const { $gettext } = useGettext();", (text) => `$gettext(${text})`],
  ["const { t: common } = useTranslation();", (text) => `common(${text})`],
  ["", (text) => `translate.instant(${text})`],
  ["", (text) => `N_(${text})`],
  ["", (text) => `/*i18n*/ ${text}`],
  ["", (text) => `fs.readFileSync(path.join(__dirname, ${text}))`],
  ['import { css } from "./styled-system/css";', (text) => `css({ color: ${text} })`],
  ["", (text) => `this.$t(${text})`],
  ['const ROOT = join(__dirname, "..");', (text) => `send(ROOT + ${text})`],
  ["const ROOT = process.cwd();", (text) => `send(join(ROOT, ${text}))`],
])("%s %o stays whole", (head, valueOf) => {
  const output = fixed(`${head}\n${inFunction(clauses(valueOf))}`).files["a.js"];
  for (const text of TEXTS) expect(output).toContain(valueOf(`"${text}"`));
});

test.each([
  ["a preprocessor's lines", inFunction(`// #ifdef APP\n${clauses(String)}\n// #endif`)],
  ["a hint that counts its lines", `/* c8 ignore next 14 */\n${inFunction(clauses(String))}`],
  [
    "a ternary that a style tool works out",
    `import { css } from "../styled-system/css";
    export const tone = (n) => (n === 1 ? "a" : n === 2 ? "b" : n === 3 ? "c" : n === 4 ? "d" : "e");`,
  ],
  [
    "a ternary that StyleX works out",
    `import * as stylex from "@stylexjs/stylex";
    export const tone = (n) => (n === 1 ? "a" : n === 2 ? "b" : n === 3 ? "c" : n === 4 ? "d" : "e");`,
  ],
  [
    "a constant that Angular's compiler may work out",
    `import "@angular/core";
    export const tone = n === 1 ? "a" : n === 2 ? "b" : n === 3 ? "c" : n === 4 ? "d" : "e";`,
  ],
  [
    "a function that Angular's compiler may work out",
    `import { Component } from "@angular/core";
    function tone(n) { return n === 1 ? "a" : n === 2 ? "b" : n === 3 ? "c" : n === 4 ? "d" : "e"; }
    function styles() { return [tone(1)]; }
    export const options = { styles: styles() };`,
  ],
  ...[
    [`const RAW = process.env.MODE; const MODE = RAW || "draft";`, "MODE"],
    ["const MODE = BUILD_TARGET;", "MODE"],
    ["const mode = BUILD.mode;", "mode"],
    ["const mode = globalThis.APP_MODE;", "mode"],
    ["const mode = __appMode__;", "mode"],
    ['const MODE = "draft";', "MODE"],
    ["const { MODE } = import.meta.env;", "MODE"],
    ["const config = { mode: import.meta.env.MODE };", "config.mode"],
    ["const mode = __MODE__; const config = { mode };", "config.mode"],
  ].map(([head, subject]) => [head, `${head}\n${inFunction(clauses(String), subject)}`]),
  ["a global that a bundler defines", inFunction(clauses(String), "BUILD_TARGET")],
  ["a build setting with a default", inFunction(clauses(String), `process.env.MODE || "draft"`)],
  [
    "a constant that holds a build setting",
    `const MODE = process.env.MODE;\n${inFunction(clauses(String), "MODE")}`,
  ],
])("a chain with %s is left as it is", (_, text) => {
  expect(fixed(text).files["a.js"]).toBe(text);
  const [finding] = analyzeFile(
    memoryProject({ "a.js": text }),
    `${ROOT}a.js`,
    DEFAULT_OPTIONS,
  ).findings;
  expect(finding).toMatchObject({ refusal: "read-by-tools" });
});

test.each([
  ["a hoisted mock calls it", `vi.mock("./x", () => ({ name: label("paid") }));`],
  ["a loop takes its text", `for (const each of [label]) script += each.toString();`],
  ["its object's values are listed as text", "Object.values({ label }).map((each) => `${each}`);"],
  [
    "its object's entries are",
    "Object.entries({ label }).forEach(([, each]) => send(String(each)));",
  ],
  ["a replacer may print it", `JSON.stringify({ label }, replacer);`],
  ["a format prints it", `util.format("(%s)()", label);`],
  ["a renamed serializer takes it", `import toJs from "serialize-javascript"; toJs({ label });`],
  ["it is returned to a serializer", `const options = () => ({ label }); serialize(options());`],
  ["it is pushed and joined", `const parts = []; parts.push(label); send(parts.join(""));`],
  [
    "a field holds it",
    "class Page { set() { this.code = label; } get() { return `${this.code}`; } }",
  ],
  ["a database runs it", `db.aggregate([{ $function: { body: label } }]);`],
])("a function keeps its table inside where %s", (_, use) => {
  const output = fixed(`${inFunction(clauses(String))}${use}`).files["a.js"];
  expect(output).toMatch(/^export function label\(status\) \{\s*const \w+ = new Map/);
});

test("a static method keeps its table inside where another file takes its text", () => {
  const method = inFunction(clauses(String)).replace("export function", "static");
  const files = {
    "a.js": `export class Dom {\n${method}}`,
    "b.js": `import { Dom } from "./a.js";\nsend(Dom.label.toString());`,
  };
  expect(fix(memoryProject(files), ["a.js"]).files["a.js"]).toMatch(/static label[^]*new Map/);
});

test.each([
  ["// eslint-disable-next-line complexity", true],
  ["// eslint-disable-next-line consistent-return", true],
  ["// eslint-disable-next-line", true],
  ["// eslint-disable-next-line @typescript-eslint/no-explicit-any", true],
  ["/* eslint-disable default-case */", true],
  ["// eslint-disable-next-line array-callback-return", true],
  ["// eslint-disable-next-line some-plugin/unknown-rule", true],
  ["/* eslint-disable indent */", true],
  ["// eslint-disable-next-line import/prefer-default-export -- more will follow", false],
  ["// eslint-disable-next-line camelcase", false],
])("whether %s above the function keeps it from plain fix: %s", (comment, isKept) => {
  const text = `${comment}\n${inFunction(clauses(String))}`;
  expect(fixed(text, { all: false }).files["a.js"] === text).toBe(isKept);
});

test.each([
  ["/** The seats of a license, or the global default. */", false],
  ["/** Copyright 2020 The Authors */", true],
  ["/**\n * Distributed under the MIT license.\n */", true],
  ["// See the licence at the root.", true],
  ["// Billing, (c) 2024.\n// Released under the MIT terms.", true],
])("whether %s at the top of a file stays above a table: %s", (comment, isHeader) => {
  const output = fixed(`${comment}\n${inFunction(clauses(String))}`).files["a.js"];
  expect(output).toContain("new Map");
  expect(output.startsWith(comment)).toBe(isHeader);
});

test("a ternary of elements in Solid's JSX is left as it is, and one of texts is not", () => {
  const page = (valueOf) => `import "solid-js";
    export const Page = (props) => <p>{${TEXTS.map((text) => `props.kind === "${text}" ? ${valueOf(text)} : `).join("")}null}</p>;`;
  const findingOf = (text) =>
    analyzeFile(memoryProject({ "a.jsx": text }), `${ROOT}a.jsx`, DEFAULT_OPTIONS).findings[0];
  expect(findingOf(page((text) => `<${text} of={props.of} />`)).refusal).toBe("read-by-tools");
  expect(findingOf(page((text) => `"${text}!"`)).refusal).toBeUndefined();
  expect(findingOf(page((text) => -TEXTS.indexOf(text) - 1)).refusal).toBeUndefined();
});

test.each(["process.env.STAGE", `"paid"`])(
  "a chain on %s that another module exports is left as it is",
  (value) => {
    const files = {
      "a.js": `import { STAGE } from "./env.js";\n${inFunction(clauses(String), "STAGE")}`,
      "env.js": `export const STAGE = ${value};`,
    };
    const { findings } = analyzeFile(memoryProject(files), `${ROOT}a.js`, DEFAULT_OPTIONS);
    expect(findings).toMatchObject([{ refusal: "read-by-tools" }]);
  },
);

const ELEMENTS = clauses((text) => `<b ref={element} data-${text.slice(1, -1)}={status} />`);

test.each([
  [
    "a macro's function",
    `import { useLingui } from "@lingui/react/macro";`,
    "const { t } = useLingui();",
    clauses((text) => `t\`${text}\``),
  ],
  [
    "a translator with a namespace",
    "",
    `const { t } = useTranslation("orders");`,
    clauses((text) => `t(${text})`),
  ],
  [
    "a translator from a bare hook",
    "",
    `const { t } = useTranslate();`,
    clauses((text) => `t(${text})`),
  ],
  ["a variable that ref assigns", "", "let element;", ELEMENTS],
])("handlers that use %s stay in their function", (_, head, setup, body) => {
  const text = `${head}\n${inFunction(body).replace("{\n", `{\n${setup}\n`)}`;
  const [output] = Object.values(fix(memoryProject({ "a.jsx": text }), ["a.jsx"]).files);
  expect(output).toMatch(/export function label[^]*new Map/);
});

test.each([
  ["{ t }", "t", true],
  ["props", "props.t", true],
  ["t", "t", false],
])("handlers that translate with the parameter %s, as %s, stay: %s", (parameter, callee, stays) => {
  const text = `export function label(kind, ${parameter}) {\nswitch (kind) {\n${clauses((each) => `${callee}(${each})`)}\n}\n}\n`;
  const output = fixed(text).files["a.js"];
  expect(output).toContain("new Map");
  expect(output.startsWith("export function")).toBe(stays);
});

test.each(["/*! Acme | MIT */", "/** Copyright Acme. MIT License. */"])(
  "%s stands apart from the table, so that the declarations keep it",
  (header) => {
    const output = fixed(`${header}\n${inFunction(clauses(String))}`).files["a.js"];
    expect(output.startsWith(`${header}\n\nconst `)).toBe(true);
  },
);

test("a path in a message keeps its text, which is the message's id", () => {
  const text = `declare function t(parts: TemplateStringsArray, ...all: string[]): string;
    export function label(status: string, post: { title?: string }) {
      if (!post.title) return "";
      switch (status) { ${clauses((each) => `t\`\${post.title} is ${each}\``)} }
      return "";
    }`;
  const output = fix(memoryProject({ "a.ts": text }), ["a.ts"]).files["a.ts"];
  expect(output.match(/\$\{post\.title\}/g)).toHaveLength(TEXTS.length);
});

test("Panda's style props stay in their elements", () => {
  const text = `import { Box } from "./ui";\n${inFunction(clauses((each) => `<Box color={${each}} />`))}`;
  const outputWith = (declaredPackages) =>
    fix(memoryProject({ "a.jsx": text }), ["a.jsx"], { options: { declaredPackages } }).files[
      "a.jsx"
    ];
  expect(outputWith(["@pandacss/dev"])).toContain('<Box color={"Sent"} />');
  expect(outputWith([])).toContain("<Box color={color} />");
});

test("a chain that lists a module's exports is left as it is", () => {
  const cases = TEXTS.map(
    (each) => `case "${each}": module.exports = { open: open${each} }; break;`,
  );
  const text = `${TEXTS.map((each) => `function open${each}() {}`).join("\n")}
    switch (require("os").platform()) { ${cases.join("\n")} }`;
  const { findings } = analyzeFile(memoryProject({ "a.js": text }), `${ROOT}a.js`, DEFAULT_OPTIONS);
  expect(findings).toMatchObject([{ refusal: "read-by-tools" }]);
});

test("images that JavaScript imports are data", () => {
  const names = TEXTS.map((_, index) => `icon${index}`);
  const imports = names.map((name) => `import ${name} from "./${name}.svg";\n`).join("");
  const body = names.map((name) => `case "${name}": return ${name};`).join("\n");
  const output = fixed(imports + inFunction(body)).files["a.js"];
  expect(output).toContain('["icon0", icon0],');
  expect(output).not.toContain(".has(");
});

test("a function that a test rewires is read late", () => {
  const senders = TEXTS.map((text) => `function send${text}() {}\n`).join("");
  const text = senders + inFunction(clauses((each) => `send${each.slice(1, -1)}()`));
  const outputWith = (test) =>
    fix(memoryProject({ "a.js": text, "a.test.js": test }), ["a.js"]).files["a.js"];
  expect(outputWith("")).toContain(`["paid", sendPaid]`);
  expect(outputWith(`rewire("./a").__set__("sendPaid", stub);`)).not.toContain(`, sendPaid]`);
  const setting = (name) => outputWith(`rewire("./a").__set__(${name}, stub);`);
  expect(setting("`send${kind}`")).not.toContain(`, sendPaid]`);
  expect(setting("names[0]")).not.toContain(`, sendPaid]`);
  expect(setting("{ sendPaid }")).not.toContain(`, sendPaid]`);
  expect(setting("`load${kind}`")).toContain(`["paid", sendPaid]`);
});

test.each([
  [
    true,
    "a bundle defines its own",
    `var wrap = (e, t) => Object.defineProperty(e, "default", { value: t });`,
  ],
  [
    true,
    "a test stubs another module's",
    `import * as other from "./other"; vi.spyOn(other, "default");`,
  ],
  [false, "a test stubs it", `import * as paid from "./sendPaid"; vi.spyOn(paid, "default");`],
  [
    false,
    "a test stubs it in a barrel",
    `import * as all from "./barrel"; vi.spyOn(all, "default");`,
  ],
  [false, "a helper stubs any", `export const stub = (module) => vi.spyOn(module, "default");`],
])("a default export is read at load (%s) where %s", (isEarly, _, test) => {
  const names = TEXTS.map((text) => `send${text}`);
  const text = names.map((name) => `import ${name} from "./${name}";\n`).join("");
  const files = {
    ...Object.fromEntries(
      [...names, "other"].map((name) => [`${name}.js`, `export default function ${name}() {}`]),
    ),
    "barrel.js": 'export { default } from "./sendPaid";',
    "a.js": text + inFunction(clauses((each) => `send${each.slice(1, -1)}()`)),
    "a.test.js": test,
  };
  const output = fix(memoryProject(files), ["a.js"]).files["a.js"];
  expect(output).toContain("new Map");
  expect(output.includes(`["paid", sendPaid]`)).toBe(isEarly);
});

test("a default export is read late where a test stubs it by its package's name", () => {
  const names = TEXTS.map((text) => `send${text}`);
  const text = names.map((name) => `import ${name} from "@shop/${name}";\n`).join("");
  const sources = names.map((name, index) => [
    `lib/${index}.js`,
    `export default function ${name}() {}`,
  ]);
  const paths = Object.fromEntries(
    names.map((name, index) => [`@shop/${name}`, [`${ROOT}lib/${index}.js`]]),
  );
  const outputWith = (test) => {
    const files = {
      ...Object.fromEntries(sources),
      "a.js": text + inFunction(clauses((each) => `send${each.slice(1, -1)}()`)),
      "a.test.js": test,
    };
    return fix(memoryProject(files, { paths }), ["a.js"]).files["a.js"];
  };
  expect(outputWith("")).toContain(`["paid", sendPaid]`);
  expect(
    outputWith(`import * as paid from "@shop/sendPaid"; vi.spyOn(paid, "default");`),
  ).not.toContain(`, sendPaid]`);
});

test("a typedef at the top of a file stays above the function that a declaration file gives it to", () => {
  const head = "/** @typedef {string} Key */\n\nexport function";
  const output = fixed(inFunction(clauses(String)).replace("export function", head)).files["a.js"];
  expect(output).toContain("new Map");
  expect(output).toContain(head);
});

test.each([
  ["the file's first comment documents its function", "/** @param {string} status */\n\n"],
  [
    "overloads stand apart",
    `import "./b";\n\n/**\n * @overload\n * @param {"paid"} status\n */\n\n/** @param {string} status */\n`,
  ],
])("no table parts a function from its comments where %s", (_, head) => {
  const output = fixed(head + inFunction(clauses(String))).files["a.js"];
  expect(output).toContain("new Map");
  expect(output).toContain(`${head.slice(head.indexOf("/**"))}export function`);
});

test("a map function keeps its table inside, since its database runs its text", () => {
  const text = inFunction(clauses(String)).replace("switch", "emit(status);\nswitch");
  expect(fixed(text).files["a.js"]).toMatch(/^export function label\(status\) \{[^]*new Map/);
  const withOwn = `const emit = () => {};\n${text}`;
  expect(fixed(withOwn).files["a.js"]).toMatch(/new Map[^]*export function/);
});

test("a text that a build may replace with an empty one is not taken for a miss", () => {
  const text = inFunction(`${clauses(String)}\ndefault:\nthrow new Error(status);`);
  const testIn = (source) => /if \((.*)\)/.exec(fixed(source).files["a.js"])[1];
  expect(testIn(text)).toBe("!mappedLabel");
  expect(testIn(text.replace('"Paid"', '"__CDN__"'))).toBe("mappedLabel === undefined");
});

test("a derived value is read only by the branches that read it", () => {
  const bodies = ["total + 1", "-total", "Math.abs(total)", "0"];
  const text = inFunction(clauses(() => bodies.shift())).replace(
    "switch",
    "const total = $derived(sum());\nswitch",
  );
  const output = fixed(text).files["a.js"];
  expect(output).toContain("() => total + 1");
  expect(output).not.toContain("(total) =>");
});

const isLeft = (text) => fixed(text, { all: false }).files["a.js"] === text;
const SIZE = `${TEXTS.map((text, index) => `status === "${text}" ? ${index + 2} : `).join("")}0`;
const ASSIGNS = TEXTS.map((text) => `case "${text}":\ntext = "Is ${text}";\nbreak;`).join("\n");

test.each([
  [
    "above a ternary",
    "no-magic-numbers",
    (rule) => `${rule && `// eslint-disable-next-line ${rule}`}\nreturn ${SIZE};`,
  ],
  [
    "after a ternary",
    "no-nested-ternary",
    (rule) => `return ${SIZE}; ${rule && `// eslint-disable-line ${rule}`}`,
  ],
  [
    "above a let that would be joined",
    "init-declarations",
    (rule) =>
      `${rule && `// eslint-disable-next-line ${rule}`}\nlet text;\nswitch (status) {\n${ASSIGNS}\ndefault:\ntext = "";\n}\nreturn text.trim();`,
  ],
])("a directive %s keeps it from plain fix", (_, rule, body) => {
  const inBody = (code) => `export function sizeOf(status) {\n${code}\n}\n`;
  expect(isLeft(inBody(body("")))).toBe(false);
  expect(isLeft(inBody(body(rule)))).toBe(true);
});

test.each([
  ["/* develblock:start */", "/* develblock:end */", true],
  ["// cspell:disable", "// cspell:enable", true],
  ["// cspell:disable", "", true],
  ["// Stryker disable all", "// Stryker restore all", true],
  ["/* jshint ignore:start */", "/* jshint ignore:end */", true],
  ["// BEGIN DEBUG", "// END DEBUG", true],
  ["//>>includeStart('debug');", "//>>includeEnd('debug');", true],
  ["// [START sample]", "// [END sample]", true],
  ["/* our-own-build-step:start */", "/* our-own-build-step:end */", true],
  ["// endpoint:start", "// endpoint:end", true],
  ["// node:coverage disable", "// node:coverage enable", true],
  ["// <debug>", "// </debug>", true],
  ["// stripIf(production)", "// endStripIf(production)", true],
  ["// tag::sample[]", "// end::sample[]", true],
  ["// #docregion sample", "// #enddocregion sample", true],
  ["// #region ENABLE_LABELS", "// #endregion", true],
  ["/* c8 ignore start */", "/* c8 ignore stop */", true],
  ["// TODO: disable drafts", "", false],
  ["// TODO: add drafts", "// TODO: stop on errors", false],
  ["// Start the clock.", "// Stop the clock.", false],
  ["// Drafts start here.", "// Others end here.", false],
])("whether a table stays between %s and %s: %s", (opener, closer, stays) => {
  const text = `export function label(status) {\n${opener}\ncheck();\nswitch (status) {\n${clauses(String)}\n}\n${closer}\nreturn "";\n}\n`;
  const output = fixed(text).files["a.js"];
  expect(output).toContain("new Map");
  expect(output.indexOf("new Map") > output.indexOf(opener)).toBe(stays);
});

test("a table joins its function in a region that opens right above it", () => {
  const text = `import "a";\n\n// [START sample]\n// Gives a label.\n${inFunction(clauses(String))}// [END sample]\n`;
  expect(fixed(text, { all: false }).files["a.js"]).toMatch(
    /\[START sample\]\nconst [^]*\/\/ Gives a label\.\nexport function/,
  );
});

test.each([
  ["// NEXT_CASE", "", true],
  ["/* <cases> */", "", true],
  ["// Add new statuses here", "", true],
  ["// Statuses", `append({ pattern: "// Statuses" });`, true],
  ["// All statuses", `text.replace(/All statuses/, more);`, true],
  ["// Statuses", "", false],
  ["// Not sent yet, see isDraft()", "", false],
])("whether %s in a chain, beside `%s`, keeps it from plain fix: %s", (comment, tool, isKept) => {
  const text = inFunction(`${comment}\n${clauses(String)}`);
  const project = memoryProject({ "a.js": text, "generate.js": tool });
  expect(fix(project, ["a.js"], { all: false }).files["a.js"] === text).toBe(isKept);
});

test("a chain with a region around some of its branches is kept from plain fix", () => {
  expect(isLeft(inFunction(`// BEGIN DEBUG\n${clauses(String)}\n// END DEBUG`))).toBe(true);
});

test.each([
  ["/**\n * @group slow\n */", true],
  ["/** @some-tool */", true],
  ["/**\n * @module label\n * @param {string} status\n */", true],
  ["/**\n * A label.\n * @copyright Acme\n */", true],
  ["/**\n * Copyright Acme.\n * All rights reserved.\n */", false],
  ["/**\n * A label.\n * @param status Its key.\n */", false],
])("whether %j stays both at the top and on its function: %s", (comment, stays) => {
  const output = fixed(`${comment}\n${inFunction(clauses(String))}`).files["a.js"];
  expect(output).toContain("new Map");
  expect(output.startsWith(`${comment}\nexport function`)).toBe(stays);
});

test.each([
  "/** @deprecated */\n\n// TODO: remove\n",
  "/** @internal */\n\n// Labels\n\n",
  "// @internal\n\n",
])("no table comes between %j and its function", (comments) => {
  const text = `export const one = 1;\n\n${comments}${inFunction(clauses(String))}`;
  const output = fixed(text).files["a.js"];
  expect(output).toContain("new Map");
  expect(output).toContain(`${comments}export function`);
});

test.each([
  ["await import(file)", "available"],
  ["require(file)", "available"],
  ["new URL(file, import.meta.url)", "available"],
  ["[file, await import(kind)]", "recommended"],
])("paths that reach %s through a variable: %s", (use, standing) => {
  const text = `export async function load(kind) {
    let file;
    switch (kind) { ${TEXTS.map((each) => `case "${each}": file = "./${each}.json"; break;`).join("\n")} default: file = "./en.json"; }
    return ${use};
  }`;
  const { findings } = analyzeFile(memoryProject({ "a.js": text }), `${ROOT}a.js`, DEFAULT_OPTIONS);
  expect(findings).toMatchObject([{ standing }]);
});

test.each([
  ["this.dispatchEvent(new CustomEvent(NAME))", "available"],
  ["this.$emit(NAME)", "available"],
  ["this.notify(NAME)", "recommended"],
])("names of events in %s: %s", (call, standing) => {
  const cases = TEXTS.map(
    (each) => `case "${each}": ${call.replace("NAME", `"on-${each}"`)}; break;`,
  );
  const text = `export class Box { notify(event) {} onKey(key) { switch (key) { ${cases.join("\n")} } } }`;
  const { findings } = analyzeFile(memoryProject({ "a.js": text }), `${ROOT}a.js`, DEFAULT_OPTIONS);
  expect(findings).toMatchObject([{ standing }]);
});

test("each branch keeps its own template of Lit", () => {
  const text = inFunction(clauses((each) => `html\`<input placeholder=\${${each}} />\``));
  expect(fixed(text).files["a.js"].match(/html`/g)).toHaveLength(TEXTS.length);
});

test("an element keeps its tag where styled-components compiles its css", () => {
  const outputWith = (head) => {
    const icons = TEXTS.map((text) => `const ${text} = () => null;\n`).join("");
    const text = `${head}\n${icons}${inFunction(clauses((each) => `<${each.slice(1, -1)} css="margin: 0" />`))}`;
    return fix(memoryProject({ "a.jsx": text }), ["a.jsx"]).files["a.jsx"];
  };
  expect(outputWith("")).not.toContain("<Paid css");
  expect(outputWith(`import "styled-components";`)).toContain("<Paid css");
});

test("a variable that ref assigns is read late", () => {
  const outputWith = (attribute) => {
    const text = `${TEXTS.map((each) => `let in${each} = null;\n`).join("")}
      ${inFunction(clauses((each) => `in${each.slice(1, -1)}`))}
      export const Form = () => <input ${attribute}={inPaid} />;`;
    return fix(memoryProject({ "a.jsx": text }), ["a.jsx"]).files["a.jsx"];
  };
  expect(outputWith("value")).toContain(`["paid", inPaid]`);
  expect(outputWith("ref")).not.toContain(`["paid", inPaid]`);
});

test.each([
  ["makes an object", "({ name })", "", true],
  ["looks one up", "queues[name]", "", false],
  ["is mocked", "({ name })", `jest.mock("./queues");`, false],
])("whether ?? tells a miss from what a function gave that %s", (_, result, mock, coalesces) => {
  const files = {
    "queues.ts": `export interface Queue { name: string }
      export const queues: Record<string, Queue> = {};
      export const queueFor = (name: string): Queue => ${result};`,
    "a.ts": `import { queueFor } from "./queues";
      ${TEXTS.map((text) => `const for${text} = queueFor("${text}");`).join("\n")}
      export function queueOf(status: string) {
        switch (status) { ${clauses((text) => `for${text.slice(1, -1)}`)} default: return forDraft; }
      }`,
    "a.test.js": mock,
  };
  const project = memoryProject(files, { noUncheckedIndexedAccess: false });
  expect(fix(project, ["a.ts"]).files["a.ts"].includes("??")).toBe(coalesces);
});

describe("a module that a branch loads", () => {
  const loading = (load, before = "", after = "") =>
    `export function open(status) {\n${before}\nswitch (status) {\n${clauses((name) => `${load}(${name})`)}\n}\n${after}\n}\n`;

  test.each(["require", "import"])("with %s stays in its try, where it is optional", (load) => {
    const project = memoryProject({ "a.js": loading(load, "try {", "} catch {}") });
    const [finding] = analyzeFile(project, `${ROOT}a.js`, DEFAULT_OPTIONS).findings;
    expect(finding).toMatchObject({ standing: "refused", refusal: "read-by-tools" });
  });

  test.each([
    ['if (process.env.NODE_ENV === "production") return;', ""],
    ['if (typeof window === "undefined") {', "}"],
  ])("stays behind %s", (before, after) => {
    const output = fixed(loading("import", before, after)).files["a.js"];
    expect(output).toContain('() => import("Sent")');
    expect(output.indexOf("import(")).toBeGreaterThan(output.indexOf(before));
  });

  test("may move out of a catch", () => {
    const output = fixed(loading("import", "try { check(); } catch {", "}")).files["a.js"];
    expect(output.indexOf("import(")).toBeLessThan(output.indexOf("export"));
  });
});

test.each([
  [
    "const swDest = 'sw.js';\nmodule.exports = { swDest, runtimeCaching: [{ options: { plugins: [{ label: LABEL }] } }] };",
  ],
  ["const label = LABEL;\nsetup(null, { swaggerOptions: { tagsSorter: label } });\nexport {};"],
  ["export default { uiConfig: { operationsSorter: LABEL } };"],
  ["export default { themeConfig: { editLink: { pattern: LABEL } } };"],
])("a function that a tool writes out keeps its table, in %s", (code) => {
  const text = code.replace("LABEL", inFunction(clauses(String)).replace("export ", ""));
  const output = fixed(text).files["a.js"];
  expect(output.indexOf("new Map")).toBeGreaterThan(output.indexOf("function label"));
});

test.each([
  "// Confidential and proprietary.",
  "// ==UserScript==\n// @name Labels\n// ==/UserScript==",
])("the header %j stays first", (header) => {
  const output = fixed(`${header}\n${inFunction(clauses(String))}`).files["a.js"];
  expect(output).toContain("new Map");
  expect(output.startsWith(header)).toBe(true);
});

test("a placeholder keeps its this, which is part of the message's id", () => {
  const messages = TEXTS.map((text) => `t\`${text} \${this.name}\``);
  const text = `declare function t(parts: TemplateStringsArray, ...values: unknown[]): string;
    export class Box { name = ""; label(kind: number): string {
      switch (kind) { ${messages.map((message, at) => `case ${at}: return ${message};`).join("\n")} }
      return "";
    } }`;
  const output = fix(memoryProject({ "a.ts": text }), ["a.ts"]).files["a.ts"];
  expect(output).not.toContain("switch");
  for (const message of messages) expect(output).toContain(message);
});

test.each([
  (text) => (text === '"Sent"' ? `/* @__KEY__ */ ${text}` : text),
  (text) => (text === '"Sent"' ? `/** @type {string} */ (${text})` : text),
])("an annotation on one value stays right before it (%#)", (valueOf) => {
  const output = fixed(inFunction(clauses(valueOf))).files["a.js"];
  expect(output).toContain(valueOf('"Sent"'));
});

describe("code that a framework knows as it is written", () => {
  const fixedWith = (head: string, valueOf: (text: string) => string) => {
    const parts = TEXTS.map((text) => `const ${text} = () => null;`).join("\n");
    const text = `${head}\n${parts}\n${inFunction(clauses((each) => valueOf(JSON.parse(each))))}`;
    return fix(memoryProject({ "a.jsx": text }), ["a.jsx"]).files["a.jsx"];
  };

  const ternary = `${TEXTS.map((text, index) => `kind === "${text}" ? ${index + 2}`).join(" : ")} : undefined`;
  const inView = (framework: string, code: string) => {
    const text = `import "${framework}";\nexport function View(kind, Box) {\n${code}\n}\n`;
    return fix(memoryProject({ "a.jsx": text }), ["a.jsx"]).files["a.jsx"];
  };

  test.each([
    ["vue", `return <Box>{${ternary}}</Box>;`, `return <b>{${ternary}}</b>;`],
    [
      "solid-js",
      `return <b class={${ternary.replace("undefined", "0")}} />;`,
      `return <b class={${ternary.replace("undefined", "0").replaceAll("kind", "Box.kind")}} />;`,
    ],
  ])("a ternary stays where %s would run a lookup at another time", (framework, timed, plain) => {
    expect(inView(framework, timed)).toContain(timed);
    expect(inView(framework, plain)).toMatch(/\.get\((Box\.)?kind\)/);
  });

  test.each([
    ["vue", true],
    ["solid-js", true],
    ["react", false],
    ['vue";\nimport React from "react', false],
  ])("beside %s, a helper's call stays in JSX: %s", (framework, stays) => {
    const helper = `const getLabel = () => {\nswitch (kind) {\n${clauses(String)}\ndefault: return "";\n}\n};`;
    const output = inView(framework, `${helper}\nreturn <Box>{getLabel()}</Box>;`);
    expect(output).not.toContain("switch");
    expect(output.includes("{getLabel()}")).toBe(stays);
  });

  const assigning = (valueOf: (text: string) => string) =>
    `switch (kind) {\n${TEXTS.map((text) => `case "${text}": body = ${valueOf(text)}; break;`).join("\n")}`;

  test.each([
    ["vue", true],
    ["react", false],
  ])("beside %s, a chain that wraps its own variable stays: %s", (framework, stays) => {
    const code = `let body = Box;\n${assigning(JSON.stringify)}\ndefault: body = <Box>{body}</Box>;\n}\nreturn [body];`;
    expect(inView(framework, code).includes("switch")).toBe(stays);
  });

  test("a variable that v-model assigns stays a let", () => {
    const code = `let body;\n${assigning(JSON.stringify)}\n}\nreturn <input v-model={body} />;`;
    expect(inView("vue", code)).toMatch(/let body;\s+body = /);
  });

  test.each([
    ["solid-js", "<Box />", false],
    ["solid-js", "<b />", true],
    ["react", "<Box />", true],
  ])("beside %s, a result of %s tells a hit from a miss: %s", (framework, element, coalesces) => {
    const helpers = TEXTS.map((text) => `const render${text} = () => ${element};`).join("\n");
    const body = inFunction(clauses((text) => `render${JSON.parse(text)}()`));
    const text = `import "${framework}";\nconst Box = () => null;\n${helpers}\n${body}`;
    const output = fix(memoryProject({ "a.jsx": text }), ["a.jsx"]).files["a.jsx"];
    expect(output).not.toContain("switch");
    expect(output.includes('?.() ?? ""')).toBe(coalesces);
  });

  test("a tag beside a scoped style stays as it is", () => {
    const styled = (text: string) => `<b><${text} /><style jsx>{1}</style></b>`;
    for (const text of TEXTS) expect(fixedWith("", styled)).toContain(styled(text));
  });

  test.each(["Object", "Fragment"])("no variable is called %s", (noun) => {
    const parts = TEXTS.map((text) => `const ${text}${noun} = () => null;`).join("\n");
    const text = `${parts}\n${inFunction(clauses((each) => `<${JSON.parse(each)}${noun} />`))}`;
    const output = fix(memoryProject({ "a.jsx": text }), ["a.jsx"]).files["a.jsx"];
    expect(output).toContain(`<${noun}Component />`);
  });

  test("Vue's Fragment keeps its name", () => {
    const framed = (text: string) => `<${text}>{1}</${text}>`.replaceAll("Paid", "Fragment");
    const beside = (framework: string) =>
      fixedWith(`import "${framework}";\nconst Fragment = () => null;`, framed);
    expect(beside("vue")).toContain(framed("Paid"));
    expect(beside("react")).not.toContain(framed("Paid"));
  });

  test.each([
    ['import "solid-js";', (text: string) => `<input value={${text.charCodeAt(0)}} />`],
    ['import "@builder.io/qwik";', (text: string) => `<a onClick$={() => ${text}(1)} />`],
    ['import "@builder.io/qwik";', (text: string) => `$(() => ${text}(1))`],
  ])("stays in each branch after %s", (head, valueOf) => {
    for (const text of TEXTS) expect(fixedWith(head, valueOf)).toContain(valueOf(text));
    expect(fixedWith("", valueOf)).not.toContain(valueOf("Sent"));
  });
});

test("a number stays in a style that a build may work out", () => {
  const inCall = (name: string) => {
    const text = inFunction(clauses((each) => `${name}({ padding: ${each.charCodeAt(1)} })`));
    return fixed(text.replace("label", "getBox"), { all: false }).files["a.js"];
  };
  expect(inCall("css")).toContain("switch");
  expect(inCall("box")).not.toContain("switch");
});

test.each([
  ["html", true],
  ["markup", true],
  ["String.raw", false],
])("each branch keeps its own template with the tag %s: %s", (tag, keeps) => {
  const valueOf = (text: string) => `${tag}\`<b>\${${text}}</b>\``;
  const output = fixed(inFunction(clauses(valueOf))).files["a.js"];
  expect(output.includes(valueOf('"Sent"'))).toBe(keeps);
});

describe("beside a tool", () => {
  const fixedBeside = (tool: string, text: string, all = true) =>
    fix(memoryProject({ "a.jsx": text }), ["a.jsx"], { all, options: { declaredPackages: [tool] } })
      .files["a.jsx"];
  const elements = (elementOf: (size: number) => string) =>
    inFunction(clauses((text) => elementOf(text.charCodeAt(1)))).replace("label", "getRule");

  test.each(["@pandacss/dev", "@tamagui/vite-plugin"])(
    "%s keeps the props of styled.hr",
    (tool) => {
      const text = elements((size) => `<styled.hr padding={${size}} />`);
      expect(fixedBeside(tool, text)).toContain("padding={83}");
      expect(fixedBeside("react", text)).not.toContain("padding={83}");
    },
  );

  test("a css attribute is no more than available", () => {
    const withAttribute = (name: string) =>
      fixedBeside(
        "react",
        elements((size) => `<hr ${name}={{ padding: ${size} }} />`),
        false,
      );
    expect(withAttribute("css")).toContain("switch");
    expect(withAttribute("style")).not.toContain("switch");
  });

  test("a hook's reads of a signal stay where the transform sees them", () => {
    const sums = ["price.value * 2", "-price.value", "Math.abs(price.value)", "price.value + 1"];
    const body = clauses((text) => sums[TEXTS.indexOf(JSON.parse(text))]);
    const text = inFunction(body).replace("label(status", "useFee(status, price");
    expect(fixedBeside("@preact/signals-react-transform", text)).toMatch(/useFee[^]*price\.value/);
    expect(fixedBeside("react", text)).not.toMatch(/useFee[^]*price\.value/);
  });

  test.each([
    ['return "";', "[getLabel()]", true],
    ['return "";', "t(getLabel())", false],
    ['return "";', "css({ content: getLabel() })", false],
    ["return css`color: red`;", "[getLabel()]", false],
  ])("a helper that ends in %s gives way to its lookup in %s: %s", (fallback, use, isInlined) => {
    const text = `export function show(status) {
      const getLabel = () => { switch (status) { ${clauses(String)} default: ${fallback} } };
      return ${use};
    }`;
    const output = fixedBeside("react", text);
    expect(output).not.toContain("switch");
    expect(output.includes("getLabel")).toBe(!isInlined);
  });
});
