import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  analyzeFile,
  fixFiles,
  leadingOffersAt,
  needsTypes,
  offersAt,
  rewriteChain,
} from "../../src/engine";
import { applyEdits, composeEdits } from "../../src/engine/edits";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { memoryProject, ROOT } from "./support/memory-project";
import { errorsOf, fix } from "./support/run";

const FILE = `${ROOT}a.ts`;
const projectOf = (text: string, compilerOptions = {}) =>
  memoryProject({ "a.ts": text }, compilerOptions);
const findingsIn = (text: string, options = {}) =>
  analyzeFile(projectOf(text), FILE, { ...DEFAULT_OPTIONS, ...options }).findings;

function ifRun(name: string, type = "string", keys = ["a", "b", "c", "d"]) {
  const links = keys.map((key, index) => `  if (key === "${key}") return ${index + 1};\n`);
  return `export function ${name}(key: ${type}): number {\n${links.join("")}  return 0;\n}\n`;
}

test("the leading offer is the first of all, and says that there are others", () => {
  const [{ finding, offers }] = offersAt(projectOf(ifRun("a")), FILE, 2, DEFAULT_OPTIONS);
  expect(offers.length).toBeGreaterThan(1);
  expect(
    leadingOffersAt(projectOf(ifRun("a")), FILE, 2, DEFAULT_OPTIONS, false, () => false),
  ).toEqual([{ finding, offers: [offers[0]], hasOthers: true }]);
});

describe("findings", () => {
  test("say where the chain is", () => {
    expect(findingsIn(`class A {\n  b = ${ifRun("c").replace("export ", "")}}`)).toMatchObject([
      {
        line: 3,
        column: 3,
        endLine: 3,
        endColumn: 19,
        lastLine: 7,
        subject: "key",
        container: "A.b.c",
        branches: 4,
      },
    ]);
  });

  test("need no types in a file whose chains are short and have literal keys", () => {
    expect(needsTypes(projectOf(ifRun("a", "string", ["a", "b"])), FILE, DEFAULT_OPTIONS)).toBe(
      false,
    );
    expect(needsTypes(projectOf(ifRun("a", "string", ["a", "a"])), FILE, DEFAULT_OPTIONS)).toBe(
      true,
    );
  });

  test("follow suppression comments by rule, and tell which suppress nothing", () => {
    const suppressed = (rule: string) =>
      ifRun("a").replace("  if", `  // dispatchify-disable-next-line ${rule}\n  if`);
    expect(findingsIn(suppressed("prefer-lookup-table -- hot"))).toEqual([]);
    expect(findingsIn(`// dispatchify-disable-file\n${ifRun("a")}`)).toEqual([]);
    expect(
      analyzeFile(projectOf(suppressed("duplicate-key")), FILE, DEFAULT_OPTIONS),
    ).toMatchObject({
      findings: [{ rule: "prefer-lookup-table" }],
      unusedSuppressions: [{ line: 2 }],
    });
  });

  test("point from a repeated dispatch to its other chains, unless that rule is off", () => {
    const text = `type Key = "a" | "b" | "c" | "d" | "e";\n${ifRun("first", "Key")}${ifRun("second", "Key")}`;
    expect(findingsIn(text)).toMatchObject([
      { rule: "repeated-dispatch", related: [{ line: 10 }] },
      { rule: "prefer-lookup-table", line: 10 },
    ]);
    expect(findingsIn(text, { disabledRules: ["repeated-dispatch"] })[0].rule).toBe(
      "prefer-lookup-table",
    );
  });

  test("are withheld from a file with a syntax error", () => {
    const report = analyzeFile(projectOf(`${ifRun("a")}const = ;`), FILE, DEFAULT_OPTIONS);
    expect(report).toMatchObject({ findings: [], skipped: expect.stringContaining("line 8") });
  });
});

