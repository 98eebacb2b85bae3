import fs from "node:fs";
import { expect, test } from "vitest";
import { ts } from "../../src/syntax/compiler";
import { bareFolder, chain, project } from "./support";

const MARKS = { handled: "H", partial: "P", fallback: "F", missed: "M", excluded: "." };

function mapsOf(folder, ...args: string[]) {
  const { stdout, stderr } = folder.run(["map", "--format", "json", ...args]);
  expect(stderr).toBe("");
  return JSON.parse(stdout).types;
}

/** Each place by its name: a letter for each key, and then how the compiler checks it. */
function gridOf({ places }) {
  return Object.fromEntries(
    places.map(({ name, cells, newKey, check }) => [
      name,
      [cells.map(({ outcome }) => MARKS[outcome]).join(""), check, newKey === "if-admitted" && "?"]
        .filter(Boolean)
        .join(" "),
    ]),
  );
}

const SIZE = `export type Size = "s" | "m" | "l";\n`;
const twoPlaces = (type: string, [a, b] = [`"s"`, `"m"`]) => `
export function first(key: ${type}) { switch (key) { case ${a}: return 1; default: return 0; } }
export const second = (key: ${type}) => (key === ${a} ? 1 : key === ${b} ? 2 : 0);
`;

// One place on each line, so that the compiler's errors can be told apart by their lines.
const PLACES = `import type { Size } from "./size";
declare function unreachable(value: never): never;
declare function use(value: unknown): void;
declare const ready: boolean;
type Fit = "tight" | "loose";
type BySize<T> = { [K in Size]: T };
type Table<K extends string> = Readonly<Record<K, number>>;
export function returns(k: Size): number { switch (k) { case "s": case "m": return 1; case "l": return 2; } }
export function infers(k: Size) { switch (k) { case "s": case "m": return 1; case "l": return 2; } }
export async function awaits(k: Size): Promise<number> { switch (k) { case "s": case "m": case "l": return 2; } }
export const contextual: (k: Size) => number = (k) => { switch (k) { case "s": case "m": case "l": return 2; } };
export function asserts(k: Size) { switch (k) { case "s": case "m": case "l": break; default: unreachable(k); } }
export function assertsAfter(k: Size) { switch (k) { case "s": case "m": case "l": return; } k satisfies never; }
export function casts(k: Size) { switch (k) { case "s": break; default: unreachable(k as never); } }
export function assigns(k: Size) { let n: number; switch (k) { case "s": case "m": n = 1; break; case "l": n = 2; } use(n); }
export function presets(k: Size) { let n = 0; switch (k) { case "s": n = 1; } use(n); }
export function throws(k: Size) { switch (k) { case "s": return 1; default: throw new Error(k); } }
export function follows(k: Size | undefined) { switch (k) { case "m": return 1; } return 0; }
export function ladder(k: Size) { if (k === "s") use(1); else if (ready) use(2); else if (k === "m" && ready) use(3); }
export function checkedIfs(k: Size) { if (k === "s" || k === "m") return 1; if (k === "l") return 2; const no: never = k; return no; }
export function onTrue(k: Size) { switch (true) { case k === "s": return 1; case ["m", "l"].includes(k): return 2; } }
export function narrowed(k: Size): number { if (k === "s") return 0; use(k); switch (k) { case "m": case "l": return 1; } }
export function generic<K extends Size>({ k }: { k: K }) { return k === "s" ? 1 : k === "l" ? 2 : 3; }
export function parted(k: Size) { if (k === "s") use(1); use(2); if (ready) use(3); if (k === "l") use(4); }
export function inIf(k: Size) { if (ready) { switch (k) { case "m": return 1; } } return 0; }
export function either(k: Size | Fit) { switch (k) { case "m": case "loose": return 1; default: return 0; } }
export function lone(k: Size) { if (k === "s") use(k); }
export const record: Record<Size, number> = { s: 1, m: 2, l: 3 };
export const mapped = { s: 1, m: 2, l: 3 } as const satisfies BySize<number>;
export const aliased: Table<Size> = Object.freeze({ ...record, s: 0 });
export const asserted = { s: 1, m: 2, l: 3 } as Record<Size, number>;
export const partial: Partial<Record<Size, number>> = { s: 1 };
const defaulted: Partial<Record<Size, number>> = { m: 1 }; export const read = (k: Size) => defaulted[k] ?? 0;
const untyped = { s: 1, m: 2, l: 3 }; export const index = (k: Size) => untyped[k];
const open: Record<string, number> = { s: 1, m: 2 }; export const openIndex = (k: Size) => open[k];
export const map = new Map<Size, number>([["s", 1], ["l", 2]]);
export const nested: Record<string, Record<Size, number>> = { a: { s: 1, m: 2, l: 3 } };
export const empty: Partial<Record<Size, number>> = {};
`;

