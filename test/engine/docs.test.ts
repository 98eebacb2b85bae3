// The examples in the manual are run, so that it cannot drift from the engine.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyzeFile, offersAt, rewriteAs } from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { RULE_NAMES } from "../../src/types";
import { REFUSAL_NAMES } from "../../src/proposals/refusals";
import { memoryProject, ROOT } from "./support/memory-project";
import { errorsOf, fix, fixAs } from "./support/run";
import { toSwitches } from "./support/switches";

const PACKAGE = join(__dirname, "../..");
const LENIENT = { noUnusedLocals: false, noUnusedParameters: false };

/** A page's examples start from chains, and those in its last part from tables. */
function sectionsOf(page: string, part: "chains" | "tables" = "chains") {
  const whole = readFileSync(join(PACKAGE, "docs", page), "utf8");
  const text = whole.split(/^(?=## The way back)/m)[part === "chains" ? 0 : 1];
  return text
    .split(/^#{2,3} /m)
    .slice(1)
    .map((section) => ({
      title: section.slice(0, section.indexOf("\n")),
      /** The rewrite that its example asks for by name. */
      as: /`--as ([\w:]+)`/.exec(section)?.[1],
      blocks: [...section.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, code]) => ({
        name: `example.${language}`,
        code,
      })),
    }));
}

describe("rules.md", () => {
  const sections = sectionsOf("rules.md");

  test("has a section for each rule", () => {
    expect(sections.map(({ title }) => title)).toEqual(expect.arrayContaining([...RULE_NAMES]));
  });

  test.each(sections.filter(({ blocks }) => blocks.length > 0))(
    "$title",
    ({ title, as, blocks: [before, after] }) => {
      const project = memoryProject({ [before.name]: before.code }, LENIENT);
      expect(errorsOf(project, [before.name])).toEqual([]);
      if (as) return expect(fixAs(project, before.name, as).text).toBe(after.code);
      const [finding] = analyzeFile(project, ROOT + before.name, DEFAULT_OPTIONS).findings;
      expect(finding.rule).toMatch(RULE_NAMES.find((rule) => rule === title) ?? /^prefer-/);
      expect(fix(project, [before.name], { merge: true }).files[before.name]).toBe(
        (after ?? before).code,
      );
    },
  );
});

describe("refusals.md", () => {
  const sections = sectionsOf("refusals.md").filter(({ blocks }) => blocks.length > 0);

  test("has an example of each refusal", () => {
    const all = [...sections, ...sectionsOf("refusals.md", "tables").slice(1)];
    expect(all.map(({ title }) => title).sort()).toEqual([...REFUSAL_NAMES].sort());
  });

  test.each(sections)("$title", ({ title, as, blocks: [{ name, code }] }) => {
    const lib = /^\/\/ lib: (\w+)/.exec(code)?.[1] ?? "es2022";
    const project = memoryProject({ [name]: code }, { ...LENIENT, lib: [lib] });
    if (as) {
      const reason = expect.stringMatching(/line \d/);
      return expect(fixAs(project, name, as)).toMatchObject({ refusal: title, reason });
    }
    const options = {
      ...DEFAULT_OPTIONS,
      minBranches: 2,
      disabledRules: ["duplicate-key" as const],
    };
    const { results, files } = fix(project, [name], { options });
    const findings = [...results[0].failed, ...analyzeFile(project, ROOT + name, options).findings];
    expect(findings[0]).toMatchObject({
      standing: "refused",
      refusal: title,
      reason: expect.stringMatching(/line \d/),
    });
    expect(files[name]).toBe(code);
  });
});

describe("the way back", () => {
  const fileName = `${ROOT}example.ts`;
  const projectOf = (code: string) => memoryProject({ "example.ts": code });

  test("in rules.md", () => {
    const [before, after] = sectionsOf("rules.md", "tables")[0].blocks;
    expect(toSwitches(projectOf(before.code), fileName).text).toBe(after.code);
  });

  test.each(sectionsOf("refusals.md", "tables").slice(1))("$title", ({ title, blocks }) => {
    const [{ code }] = blocks;
    const line = code.split("\n").findIndex((each) => /const [A-Z]/.test(each)) + 1;
    expect(errorsOf(projectOf(code), ["example.ts"])).toEqual([]);
    expect(offersAt(projectOf(code), fileName, line, DEFAULT_OPTIONS)).toMatchObject([
      { finding: { refusal: title, reason: expect.stringMatching(/line \d/) } },
    ]);
  });

  test("in examples/", () => {
    const code = readFileSync(join(PACKAGE, "examples/switch.ts"), "utf8");
    expect(toSwitches(projectOf(code), fileName)).toMatchObject({ count: 1, reasons: [] });
  });
});

test("examples/ shows each kind of rewrite, and a duplicate key", () => {
  const folder = join(PACKAGE, "examples");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => name.replaceAll("\\", "/"));
  const files = Object.fromEntries(
    names.map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
  const project = memoryProject(files, { lib: ["es2022", "dom"] });
  const { results } = fix(project, names, { merge: true });
  const kinds = new Set(results.flatMap(({ applied }) => Object.keys(applied)));
  expect([...kinds].sort()).toEqual([
    "boilerplate",
    "choose-once",
    "lookup",
    "merge",
    "strategy",
    "two-key",
  ]);
  const { findings } = analyzeFile(project, `${ROOT}duplicate-key.ts`, DEFAULT_OPTIONS);
  expect(findings).toMatchObject([{ rule: "duplicate-key", line: 9, related: [{ line: 8 }] }]);
});

test.each(["registry.ts", "strategy-classes.ts"])(
  "the command that opens examples/%s rewrites it",
  (name) => {
    const text = readFileSync(join(PACKAGE, "examples", name), "utf8");
    const [, file, line, as] = /fix examples\/(\S+):(\d+) --as (\S+)/.exec(text) ?? [];
    const project = memoryProject({ [name]: text });
    expect(rewriteAs(project, ROOT + file, Number(line), DEFAULT_OPTIONS, as)).toMatchObject({
      ok: true,
    });
    expect(fix(project, [name], { all: false }).files[name]).toBe(text);
  },
);
