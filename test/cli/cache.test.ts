import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { chain, copyOfBuild, project } from "./support";

const switchOn = (holder, type) => `export function rank(key: ${type}): number {
  switch (key) {
${[..."abcd"].map((name, index) => `    case ${holder}.${name}:\n      return ${index};`).join("\n")}
    default:
      return -1;
  }
}
`;
const KINDS = `export enum Kind { a = "a", b = "b", c = "c", d = "d" }`;
const FILES = {
  "package.json": { private: true, dependencies: { levels: "1" } },
  "kinds.ts": KINDS,
  "own-levels.ts": KINDS.replace("Kind", "Level"),
  "by-enum.ts": `import { Kind } from "./kinds";\n${switchOn("Kind", "Kind")}`,
  "codes.ts": `export const codes = { a: 1, b: 2, c: 3, d: 4 };`,
  "by-object.ts": `import { codes } from "./codes";\n${switchOn("codes", "number")}`,
  "by-package.ts": `import { Level } from "levels";\n${switchOn("Level", "Level")}`,
  "apart.ts": `export const one = 1;\n`,
  "compares.ts": `export const isEdge = (n: number) => n === 0 || n === 9;\n`,
};
const WRITES = `import { codes } from "./codes";\nexport const reset = () => (codes.a = 2);\n`;
const WITH_ALIAS = { compilerOptions: { lib: ["es2022"], paths: { levels: ["./own-levels"] } } };
const LEVELS = {
  "node_modules/levels/package.json": { name: "levels", main: "index.js" },
  "node_modules/levels/index.js": "",
  "node_modules/levels/index.d.ts": KINDS.replace("enum Kind", "declare enum Level"),
};

function cachedProject(files = FILES) {
  const folder = project(files);
  const args = ["check", "--all", "--cache-location", ".cache"];
  const cached = (more = [], options = {}) => folder.run([...args, ...more], options);
  const uncached = (more = []) => cached(["--no-cache", ...more]);
  /** It fails unless the cache has every answer. */
  const withoutCompiler = () => {
    const build = copyOfBuild();
    fs.rmSync(build.at("compiler.js"));
    return cached([], { cli: build.at("cli.js") });
  };
  const cacheFiles = () => fs.readdirSync(folder.at(".cache")).map((name) => `.cache/${name}`);
  return { ...folder, cached, uncached, withoutCompiler, cacheFiles };
}

