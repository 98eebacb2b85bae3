// The screen must follow from the rule of what is recommended. If a test here fails after that rule
// was loosened, loosen src/tables/screen.ts too.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyzeFile, needsTypes } from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { mayRecommendIn } from "../../src/engine/screening";
import { screenedStarts, startsIn } from "../../src/engine/starts";
import { readFixture } from "./support/fixture";
import { memoryProject, ROOT } from "./support/memory-project";

const FIXTURES = join(__dirname, "../fixtures");
const FILE = `${ROOT}a.ts`;

// That the two kinds of report agree is tested with each fixture's rewrite.
test("every chain that a fixture recommends passes the screen", () => {
  const places = readdirSync(FIXTURES, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".expected"))
    .flatMap((name) => {
      const report = readFileSync(join(FIXTURES, name), "utf8");
      const found = report.matchAll(/^\/\/ (\S+):(\d+) (?!duplicate-key)\S+, recommended\./gm);
      const path = join(FIXTURES, name.replace(/\.expected$/, ""));
      return [...found].map(([, file, line]) => ({ path, file: file!, line: Number(line) }));
    });
  const ruledOut = places.filter(({ path, file, line }) => {
    const { files, mode } = readFixture(path);
    const tree = memoryProject(files).sourceFile(ROOT + file);
    return ![...startsIn(tree)].some(
      ([{ node }, starts]) =>
        tree.getLineAndCharacterOfPosition(node.getStart()).line + 1 === line &&
        screenedStarts(starts, { ...DEFAULT_OPTIONS, ...mode.options }).length > 0,
    );
  });
  expect(places.length).toBeGreaterThan(50);
  expect(ruledOut).toEqual([]);
});

const EFFECTS = `type Event = { kind: "a"; a: 1 } | { kind: "b"; b: 1 } | { kind: "c"; c: 1 } | { kind: "d"; d: 1 };
declare function log(...values: unknown[]): void;
export function handle(event: Event): void {
  switch (event.kind) {
    case "a": log(event.a); log(1); break;
    case "b": log(event.b); break;
    case "c": log(event.c, 2); break;
    case "d": log(event.d, event); break;
  }
}
`;

describe("a chain of unlike effects", () => {
  const project = memoryProject({ "a.ts": EFFECTS });

  test("needs types only where every finding is asked for", () => {
    expect(needsTypes(project, FILE, DEFAULT_OPTIONS, true)).toBe(false);
    expect(needsTypes(project, FILE, DEFAULT_OPTIONS)).toBe(true);
    expect(analyzeFile(project, FILE, DEFAULT_OPTIONS).findings).toMatchObject([
      { standing: "available" },
    ]);
  });

  test("passes where unions are recommended", () => {
    const options = { ...DEFAULT_OPTIONS, recommendsUnions: true, minUnionBranches: 4 };
    expect(mayRecommendIn(project.sourceFile(FILE), options)).toBe(true);
    expect(analyzeFile(project, FILE, options, true).findings).toMatchObject([
      { standing: "recommended" },
    ]);
  });

  test("keeps its suppression in use", () => {
    const text = EFFECTS.replace("  switch", "  // dispatchify-disable-next-line\n  switch");
    const report = analyzeFile(memoryProject({ "a.ts": text }), FILE, DEFAULT_OPTIONS, true);
    expect(report).toMatchObject({ findings: [], unusedSuppressions: [] });
  });
});

test("a branch for null may be of any shape", () => {
  const text = `declare function log(text: string): void;
export function sizeOf(key: "a" | "b" | "c" | null | undefined): number {
  switch (key) {
    case null: log("null"); return -1;
    case undefined: log("none"); log("at all"); return -2;
    case "a": return 1;
    case "b": return 2;
    case "c": return 3;
  }
}`;
  expect(mayRecommendIn(memoryProject({ "a.ts": text }).sourceFile(FILE), DEFAULT_OPTIONS)).toBe(
    true,
  );
});
