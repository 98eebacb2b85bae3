import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { chain, project } from "./support";

const BASELINE = "dispatchify-baseline.json";
// Merging is beside the point here, and would add a finding to each file with two chains.
const CONFIG = { "dispatchify.json": { rules: { "repeated-dispatch": "off" } } };

describe("a baseline", () => {
  function adopted(files) {
    const folder = project({ ...CONFIG, ...files });
    expect(folder.run("check --write-baseline").status).toBe(0);
    return { ...folder, recheck: (...paths) => folder.check(["--baseline", BASELINE, ...paths]) };
  }

  test("is versioned, and holds no positions", () => {
    expect(JSON.parse(adopted({ "src/a.ts": chain() }).read(BASELINE))).toEqual({
      version: 1,
      findings: [
        {
          file: "src/a.ts",
          rule: "prefer-lookup-table",
          container: "label",
          subject: "key",
          branches: 4,
        },
      ],
    });
  });

  test("accepts an old chain that moved or grew, and only a new one fails", () => {
    const { write, run, recheck } = adopted({ "a.ts": chain(), "old.ts": chain() });
    write({ "a.ts": `\n\n${chain("label", { branches: 6 })}` });
    expect(recheck()).toMatchObject({ status: 0, findings: [], stderr: "" });
    write({ "a.ts": chain("fresh") + chain("label") });
    expect(recheck()).toMatchObject({ status: 1, places: ["a.ts:2"] });
    expect(run(`check --baseline ${BASELINE}`).stdout).toMatch(/dispatchify fix a\.ts\n$/);
  });

  test("reports entries whose chain is gone, deleted or excluded, and writing again drops them", () => {
    const { write, at, run, recheck } = adopted({
      "a.ts": chain(),
      "b.ts": chain(),
      "c.ts": chain(),
      "d.ts": chain(),
    });
    write({ "a.ts": "export {};\n", "dispatchify.json": { exclude: ["d.ts"] } });
    fs.rmSync(at("b.ts"));
    const { status, stderr } = recheck();
    expect(status).toBe(0);
    expect(stderr.match(/\S+(?=: stale baseline entry)/g)).toEqual(["a.ts", "b.ts", "d.ts"]);
    expect(run("check --write-baseline").stdout).toContain("Wrote 1 finding");
    expect(recheck().stderr).toBe("");
  });

  test("keeps the entries of files that a run does not read", () => {
    const { run, read, recheck } = adopted({ "a.ts": chain(), "b.ts": chain() });
    const whole = read(BASELINE);
    expect(recheck("a.ts").stderr).toBe("");
    run("check a.ts --write-baseline");
    expect(read(BASELINE)).toBe(whole);
  });

  test("works from another folder", () => {
    const { run, check } = project({ "app/a.ts": chain(), "ci/.keep": "" });
    run("check --write-baseline --baseline ci/known.json");
    expect(check("--baseline ../ci/known.json", { cwd: "app" })).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  test.each([
    [undefined, "there is no such baseline"],
    ["<<<<<<< HEAD", "invalid JSON at line 1"],
    [{ version: 2, findings: [] }, "it is a version 2 baseline"],
    [{ version: 1, findings: [{ file: 1 }] }, '"findings[0].file" must be a string'],
  ])("that is %j is an error", (content, message) => {
    const { run } = project({ "a.ts": chain(), ...(content && { "known.json": content }) });
    const result = run("check --baseline known.json");
    expect(result.status).toBe(2);
    expect(result.stderr).toContain(`known.json: ${message}`);
  });

  test("is not written over a file that is something else", () => {
    const { run, read } = project({ "a.ts": chain(), "package.json": "{}" });
    expect(run("check --write-baseline --baseline package.json").status).toBe(2);
    expect(read("package.json")).toBe("{}");
  });
});

describe("--since", () => {
  function branched(files) {
    const folder = project({ ...CONFIG, ...files });
    folder.git("init", "--initial-branch=main");
    const commit = () => (folder.git("add", "--all"), folder.git("commit", "--message=Change"));
    commit();
    folder.git("switch", "--create", "topic");
    return { ...folder, commit };
  }

  test("reports chains that were touched, committed or not, and those of new files", () => {
    const two = chain("first") + chain("second");
    const { write, check, commit, git } = branched({
      "same.ts": two,
      "edited.ts": two,
      "shrunk.ts": chain("label", { branches: 5 }),
      "moved down.ts": chain(),
      "renamed.ts": chain("renamed", { branches: 9 }),
    });
    write({
      "edited.ts": two.replace("second 2", "changed"),
      "moved down.ts": `// New.\n${chain()}`,
    });
    git("mv", "renamed.ts", "new name.ts");
    commit();
    write({ "shrunk.ts": chain(), "sub/né w.ts": chain() });
    expect(check("--since main").places).toEqual(["edited.ts:16", "shrunk.ts:2", "sub/né w.ts:2"]);
    expect(check("--since main", { cwd: "sub" }).places).toEqual(["né w.ts:2"]);
  });

  test("leaves out what the ref gained after the branch left it", () => {
    const { write, check, commit, git } = branched({ "a.ts": chain() });
    git("switch", "main");
    write({ "a.ts": chain("other") });
    commit();
    git("switch", "topic");
    expect(check("--since main")).toMatchObject({ status: 0, findings: [] });
  });

  test("compares the lines of a file that git takes for binary", () => {
    const saved = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
    const two = chain("first") + chain("second");
    const { write, check } = branched({ "a.ts": saved(two) });
    write({ "a.ts": saved(two.replace("second 2", "changed")) });
    expect(check("--since main").places).toEqual(["a.ts:16"]);
  });

  test("limits fix in the same way", () => {
    const { write, run, read } = branched({ "a.ts": chain("first") });
    write({ "a.ts": chain("first") + chain("second") });
    expect(run("fix --since main").stdout).toContain("Made 1 rewrite");
    expect(read("a.ts")).toContain(chain("first"));
  });

  test("names an unknown ref, and a folder that is no repository", () => {
    expect(branched({ "a.ts": chain() }).run("check --since nope")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no commit that "nope" shares with HEAD'),
    });
    expect(project({ "a.ts": chain() }).run("check --since main")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("needs a git repository"),
    });
  });
});
