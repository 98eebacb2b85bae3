// Projects whose own checkers and parsers see more, or less, than our compiler does.
import { describe, expect, test } from "vitest";
import { bareFolder } from "../cli/support";

const KEYS = ["text", "number", "date", "flag"];
const TSCONFIG = {
  compilerOptions: { strict: true, target: "es2022", lib: ["es2022"], module: "preserve" },
  include: ["src"],
};

const picking = (head, values, fallback = "null") => `export function ${head} {
  switch (kind) {
${KEYS.map((key, index) => `    case "${key}":\n      return ${values[index]};\n`).join("")}    default:
      return ${fallback};
  }
}
`;
const RANKS = [1, 2, 3, 4];

function outcomeOf(files, name = "src/a.ts") {
  const { run, read } = bareFolder({ "package.json": {}, "tsconfig.json": TSCONFIG, ...files });
  const [finding] = JSON.parse(run("check --all --format json src").stdout).findings;
  run("fix src");
  return { finding, output: read(name) };
}

describe.each(["vue", "svelte"])("under a declaration for all .%s files", (ending) => {
  const NAMES = ["Text", "Count", "Day", "Toggle"].map((name) => `${name}Field`);
  const IMPORTS = NAMES.map((name) => `import ${name} from "./${name}.${ending}";\n`).join("");
  const shimmed = (code) =>
    outcomeOf({
      "src/kit.ts": "export interface Component { name: string }",
      "src/shim.d.ts": `declare module "*.${ending}" { const shown: { name: string; props: object }; export default shown; }`,
      "src/a.ts": code,
    });

  test("components go in a table of the type that the function declares", () => {
    const code = picking("fieldFor(kind: string): Component | null", NAMES);
    const { output } = shimmed(`${IMPORTS}import type { Component } from "./kit";\n${code}`);
    expect(output).toContain("new Map<string, Component>");
  });

  const TYPE = `import type { Tone } from "./Badge.${ending}";\n`;
  const shown = NAMES.map((name) => `show(${name})`);
  test.each([
    ["its result", TYPE + picking("toneOf(kind: string): Tone", RANKS, 0)],
    ["its inferred result", IMPORTS + picking("fieldFor(kind: string)", NAMES)],
    ["its key", TYPE + picking("rankOf(kind: Tone)", RANKS)],
    [
      "an argument",
      `${IMPORTS}const show = <T>(it: T) => [it];\n${picking("f(kind: string)", shown)}`,
    ],
  ])("a chain is refused where a component types %s", (_, code) => {
    const { finding, output } = shimmed(code);
    expect(finding.reason).toMatch(new RegExp(`only the checker of ".*${ending}" reads`));
    expect(output).toBe(code);
  });
});

test("a declaration for all pictures is their real type", () => {
  const { output } = outcomeOf({
    "src/shim.d.ts": `declare module "*.png" { const url: string; export default url; }`,
    "src/a.ts":
      KEYS.map((key) => `import ${key}Url from "./${key}.png";\n`).join("") +
      picking(
        "iconFor(kind: string)",
        KEYS.map((key) => `${key}Url`),
      ),
  });
  expect(output).toContain("new Map<string, string>");
});

test.each([
  ["// @flow\n", "refused"],
  ['"use strict";\n/* @flow strict */\n', "refused"],
  ["// Ranks\n", "recommended"],
])("JavaScript that starts with %j is %s", (header, standing) => {
  const code = header + picking("rankOf(kind)", RANKS);
  const { finding } = outcomeOf({ "src/a.js": code }, "src/a.js");
  expect(finding.standing).toBe(standing);
  expect(/only Flow reads/.test(finding.reason)).toBe(standing === "refused");
});

test.each([
  ["assemblyscript", "src/assembly/a.ts", "refused"],
  ["@graphprotocol/graph-ts", "src/a.ts", "refused"],
  ["assemblyscript", "src/a.ts", "recommended"],
])("beside %s, %s is %s", (dependency, name, standing) => {
  const manifest = { devDependencies: { [dependency]: "*" } };
  const code = picking("rankOf(kind: string)", RANKS);
  const { finding } = outcomeOf({ "package.json": manifest, [name]: code }, name);
  expect(finding.standing).toBe(standing);
  expect(/only AssemblyScript reads/.test(finding.reason)).toBe(standing === "refused");
});

test.each([
  ["5.6.3", "Uint8Array"],
  ["4.9.5", "Uint8Array"],
  ["5.9.3", "Uint8Array<ArrayBuffer>"],
])("for TypeScript %s, bytes are written as %s", (typescript, type) => {
  const constants = KEYS.map((key) => `const ${key}Bytes = new Uint8Array(1);\n`).join("");
  const values = KEYS.map((key) => `${key}Bytes`);
  const { output } = outcomeOf({
    "package.json": { devDependencies: { typescript } },
    "src/a.ts":
      constants + picking("magicOf(kind: string)", values, "new Uint8Array(0) as Uint8Array"),
  });
  expect(output).toContain(`new Map<string, ${type}>`);
});

