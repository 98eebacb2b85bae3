// The trial's check that new code does not run into its neighbours.
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { applyEdits } from "../../src/engine/edits";
import { firstJoinedStatement } from "../../src/engine/statement-borders";
import { memoryProject } from "./support/memory-project";
import { fix } from "./support/run";

const parse = (text: string) => ts.createSourceFile("a.js", text, ts.ScriptTarget.Latest, true);

/** `text` goes where `marked` has its `|`. */
function joinedBy(marked: string, text: string) {
  const start = marked.indexOf("|");
  const [before, edits] = [marked.replace("|", ""), [{ start, end: start, text }]];
  return firstJoinedStatement(parse(before), parse(applyEdits(before, edits)), edits)?.getText();
}

test.each([
  ["|[1].map(f)", "const t = u\n", "[1].map(f)"],
  ["a()\n;|(b)()", "const t = u\n", "(b)()"],
  ["function f() {\n  a()\n  |b()\n}", "(t)()\n", "a()"],
  ["class A {\n  |static [x] = 1\n}", "t = u.\n", "static [x] = 1"],
])("in %j, %j joins %j", (marked, text, joined) => {
  expect(joinedBy(marked, text)).toBe(joined);
});

test.each([
  ["|[1].map(f)", "const t = u;\n"],
  ["a()\n|;(b)()", "const t = u\n"],
  ["a() // first\n|b()", ";(t)()\n"],
  ["a()|", "\nconst t = u"],
])("in %j, %j joins nothing", (marked, text) => {
  expect(joinedBy(marked, text)).toBeUndefined();
});

test("a type's import goes above the semicolon that leads the next statement", () => {
  const files = {
    "tone.ts": 'export type Tone = "a" | "b" | "c" | "d" | "e"',
    "tones.ts": 'import type { Tone } from "./tone"\nexport const tones: Tone[] = []',
    "a.ts": `import { tones } from "./tones"

;[...tones].forEach((tone) => {
  const rank = ${[..."abcd"].map((key, index) => `tone === "${key}" ? ${index + 2}`).join(" : ")} : 0
  return rank
})
`,
  };
  expect(fix(memoryProject(files), ["a.ts"]).files["a.ts"]).toMatch(
    /^import type { Tone } from "\.\/tone"$[^;]*\]\)\n\n;\[\.\.\.tones\]/m,
  );
});

test("a lookup in parentheses that starts a statement gets a semicolon", () => {
  const text = `export function getTags(kind: string) {
  const tags = [kind]
  const getWeight = () => {
    switch (kind) {
      ${[..."abcd"].map((key, index) => `case "${key}": return ${index + 2}`).join("\n")}
      default: return 0
    }
  }
  tags.push("any")
  getWeight() && tags.push("heavy")
  return tags
}
`;
  expect(fix(memoryProject({ "a.ts": text }), ["a.ts"], { all: false }).files["a.ts"]).toContain(
    ';(WEIGHT_BY_KIND.get(kind) ?? 0) && tags.push("heavy")',
  );
});

const TESTS = [..."abcd"].map((key, index) => `(tone === "${key}") ? ${index + 2}`).join(" : ");
const CLAUSES = [..."abcd"].map((key, index) => `case "${key}": return ${index + 2};`).join(" ");

test.each([`${TESTS} : 0`, `(() => { switch (tone) { ${CLAUSES} default: return 0; } })()`])(
  "a lookup keeps apart from the `return` before %s",
  (value) => {
    const text = `export function getRank(tone) {\n  return${value};\n}\n`;
    expect(fix(memoryProject({ "a.js": text }), ["a.js"]).files["a.js"]).toContain(
      "  return RANK_BY_TONE.get(tone) ?? 0;",
    );
  },
);
