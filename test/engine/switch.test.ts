// The way back from a table. Its refusals are in switch-refusals.test.ts.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyzeFile, applyEdits, offersAt, rewriteAs } from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { readFixture } from "./support/fixture";
import { memoryProject, ROOT } from "./support/memory-project";
import { errorsOf, fix, probe } from "./support/run";
import { toSwitches } from "./support/switches";

const FIXTURES = join(__dirname, "../fixtures");

const inputsIn = (group: string) =>
  readdirSync(join(FIXTURES, group))
    .filter((name) => !name.endsWith(".expected"))
    .map((name) => `${group}/${name}`);

test.each(inputsIn("switch"))("%s", async (name) => {
  const { files, names, entry, mode } = readFixture(join(FIXTURES, name));
  const before = memoryProject(files, mode.compilerOptions);
  expect(errorsOf(before, names), "the input compiles").toEqual([]);
  const { project, text, reasons } = toSwitches(before, ROOT + entry);
  expect(reasons).toEqual([]);
  expect(errorsOf(project, names), "the output compiles").toEqual([]);
  expect(await probe(project, entry), "it behaves the same").toBe(await probe(before, entry));
  const report = `// Every table is a switch.\n\n${names.length > 1 ? `// ${entry}\n` : ""}${text}`;
  await expect(report).toMatchFileSnapshot(join(FIXTURES, `${name}.expected`));
});

describe("a chain that is taken to a table and back behaves the same", () => {
  const inputs = ["lookup", "data", "boilerplate", "strategy"].flatMap(inputsIn);
  test.each(inputs)("%s", async (name) => {
    const { files, names, entry, mode } = readFixture(join(FIXTURES, name));
    const before = memoryProject(files, mode.compilerOptions);
    const tables = memoryProject(fix(before, names, mode).files, mode.compilerOptions);
    const { project } = toSwitches(tables, ROOT + entry);
    expect(errorsOf(project, names)).toEqual([]);
    expect(await probe(project, entry)).toBe(await probe(before, entry));
  });
});

const FILE = `${ROOT}a.ts`;
const PORTS = `const PORTS = new Map([
  ["http", 80],
  ["ssh", 22],
  ["ftp", 21],
  ["smtp", 25],
]);
export const port = (scheme: string): number => PORTS.get(scheme) ?? 0;
`;

test("it is available at the table and at its lookup, and is never reported or applied unasked", () => {
  const project = memoryProject({ "a.ts": PORTS });
  for (const line of [1, 3, 7]) {
    expect(offersAt(project, FILE, line, DEFAULT_OPTIONS, true)).toMatchObject([
      { finding: { standing: "available" }, offers: [{ name: "switch" }] },
    ]);
    const result = rewriteAs(project, FILE, line, DEFAULT_OPTIONS, "switch");
    expect(result?.ok && applyEdits(PORTS, result.edits)).toMatch(/^export const port[^]*switch/);
  }
  expect(analyzeFile(project, FILE, DEFAULT_OPTIONS).findings).toEqual([]);
  expect(fix(project, ["a.ts"], { merge: true }).files["a.ts"]).toBe(PORTS);
});

test.each([
  ["a missing return", "export function f(k: Key): number { return T[k]; }"],
  ["an unset variable", "export function f(k: Key) { const n = T[k]; return [n, n]; }"],
  ["a never variable", "export function f(k: Key): string { return T[k].toString(); }"],
  [
    "satisfies",
    "export const one = 1 satisfies number;\nexport function f(k: Key, to: unknown[]) { to.push(T[k]); }",
  ],
])("the compiler still reports a new key, by %s", (_, code) => {
  const table = `const ONE = 1;\nconst T: Record<Key, number> = { a: ONE, b: ONE + 1 };`;
  const { text, reasons } = toSwitches(
    memoryProject({ "a.ts": `type Key = "a" | "b";\n${table}\n${code}` }),
    FILE,
  );
  expect(reasons).toEqual([]);
  const widened = memoryProject({ "a.ts": text.replace(`"b";`, `"b" | "c";`) });
  expect(errorsOf(widened, ["a.ts"])).not.toEqual([]);
});