test("each cell says what a place does with a key", () => {
  const [size] = mapsOf(project({ "size.ts": SIZE, "places.ts": PLACES }), "Size");
  expect(size).toMatchObject({ kind: "union", file: "size.ts", keys: [`"s"`, `"m"`, `"l"`] });
  expect(gridOf(size)).toEqual({
    returns: "HHH return",
    infers: "HHH",
    awaits: "HHH return",
    contextual: "HHH return",
    asserts: "HHH never",
    assertsAfter: "HHH never",
    casts: "HFF",
    assigns: "HHH assignment",
    presets: "HMM",
    throws: "HMM",
    follows: "FHF",
    ladder: "HPM",
    checkedIfs: "HHH never",
    onTrue: "HHH",
    narrowed: ".HH return ?",
    generic: "HFH",
    parted: "HMH",
    inIf: "FHF",
    either: "FHF",
    record: "HHH record",
    mapped: "HHH record",
    aliased: "HHH record",
    asserted: "HHH",
    partial: "HMM",
    defaulted: "FHF",
    untyped: "HHH index",
    open: "HHM",
    map: "HMH",
    "nested.a": "HHH record",
  });
});

test("the places that are flagged are those where the compiler reports a new key", () => {
  const folder = project({ "size.ts": SIZE, "places.ts": PLACES });
  const [{ places }] = mapsOf(folder, "Size");
  const linesWithErrors = () => {
    const options = { strict: true, lib: ["lib.es2022.d.ts"], types: [] };
    const host = ts.createCompilerHost(options);
    host.getDefaultLibLocation = () => require.resolve("typescript").replace(/[\\/][^\\/]+$/, "");
    const program = ts.createProgram([folder.at("places.ts")], options, host);
    const file = program.getSourceFile(folder.at("places.ts"))!;
    const lineOf = ({ start }) => file.getLineAndCharacterOfPosition(start).line + 1;
    return [...new Set(program.getSemanticDiagnostics(file).map(lineOf))];
  };
  expect(linesWithErrors()).toEqual([]);
  folder.write({ "size.ts": SIZE.replace(";", ` | "xl";`) });
  // A spread of a table that has the key passes it on, once that table is mended.
  const flagged = places.filter(({ newKey, name }) => newKey !== "silent" && name !== "aliased");
  expect(linesWithErrors()).toEqual(flagged.map(({ line }) => line));
});

test("ifs that ask for a key again are a place of their own", () => {
  const twice = `export function twice(k: Size, use: (n: number) => void) {
  if (k === "s") use(1); else if (k === "m") use(2); else if (k === "l") use(3);
  use(0);
  if (k === "s") use(4); else if (k === "m") use(5);
}`;
  const [{ places }] = mapsOf(project({ "size.ts": SIZE + twice }), "Size");
  expect(places.map((place) => gridOf({ places: [place] }).twice)).toEqual(["HHH", "HHM"]);
});