describe("offers", () => {
  const project = projectOf(ifRun("rank", "string", ["a", "b"]));

  test("cover a short chain, in each form that is safe", () => {
    expect(offersAt(project, FILE, 2, DEFAULT_OPTIONS)).toMatchObject([
      {
        finding: { standing: "available" },
        offers: [
          { id: "lookup:map" },
          { id: "lookup:object" },
          { name: "registry" },
          { name: "classes" },
        ],
      },
    ]);
    expect(offersAt(project, FILE, 3, DEFAULT_OPTIONS)).toEqual([]);
    expect(offersAt(project, FILE, 3, DEFAULT_OPTIONS, true)).toHaveLength(1);
  });

  test("hold no object for a key that could be anything", () => {
    const [{ offers }] = offersAt(projectOf(ifRun("rank", "unknown")), FILE, 2, DEFAULT_OPTIONS);
    expect(offers.map(({ id }) => id)).toEqual(["lookup:map", "registry:map", "classes:map"]);
  });

  test("give edits, and where the table's name lands", () => {
    const [{ finding }] = offersAt(project, FILE, 2, DEFAULT_OPTIONS);
    const result = rewriteChain(project, FILE, finding.offset, DEFAULT_OPTIONS, "lookup:object");
    if (!result.ok) throw new Error(result.reason);
    const text = applyEdits(project.sourceFile(FILE).text, result.edits);
    expect(text.slice(result.table.offset)).toMatch(/^RANK_BY_KEY: Record<string, number> = \{/);
  });
});

describe("fix", () => {
  test("gives equivalent forms the same table", () => {
    const bodies = [
      `switch (k) { case "a": case "b": return 1; case "c": return 2; case "d": return 3; case "e": return 4; default: return 0; }`,
      `if (k === "a" || "b" === k) return 1; else if (k === "c") return 2; else if (k == "d") return 3; else if (k === "e") return 4; else return 0;`,
      `if (["a", "b"].includes(k)) { return 1; } if (k === "c") return 2; if (k === "d") return 3; if (k === "e") return 4; return 0;`,
      `return k === "a" || k === "b" ? 1 : k === "c" ? 2 : k === "d" ? 3 : k === "e" ? 4 : 0;`,
    ];
    const results = bodies.map(
      (body) =>
        fix(projectOf(`export function size(k: string): number {\n  ${body}\n}\n`), ["a.ts"]).files[
          "a.ts"
        ],
    );
    expect(results[0]).toContain("return SIZES.get(k) ?? 0;");
    expect(new Set(results).size).toBe(1);
  });

  test("is not stopped by an error that the file had", () => {
    const { files } = fix(projectOf(`export const wrong: string = 1;\n${ifRun("rank")}`), ["a.ts"]);
    expect(files["a.ts"]).toContain("RANK_BY_KEY");
    expect(errorsOf(projectOf(files["a.ts"]), ["a.ts"])).toHaveLength(1);
  });

  test("keeps to the findings that it is limited to", () => {
    const only = ({ container }: { container: string }) => container === "second";
    const request = { fileName: FILE, options: DEFAULT_OPTIONS, all: false, merge: false, only };
    const [{ text }] = fixFiles(projectOf(ifRun("first") + ifRun("second")), [request]);
    expect(text.match(/const \w+/g)).toEqual(["const SECOND_BY_KEY"]);
  });

  test("builds the table once in a file that is one function and has no final newline", () => {
    const text = ifRun("rank").replace("return 1", "return key.length").trimEnd();
    expect(fix(projectOf(text), ["a.ts"]).files["a.ts"]).toMatch(/^const RANK_BY_KEY[^]*\}$/);
  });

  test("keeps each line ending of a CRLF file", () => {
    const { files } = fix(projectOf(ifRun("rank").replaceAll("\n", "\r\n")), ["a.ts"]);
    expect(files["a.ts"]).toBe(
      fix(projectOf(ifRun("rank")), ["a.ts"]).files["a.ts"].replaceAll("\n", "\r\n"),
    );
  });

  test("composes the edits of its rounds into edits of the original", () => {
    const editsOf = (length: number) =>
      fc
        .array(fc.tuple(fc.nat(length), fc.nat(length), fc.string({ maxLength: 3 })), {
          maxLength: 4,
        })
        .map((seeds) => {
          const cuts = seeds.flatMap(([a, b]) => [a, b]).sort((a, b) => a - b);
          return seeds.map(([, , text], index) => ({
            start: cuts[2 * index],
            end: cuts[2 * index + 1],
            text,
          }));
        });
    const original = "abcdefghijklmnop";
    const rounds = editsOf(original.length).chain((first) =>
      fc.tuple(fc.constant(first), editsOf(applyEdits(original, first).length)),
    );
    fc.assert(
      fc.property(rounds, ([first, second]) => {
        const between = applyEdits(original, first);
        expect(applyEdits(original, composeEdits(first, between, second))).toBe(
          applyEdits(between, second),
        );
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