describe("a second check", () => {
  test("needs no compiler where nothing has changed but the files' times", () => {
    const { cached, withoutCompiler, write } = cachedProject();
    const first = cached();
    expect(first.stdout).toContain("by-enum.ts:3");
    write(FILES);
    write({ "notes.txt": "" });
    expect(withoutCompiler()).toEqual(first);
  });

  test("needs none after an edit to a file that no chain depends on", () => {
    const { cached, withoutCompiler, write } = cachedProject();
    const first = cached();
    write({ "apart.ts": "export const barcodes = 2;\n" });
    expect(withoutCompiler()).toEqual(first);
  });

  test.each([
    ["an imported enum", {}, { "kinds.ts": KINDS.replace('b = "b"', 'b = "a"') }],
    ["a tsconfig", {}, { "tsconfig.json": WITH_ALIAS }],
    [
      "a tsconfig that is extended",
      {
        "tsconfig.json": { extends: "./base.json" },
        "base.json": { compilerOptions: { lib: ["es2022"] } },
      },
      { "base.json": WITH_ALIAS },
    ],
    ["a new file that writes to an object", {}, { "deep/reset.ts": WRITES.replace("./", "../") }],
    ["an unrelated file that now writes to it", {}, { "apart.ts": WRITES }],
    ["a file that writes to it no more", { "apart.ts": WRITES }, { "apart.ts": "export {};" }],
    [
      "a component that now writes to it",
      { "A.vue": "<script></script>" },
      { "A.vue": `<script>${WRITES}</script>` },
    ],
    [
      "a test that git no longer ignores",
      { ".gitignore": "old", "old/reset.js": WRITES.replace("./", "../") },
      { ".gitignore": "" },
    ],
    [
      "an unrelated file that now declares a package",
      {},
      { "apart.ts": `declare module "levels" { ${KINDS.replace("Kind", "Level")} }` },
    ],
    ["an installed dependency", {}, LEVELS],
    [
      "an updated dependency",
      LEVELS,
      { "node_modules/levels/index.d.ts": "export declare enum Level { a = 1, b = 1, c, d }" },
    ],
    ["the configuration", {}, { "dispatchify.json": { minBranches: 5 } }],
    ["a file with a chain", {}, { "by-enum.ts": `\n${FILES["by-enum.ts"]}` }],
    ["a file that gains a chain", {}, { "compares.ts": chain() }],
    ["a file that loses its chain", {}, { "by-enum.ts": "export {};" }],
  ])("gives the uncached answer after a change to %s", (_, before, change) => {
    const { cached, uncached, withoutCompiler, write } = cachedProject({ ...FILES, ...before });
    const first = cached();
    write(change);
    const expected = uncached();
    expect(expected).not.toEqual(first);
    expect(cached()).toEqual(expected);
    expect(withoutCompiler()).toEqual(expected);
  });

  test("follows a link that leads to another version of a dependency", () => {
    const version = (name, declarations) => ({
      [`node_modules/.store/${name}/index.d.ts`]: `export declare enum Level { ${declarations} }`,
    });
    const { cached, uncached, at } = cachedProject({
      ...FILES,
      ...version("old", "a, b, c, d"),
      ...version("new", "a = 1, b = 1, c, d"),
    });
    fs.symlinkSync(".store/old", at("node_modules/levels"));
    const first = cached();
    fs.unlinkSync(at("node_modules/levels"));
    fs.symlinkSync(".store/new", at("node_modules/levels"));
    expect(cached()).toEqual(uncached());
    expect(cached()).not.toEqual(first);
  });

  test("takes other flags into account", () => {
    const { cached, uncached } = cachedProject();
    const first = cached();
    for (const flags of [
      ["--min-branches", "5"],
      ["--exclude", "by-enum.ts"],
    ]) {
      expect(cached(flags)).toEqual(uncached(flags));
      expect(cached(flags)).not.toEqual(first);
    }
  });

  test("by another build does not use the results", () => {
    const { cached, cacheFiles } = cachedProject();
    cached();
    const build = copyOfBuild();
    fs.appendFileSync(build.at("cli-worker.js"), "\n");
    cached([], { cli: build.at("cli.js") });
    expect(cacheFiles()).toHaveLength(2);
  });
});

describe("the cache", () => {
  test("changes nothing when it is damaged, or is another project's", () => {
    const { cached, cacheFiles, bytes, write } = cachedProject();
    const other = cachedProject({ "a.ts": chain() });
    other.cached();
    const first = cached();
    const [name] = cacheFiles();
    const altered = bytes(name).toString("latin1").replace('"line":3', '"line":4');
    for (const content of [
      "",
      Buffer.from(altered, "latin1"),
      other.bytes(other.cacheFiles()[0]),
    ]) {
      write({ [name]: content });
      expect(cached()).toEqual(first);
    }
  });

  test("is in the user's cache folder, unless it is turned off", () => {
    const { run, at } = project({ "a.ts": chain() });
    const env = { XDG_CACHE_HOME: at(".home") };
    const results = () =>
      fs.readdirSync(at(".home/dispatchify")).filter((name) => name.endsWith(".results"));
    run("check --no-cache", { env });
    run("check", { env: { ...env, DISPATCHIFY_NO_CACHE: "1" } });
    run("fix --dry-run", { env });
    expect(results()).toEqual([]);
    run("check", { env });
    expect(results()).toHaveLength(1);
  });

  test("in a place that cannot hold it is only noted", () => {
    const { run } = project({ "a.ts": chain(), taken: "" });
    const { status, stdout, stderr } = run("check --cache-location taken");
    expect([status, stdout]).toEqual([1, run("check --no-cache").stdout]);
    expect(stderr).toContain("taken: it cannot hold the cache");
  });

  test("does not answer for standard input", () => {
    const { cached } = cachedProject({ "a.ts": chain() });
    const piping = (input) => cached(["--stdin-filename", "a.ts"], { input }).stdout;
    expect(piping(chain())).toContain("a.ts:2");
    expect(piping(`\n${chain()}`)).toContain("a.ts:3");
  });
});
