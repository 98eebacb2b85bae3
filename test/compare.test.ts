import { expect, test } from "vitest";
import { changesBetween } from "../scripts/compare/changes";

const finding = (line, standing, reason?) => ({
  file: "a.ts",
  line,
  column: 3,
  rule: "prefer-lookup-table",
  standing,
  reason,
});
const before = {
  findings: [finding(1, "recommended"), finding(9, "recommended")],
  textOf: () => "const A = 1;\n",
};

test("two builds that agree show no change", () => {
  expect(changesBetween(before, before, true)).toEqual([]);
});

test("a lost recommendation shows, and with --all what took its place", () => {
  const after = {
    ...before,
    findings: [finding(1, "recommended"), finding(9, "available", "Why.")],
  };
  const lost = "- a.ts:9:3 prefer-lookup-table, recommended.";
  expect(changesBetween(before, after, false)).toEqual([lost]);
  expect(changesBetween(before, after, true)).toEqual([
    lost,
    "+ a.ts:9:3 prefer-lookup-table, available. Why.",
  ]);
});

test("another rewrite of the same finding shows as a diff", () => {
  const changes = changesBetween(before, { ...before, textOf: () => "const B = 1;\n" }, false);
  expect(changes).toEqual([expect.stringContaining("-const A = 1;\n+const B = 1;")]);
});
