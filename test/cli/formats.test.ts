import sarifSchema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { chain, DUPLICATE, project, REFUSED, REPEATED } from "./support";

const BROKEN = "switch (key) { case 1: (";

/** Two chains that differ only in where they are. */
const TWINS = `export function twice(key: string): string[] {
  const out: string[] = [];
${`  switch (key) {
    case "a": out.push("1"); break;
    case "b": out.push("2"); break;
    case "c": out.push("3"); break;
    case "d": out.push("4"); break;
  }
`.repeat(2)}  return out;
}
`;
const NO_MERGING = { rules: { "repeated-dispatch": "off" } };

describe("json", () => {
  test("has 1-based positions and paths from the working directory", () => {
    const { run } = project({ "app/src/a.ts": chain(), "app/src/b.ts": BROKEN });
    expect(JSON.parse(run("check --format json", { cwd: "app" }).stdout)).toEqual({
      version: 1,
      findings: [
        {
          file: "src/a.ts",
          line: 2,
          column: 3,
          endLine: 2,
          endColumn: expect.any(Number),
          rule: "prefer-lookup-table",
          severity: "warning",
          message: expect.stringContaining("key"),
          standing: "recommended",
          branches: 4,
        },
      ],
      skipped: [{ file: "src/b.ts", reason: expect.stringMatching(/syntax/i) }],
    });
  });
});

describe("sarif", () => {
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(
    sarifSchema,
  );

  test.each([
    ["no findings", { "a.ts": "export {};" }, 0],
    [
      "every kind of finding",
      {
        "a b/é#1.ts": chain(),
        "refused.ts": REFUSED,
        "duplicate.ts": DUPLICATE,
        "broken.ts": BROKEN,
        "unused.ts": "// dispatchify-disable-next-line\nexport {};\n",
      },
      4,
    ],
  ])("fits the schema with %s", (_, files, count) => {
    const log = JSON.parse(
      project(files).run("check --all --report-unused-disables --format sarif").stdout,
    );
    validate(log);
    expect(validate.errors).toBeNull();
    const [{ results, tool }] = log.runs;
    expect(results).toHaveLength(count);
    for (const { ruleId, ruleIndex } of results)
      expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
  });

  test("names files from the repository's root, percent-encoded", () => {
    const { run } = project({ ".git/HEAD": "", "app/a b/é#1.ts": chain(), "app/x.ts": BROKEN });
    const [{ results, invocations }] = JSON.parse(
      run("check --format sarif", { cwd: "app" }).stdout,
    ).runs;
    expect(results[0].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "app/a%20b/%C3%A9%231.ts" },
      region: { startLine: 2, startColumn: 3, endLine: 2 },
    });
    expect(invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ level: "error" }] },
    ]);
  });
});

describe("fingerprints", () => {
  test.each([
    [
      "sarif",
      (log) => log.runs[0].results.map((r) => r.partialFingerprints["dispatchifyChain/v1"]),
    ],
    ["gitlab", (issues) => issues.map((issue) => issue.fingerprint)],
  ])("in %s are distinct, and survive moved lines", (format, fingerprintsIn) => {
    const { run, write } = project({
      "a.ts": TWINS,
      "b.ts": TWINS,
      "dispatchify.json": NO_MERGING,
    });
    const fingerprints = () =>
      fingerprintsIn(JSON.parse(run(`check --all --format ${format}`).stdout));
    const before = fingerprints();
    expect(new Set(before).size).toBe(4);
    write({ "a.ts": `// A new header.\n\n${TWINS.replaceAll("  ", "\t")}` });
    expect(fingerprints()).toEqual(before);
  });
});

describe("github", () => {
  test("writes one escaped command for each finding and skipped file", () => {
    const { run } = project({
      ".git/HEAD": "",
      "app/50%,a:b\n::error::x.ts": chain(),
      "app/broken.ts": BROKEN,
      "app/refused.ts": REFUSED,
    });
    const lines = run("check --all --format github", { cwd: "app" }).stdout.trimEnd().split("\n");
    expect(lines).toEqual([
      expect.stringMatching(
        /^::warning file=app\/50%25%2Ca%3Ab%0A%3A%3Aerror%3A%3Ax\.ts,line=2,endLine=2,col=3,endColumn=\d+,title=Dispatchify \(prefer-lookup-table\)::\w/,
      ),
      expect.stringMatching(/^::notice file=app\/refused\.ts,line=3,/),
      expect.stringMatching(/^::error file=app\/broken\.ts,title=/),
    ]);
  });
});

describe("gitlab", () => {
  test("names files from CI_PROJECT_DIR", () => {
    const rules = { "prefer-lookup-table": "error" };
    const { run, root } = project({ "app/a.ts": chain(), "dispatchify.json": { rules } });
    const { stdout } = run("check --format gitlab", { cwd: "app", env: { CI_PROJECT_DIR: root } });
    expect(JSON.parse(stdout)).toEqual([
      {
        description: expect.stringContaining("key"),
        check_name: "prefer-lookup-table",
        fingerprint: expect.stringMatching(/^[0-9a-f]{32}$/),
        severity: "major",
        location: { path: "app/a.ts", lines: { begin: 2, end: 2 } },
      },
    ]);
  });

  test("is an empty list with no findings", () => {
    expect(project({ "a.ts": "" }).run("check --format gitlab").stdout).toBe("[]\n");
  });
});

describe.each([
  ["duplicate-key", DUPLICATE, 3],
  ["repeated-dispatch", REPEATED, 15],
])("the related location of %s", (rule, source, line) => {
  test("is in every format", () => {
    const { run } = project({ "a.ts": source });
    const report = (format) => run(`check --format ${format}`).stdout;
    const find = (items, key) => items.find((item) => item[key] === rule);

    expect(report("pretty")).toMatch(new RegExp(`\\n  a\\.ts:${line}:\\d+ \\w`));
    expect(report("github")).toContain(`%0ALine ${line}: `);
    expect(find(JSON.parse(report("json")).findings, "rule").related).toMatchObject([
      { file: "a.ts", line },
    ]);
    const issue = find(JSON.parse(report("gitlab")), "check_name");
    expect(issue.description).toContain(`Line ${line}: `);
    expect(issue.other_locations).toMatchObject([{ path: "a.ts", lines: { begin: line } }]);
    const result = find(JSON.parse(report("sarif")).runs[0].results, "ruleId");
    expect(result.message.text).toContain(`[line ${line}](1)`);
    expect(result.relatedLocations).toMatchObject([
      { id: 1, physicalLocation: { region: { startLine: line } } },
    ]);
  });
});
