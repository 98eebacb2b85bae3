// What users of ESLint, Ruff and Biome type without reading the manual.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { topicsIn } from "../../scripts/packaging/topics";
import { RULE_NAMES } from "../../src/types";
import { chain, DUPLICATE, project } from "./support";

const TWO = { "src/a.ts": chain(), "src/b.ts": chain() };

test("a path or an option with no command checks", () => {
  const { run } = project(TWO);
  const expected = run("check src");
  for (const args of ["src", "--no-color src", "--min-branches 4 src"]) {
    expect(run(args)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(expected.stdout.slice(0, 80)),
    });
  }
  expect(run("./scr")).toMatchObject({ status: 2, stderr: expect.stringContaining('"./scr"') });
});

test("check --fix rewrites, and reports what is left", () => {
  const { check, read } = project({ ...TWO, "src/c.ts": DUPLICATE });
  const result = check("--fix --exclude src/b.ts");
  expect(result).toMatchObject({ status: 1, files: ["src/c.ts"] });
  expect(result.stderr).toContain("Made 1 rewrite");
  expect([read("src/a.ts") === chain(), read("src/b.ts") === chain()]).toEqual([false, true]);
  expect(check("--fix src/b.ts")).toMatchObject({ status: 0, findings: [] });
});

test("fix --diff writes nothing, and exits with 1 only if there is a diff", () => {
  const { run, read } = project({ "a.ts": chain(), "b.ts": "export {};\n" });
  const dryRun = run("fix --dry-run");
  expect(dryRun.status).toBe(0);
  expect(run("fix --diff")).toMatchObject({ status: 1, stdout: dryRun.stdout });
  expect(run("fix --diff b.ts")).toMatchObject({ status: 0, stdout: "" });
  expect(read("a.ts")).toBe(chain());
});

test("--exclude adds to the configuration, and leaves the baseline's entries", () => {
  const { check, run, read, at } = project({
    ...TWO,
    "c.ts": chain(),
    "d.ts": chain(),
    "dispatchify.json": { exclude: ["d.ts"] },
  });
  expect(check(["--exclude", "b.*", "--exclude", at("c.ts")]).files).toEqual(["src/a.ts"]);
  run("check --write-baseline");
  const whole = read("dispatchify-baseline.json");
  run("check --write-baseline --exclude src");
  expect(read("dispatchify-baseline.json")).toBe(whole);
});

test("--quiet prints findings alone, and --no-color wins over the environment", () => {
  const { run } = project({ "a.ts": `import { x } from "gone";\n${chain()}`, "b.ts": "" });
  const { status, stdout, stderr } = run("check --quiet --no-color", { env: { FORCE_COLOR: "1" } });
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(stdout).toMatch(/^a\.ts:3:3 warning/);
  expect(stdout).not.toContain("Checked");
  expect(run("check --quiet b.ts")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(run("fix --quiet")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("--staged takes the files in git's index, also before the first commit", () => {
  const { git, check, write } = project(TWO);
  git("init");
  git("add", "src/a.ts");
  expect(check("--staged", { cwd: "src" }).files).toEqual(["a.ts"]);
  git("commit", "--message=Start");
  write({ "src/a.ts": chain("other") });
  expect(check("--staged")).toMatchObject({
    status: 0,
    stderr: "note: No file was checked: 2 are not staged.\n",
  });
});

describe("explain", () => {
  test.each([...RULE_NAMES, "dispatchify/duplicate-key", "fall-through"])(
    "describes %s",
    (name) => {
      const { status, stdout } = project().run(["explain", name]);
      expect(status).toBe(0);
      expect(stdout).toMatch(/^[a-z-]+ \((rule|refusal)\)\n\n\S/);
    },
  );

  test("corrects a name that is nearly right", () => {
    expect(project().run("explain fallthru-x").stderr).toContain("a rule or a refusal");
    expect(project().run("explain fallthrough").stderr).toContain('Did you mean "fall-through"?');
  });

  test("takes a section with its subsections, and without its links", () => {
    const page =
      "## a-b\n\nSee [this](x.md).\n\n```sh\n# c\nx[0](1)\n```\n\n### More\n\nText.\n\n## Other\n";
    expect(topicsIn(page, "rule")).toEqual([
      {
        kind: "rule",
        name: "a-b",
        text: "See this.\n\n```sh\n# c\nx[0](1)\n```\n\n### More\n\nText.",
      },
    ]);
  });
});

test("dispatchify.jsonc is read", () => {
  const { check } = project({ ...TWO, "dispatchify.jsonc": '{ "minBranches": 9 /* long */ }' });
  expect(check().findings).toEqual([]);
});

describe("the baseline key", () => {
  const config = { baseline: "known.json", rules: { "repeated-dispatch": "off" } };

  test("is written and honoured for each configuration, and check --fix keeps to it", () => {
    const { run, check, write, read, at } = project({
      "one/dispatchify.json": config,
      "one/a.ts": chain(),
      "two/dispatchify.json": config,
      "two/a.ts": chain(),
    });
    expect(run("check").stderr).toContain("one/known.json: there is no such baseline");
    expect(run("check --write-baseline").stdout).toBe(
      "Wrote 1 finding to one/known.json.\nWrote 1 finding to two/known.json.\n",
    );
    expect(fs.existsSync(at("dispatchify-baseline.json"))).toBe(false);
    write({ "two/a.ts": chain() + chain("fresh") });
    expect(check()).toMatchObject({ places: ["two/a.ts:16"], stderr: "" });
    expect(check("--fix")).toMatchObject({ status: 0, findings: [] });
    expect(read("one/a.ts")).toBe(chain());
    expect(read("two/a.ts")).toContain(chain());
  });

  test("gives way to --baseline", () => {
    const { run, check } = project({
      "a.ts": chain(),
      "dispatchify.json": config,
      "none.json": { version: 1, findings: [] },
    });
    run("check --write-baseline");
    expect(check("--baseline none.json").files).toEqual(["a.ts"]);
  });
});
