import { expect, test } from "vitest";
import { chain, project, REFUSED, REPEATED } from "./support";

test("rewrites the one chain, from any of its lines, whatever its length", () => {
  const other = chain("other");
  const { run, read } = project({ "a.ts": chain("label", { branches: 2 }) + other });
  expect(run("fix a.ts:4 --as lookup")).toMatchObject({
    status: 0,
    stdout: "a.ts: 1 rewrite\nMade 1 rewrite in 1 file (lookup: 1).\n",
  });
  expect(read("a.ts")).toMatch(/^const \w+ = new Map/);
  expect(read("a.ts")).toContain(other);
});

test("takes each name that explain lists, and shows the same diff", () => {
  const { run, read } = project({ "a.ts": REPEATED });
  const { stdout } = run("explain a.ts:3 --all");
  const names = [...stdout.matchAll(/\(fix --as (\S+)\)/g)].map(([, name]) => name);
  expect(names).toEqual(expect.arrayContaining(["lookup", "merge"]));
  for (const name of names) {
    const result = run(`fix a.ts:3 --as ${name} --diff`);
    expect(result.status, name).toBe(1);
    expect(stdout).toContain(`(fix --as ${name})\n${result.stdout}`);
  }
  expect(read("a.ts")).toBe(REPEATED);
});

test("takes a rewrite that a better one keeps from being offered, and a form", () => {
  const { run } = project({ "a.ts": chain() });
  expect(run("fix a.ts:2 --as strategy --dry-run")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('["k0", () => "label 0"]'),
  });
  expect(run("fix a.ts:2 --as lookup:object --dry-run").stdout).toContain('k0: "label 0"');
});

test("tells where the rewrite falls short of the promise", () => {
  const links = ["a", "b"].map((key) => `  if (key == "${key}") return "${key}!";\n`).join("");
  const { run } = project({
    "a.ts": `export function f(key: string) {\n${links}  return "";\n}\n`,
  });
  expect(run("fix a.ts:2 --as lookup").stderr).toMatch(
    /^note: a\.ts:2: The chain compares with ==/,
  );
});

test.each([
  ["a.ts:2 --as lokup", 'no rewrite is called "lokup". Did you mean "lookup"?'],
  ["a.ts:2 --as nonsense", "The names are lookup, "],
  ["a.ts --as lookup", "--as takes one FILE:LINE"],
  ["a.ts:2 a.ts:3 --as lookup", "--as takes one FILE:LINE"],
  ["a.ts:1 --as lookup", "a.ts: there is nothing to rewrite at line 1"],
  ["a.ts:999 --as lookup", "a.ts: there is nothing to rewrite at line 999"],
  ["missing.ts:1 --as lookup", "missing.ts: there is no such file"],
  ["broken.ts:1 --as lookup", "broken.ts: syntax error"],
  ["a.ts:2 --as merge", "does not fit the code there. On offer: lookup, lookup:object"],
  ["refused.ts:3 --as strategy", /line 3 was not rewritten as strategy\. `.*` on line \d+ /],
  ["a.ts:2 --as lookup --all", "cannot be used with"],
])("fix %s says what is wrong, and changes nothing", (words, message) => {
  const { run, read } = project({
    "a.ts": chain(),
    "refused.ts": REFUSED,
    "broken.ts": "switch (",
  });
  const result = run(`fix ${words}`);
  expect(result).toMatchObject({ status: 2, stdout: "" });
  expect(result.stderr).toMatch(message);
  expect([read("a.ts"), read("refused.ts")]).toEqual([chain(), REFUSED]);
});