describe("?? is written", () => {
  const WEBPACK = { devDependencies: { webpack: "^4.46.0" } };
  const OLD_NODE = { engines: { node: ">=12" } };
  const targeting = (target) => ({
    "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, target } },
  });
  const WITH_TOOL = { engines: { node: ">=20" }, devDependencies: { "uglify-es": "3" } };
  test.each([
    [false, "beside a tool, in JavaScript", "js", { "package.json": WITH_TOOL }],
    [
      true,
      "beside a tool that reads it elsewhere",
      "js",
      { "package.json": WITH_TOOL, "src/b.js": "export const n = [1][0] ?? 0;" },
    ],
    [false, "for webpack 4", "ts", { "package.json": WEBPACK }],
    [false, "for an old Node.js", "ts", { "package.json": OLD_NODE }],
    [false, "for webpack 4, in JavaScript", "js", { "package.json": WEBPACK }],
    [false, "for the esm loader", "js", { "package.json": { dependencies: { esm: "3.2.25" } } }],
    [true, "for webpack 5", "ts", { "package.json": { devDependencies: { webpack: "5" } } }],
    [true, "where it is compiled down", "ts", { "package.json": WEBPACK, ...targeting("es2019") }],
    [
      true,
      "beside code that has it",
      "ts",
      { "package.json": OLD_NODE, "src/b.ts": "export const n = [1][0] ?? 0;" },
    ],
  ])("%s %s", (has, _, ending, files) => {
    const name = `src/a.${ending}`;
    const code = picking(`rankOf(kind${ending === "ts" ? ": string" : ""})`, RANKS, 9);
    const { output } = outcomeOf({ [name]: code, ...files }, name);
    expect(output).toContain(`RANK_BY_KIND.get(kind) ${has ? "??" : "||"} 9`);
  });
});

test.each([
  ["unknown", "export default tseslint.configs.recommendedTypeChecked;"],
  ["string", "export default tseslint.configs.recommended;"],
])("a key of the type any is taken as %s under %s", (type, config) => {
  const code = picking("rankOf(kind: any)", RANKS);
  const { output } = outcomeOf({ "src/a.ts": code, "eslint.config.js": config });
  expect(output).toContain(`new Map<${type}, number>`);
});

test.each([
  ["paralleljs", 'new Sender(["text"]).map(rankOf);'],
  ["make-synchronous", "Sender(rankOf);"],
  ["bree", 'new Sender({ jobs: [{ name: "rank", path: rankOf }] }).start();'],
])("a function that %s sends to a worker keeps its table", (name, use) => {
  const code = `import Sender from "${name}";\n${picking("rankOf(kind)", RANKS)}${use}\n`;
  const { finding, output } = outcomeOf({ "src/a.js": code }, "src/a.js");
  expect(finding.reason).toMatch(/may be copied to run elsewhere/);
  expect(output).toBe(code);
});

test("a file's own settings for a linter keep ?? out", () => {
  const code = `/* jshint esversion: 6 */\n\n${picking("rankOf(kind)", RANKS, 9)}`;
  expect(outcomeOf({ "src/a.js": code }, "src/a.js").output).toContain(".get(kind) || 9");
});

test("Standard Style gets no trailing comma", () => {
  const { output } = outcomeOf({
    "package.json": { devDependencies: { standard: "17" } },
    "src/a.ts": picking("rankOf(kind: string)", RANKS),
  });
  expect(output).toContain('["flag", 4]\n]');
});

test.each([
  [": number", "available"],
  [" = 32", "recommended"],
  [": string", "recommended"],
])("a table of a package's constants such as `const size%s` is %s", (rest, standing) => {
  const sizes = KEYS.map((key) => `${key}Size`);
  const { finding } = outcomeOf({
    "node_modules/cipher/index.d.ts": sizes
      .map((name, index) => `export const ${name}${rest.replace("32", index)};`)
      .join("\n"),
    "src/a.ts": `import * as cipher from "cipher";\n${picking(
      "sizeOf(kind: string)",
      sizes.map((name) => `cipher.${name}`),
    )}`,
  });
  expect(finding.standing).toBe(standing);
});

