import fs from "node:fs";
import path from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { chain, KEYS, project, ROOT } from "./support";

const level = (value) => ({ rules: { "prefer-lookup-table": value } });
const severities = ({ findings }) => Object.fromEntries(findings.map((f) => [f.file, f.severity]));

describe("which configuration applies", () => {
  test("the nearest, in a file of its own or in package.json, without merging", () => {
    const { check } = project({
      "dispatchify.json": `{\n  // Strict at the top.\n  "rules": { "prefer-lookup-table": "error", },\n}`,
      "a.ts": chain(),
      "off/package.json": { dispatchify: level("off") },
      "off/a.ts": chain(),
      "plain/package.json": { name: "plain" },
      "plain/a.ts": chain(),
      "reset/dispatchify.json": {},
      "reset/a.ts": chain(),
    });
    expect(severities(check())).toEqual({
      "a.ts": "error",
      "plain/a.ts": "error",
      "reset/a.ts": "warning",
    });
  });

  test("--config wins over the nearest, and --min-branches over both", () => {
    const { check } = project({
      "a.ts": chain(),
      "dispatchify.json": level("error"),
      "ci/lax.json": { minBranches: 5 },
    });
    expect(check("--config ci/lax.json").findings).toEqual([]);
    expect(severities(check("--config ci/lax.json --min-branches 4"))).toEqual({
      "a.ts": "warning",
    });
  });

  test("include, exclude and overrides choose by path", () => {
    const names = ["src/a.ts", "src/a.gen.ts", "src/old/a.ts", "src/old/core.ts", "tools/a.ts"];
    const { check } = project({
      ...Object.fromEntries(names.map((name) => [name, chain()])),
      "dispatchify.json": {
        include: ["src"],
        exclude: ["*.gen.ts"],
        overrides: [
          { files: ["src/old"], minBranches: 10, ...level("error") },
          { files: ["core.ts"], minBranches: 4 },
        ],
      },
    });
    expect(severities(check())).toEqual({ "src/a.ts": "warning", "src/old/core.ts": "error" });
    expect(check("src/a.gen.ts")).toMatchObject({ status: 0, findings: [] });
  });

  test("a glob matches a name however its accents are composed", () => {
    const { check } = project({
      "ge\u0301ne\u0301re\u0301.ts": chain(),
      "caf\u00e9.ts": chain(),
      "dispatchify.json": { exclude: ["g\u00e9n\u00e9r\u00e9.ts", "cafe\u0301.ts"] },
    });
    expect(check().findings).toEqual([]);
  });

  test("a rule that is off is not fixed, and tableStyle chooses the table", () => {
    const source = `type Key = ${KEYS};\n${chain("label", { keyType: "Key" })}`;
    const { run, read } = project({
      "off.ts": source,
      "auto.ts": source,
      "object.ts": source,
      "dispatchify.json": {
        overrides: [
          { files: ["off.ts"], ...level("off") },
          { files: ["object.ts"], tableStyle: "object" },
        ],
      },
    });
    run("fix");
    expect(read("off.ts")).toBe(source);
    expect(read("auto.ts")).toContain("new Map<Key, string>");
    expect(read("object.ts")).toContain("Record<Key, string>");
  });
});

describe("a mistake", () => {
  test.each([
    [{ minBranchs: 3 }, 'unknown key "minBranchs". Did you mean "minBranches"?'],
    [
      { rules: { "prefer-lookup": "off" } },
      'unknown key "rules.prefer-lookup". Did you mean "prefer-lookup-table"?',
    ],
    [level("ERROR"), 'not "ERROR". Did you mean "error"?'],
    [level("warning"), 'not "warning". Did you mean "warn"?'],
    [
      { overrides: [{ files: ["a"], rule: {} }] },
      'unknown key "overrides[0].rule". Did you mean "rules"?',
    ],
    [{ overrides: [{}] }, '"overrides[0].files" is missing'],
    [{ minBranches: "4" }, '"minBranches" must be a number, not "4"'],
    [{ minBranches: 1 }, '"minBranches" must be at least 2, not 1'],
    [{ exclude: "dist" }, '"exclude" must be a list, not "dist"'],
    [{ encoding: "klingon" }, '"encoding" must name an encoding'],
    ['{\n  "minBranches" 4\n}', "invalid JSON at line 2, column 17"],
    ["[]", "the content must be an object"],
  ])("in %j is named, and nothing is fixed", (config, message) => {
    const { run, read } = project({
      "a.ts": chain(),
      "z/a.ts": chain(),
      "z/dispatchify.json": config,
    });
    const { status, stderr } = run("fix");
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: z\/dispatchify\.json: /);
    expect(stderr).toContain(message);
    expect(read("a.ts")).toBe(chain());
  });

  test("in package.json is named with its key", () => {
    const { run } = project({ "a.ts": chain(), "package.json": { dispatchify: { exlude: [] } } });
    expect(run("check").stderr).toBe(
      'error: package.json: unknown key "dispatchify.exlude". Did you mean "exclude"?\n',
    );
  });

  test("in the name given to --config is named", () => {
    const result = project({ "a.ts": chain() }).run("check --config nope.json");
    expect(result.status).toBe(2);
    expect(result.stderr).toContain("nope.json: cannot be read: no such file");
  });
});

describe("the JSON schema", () => {
  const read = (name) => fs.readFileSync(path.join(ROOT, name), "utf8");
  const schema = JSON.parse(read("dist/dispatchify.schema.json"));
  const fits = new Ajv({ strict: false }).compile(schema);

  test("agrees with the command", () => {
    expect(fits(JSON.parse(read("dispatchify.json")))).toBe(true);
    expect(fits({ minBranchs: 3 })).toBe(false);
    expect(fits(level("warning"))).toBe(false);
    expect(schema.properties.minBranches.default).toBe(4);
  });

  test("has no key that the manual leaves out", () => {
    const manual = read("docs/configuration.md");
    expect(Object.keys(schema.properties).filter((key) => !manual.includes(`\`${key}\``))).toEqual(
      [],
    );
  });
});

describe("Prettier's options", () => {
  // The file shows no indentation of its own, so only the configuration can give it.
  const source = `export const label = (key: string): string => key === "k0" ? "the first of the labels" : key === "k1" ? "the second of the labels" : key === "k2" ? "the third of the labels" : key === "k3" ? "the last of the labels" : "other";\n`;

  test.each([
    [".prettierrc", "useTabs: true\nsemi: false\n"],
    [
      ".prettierrc.json",
      { overrides: [{ files: "*.ts", options: { useTabs: true, semi: false } }] },
    ],
    ["package.json", { prettier: { useTabs: true, semi: false } }],
  ])("are followed from %s", (name, config) => {
    const { run, read } = project({ "src/a.ts": source, [name]: config });
    run("fix");
    expect(read("src/a.ts")).toMatch(/^\t\["k0", .*\n[^]*^\]\)\n/m);
  });

  test("are not taken from code, which is never run", () => {
    const config = `require("fs").writeFileSync(__dirname + "/ran", ""); module.exports = { useTabs: true };`;
    const { run, read, at } = project({ "a.ts": source, "prettier.config.js": config });
    expect(run("fix").stdout).toContain("Made 1 rewrite");
    expect(read("a.ts")).not.toContain("\t");
    expect(fs.existsSync(at("ran"))).toBe(false);
  });
});
