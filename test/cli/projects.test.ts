import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { chain, closedChain, javaScriptChain, KEYS, bareFolder } from "./support";

const KEY_MODULE = `export type Key = ${KEYS};\n`;
const importing = (specifier) => `import type { Key } from "${specifier}";\n${closedChain("Key")}`;
const ALIAS = { paths: { "@/*": ["./src/*"] } };

/** Only a key type that resolved can give a `Record`. */
function expectResolved({ run, read }, name) {
  expect(run("fix")).toMatchObject({ status: 0, stderr: "" });
  expect(read(name)).toContain("Record<Key, string>");
}

describe("the tsconfig that includes the file", () => {
  const sources = { "src/key.ts": KEY_MODULE, "src/a.ts": importing("@/key") };

  test("through extends and paths", () => {
    const folder = bareFolder({
      ...sources,
      "tsconfig.json": { extends: "./config/base.json", include: ["src"] },
      "config/base.json": { compilerOptions: { paths: { "@/*": ["../src/*"] } } },
    });
    expectResolved(folder, "src/a.ts");
  });

  test("behind a solution-style root", () => {
    const folder = bareFolder({
      ...sources,
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
      },
      "tsconfig.node.json": { include: ["vite.config.ts"] },
      "tsconfig.app.json": { compilerOptions: ALIAS, include: ["src"] },
      "vite.config.ts": "export default {};\n",
    });
    expectResolved(folder, "src/a.ts");
  });

  test("and not one that references it, though that includes the file too", () => {
    const { run, read } = bareFolder({
      "tsconfig.json": { references: [{ path: "./tsconfig.build.json" }] },
      "tsconfig.build.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": { compilerOptions: { lib: ["es5"] }, include: ["src"] },
      "src/a.ts": chain(),
    });
    expect(run("fix --all").status).toBe(0);
    expect(read("src/a.ts")).toContain("hasOwnProperty");
  });

  test("above a nearer one that leaves it out", () => {
    const folder = bareFolder({
      ...sources,
      "tsconfig.json": { compilerOptions: ALIAS },
      "src/tsconfig.json": { include: ["key.ts"] },
    });
    expectResolved(folder, "src/a.ts");
  });

  test("by way of the imports of its entry point", () => {
    const folder = bareFolder({
      ...sources,
      "src/main.ts": 'import "./a";\n',
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": { compilerOptions: ALIAS, files: ["src/main.ts"] },
    });
    expectResolved(folder, "src/a.ts");
  });

  test("with the globals of files that it does not import", () => {
    const folder = bareFolder({
      "tsconfig.json": {},
      "types/globals.d.ts": `type Key = ${KEYS};\n`,
      "a.ts": closedChain("Key"),
    });
    expectResolved(folder, "a.ts");
  });

  test("in a monorepo whose referenced package is not built", () => {
    const compilerOptions = { composite: true, module: "nodenext", rootDir: "src", outDir: "dist" };
    const folder = bareFolder({
      "packages/core/package.json": { name: "core", types: "dist/index.d.ts" },
      "packages/core/tsconfig.json": { compilerOptions },
      "packages/core/src/index.ts": KEY_MODULE,
      "packages/app/package.json": { name: "app" },
      "packages/app/tsconfig.json": { compilerOptions, references: [{ path: "../core" }] },
      "packages/app/src/a.ts": importing("core"),
      "node_modules/.keep": "",
    });
    fs.symlinkSync("../packages/core", folder.at("node_modules/core"));
    expectResolved(folder, "packages/app/src/a.ts");
  });

  test("is named if it is broken, and other projects are still checked", () => {
    const { check } = bareFolder({
      "bad/tsconfig.json": "{ oops",
      "bad/a.ts": chain(),
      "good/a.ts": chain(),
    });
    expect(check()).toMatchObject({
      status: 2,
      files: ["good/a.ts"],
      skipped: [
        { file: "bad/a.ts", reason: expect.stringContaining("tsconfig.json: invalid JSON") },
      ],
    });
  });
});

