import fs from "node:fs";
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { chain, CLI, ENV, project } from "./support";

test.each([
  [{ ignore: [] }, 'Did you mean "exclude"?'],
  [{ ignorePatterns: [] }, 'Did you mean "exclude"?'],
  [{ files: [] }, 'Did you mean "include"?'],
  [{ extends: "x" }, '"extends". The keys here are'],
  [{ overrides: [{ files: ["a"], exclude: [] }] }, 'exclude". The keys here are'],
  [{ tableStyle: "switch" }, 'not "switch".\n'],
])("the mistake in %j gets no far-fetched guess", (config, message) => {
  const { run } = project({ "a.ts": chain(), "dispatchify.json": config });
  expect(run("check").stderr).toContain(message);
});

test("a run that checks no file says why", () => {
  const { run } = project({ "src/a.ts": chain(), "dispatchify.json": { include: ["scr"] } });
  const note = /^note: No file was checked: 1 is left out by the configuration's "include"/;
  expect(run("check")).toMatchObject({ status: 0, stderr: expect.stringMatching(note) });
  expect(run("fix").stderr).toMatch(note);
});

test("a broken tsconfig is one error, however many files it stops", () => {
  const { run, check } = project({ "tsconfig.json": "{ oops", "a.ts": chain(), "b/c.ts": chain() });
  for (const command of ["check", "fix", "check --fix"]) {
    const { status, stderr } = run(command);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: tsconfig\.json: invalid JSON .*\(2 files skipped\)\n$/);
  }
  expect(run("check --format github").stdout).toMatch(/^::error file=tsconfig\.json,.*\n$/);
  expect(check().skipped.map(({ file }) => file)).toEqual(["a.ts", "b/c.ts"]);
});

test("a write that failed is not called nothing to rewrite", () => {
  const { run, at } = project({ "a.ts": chain() });
  fs.chmodSync(at("a.ts"), 0o444);
  expect(run("fix")).toMatchObject({ status: 2, stdout: "No file was changed.\n" });
  expect(run("check --fix")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("read-only"),
  });
});

test.each([
  ["-", 1],
  ["/dev/stdout", 1],
  ["/dev/stderr", 2],
  ["/dev/fd/3", 3],
])("--output-file %s adds to the log that it leads to", (target, descriptor) => {
  const { root, at, read } = project({ "a.ts": chain(), log: "earlier\n" });
  const stdio = ["ignore", "ignore", "ignore", "ignore"].with(
    descriptor,
    fs.openSync(at("log"), "a"),
  );
  const args = [CLI, "check", "--format", "github", "--output-file", target];
  spawnSync(process.execPath, args, { cwd: root, env: ENV, stdio });
  fs.closeSync(stdio[descriptor]);
  expect(read("log")).toMatch(/^earlier\n::warning .*\n$/);
  expect(fs.existsSync(at("-"))).toBe(false);
});

test("SARIF leaves GitHub's own fingerprint to GitHub", () => {
  const [result] = JSON.parse(project({ "a.ts": chain() }).run("check --format sarif").stdout)
    .runs[0].results;
  expect(Object.keys(result.partialFingerprints)).toEqual(["dispatchifyChain/v1"]);
});
