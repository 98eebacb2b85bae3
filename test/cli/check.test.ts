import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { chain, CLI, copyOfBuild, ENV, project, REFUSED } from "./support";

const ON_A_TERMINAL = "process.stdout.isTTY = process.stderr.isTTY = true;";
const TERM = "xterm";

describe("exit codes", () => {
  test("0 with no findings", () => {
    const result = project({ "a.ts": chain("label", { branches: 3 }) }).run("check");
    expect(result).toMatchObject({
      status: 0,
      stdout: "Checked 1 file: no findings.\n",
      stderr: "",
    });
  });

  test("1 with findings, unless --max-warnings allows them", () => {
    const { run } = project({ "a.ts": chain(), "b.ts": chain() });
    expect(run("check").status).toBe(1);
    expect(run("check --max-warnings 1").status).toBe(1);
    expect(run("check --max-warnings 2").status).toBe(0);
    expect(run("check --max-warnings -1").status).toBe(0);
  });

  test("1 for an error, whatever --max-warnings says", () => {
    const rules = { "prefer-lookup-table": "error" };
    const { run } = project({ "a.ts": chain(), "dispatchify.json": { rules } });
    expect(run("check --max-warnings 10").status).toBe(1);
  });

  test.each([
    ["check --frmat json", "--format"],
    ["check --format xml", "pretty, json, sarif, github, gitlab"],
    ["check --min-branches 1", "2 or more"],
    ["check --max-warnings many", "whole number"],
    ["check a.ts --stdin-filename b.ts", "cannot be used with paths"],
    ["check --output-file a.ts", "would replace a source file"],
    ["chek", "Did you mean check?"],
  ])("2 for `%s`", (args, message) => {
    const result = project({ "a.ts": chain() }).run(args);
    expect(result).toMatchObject({ status: 2, stdout: "" });
    expect(result.stderr).toContain(message);
  });
});

describe("what is reported", () => {
  test("--min-branches moves the threshold both ways", () => {
    const { check } = project({ "a.ts": chain("label", { branches: 3 }), "b.ts": chain() });
    expect(check("--min-branches 3").files).toEqual(["a.ts", "b.ts"]);
    expect(check("--min-branches 5").files).toEqual([]);
  });

  test("--all lists a refused chain with its reason, and it fails nothing", () => {
    const { check } = project({ "a.ts": REFUSED });
    expect(check().findings).toEqual([]);
    expect(check("--all")).toMatchObject({
      status: 0,
      findings: [
        { standing: "refused", severity: "info", reason: expect.stringMatching(/line \d/i) },
      ],
    });
  });

  test("comments suppress, and --report-unused-disables finds those that do not", () => {
    const disable = "  // dispatchify-disable-next-line prefer-lookup-table -- mirrors the spec\n";
    const { check } = project({
      "line.ts": chain().replace("  switch", `${disable}  switch`),
      "file.ts": `// dispatchify-disable-file\n${chain()}`,
      "unused.ts": `${disable}export const one = 1;\n`,
    });
    expect(check()).toMatchObject({ status: 0, findings: [] });
    expect(check("--report-unused-disables")).toMatchObject({
      status: 1,
      findings: [{ file: "unused.ts", line: 1, rule: "unused-disable", severity: "warning" }],
    });
  });

  test("--stdin-filename reads the input in place of the file, with the file's settings", () => {
    const { check } = project({
      "src/a.ts": "export {};\n",
      "src/dispatchify.json": { minBranches: 2, exclude: ["skipped.ts"] },
    });
    const input = chain("label", { branches: 2 });
    expect(check("--stdin-filename src/a.ts", { input }).places).toEqual(["src/a.ts:2"]);
    expect(check("--stdin-filename src/new/b.ts", { input }).places).toEqual(["src/new/b.ts:2"]);
    expect(check("--stdin-filename src/skipped.ts", { input }).places).toEqual([]);
  });

  test("the order does not depend on the order of the paths", () => {
    const { check } = project({ "b.ts": chain(), "a/z.ts": chain(), "B.ts/c.ts": chain() });
    const forwards = check("b.ts a B.ts b.ts");
    expect(forwards.files).toEqual(["B.ts/c.ts", "a/z.ts", "b.ts"]);
    expect(check("B.ts a b.ts").stdout).toBe(forwards.stdout);
  });
});