test("a few of a union's members belong to it, and not to a smaller one that borrows from them", () => {
  const shapes = `type Dot = { kind: "dot" }; type Box = { kind: "box" };
export type Shape = Dot | Box | { kind: "arc" } | { kind: "ring" };
export type Draft = (Dot & { x?: 1 }) | Box | { kind: "arc" };
export function draw(shape: Dot | Box) { switch (shape.kind) { case "dot": return 1; } }`;
  expect(gridOf(mapsOf(project({ "shapes.ts": shapes }), "Shape")[0])).toEqual({ draw: "..MH" });
});

test("a check that is silenced, or in unchecked JavaScript, flags nothing", () => {
  const folder = project({
    "size.ts": `${SIZE}// @ts-ignore\nexport const ignored: Record<Size, number> = { s: 1 };`,
    "off.ts": `// @ts-nocheck\nimport type { Size } from "./size";\nexport const off: Record<Size, 1> = { m: 1 };`,
    "plain.js": `const Op = { Add: "+", Sub: "-", Mul: "*" };
export function run(op) { switch (op) { case Op.Add: return 1; case Op.Sub: return 2; } }
export const NAMES = { [Op.Add]: "add", [Op.Mul]: "times" };`,
  });
  const [op, size] = mapsOf(folder);
  expect(op).toMatchObject({ name: "Op", kind: "constant", keys: ["Add", "Sub", "Mul"] });
  expect(gridOf(op)).toEqual({ run: "HHM", NAMES: "HMH" });
  expect(gridOf(size)).toEqual({ ignored: "HMM", off: "MHM" });
});

test("it lists each kind of type that has two places, and keeps apart two with the same keys", () => {
  const folder = project({
    "enum.ts": `enum Level { Low, High = "abc".length }${twoPlaces("Level", ["Level.Low", "Level.High"])}`,
    "size.ts": SIZE + twoPlaces("Size"),
    "gap.ts": SIZE.replace("Size", "Gap") + twoPlaces("Gap | null"),
    "once.ts": `type Once = "a" | "b"; export const T: Record<Once, 1> = { a: 1, b: 1 };`,
    "open.ts": twoPlaces("string"),
    "values.ts": `const Mode = { On: "s", Off: "m" } as const; type Mode = (typeof Mode)[keyof typeof Mode];${twoPlaces("Mode")}`,
    "names.ts": `const ICONS = { s: 1, m: 2 }; export const icon = (k: keyof typeof ICONS) => ICONS[k];${twoPlaces("keyof typeof ICONS")}`,
    "list.ts": `const ALL = ["s", "m"] as const; type One = (typeof ALL)[number];${twoPlaces("One")}`,
    "props.ts": `interface Props { tone?: "s" | "m" }${twoPlaces(`Props["tone"]`)}`,
  });
  const listed = mapsOf(folder).map(({ name, kind, places }) => `${name} ${kind} ${places.length}`);
  expect(listed).toEqual([
    ...["ALL constant 2", "Gap union 2", "Level enum 2", "Mode constant 2", "Props.tone union 2"],
    ...["Size union 2", "keyof ICONS constant 2"],
  ]);
  expect(mapsOf(folder, "One")[0].name).toBe("ALL");
  expect(mapsOf(folder, "Once")[0].places).toHaveLength(1);
});

test("a discriminant is found through aliases, destructuring, mapped types and guards", () => {
  const folder = project({
    "shape.ts": `interface Circle { kind: "circle" } interface Line { kind: "line" } interface Square { kind: "square" }
export type Shape = Circle | Line | Square;
type Kind = Shape["kind"];
declare function isLine(shape: Shape): shape is Line;
export function direct(s: Shape): number { switch (s.kind) { case "circle": case "line": case "square": return 1; } }
export function unpacked({ kind }: Shape) { switch (kind) { case "line": return 1; default: return 0; } }
export function copied(s?: Readonly<Shape>) { const kind = s?.kind; switch (kind) { case "square": return 1; } }
export function part(s: Exclude<Shape, Line>) { switch (s.kind) { case "circle": return 1; } }
export function guarded(s: Shape) { if (s.kind === "circle") return 1; if (isLine(s)) return 2; if (s.kind === "square") return 3; }
export const inferred = (all: Kind[]) => all.map((k) => (k === "line" ? 1 : k === "circle" ? 2 : 0));
export const table: Record<Kind, number> = { circle: 1, line: 2, square: 3 };`,
  });
  for (const name of ["Shape", "Kind", `Shape["kind"]`]) {
    expect(mapsOf(folder, name)[0]).toMatchObject({ name: "Shape.kind", kind: "discriminant" });
  }
  expect(gridOf(mapsOf(folder, "Shape.kind")[0])).toEqual({
    direct: "HHH return",
    unpacked: "FHF",
    copied: "MMH",
    part: "H.M",
    guarded: "HHH",
    inferred: "HHF",
    table: "HHH record",
  });
});

