import { expect, test } from "vitest";
import { chain, project } from "./support";

function elseIfChain(links) {
  const branches = Array.from(
    { length: links },
    (_, n) => `if (key === "k${n}") {\n    return ${n};\n  }`,
  );
  return `export function code(key: string): number {\n  ${branches.join(" else ")}\n  return -1;\n}\n`;
}

test("a file past 5 MB is skipped, which fails nothing", () => {
  const large = chain() + "// Padding.\n".repeat(500_000);
  expect(project({ "large.ts": large }).check()).toMatchObject({
    status: 0,
    findings: [],
    skipped: [{ file: "large.ts", reason: "it is 5.8 MB, and the limit is 5 MB" }],
    stderr: "skipped: large.ts: it is 5.8 MB, and the limit is 5 MB\n",
  });
});

test.each([10_000, 1_000_000])(
  "a file nested %i deep is skipped, and the others are checked",
  (depth) => {
    const deep = `${chain()}export const deep = ${"[\n".repeat(depth)}${"]".repeat(depth)};\n`;
    expect(
      project({ "deep.ts": deep, "fine.ts": chain() }).check("--max-warnings 1"),
    ).toMatchObject({
      status: 0,
      files: ["fine.ts"],
      skipped: [{ file: "deep.ts", reason: expect.stringMatching(/nest/) }],
    });
  },
);

test.each([
  ["a switch of 10,000 cases", chain("label", { branches: 10_000 }), '["k9999", "label 9999"]'],
  ["an else-if chain of 1,000 links", elseIfChain(1000), '["k999", 999]'],
])("%s is rewritten, by a diff that applies", (_, source, lastEntry) => {
  const { run, write, git, read, check } = project({ "a.ts": source });
  expect(check()).toMatchObject({ findings: [{ standing: "recommended" }], skipped: [] });
  const { status, stderr, bytes } = run("fix --dry-run");
  expect({ status, stderr }).toEqual({
    status: 0,
    stderr: expect.stringMatching(/^Would make 1 rewrite/),
  });
  write({ "fix.patch": bytes });
  git("apply", "fix.patch");
  expect(read("a.ts")).toContain(lastEntry);
  expect(read("a.ts")).not.toMatch(/switch|else/);
});
