// released/ is a project with the baseline and the report that version 0.1.0 wrote for it. Its
// files end in .txt so that no tool takes them for ours. They are never written again.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bareFolder, chain, project } from "./support";

const STORED = path.join(__dirname, "released");
const BASELINE = "dispatchify-baseline.json";

function released() {
  const names = fs.readdirSync(STORED, { recursive: true }).filter((name) => name.endsWith(".txt"));
  const contentOf = (name) => fs.readFileSync(path.join(STORED, name));
  return bareFolder(Object.fromEntries(names.map((name) => [name.slice(0, -4), contentOf(name)])));
}

test.each([[[]], [["--all"]], [["--all", "--report-unused-disables"]]])(
  "a released baseline, configuration and comments still pass with %j",
  (flags) => {
    const result = released().check(["--baseline", BASELINE, ...flags]);
    expect(result).toMatchObject({ status: 0, findings: [] });
  },
);

test("the JSON report keeps its released fields", () => {
  const { check, read } = released();
  const [before, now] = [JSON.parse(read("report.json")), check()];
  expect(now).toMatchObject({ version: before.version, skipped: before.skipped, status: 1 });
  for (const file of ["src/plain.ts", "src/duplicate.ts"]) {
    const findingIn = (report) => report.findings.find((finding) => finding.file === file);
    expect(findingIn(now)).toMatchObject({ ...findingIn(before), message: expect.any(String) });
  }
});

const entry = (fields) => ({ file: "a.ts", container: "label", subject: "key", ...fields });
const withBaseline = (findings, files = { "a.ts": chain() }) =>
  project({ ...files, [BASELINE]: { version: 1, findings } });

test.each(["prefer-strategy-map", "repeated-dispatch"])(
  "an entry for %s covers its chain under another rule and size",
  (rule) => {
    const { check } = withBaseline([entry({ rule, branches: 9 })]);
    expect(check(["--baseline", BASELINE])).toMatchObject({ status: 0, findings: [], stderr: "" });
  },
);

test("an entry for a repeated key does not cover the chain", () => {
  const { check } = withBaseline([entry({ rule: "duplicate-key", branches: 4 })]);
  expect(check(["--baseline", BASELINE]).places).toEqual(["a.ts:2"]);
});

test("an entry whose chain is no longer reported fails nothing", () => {
  const entries = [entry({ rule: "prefer-strategy-map", branches: 4 })];
  const { check } = withBaseline(entries, { "a.ts": chain("label", { branches: 2 }) });
  const flags = ["--all", "--report-unused-disables", "--max-warnings", "0"];
  expect(check(["--baseline", BASELINE, ...flags]).status).toBe(0);
});

test("a comment for one table rule still covers a chain that moved to the other", () => {
  const comment = "// dispatchify-disable-next-line prefer-strategy-map\n";
  const { check } = project({ "a.ts": chain().replace("  switch", `${comment}  switch`) });
  expect(check("--report-unused-disables").findings).toEqual([]);
});

test("an entry for a table on two keys covers its rows, where each is reported alone", () => {
  const row = (from, fallback) =>
    `switch (kind) { ${[..."abcdef"].map((key, at) => `case "${key}": return ${from + at};`).join(" ")} default: return ${fallback}; }`;
  const text = `export function rank(group: string, kind: string, n: number): number {
    switch (group) {
      case "x": ${row(1, "n")}
      case "y": ${row(7, "-n")}
    }
    return 0;
  }`;
  const stored = entry({ rule: "prefer-lookup-table", container: "rank", subject: "group" });
  const { check } = withBaseline([{ ...stored, branches: 12 }], { "a.ts": text });
  expect(check().places).toEqual(["a.ts:3", "a.ts:4"]);
  expect(check(["--baseline", BASELINE])).toMatchObject({ status: 0, findings: [], stderr: "" });
});