describe("a file that a referenced project owns is compiled in a trial", () => {
  const compilerOptions = { composite: true, strict: true, target: "es2022" };
  const toneOf = `export function toneOf(code: number) {
  switch (code) {
    case 1: return "red";
    case 2: return "green";
    case 3: return "blue";
    case 4: return "grey";
    default: throw new Error();
  }
}
`;
  const use = 'export const tone: "red" | "green" | "blue" | "grey" = toneOf(1);\n';

  test.each([
    ["where the root includes it too", []],
    ["where the two reference each other", [{ path: "./tsconfig.json" }]],
  ])("%s", (_, references) => {
    const { run, read } = bareFolder({
      "tsconfig.json": { compilerOptions, references: [{ path: "./tsconfig.src.json" }] },
      "tsconfig.src.json": { compilerOptions, include: ["src"], references },
      "src/a.ts": toneOf.replace("export ", "") + use,
    });
    expect(run("fix").status).toBe(0);
    expect(read("src/a.ts")).not.toContain("Map<number, string>");
  });

  test("where it uses the function that changes", () => {
    const { run, read } = bareFolder({
      "tsconfig.json": {
        compilerOptions: { strict: true, target: "es2022" },
        include: ["src"],
        references: [{ path: "./tsconfig.node.json" }],
      },
      "tsconfig.node.json": { compilerOptions, include: ["tool.ts"] },
      "src/a.ts": toneOf,
      "tool.ts": `import { toneOf } from "./src/a";\n${use}`,
    });
    expect(run("fix").status).toBe(0);
    expect(read("src/a.ts")).not.toContain("Map<number, string>");
  });
});

test.each([
  ["no configuration", {}],
  ["a jsconfig.json", { "jsconfig.json": {} }],
  ["a tsconfig.json that leaves it out", { "tsconfig.json": {}, "b.ts": "export {};" }],
])("JavaScript with %s is fixed without types", (_, files) => {
  const { run, read } = bareFolder({ ...files, "a.js": javaScriptChain() });
  expect(run("fix").status).toBe(0);
  expect(read("a.js")).toContain("new Map([");
});

describe("dependencies that are not installed", () => {
  const unknownKey = (specifier) =>
    `import type { Key } from "${specifier}";\n${chain("label", { keyType: "Key" })}`;
  const files = { "a.ts": unknownKey("left"), "b.ts": unknownKey("right") };

  test.each(["check", "fix"])("give %s one note", (command) => {
    const { stderr } = bareFolder(files).run(command);
    expect(stderr).toMatch(
      /^note: Could not resolve "left", "right", so those types are treated as unknown\..*\n$/,
    );
  });

  test("are named by the refusal of a chain that depends on them", () => {
    const { run, read } = bareFolder(files);
    run("fix --all");
    expect(read("a.ts")).toBe(files["a.ts"]);
    expect(run("explain a.ts:3").stdout).toMatch(/refused[^]*"left"/);
  });

  test("may hold the base of a tsconfig", () => {
    const { check } = bareFolder({
      "tsconfig.json": { extends: "@tsconfig/absent" },
      "a.ts": chain(),
    });
    expect(check()).toMatchObject({
      files: ["a.ts"],
      stderr: expect.stringMatching(/^note: tsconfig\.json: .*@tsconfig\/absent/),
    });
  });
});

describe("a project on an older TypeScript", () => {
  const on = (typescript, compilerOptions, files) =>
    bareFolder({
      "package.json": { devDependencies: { typescript } },
      "tsconfig.json": { compilerOptions },
      ...files,
    });

  test("sees every @types package, which TypeScript 6 does not", () => {
    const files = {
      "node_modules/@types/keys/index.d.ts": `type Key = ${KEYS};`,
      "a.ts": closedChain("Key"),
    };
    expectResolved(on("^5.4.0", { target: "es2020" }, files), "a.ts");
    expect(on("^6.0.0", { target: "es2020" }, files).run("fix --dry-run").stdout).not.toContain(
      "Record<Key",
    );
  });

  test("resolves by baseUrl and moduleResolution node", () => {
    const compilerOptions = { baseUrl: "src", moduleResolution: "node", target: "es2017" };
    const files = { "src/model/key.ts": KEY_MODULE, "src/a.ts": importing("model/key") };
    expectResolved(on("~4.9.5", compilerOptions, files), "src/a.ts");
  });

  test("targets ES5 by default, and so gets no Map", () => {
    const diffOn = (version) => on(version, {}, { "a.ts": chain() }).run("fix --dry-run");
    expect(diffOn("6.0.2").stdout).toContain("new Map");
    expect(diffOn("5.9.2")).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining("new Map"),
    });
  });
});