test.each([
  [{}, "", "Object.hasOwn("],
  [{ browserslist: ["safari 14"] }, "", "Object.prototype.hasOwnProperty.call("],
  [{ browserslist: ["safari 16"] }, 'Object.hasOwn({}, "a");', "Object.hasOwn("],
])("with the manifest %j and the code %j, a key is tested by %s", (manifest, other, test) => {
  const code = `type Kind = ${KEYS.map((key) => `"${key}"`).join(" | ")};
export function rankOf(kind: Kind) {
  let rank: number | undefined;
  switch (kind) { ${KEYS.map((key, index) => `case "${key}": rank = ${index}; break;`).join(" ")} }
  return "Rank " + rank;
}
`;
  const { output } = outcomeOf({ "package.json": manifest, "src/a.ts": code, "src/b.ts": other });
  expect(output).toContain(test);
});

test("a script in a page of Electron gains no global", () => {
  const code = `const { ipcRenderer } = require("electron");\n${picking("rankOf(kind)", RANKS).replace("export ", "")}`;
  const { finding, output } = outcomeOf({ "src/a.js": code }, "src/a.js");
  expect(finding.standing).toBe("available");
  expect(output).toBe(code);
});

test.each([
  [
    "a prop",
    "const Script = ({ code }) => <script>{code.toString()}</script>;\nexport { Script };",
    'import { Script } from "./b";\nexport const page = <Script code={rankOf} />;',
  ],
  [
    "a child",
    "export function Script(props) { return `(${props.children})()`; }",
    'import { Script } from "./b";\nexport const page = <Script>{rankOf}</Script>;',
  ],
  [
    "a method of another file",
    "export class Pool { run(task) { return new Worker(`(${task})()`); } }",
    'import { Pool } from "./b";\nconst pool = new Pool();\npool.run(rankOf);',
  ],
  [
    "a member of a module",
    "export const run = (task) => new Worker(`(${task})()`);",
    'import * as pool from "./b";\npool.run(rankOf);',
  ],
])("a function whose text is taken by way of %s keeps its table", (_, taker, use) => {
  const code = `${use}\n${picking("rankOf(kind)", RANKS)}`;
  const { finding, output } = outcomeOf({ "src/a.jsx": code, "src/b.jsx": taker }, "src/a.jsx");
  expect(finding.reason).toMatch(/may be copied to run elsewhere/);
  expect(output).toBe(code);
  const caller = taker.replace(/`\(\$\{([\w.]+)\}\)\(\)`|code.toString\(\)/, "1");
  const harmless = outcomeOf({ "src/a.jsx": code, "src/b.jsx": caller }, "src/a.jsx");
  expect(harmless.finding.standing).toBe("recommended");
});

describe("an inferred type that an importer relies on", () => {
  const TONES = ['"red"', '"blue"', '"pink"', '"grey"'];
  const body = picking("(kind: string)", TONES, '"blue"').replace("export ", "").trim();
  const bare = body.replace("function (kind: string)", "(kind) =>");
  const checked = { ...TSCONFIG.compilerOptions, allowJs: true, module: "commonjs" };
  const using = (call, isNarrow) =>
    `export const tone: ${isNarrow ? TONES.join(" | ") : "string"} = ${call}("text");`;

  test.each([
    ["a.ts", `export function Badge() {}\nBadge.toneOf = ${body};`, "{ Badge }", "Badge.toneOf"],
    ["a.ts", `const { toneOf } = { toneOf: ${body} };\nexport { toneOf };`, "{ toneOf }", "toneOf"],
    ["a.ts", `const [toneOf] = [${body}] as const;\nexport { toneOf };`, "{ toneOf }", "toneOf"],
    ["a.js", `module.exports = Object.freeze({ toneOf: ${bare} });`, "tones", "tones.toneOf"],
    ["a.js", `exports.toneOf = ${bare};`, "{ toneOf }", "toneOf"],
    ["a.js", `module.exports = { toneOf: ${bare} };`, "{ toneOf }", "toneOf"],
    ["a.js", `module.exports = ${bare};`, "toneOf", "toneOf"],
    [
      "a.js",
      `export class Badge { constructor() { this.toneOf = ${bare}; } }`,
      "{ Badge }",
      "new Badge().toneOf",
    ],
  ])("stays in %s: %s", (name, code, imported, call) => {
    const outcomeFor = (isNarrow) =>
      outcomeOf(
        {
          "tsconfig.json": { ...TSCONFIG, compilerOptions: checked },
          [`src/${name}`]: code,
          "src/b.ts": `import ${imported} from "./a";\n${using(call, isNarrow)}`,
        },
        `src/${name}`,
      );
    const { finding, output } = outcomeFor(true);
    expect(finding.reason).toMatch(/would change the inferred type of `.+`. Write that type out/);
    expect(output).toBe(code);
    expect(outcomeFor(false).output).toContain("new Map");
  });
});
