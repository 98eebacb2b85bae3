import fs from "node:fs";
import { expect, test } from "vitest";
import { chain, javaScriptChain, project } from "./support";

const holdingChains = (...names) =>
  project(
    Object.fromEntries(
      names.map((name) => [name, /\.[cm]?ts/.test(name) ? chain() : javaScriptChain()]),
    ),
  );

test("every kind of source file is checked", () => {
  const names = ["cjs", "cts", "js", "jsx", "mjs", "mts", "ts", "tsx"].map(
    (kind) => `${kind}.${kind}`,
  );
  expect(holdingChains(...names, "notes.md").check().files).toEqual(names);
});

test("files, folders and globs are paths", () => {
  const { check } = holdingChains(
    "a.ts",
    "src/b.ts",
    "src/deep/c.tsx",
    "lib/d.js",
    "app/[id].ts",
    "app/i.ts",
  );
  expect(check("a.ts lib/").files).toEqual(["a.ts", "lib/d.js"]);
  expect(check("src/*.ts").files).toEqual(["src/b.ts"]);
  expect(check("**/*.{tsx,js}").files).toEqual(["lib/d.js", "src/deep/c.tsx"]);
  expect(check("app/[id].ts").files).toEqual(["app/[id].ts"]);
});

test(".gitignore is honoured at each level, and a file that is named is still checked", () => {
  const { check, write } = holdingChains(
    "a.ts",
    "out/a.ts",
    "src/a.gen.ts",
    "src/keep.gen.ts",
    "src/out/a.ts",
  );
  write({
    ".git/HEAD": "",
    ".gitignore": "/out\r\n*.gen.ts\r\n",
    "src/.gitignore": "!keep.gen.ts\n",
  });
  expect(check().files).toEqual(["a.ts", "src/keep.gen.ts", "src/out/a.ts"]);
  expect(check([], { cwd: "src" }).files).toEqual(["keep.gen.ts", "out/a.ts"]);
  expect(check("out/a.ts").files).toEqual(["out/a.ts"]);
});

test("dependencies, declarations and minified files are passed over", () => {
  const { check, write } = holdingChains(
    "a.ts",
    "node_modules/x/a.ts",
    "a.d.ts",
    "b.d.mts",
    "a.min.js",
  );
  const minified = (index) => javaScriptChain(`f${index}`).replace(/\s*\n\s*/g, "");
  write({ "bundle.js": Array.from({ length: 30 }, (_, index) => minified(index)).join("") });
  expect(check()).toMatchObject({ files: ["a.ts"], skipped: [] });
});

test("links are followed, loops end, and a file with two names is checked once", () => {
  const { check, at } = holdingChains("src/a.ts", "shared/b.ts");
  fs.symlinkSync("..", at("src/up"));
  fs.symlinkSync("self", at("src/self"));
  fs.symlinkSync("../shared", at("src/shared"));
  fs.symlinkSync("../src", at("shared/back"));
  fs.symlinkSync("a.ts", at("src/0-alias.ts"));
  fs.symlinkSync("gone.ts", at("src/dangling.ts"));
  expect(check("src").files).toEqual(["src/a.ts", "src/shared/b.ts"]);
});

test.each(["missing.ts", "src/**/*.tsx", "docs", "docs/notes.md"])(
  "%s matches nothing, which is exit 2",
  (given) => {
    expect(holdingChains("src/a.ts", "docs/notes.md").run(["check", "src", given])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: `error: no TypeScript or JavaScript file matches "${given}"\n`,
    });
  },
);
