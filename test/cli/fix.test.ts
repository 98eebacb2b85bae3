import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { chain, CLI, DUPLICATE, exec, project, REFUSED, REPEATED } from "./support";

function load(source) {
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  const module = { exports: {} };
  new Function("module", code)(module);
  return module.exports;
}

describe("fix", () => {
  test("rewrites what check reports, and a second run changes nothing", () => {
    const { run, read } = project({ "a.ts": chain(), "b.ts": REFUSED, "c.ts": DUPLICATE });
    const result = run("fix");
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expect(result.stdout).toMatch(/^a\.ts: 1 rewrite\nMade 1 rewrite in 1 file/);
    const fixed = read("a.ts");
    expect(fixed).not.toContain("switch");
    const { label } = load(fixed);
    expect(["k0", "k3", "constructor"].map(label)).toEqual(["label 0", "label 3", "other"]);
    expect([read("b.ts"), read("c.ts")]).toEqual([REFUSED, DUPLICATE]);

    expect(run("fix").stdout).toContain("Nothing to rewrite.");
    expect(read("a.ts")).toBe(fixed);
    expect(run("check a.ts").status).toBe(0);
  });

  test("--dry-run writes nothing, and git applies its diff to give what fix gives", () => {
    const files = {
      "a b/é.ts": chain(),
      "marked.ts": `\ufeff${chain().replaceAll("\n", "\r\n")}`,
      "unfinished.ts": chain().trimEnd(),
    };
    const [patched, fixed] = [project(files), project(files)];
    const dryRun = patched.run("fix --dry-run");
    expect(dryRun).toMatchObject({ status: 0, stderr: expect.stringContaining("Would make 3") });
    expect(Object.keys(files).map(patched.read)).toEqual(Object.values(files));

    patched.write({ "fix.patch": dryRun.bytes });
    patched.git("-c", "core.autocrlf=false", "apply", "fix.patch");
    fixed.run("fix");
    expect(Object.keys(files).map(patched.read)).toEqual(Object.keys(files).map(fixed.read));
  });

  test("the summary follows a long diff, where both streams share a pipe", () => {
    const { root } = project({ "a.ts": chain("label", { branches: 4000 }) });
    const output = exec(
      "sh",
      ["-c", '"$0" "$1" fix --dry-run 2>&1 | cat', process.execPath, CLI],
      root,
    );
    expect(output).toMatch(/\nWould make 1 rewrite in 1 file .*\n$/);
  });

  test("--all also applies what is only available", () => {
    const members = [0, 1, 2, 3].map((n) => `{ kind: "k${n}"; v${n}: number }`);
    const cases = [0, 1, 2, 3].map((n) => `    case "k${n}":\n      return shape.v${n} * 2;\n`);
    const source = `export type Shape = ${members.join(" | ")};
export function size(shape: Shape): number {
  switch (shape.kind) {\n${cases.join("")}  }
}
`;
    const { run, read, check } = project({ "a.ts": source });
    expect(check("--all").findings).toMatchObject([{ standing: "available" }]);
    run("fix");
    expect(read("a.ts")).toBe(source);
    run("fix --all");
    expect(read("a.ts")).not.toContain("switch");
  });

  test("--merge makes one table of two chains on one key", () => {
    const [merged, apart] = [project({ "a.ts": REPEATED }), project({ "a.ts": REPEATED })];
    expect(merged.run("check").stdout).toContain("dispatchify fix --merge");
    merged.run("fix --merge");
    apart.run("fix");
    expect(merged.read("a.ts").match(/^const /gm)).toHaveLength(1);
    expect(apart.read("a.ts").match(/^const /gm)).toHaveLength(2);
    const { label, title } = load(merged.read("a.ts"));
    expect([label("k1"), title("k2")]).toEqual(["label 1", "title 2"]);
  });

  test("--stdin-filename prints the fixed input, or the input itself, and writes nothing", () => {
    const { run, read } = project({ "a.ts": "export {};\n" });
    const fixed = run("fix --stdin-filename a.ts", { input: chain() });
    expect(fixed.stdout).toContain("new Map");
    expect(fixed.stdout).not.toContain("Made");
    expect(read("a.ts")).toBe("export {};\n");
    expect(run("fix --stdin-filename a.ts", { input: REFUSED }).stdout).toBe(REFUSED);
    const broken = "switch (key) {";
    expect(run("fix --stdin-filename a.ts", { input: broken })).toMatchObject({
      status: 2,
      stdout: broken,
    });
  });
});

describe("explain", () => {
  test("prints the standing and the diff, from any line of the chain", () => {
    const { run, read } = project({ "a.ts": chain() });
    const result = run("explain a.ts:2");
    expect(result.status).toBe(0);
    expect(result.stdout).toMatch(/^a\.ts:2:3 recommended prefer-lookup-table\n/);
    expect(result.stdout).toContain(run("fix --dry-run").stdout);
    expect(run("explain a.ts:5:9").stdout).toBe(result.stdout);
    expect(read("a.ts")).toBe(chain());
  });

  test("prints a chain below the threshold as available", () => {
    const { stdout } = project({ "a.ts": chain("label", { branches: 3 }) }).run("explain a.ts:2");
    expect(stdout).toMatch(/^a\.ts:2:3 available [^]*\n\+\+\+ b\/a\.ts\n/);
  });

  test("prints the reason for a refusal", () => {
    const { run, check } = project({ "a.ts": REFUSED });
    const { status, stdout } = run("explain a.ts:3");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^a\.ts:3:5 refused /);
    expect(stdout).toContain(check("--all").findings[0].reason);
    expect(stdout).not.toContain("+++");
  });

  test.each([
    ["a.ts", "is not FILE:LINE"],
    ["a.ts:1", "a.ts: there is no chain at line 1"],
    ["a.ts:9999", "a.ts: there is no chain at line 9999"],
    ["missing.ts:1", "missing.ts: there is no such file"],
    ["broken.ts:1", /broken\.ts: .*syntax/i],
    ["excluded.ts:2", "excluded.ts: it is excluded"],
  ])("says what is wrong with %s", (place, message) => {
    const { run } = project({
      "a.ts": chain(),
      "excluded.ts": chain(),
      "broken.ts": "switch (key) {",
      "dispatchify.json": { exclude: ["excluded.ts"] },
    });
    const result = run(["explain", place]);
    expect(result).toMatchObject({ status: 2, stdout: "" });
    expect(result.stderr).toMatch(message);
  });
});

test("--all says where a rewrite falls short of the promise", () => {
  const tests = [1, 2, 3, 4].map((key) => `  if (code == ${key}) return "level ${key}";\n`);
  const text = `export function getLevel(code: number) {\n${tests.join("")}  return "none";\n}\n`;
  const { status, stderr } = project({ "a.ts": text }).run("fix a.ts --all");
  expect(status).toBe(0);
  expect(stderr).toContain("a.ts:2: The chain compares with ==.");
});
