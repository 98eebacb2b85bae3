import { describe, expect, test } from "vitest";
import { changedStatements } from "../../src/engine/changed-statements";
import { contextOf, diagnosticsOf } from "../../src/engine/contexts";
import { compilesWhereChanged } from "../../src/engine/partial-check";
import { memoryProject, ROOT } from "./support/memory-project";

const FILE = `${ROOT}main.ts`;
const LENIENT = { noUnusedLocals: false, noUnusedParameters: false };

function versions(before: string, after: string, options: object = {}) {
  const project = memoryProject({ "main.ts": before }, { ...LENIENT, ...options });
  const changed = project.withTexts(new Map([[FILE, after]]));
  return [contextOf(project, FILE), contextOf(changed, FILE)] as const;
}

const OTHER = "export const other = (): number => 1;\n";
const sizeOf = (body: string) => `export function sizeOf(key: string): number { ${body} }\n`;
const BEFORE = OTHER + sizeOf('return key === "a" ? 1 : 0;');
const TABLE = 'const SIZES = new Map([["a", 1]]);\n';

test("a new table and a changed body are all that is checked", () => {
  const [before, after] = versions(BEFORE, OTHER + TABLE + sizeOf("return SIZES.get(key) ?? 0;"));
  expect(changedStatements(before.file, after.file)).toEqual(after.file.statements.slice(1));
  expect(compilesWhereChanged(before, after)).toBe(true);
});

describe("it does not pass an edit that breaks the file", () => {
  const overloads = (between: string) =>
    `function f(a: 1): 1;\n${between}function f(a: number): number { return a; }\nexport {};`;
  const cases: Record<string, [before: string, after: string, options?: object]> = {
    "in the body": [BEFORE, OTHER + TABLE + sizeOf("return SIZES.get(key);")],
    "in a handler": [BEFORE, `${BEFORE}const RUN = { a: (): string => 1 };`],
    "in its syntax": [BEFORE, OTHER + sizeOf("return (;")],
    "in a method": [
      "export class A { m(): number { return 1; } }",
      "export class A { m(): number { return ''; } }",
    ],
    "through an inferred result": [
      "function f() { return 1; }\nexport const n: number = f();",
      "function f() { return ''; }\nexport const n: number = f();",
    ],
    "through a signature": [
      "function f(): number { return 1; }\nexport const n: number = f();",
      "function f(): string { return ''; }\nexport const n: number = f();",
    ],
    "by hiding a global": [
      "export const f = (): string => JSON.stringify(1);",
      "export const f = (): string => JSON.stringify(1);\nconst JSON = 1;",
    ],
    "by removing a statement": [`${TABLE}export default SIZES;`, "export default SIZES;"],
    "by removing a variable's only assignment": [
      "let n: number;\nexport function f(): void { n = 1; }\nexport const g = (): number => n;",
      "let n: number;\nexport function f(): void {}\nexport const g = (): number => n;",
    ],
    "by parting overloads": [overloads(""), overloads(TABLE)],
    "by moving a comment from the top": [
      "// @ts-nocheck\nexport const n: number = '';",
      `${TABLE}// @ts-nocheck\nexport const n: number = '';`,
    ],
    "by mending an expected error": [
      sizeOf("\n// @ts-expect-error\nreturn '';"),
      sizeOf("\n// @ts-expect-error\nreturn 1;"),
    ],
    "by a renaming in a type": [BEFORE, `${BEFORE}type Run = ({ a: b }: { a: 1 }) => void;`],
    "by leaving a name unused": [
      TABLE + sizeOf("return SIZES.size;"),
      TABLE + sizeOf("return 1;"),
      { noUnusedLocals: true },
    ],
    "by leaving a parameter unused": [
      BEFORE,
      OTHER + sizeOf("return 1;"),
      { noUnusedParameters: true },
    ],
  };
  test.each(Object.entries(cases))("%s", (_, texts) => {
    const [before, after] = versions(...texts);
    expect(diagnosticsOf(before)).toEqual([]);
    expect(compilesWhereChanged(before, after)).toBe(false);
    expect(diagnosticsOf(after)).not.toEqual([]);
  });
});

test("a file with a declaration file is checked whole", () => {
  const texts = [BEFORE, OTHER + sizeOf("return key.length;")] as const;
  expect(compilesWhereChanged(...versions(...texts))).toBe(true);
  expect(compilesWhereChanged(...versions(...texts, { declaration: true }))).toBe(false);
});
