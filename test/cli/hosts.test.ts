// Code for old hosts: what a rewrite may write there, and what it has to be able to read.
import { describe, expect, test } from "vitest";
import { bareFolder, javaScriptChain, project } from "./support";

const SLOPPY = `function colourOf(level) {
  switch (level) {
    case "error": return "\\033[31m";
    case "ok": return "\\033[32m";
    case "warn": return "\\033[33m";
    case "info": return "\\033[34m";
    default: return "";
  }
}
exports.colourOf = colourOf;
`;

describe("engines", () => {
  const fixed = (node, source = javaScriptChain("label")) => {
    const { run, read } = bareFolder({ "package.json": { engines: { node } }, "a.js": source });
    expect(run("fix")).toMatchObject({ status: 0, stderr: "" });
    return read("a.js");
  };

  test.each([">=12", "^12.22 || >=16"])("%s gets no ??", (range) => {
    expect(fixed(range)).toMatch(/\.get\(key\) \|\| /);
  });

  test("numbers get || unless one is 0", () => {
    const numbers = (first) =>
      javaScriptChain("rank").replace(/"rank (\d)"/g, (_, index) => first + Number(index));
    expect(fixed(">=12", numbers(1))).toMatch(/\.get\(key\) \|\| /);
    expect(fixed(">=12", numbers(0))).toContain("!== undefined");
  });

  test(">=14 gets ??", () => {
    expect(fixed(">=14")).toContain("??");
  });

  test("webpack 4 gets no ??, whatever Node.js runs it", () => {
    const { run, read } = bareFolder({
      "package.json": { engines: { node: ">=16" }, devDependencies: { webpack: "^4.47.0" } },
      "a.js": javaScriptChain("label"),
    });
    run("fix");
    expect(read("a.js")).toMatch(/\.get\(key\) \|\| /);
  });

  test.each(["*", "latest and greatest"])("%s shows nothing, and so gets no ??", (range) => {
    expect(fixed(range)).toMatch(/\.get\(key\) \|\| /);
  });

  test("a file that has ?? shows more than they do", () => {
    expect(fixed(">=12", `${javaScriptChain("label")}export const or = (a) => a ?? 0;\n`)).toMatch(
      /\.get\(key\) \?\? /,
    );
  });

  test("a refusal names them", () => {
    const tests = ["a", "b"].flatMap((a) => ["x", "y"].map((b) => `a === "${a}" && b === "${b}"`));
    const source = `export function score(a, b) {
${tests.map((test, index) => `  if (${test}) return ${index};`).join("\n")}
  return -1;
}
`;
    const folder = bareFolder({ "package.json": { engines: { node: ">=12" } }, "a.js": source });
    expect(folder.check("--all").findings).toMatchObject([
      { standing: "refused", reason: expect.stringContaining("engines in package.json") },
    ]);
  });

  test("TypeScript calls no method that the oldest host lacks, whatever its lib", () => {
    const { run, read } = project({
      "package.json": { engines: { node: ">=16" } },
      "dispatchify.json": { tableStyle: "object" },
      "a.ts": javaScriptChain("label").replace("(key)", "(key: string): string"),
    });
    run("fix --all");
    expect(read("a.ts")).toContain("Object.prototype.hasOwnProperty.call(");
  });
});

describe("a sloppy script", () => {
  test("may have octal escapes", () => {
    const folder = bareFolder({ "a.js": SLOPPY });
    expect(folder.check()).toMatchObject({ status: 0, skipped: [] });
    expect(folder.run("fix --all")).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    ["<!-- hide from old browsers\n", 1],
    ["var a = 1, b = 2;\nvar c = a <!--b\n", 2],
    ["var a;\n--> end\n", 2],
  ])("with the comment in %j is left alone, which fails nothing", (head, line) => {
    expect(bareFolder({ "a.js": head + SLOPPY }).check()).toMatchObject({
      status: 0,
      skipped: [{ reason: expect.stringContaining(`line ${line} has an HTML-like comment`) }],
    });
  });

  test("may have <!-- in a literal or a comment", () => {
    const head = 'var a = "<!--", b = /<!--/, c = `${a}\n-->`; // <!--\n';
    expect(bareFolder({ "a.js": head + SLOPPY }).check().skipped).toEqual([]);
  });

  test("a module may not have such a comment", () => {
    const source = `<!-- hide\n${javaScriptChain("label")}`;
    expect(bareFolder({ "a.mjs": source }).check()).toMatchObject({
      status: 2,
      skipped: [{ reason: expect.stringContaining("syntax error on line 1") }],
    });
  });
});