test("a place on a wider type is in the map of each type that it is built from", () => {
  const folder = project({
    "a.ts": `${SIZE}${twoPlaces("Size")}type Wide = Size | "auto"; type Box = { size: Size } | { size: "none" };
export function wide(k: Wide): number { switch (k) { case "auto": case "s": case "m": case "l": return 1; } }
export function box(b: Box) { switch (b.size) { case "none": case "l": return 1; } }
export function apart(k: Wide) { switch (k) { case "auto": return 1; } }`,
  });
  const { first, second, ...wider } = gridOf(mapsOf(folder, "Size")[0]);
  expect([first, second, wider]).toEqual(["HFF", "HHF", { wide: "HHH return", box: "MMH" }]);
});

test("one map spans the projects of a monorepo, also through built declarations", () => {
  const tsconfig = { compilerOptions: { lib: ["es2022"] }, include: ["src"] };
  const table = (from) =>
    `import type { Size } from "${from}";\nexport const T: Partial<Record<Size, 1>> = { l: 1 };`;
  const folder = bareFolder({
    ...Object.fromEntries(
      ["core", "web", "api"].map((name) => [`${name}/tsconfig.json`, tsconfig]),
    ),
    "core/package.json": { name: "core", types: "dist/index.d.ts" },
    "core/src/index.ts": SIZE + twoPlaces("Size"),
    "core/dist/index.d.ts": `export type Size = "l" | "m" | "s";`,
    "web/src/a.ts": table("../../core/src"),
    "api/src/a.ts": table("core"),
    "node_modules/.keep": "",
  });
  fs.symlinkSync(folder.at("core"), folder.at("node_modules/core"), "junction");
  const [size, ...others] = mapsOf(folder);
  expect(others).toEqual([]);
  expect(size).toMatchObject({ file: "core/src/index.ts", keys: [`"s"`, `"m"`, `"l"`] });
  expect(size.places.map(({ file }) => file.split("/")[0])).toEqual(["api", "core", "core", "web"]);
  expect(gridOf({ places: size.places.slice(0, 1) })).toEqual({ T: "MMH" });
  expect(
    mapsOf(folder, "Size", "--in", "web", "--in", "api", "--exclude", "api")[0].places,
  ).toHaveLength(1);
});

