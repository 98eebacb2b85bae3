// What a registry does for the code that adds to it, and where there can be none.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readFixture, rewriteFixtureAs } from "./support/fixture";
import { memoryProject, type Files } from "./support/memory-project";
import { errorsOf, fixAs, probe } from "./support/run";

/** A fixture as a registry, beside a module that uses it. */
async function withPlugin(fixture: string, plugin: string) {
  const path = join(__dirname, "../fixtures/registry", fixture);
  const { files } = await rewriteFixtureAs(readFixture(path), "registry");
  return memoryProject({ ...files, "plugin.ts": plugin });
}

async function resultOf(fixture: string, plugin: string) {
  const project = await withPlugin(fixture, plugin);
  expect(errorsOf(project, ["plugin.ts"])).toEqual([]);
  return (await probe(project, "plugin.ts")).replace(/\s+/g, " ");
}

describe("another module", () => {
  test("adds a key while it loads, and finds it listed after the built-in ones", async () => {
    const plugin = `import { registerCommandHandler, registeredCommands, run } from "./commands";
      registerCommandHandler("__proto__", (text) => text.length);
      export const probe = () => [run("__proto__", "abc"), registeredCommands().join()];`;
    expect(await resultOf("commands.ts", plugin)).toBe("[ 3, 'add,rm,remove,count,__proto__' ]");
  });

  test.each(["count", "new"])(
    "cannot register %s again, and the first handler stays",
    async (key) => {
      const plugin = `import { registerCommandHandler, run } from "./commands";
      registerCommandHandler("new", () => 0);
      export function probe() {
        try { registerCommandHandler("${key}", () => 7); return "registered"; }
        catch (error) { return [String(error), run("${key}", "")]; }
      }`;
      expect(await resultOf("commands.ts", plugin)).toBe(
        `[ 'Error: Duplicate command handler: ${key}', 0 ]`,
      );
    },
  );

  test("has its handler's null returned, and not the fallback", async () => {
    const plugin = `import { apply, registerOperatorHandler } from "./fallback-value";
      registerOperatorHandler("?", () => null as never);
      export const probe = () => apply("?", 1, 2);`;
    expect(await resultOf("fallback-value.ts", plugin)).toBe("null");
  });

  test("is given the member of the union that goes with its key", async () => {
    const pluginFor = (member: string) => `import { reduce, registerActionReducer } from "./union";
      registerActionReducer("audit", ({ state, action }) => ({ ...state, name: String(action.${member}) }));
      export const probe = () => reduce({ total: 1, name: "" }, { type: "audit", by: "Ada" }).name;`;
    expect(await resultOf("union.ts", pluginFor("by"))).toBe("'Ada'");
    expect(errorsOf(await withPlugin("union.ts", pluginFor("amount")), ["plugin.ts"])).toEqual([
      expect.stringContaining("Property 'amount' does not exist"),
    ]);
  });
});

const RUN = `function run(command: string, count: number): string {
  if (command === "star") return "*".repeat(count);
  if (command === "pad") return String(count).padStart(3);
  return "";
}
`;
const EXPORTED = `export ${RUN}`;

const reasonFor = (files: Files, entry = "main.ts") =>
  fixAs(memoryProject(files, { noUnusedLocals: false }), entry, "registry").reason;

test.each<[string, Files, RegExp]>([
  ["a script", { "main.ts": RUN }, /is not in an ES module/],
  ["a module of one value", { "main.ts": `${RUN}export = run;` }, /is not in an ES module/],
  ["a namespace", { "main.ts": `export namespace Shell {\n${EXPORTED}}` }, /in a namespace/],
  [
    "a check for every key",
    {
      "main.ts": EXPORTED.replace("string,", '"star" | "pad",').replace(
        '""',
        "command satisfies never",
      ),
    },
    /a registry, which is open, would lose that check/,
  ],
  [
    "a private member",
    {
      "main.ts": `export class Shell {\n#mark = "*";\n${RUN.replace("function ", "").replace('"*"', "this.#mark")}}`,
    },
    /`#mark` on line 4 is not public/,
  ],
  [
    "a variable that changes under the branch",
    {
      "main.ts": EXPORTED.replace("{\n", "{\nconst bump = () => count++;\n").replace(
        "String(count)",
        "String(bump() + count)",
      ),
    },
    /`count` on line 3 is a local variable that cannot be passed as a copy/,
  ],
  [
    "a cycle that calls it before its module has run",
    {
      "main.ts": `import "./early";\n${EXPORTED}`,
      "early.ts": `import { run } from "./main";\nrun("star", 1);`,
    },
    /could be read before its keys or its variables are ready/,
  ],
  [
    "exports that are listed",
    { "main.ts": EXPORTED, "all.ts": `import * as all from "./main";\nObject.values(all);` },
    /line 2 of all\.ts takes all the exports/,
  ],
  [
    "exports that are picked by a key, through a barrel",
    {
      "main.ts": EXPORTED,
      "barrel.ts": `export * from "./main";`,
      "all.ts": `export const pick = async (name: "run") => (await import("./barrel"))[name];`,
    },
    /line 1 of all\.ts takes all the exports/,
  ],
])("it is refused for %s", (_, files, reason) => {
  expect(reasonFor(files)).toMatch(reason);
});

test("it is refused for CommonJS", () => {
  const text = `${RUN.replace(/: (string|number)/g, "")}const shell = run;\nmodule.exports = shell;`;
  expect(reasonFor({ "main.js": text }, "main.js")).toMatch(/is not in an ES module/);
});

test("a namespace import that only reads names is no obstacle", () => {
  const user = `import * as all from "./main";\nconst { run } = all;\nall.run("", run.length);`;
  expect(reasonFor({ "main.ts": EXPORTED, "all.ts": user })).toBeUndefined();
});

test("it hides no name that its module passes on", () => {
  const project = memoryProject({
    "main.ts": `export * from "./other";\n${EXPORTED}`,
    "other.ts": "export const registeredCommands = 1;",
  });
  const { text } = fixAs(project, "main.ts", "registry");
  expect(text).toContain("export function registerCommandHandler(");
  expect(text).not.toMatch(/\bregisteredCommands\b/);
});