describe("the pretty report", () => {
  test("shows the code, and what to run next", () => {
    const { run } = project({ "my src/a.ts": chain("label", { branches: 3 }) });
    const { stdout, stderr } = run(["check", "my src", "--min-branches", "3"]);
    expect(stdout).toMatch(/^my src\/a\.ts:2:3 warning prefer-lookup-table\n/);
    expect(stdout).toMatch(/ {2}2 \| {3}switch \(key\) \{\n {4}\| {3}\^+\n {2}3 \|/);
    expect(stdout).toContain("Checked 1 file: 1 warning.\n");
    expect(stdout).toContain("dispatchify explain 'my src/a.ts:2' --min-branches 3\n");
    expect(stdout).toContain("dispatchify fix 'my src' --min-branches 3 --dry-run\n");
    expect(stdout).not.toContain("\x1b");
    expect(stderr).toBe("");
  });

  test("has colour on a terminal, and NO_COLOR takes the colour away", () => {
    const { run } = project({ "a.ts": chain() });
    const coloured = run("check", { preload: ON_A_TERMINAL, env: { TERM } });
    expect(coloured.stdout).toContain("\x1b[33mwarning");
    const plain = run("check", { preload: ON_A_TERMINAL, env: { TERM, NO_COLOR: "1" } });
    expect(plain.stdout).toBe(run("check").stdout);
  });

  test("does not pass on control characters from names or code", () => {
    const { run } = project({
      "a\x1b[2J.ts": chain().replace("{\n    case", "{ // \x1b[2J\n    case"),
    });
    const { stdout } = run("check");
    expect(stdout).toContain("switch (key) { // \ufffd[2J");
    expect(stdout).not.toContain("\x1b");
  });
});

describe("the process", () => {
  test("shows progress on a terminal only, and erases it", () => {
    const names = Array.from({ length: 10 }, (_, index) => `${index}.ts`);
    const { run } = project(
      Object.fromEntries(names.map((name) => [name, chain("label", { branches: 2 })])),
    );
    const { stderr } = run("check", { preload: ON_A_TERMINAL, env: { TERM } });
    expect(stderr).toContain("Analysing: 0 of 10");
    expect(stderr.endsWith("\r\x1b[K")).toBe(true);
    expect(run("check").stderr).toBe("");
  });

  test("--output-file takes the report, and the summary goes to stderr", () => {
    const { run, read } = project({ "a.ts": chain() });
    const result = run("check --format json --output-file reports/out.json");
    expect(result).toMatchObject({ status: 1, stdout: "" });
    expect(result.stderr).toContain("1 warning");
    expect(JSON.parse(read("reports/out.json")).findings).toHaveLength(1);
  });

  test("a closed pipe is no crash", async () => {
    const { root } = project({ "a.ts": chain() });
    const child = spawn(process.execPath, [CLI, "check"], { cwd: root, env: ENV });
    child.stdout.destroy();
    let stderr = "";
    child.stderr.on("data", (data) => (stderr += data));
    const [status] = await once(child, "close");
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  });

  test("--version, and a file that cannot hold a chain, need no compiler", () => {
    const build = copyOfBuild();
    fs.rmSync(build.at("compiler.js"));
    const cli = build.at("cli.js");
    const { run } = project({ "plain.ts": "export const one = 1;\n", "chain.ts": chain() });
    expect(run("--version", { cli })).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(run("check plain.ts", { cli }).status).toBe(0);
    expect(run("check chain.ts", { cli }).status).toBe(2);
  });

  test("a damaged code cache changes nothing", () => {
    const { run, at } = project({ "a.ts": chain() });
    const env = { XDG_CACHE_HOME: at(".cache") };
    const first = run("check --no-cache", { env });
    const cacheFiles = fs.readdirSync(at(".cache/dispatchify"));
    expect(cacheFiles).not.toEqual([]);
    for (const name of cacheFiles) {
      const cacheFile = at(`.cache/dispatchify/${name}`);
      fs.writeFileSync(cacheFile, fs.readFileSync(cacheFile).fill(7, 1000, 5000));
    }
    expect(run("check --no-cache", { env })).toEqual(first);
  });

  test("lsp --stdio answers a client", async () => {
    const child = spawn(process.execPath, [CLI, "lsp", "--stdio"], { env: ENV });
    const send = (message) => {
      const body = JSON.stringify({ jsonrpc: "2.0", ...message });
      child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    };
    let output = "";
    child.stdout.on("data", (data) => {
      output += data;
      if (String(data).includes("serverInfo")) send({ id: 2, method: "shutdown" });
      if (String(data).includes('"id":2')) send({ method: "exit" });
    });
    send({
      id: 1,
      method: "initialize",
      params: { processId: null, rootUri: null, capabilities: {} },
    });
    const [status] = await once(child, "close");
    expect(output).toContain('"serverInfo":{"name":"Dispatchify"');
    expect(status).toBe(0);
  });
});