test("the list and the grid, for a terminal and as Markdown", () => {
  const text = `${SIZE}${twoPlaces("Size")}export const T: Record<Size, 1> = { s: 1, m: 1, l: 1 };\n`;
  const folder = project({ "size.ts": text });
  expect(folder.run("map").stdout).toMatchInlineSnapshot(`
    "Type  Kind   Keys  Places  Files  Unchecked  Declared at
    Size  union     3       3      1          2  size.ts:1

    1 type. In an unchecked place, the compiler would not flag a new key.
    For a type's keys and places, run: dispatchify map TYPE
    "
  `);
  expect(folder.run("map Size").stdout).toMatchInlineSnapshot(`
    "Size  union, size.ts:1
    3 keys, dispatched on in 3 places in 1 file. A new key would go unnoticed in 2 of them.

               1 2 3
    "s"        ● ● ●
    "m"        ○ ● ●
    "l"        ○ ○ ●
    a new key  - - !

    ● handled
    ○ goes to the fallback
    ! the compiler flags a new key
    - a new key goes unnoticed

    1  size.ts:3  switch on key in first
    2  size.ts:4  ternary on key in second
    3  size.ts:5  object T; flagged by the table's type
    "
  `);
  expect(folder.run("map --format markdown").stdout).toMatchInlineSnapshot(`
    "| Type | Kind | Keys | Places | Files | Unchecked | Declared at |
    | --- | --- | --- | --- | --- | --- | --- |
    | \`Size\` | union | 3 | 3 | 1 | 2 | \`size.ts:1\` |
    "
  `);
  expect(folder.run("map Size --format markdown").stdout).toMatchInlineSnapshot(`
    "## \`Size\`

    The union at \`size.ts:1\` has 3 keys, dispatched on in 3 places in 1 file. A new key would go unnoticed in 2 of them.

    | Key | 1 | 2 | 3 |
    | --- | --- | --- | --- |
    | \`"s"\` | ● | ● | ● |
    | \`"m"\` | ○ | ● | ● |
    | \`"l"\` | ○ | ○ | ● |
    | a new key | - | - | ! |

    - \`●\` handled
    - \`○\` goes to the fallback
    - \`!\` the compiler flags a new key
    - \`-\` a new key goes unnoticed

    | Place | Where | What | A new key is |
    | --- | --- | --- | --- |
    | 1 | \`size.ts:3\` | \`switch on key in first\` | unnoticed |
    | 2 | \`size.ts:4\` | \`ternary on key in second\` | unnoticed |
    | 3 | \`size.ts:5\` | \`object T\` | flagged by the table's type |
    "
  `);
  expect(folder.read("size.ts")).toBe(text);
  expect(project({ "a.ts": chain() }).run("map")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^No enum, union or constant/),
  });
});

test("a key stays text", () => {
  const keys = ['"a|`<b>"', '"\\u001b[31m\\u202e\\n"'];
  const folder = project({ "a.ts": `type Odd = ${keys.join("|")};${twoPlaces("Odd", keys)}` });
  for (const format of ["pretty", "markdown"]) {
    const { stdout } = folder.run(`map Odd --format ${format}`);
    expect(["\u001b", "\u202e"].filter((character) => stdout.includes(character))).toEqual([]);
  }
  expect(folder.run("map Odd --format markdown").stdout).toContain('| `` "a\\|`<b>" `` | ● | ● |');
});

test("an unknown or ambiguous type is an error that says what to write", () => {
  const folder = project({
    "a.ts": SIZE + twoPlaces("Size"),
    "lib/b.ts": SIZE + twoPlaces("Size"),
  });
  const errorOf = (type) => {
    const { status, stdout, stderr } = folder.run(["map", type]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    return stderr;
  };
  expect(errorOf("Size")).toContain("fits 2 types. Name one of: a.ts:Size, lib/b.ts:Size");
  expect(errorOf("Sise")).toMatch(/named "Sise" is dispatched on\. Did you mean Size\?/);
  expect(errorOf("lib")).toContain("dispatchify map --in lib");
  expect(mapsOf(folder, "lib/b.ts:Size")[0].file).toBe("lib/b.ts");
  expect(mapsOf(folder, "a.ts:1")[0].file).toBe("a.ts");
});

test("a file that cannot be parsed is named, and the rest is mapped", () => {
  const { status, stdout, stderr } = project({ "a.ts": SIZE + twoPlaces("Size"), "b.ts": "(" }).run(
    "map",
  );
  expect(status).toBe(2);
  expect(stderr).toContain("b.ts: syntax error");
  expect(stdout).toContain("Size");
});

test("a folder named map is checked as ./map, and the command says so", () => {
  const folder = project({ "map/a.ts": chain() });
  expect(folder.run("./map").status).toBe(1);
  expect(folder.run("check map").status).toBe(1);
  expect(folder.run("map").stderr).toContain("dispatchify ./map");
});
