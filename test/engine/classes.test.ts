// Where branches cannot become classes.
import { expect, test } from "vitest";
import { memoryProject, type Files } from "./support/memory-project";
import { fixAs } from "./support/run";

const RUN = `function run(command, count) {
  if (command === "star") return "*".repeat(count);
  if (command === "pad") return String(count).padStart(3);
  return "";
}
`;
const COMMON_JS = `${RUN}module.exports = { run };\n`;
const METHOD = RUN.replace("function ", "");

const reasonFor = (files: Files, name = "classes", compilerOptions = {}) =>
  fixAs(memoryProject(files, compilerOptions), "main.js", name).reason;

test.each<[string, Files, RegExp]>([
  ["a script", { "main.js": `const shell = 1;\n${RUN}` }, /would be globals/],
  [
    "code that is not strict",
    { "main.js": `const shell = 1;\n${COMMON_JS}` },
    /is not in strict mode/,
  ],
  [
    "a private member",
    { "main.js": `export class Shell {\n#mark = "*";\n${METHOD.replace('"*"', "this.#mark")}}` },
    /`#mark` on line 4 is not public/,
  ],
  [
    "super",
    { "main.js": `export class Shell extends Array {\n${METHOD.replace('"*"', "super.join()")}}` },
    /`super` on line 3 has its meaning only in this function/,
  ],
  [
    "a cycle that calls it before its classes exist",
    {
      "main.js": `import "./early";\nexport ${RUN}`,
      "early.js": `import { run } from "./main";\nrun("star", 1);`,
    },
    /could be read before its keys or its variables are ready/,
  ],
])("they are refused for %s", (_, files, reason) => {
  expect(reasonFor(files)).toMatch(reason);
});

test("strict CommonJS gets them", () => {
  expect(reasonFor({ "main.js": `"use strict";\nconst shell = 1;\n${COMMON_JS}` })).toBeUndefined();
});

test("they are refused where the host has no ?.", () => {
  expect(reasonFor({ "main.js": `export ${RUN}` }, "classes", { target: "es2017" })).toMatch(
    /needs Map or \?\./,
  );
});

test("a lone chain has no group to merge", () => {
  expect(reasonFor({ "main.js": `export ${RUN}` }, "classes:merged")).toMatch(
    /does not fit.*On offer: .*classes\./,
  );
});
