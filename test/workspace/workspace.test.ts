import fs from "node:fs";
import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { Workspace } from "../../src/workspace/workspace";
import { project } from "../cli/support";

const SMALL = { compilerOptions: { lib: ["es5"] } };
const FILES = {
  "tsconfig.json": SMALL,
  "a.ts": 'import { b } from "./b";\nexport const a = b;\n',
  "b.ts": "export const b = 1;\n",
  "unrelated.ts": "export const needle = 1;\n",
  "globals.d.ts": "declare namespace everywhere {\nexport const count: number;\n}\n",
};

function typeOfExport(opened, fileName) {
  const checker = opened.program().getTypeChecker();
  const [symbol] = checker.getExportsOfModule(
    checker.getSymbolAtLocation(opened.sourceFile(fileName)),
  );
  return checker.typeToString(checker.getTypeOfSymbol(symbol));
}

describe("a project", () => {
  test("holds the file, its imports and the globals, and nothing else", () => {
    const { at, root } = project(FILES);
    const opened = new Workspace().projectFor(at("a.ts"));
    const names = opened
      .program()
      .getSourceFiles()
      .map((file) => file.fileName);
    expect(names.filter((name) => name.startsWith(root)).sort()).toEqual(
      ["a.ts", "b.ts", "globals.d.ts"].map(at),
    );
    expect(opened.filesMentioning("needle").map((file) => file.fileName)).toEqual([
      at("unrelated.ts"),
    ]);
  });

  test("with other texts leaves the original alone, and shares what did not change", () => {
    const { at } = project(FILES);
    const before = new Workspace().projectFor(at("a.ts"));
    expect(typeOfExport(before, at("a.ts"))).toBe("1");
    const after = before.withTexts(new Map([[at("b.ts"), "export const b = 2;"]]));
    expect(typeOfExport(after, at("a.ts"))).toBe("2");
    expect(typeOfExport(before, at("a.ts"))).toBe("1");
    expect(after.program().getSourceFile(at("a.ts"))).toBe(before.sourceFile(at("a.ts")));
  });

  test("shares the parsed libraries with other projects", () => {
    const libraryOf = ({ at }) =>
      new Workspace().projectFor(at("a.ts")).program().getSourceFiles()[0];
    const library = libraryOf(project(FILES));
    expect(library.fileName).toMatch(/lib\.es5\.d\.ts$/);
    expect(libraryOf(project(FILES))).toBe(library);
  });
});

describe("a workspace", () => {
  test("follows unsaved buffers and the disk", () => {
    const { at, write } = project(FILES);
    const workspace = new Workspace();
    const typeOfA = () => typeOfExport(workspace.projectFor(at("a.ts")), at("a.ts"));
    expect(typeOfA()).toBe("1");
    workspace.setOverlay(at("b.ts"), "export const b = 2;");
    expect(typeOfA()).toBe("2");
    workspace.closeOverlay(at("b.ts"));
    expect(typeOfA()).toBe("1");
    write({ "b.ts": "export const b = 3;" });
    workspace.fileChanged(at("b.ts"), "changed");
    expect(typeOfA()).toBe("3");
    fs.rmSync(at("b.ts"));
    workspace.fileChanged(at("b.ts"), "deleted");
    expect(typeOfA()).toBe("any");
    write({ "b.ts": "export const b = 4;" });
    workspace.fileChanged(at("b.ts"), "created");
    expect(typeOfA()).toBe("4");
  });

  test("follows its configuration", () => {
    const { at, write } = project(FILES);
    const workspace = new Workspace();
    const threshold = () =>
      workspace.settingsFor(at("a.ts"), { minBranches: 9 }).options.minBranches;
    expect(threshold()).toBe(9);
    write({ "dispatchify.json": { minBranches: 3 } });
    workspace.fileChanged(at("dispatchify.json"), "created");
    expect(threshold()).toBe(3);
  });
});

describe("compiler options", () => {
  const optionsOf = (files) => {
    const { at } = project({ "tsconfig.json": SMALL, "a.ts": "", ...files });
    return new Workspace().projectFor(at("a.ts")).program().getCompilerOptions();
  };
  const OLDER = { strict: false, target: ts.ScriptTarget.ES5, types: ["*"] };

  test.each([
    ["declared", { "package.json": { devDependencies: { typescript: "^4.9.0" } } }],
    [
      "installed",
      {
        "package.json": { devDependencies: { typescript: "catalog:" } },
        "node_modules/typescript/package.json": { version: "5.6.3" },
      },
    ],
    [
      "implied by an option",
      { "tsconfig.json": { compilerOptions: { lib: ["es5"], baseUrl: "." } } },
    ],
  ])("have the defaults of an older TypeScript that is %s", (_, files) => {
    expect(optionsOf(files)).toMatchObject(OLDER);
  });

  test("are left to TypeScript 6 otherwise", () => {
    const options = optionsOf({ "package.json": { devDependencies: { typescript: "^6.0.0" } } });
    expect([options.strict, options.types]).toEqual([undefined, undefined]);
  });
});

test("a target and libraries of a later TypeScript become the nearest that we have", () => {
  const { at } = project({
    "package.json": { devDependencies: { typescript: "^7.1.2" } },
    "base.json": { compilerOptions: { lib: ["ES2026", "es2026.collection", "es2030.unheard"] } },
    "tsconfig.json": {
      extends: "./base.json",
      compilerOptions: { target: "es2026", deduplicatePackages: false },
    },
    "a.ts":
      'export const sum = [Math.sumPrecise([1]), new Map<string, number>().getOrInsert("", 0)];',
  });
  const opened = new Workspace().projectFor(at("a.ts"));
  expect(opened.program().getCompilerOptions().target).toBe(ts.ScriptTarget.ESNext);
  expect(typeOfExport(opened, at("a.ts"))).toBe("number[]");
});
