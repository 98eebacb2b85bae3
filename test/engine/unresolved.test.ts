import { describe, expect, test } from "vitest";
import { unresolvedImportFor } from "../../src/analysis/unresolved";
import { findChains } from "../../src/chains/find";
import { contextOf } from "../../src/engine/contexts";
import { memoryProject, ROOT, type Files } from "./support/memory-project";
import { errorsOf, fix } from "./support/run";

const FOUR = '"a" | "b" | "c" | "d"';
const chainOn = (subject: string, first = "1") =>
  `switch (${subject}) { case "a": return ${first}; case "b": return 2; case "c": return 3; case "d": return 4; }`;

function specifierFor(text: string, others: Files = {}, name = "main.ts") {
  const context = contextOf(memoryProject({ [name]: text, ...others }), ROOT + name);
  const [chain] = findChains(context.file).chains;
  if (!chain) throw new Error("The file has no chain");
  return unresolvedImportFor(context, chain)?.specifier;
}

describe("names the import", () => {
  test.each([
    ["the key's type", `function f(k: Gone) { ${chainOn("k")} }`],
    ["the type of the key's owner", `function f(o: Gone) { ${chainOn("o.kind")} }`],
    ["a member's type", `interface O { k: Gone } function f(o: O) { ${chainOn("o.k")} }`],
    ["a base type", `interface O extends Gone {} function f(o: O) { ${chainOn("o.k")} }`],
    ["keyof", `type K = keyof Gone; function f(k: K) { ${chainOn("k")} }`],
    ["a constraint", `function f<K extends Gone>(k: K) { ${chainOn("k")} }`],
    ["a destructured key", `function f({ k }: { k: Gone }) { ${chainOn("k")} }`],
    ["an inferred key", `function f() { const { k } = Gone.read(); ${chainOn("k")} }`],
    ["a callback's key", `Gone.on((k) => { ${chainOn("k")} });`],
    ["a type in a namespace", `function f(k: Gone.Kind) { ${chainOn("k")} }`],
    ["a component's props", `const F: Gone.FC<{ k: "a" }> = ({ k }) => { ${chainOn("k")} };`],
    ["a branch's value", `function f(k: string) { ${chainOn("k", "Gone.one")} }`],
    ["a branch's variable", `function f(k: string, all: Gone[]) { ${chainOn("k", "all")} }`],
    ["a check that no key is left", `function f(k: ${FOUR}) { ${chainOn("k")} Gone(k); }`],
    [
      "such a check in the fallback",
      `function f(o: { k: ${FOUR} }) { ${chainOn("o.k").replace(/}$/, "default: Gone(o.k); }")} }`,
    ],
    [
      "a use of the keys that are left",
      `function f(k: ${FOUR} | "e") { ${chainOn("k")} const e: Gone = k; }`,
    ],
    ["the return type", `function f(k: string): Gone { ${chainOn("k")} }`],
  ])("behind %s", (_, code) => {
    expect(specifierFor(`import { Gone } from "gone"; ${code}`)).toBe("gone");
  });

  test.each([
    `export { Kind } from "gone";`,
    `export * from "gone";`,
    `import type { Other } from "gone"; export type Kind = Other["kind"];`,
    `export type Kind = import("gone").Kind;`,
  ])("behind %s", (types) => {
    const main = `import { Kind } from "./types"; function f(k: Kind) { ${chainOn("k")} }`;
    expect(specifierFor(main, { "types.ts": types })).toBe("gone");
  });

  test("in checked JavaScript", () => {
    const main = `// @ts-check\nimport { read } from "gone"; function f() { ${chainOn("read()")} }`;
    expect(specifierFor(main, {}, "main.js")).toBe("gone");
  });
});

describe("is silent", () => {
  test.each([
    ["an import that is used elsewhere", `Gone(); function f(k: string) { ${chainOn("k")} }`],
    [
      "a later use of a key that is not narrowed",
      `function f(k: string) { ${chainOn("k")} Gone(k); }`,
    ],
    ["another parameter", `function f(k: string, other: Gone) { ${chainOn("k")} }`],
    ["another member", `function f(o: { k: string; g: Gone }) { ${chainOn("o.k")} }`],
    ["the author's any", `function f(k: any) { Gone(k); ${chainOn("k")} }`],
    ["an annotated key", `function f() { const k: string = Gone(); ${chainOn("k")} }`],
    ["an asset", `import logo from "./logo.svg"; function f(k: string) { ${chainOn("k")} }`],
  ])("about %s", (_, code) => {
    expect(specifierFor(`import { Gone } from "gone"; ${code}`)).toBeUndefined();
  });

  test("about a module that is declared without types", () => {
    const main = `import { read } from "loose"; function f() { ${chainOn("read()")} }`;
    expect(specifierFor(main, { "loose.d.ts": `declare module "loose";` })).toBeUndefined();
  });

  test("in unchecked JavaScript", () => {
    const main = `import { read } from "gone"; function f() { ${chainOn("read()")} }`;
    expect(specifierFor(main, {}, "main.js")).toBeUndefined();
  });
});

test("adds no error to a file whose branches hold an HTML element", () => {
  const main = `declare global { namespace JSX { interface IntrinsicElements { b: object } } }
    declare const h: unknown;
    export function f(k: string) { ${chainOn("k", "<b>one</b>")} return 0; }`;
  const project = memoryProject({ "main.tsx": main });
  const context = contextOf(project, `${ROOT}main.tsx`);
  const found = findChains(context.file).chains.map((chain) => unresolvedImportFor(context, chain));
  expect(found).toEqual([undefined]);
  expect(errorsOf(project, ["main.tsx"])).toEqual([]);
});

describe("literals that go to a taker whose type did not resolve", () => {
  const TERNARY = `k === "a" ? "red" : k === "b" ? "green" : k === "c" ? "blue" : k === "d" ? "pink" : "gray"`;
  const GET_TONE = `function getTone(k: string) { return ${TERNARY}; }`;
  const IMPORTS = `import { Gone } from "gone"; declare const h: unknown;\n`;
  const tableIn = (files: Files) =>
    /new Map<string, (.*)>\(/.exec(fix(memoryProject(files), ["a.tsx"]).files["a.tsx"])?.[1];
  const LITERALS = /^("\w+"( \| )?){4}$/;

  test.each([
    ["an attribute", `export const f = (k: string) => <Gone tone={${TERNARY}} />;`],
    ["a member of an argument", `export function f(k: string) { Gone({ tone: ${TERNARY} }); }`],
    [
      "a typed variable",
      `export function f(k: string) { const tone: Gone = ${TERNARY}; return [tone]; }`,
    ],
    [
      "a call, by a variable",
      `export function f(k: string) { const tone = ${TERNARY}; Gone.paint(tone); }`,
    ],
    ["a call, by a function", `${GET_TONE} Gone(getTone("a"));`],
    [
      "a call, by a callback",
      `declare function memo<T>(make: () => T): T;
      export function f(k: string) { const tone = memo(() => ${TERNARY}); Gone(tone); }`,
    ],
    ["an own function's parameter", `function paint(_: Gone) {} ${GET_TONE} paint(getTone("a"));`],
    [
      "an own component with inherited props",
      `interface Props extends Gone {} const Badge = (_: Props) => null;
      export const f = (k: string) => <Badge tone={${TERNARY}} />;`,
    ],
    ["a call, by a method of an array", `${GET_TONE} Gone(["a"].map(getTone).filter(Boolean));`],
    ["a call, by a loop", `${GET_TONE} for (const tone of [getTone("a")]) Gone(tone);`],
    ["a call, by a default", `${GET_TONE} function f(tone = getTone("a")) { Gone(tone); } f();`],
    ["a call, by a callback's parameter", `${GET_TONE} [getTone("a")].forEach((t) => Gone(t));`],
    ["a callback", `${GET_TONE} [getTone("a")].forEach(Gone);`],
    ["a call, by a generator", `${GET_TONE} function* all() { yield getTone("a"); } Gone(all());`],
    ["a call, by ??=", `${GET_TONE} let tone; tone ??= getTone("a"); Gone(tone);`],
    ["a call, by satisfies", `${GET_TONE} Gone(getTone("a") satisfies string);`],
    ["a child", `${GET_TONE} export const f = () => <Gone>{getTone("a")}</Gone>;`],
    ["a member's name", `${GET_TONE} export const size = Gone.sizes[getTone("a")];`],
    [
      "a new object of a generic class",
      `${GET_TONE} class Box<T> { constructor(public value: T) {} } Gone(new Box(getTone("a")));`,
    ],
  ])("stay in %s", (_, code) => {
    expect(tableIn({ "a.tsx": IMPORTS + code })).toMatch(LITERALS);
  });

  test("stay where the first value is no text", () => {
    const code = `export const f = (k: string) => Gone(k === "z" ? false : ${TERNARY});`;
    expect(tableIn({ "a.tsx": IMPORTS + code })).toMatch(/^false( \| "\w+"){4}$/);
  });

  test.each([
    ["export", "{ getTone }", "getTone"],
    ["export", "{ getTone as toneOf }", "toneOf"],
    ["export default", "toneOf", "toneOf"],
  ])("stay in an %s that another file imports as %s", (modifier, binding, name) => {
    const user = `${IMPORTS}import ${binding} from "./a"; Gone(${name}("a"));`;
    expect(tableIn({ "a.tsx": `${modifier} ${GET_TONE}`, "b.tsx": user })).toMatch(LITERALS);
  });

  test.each([
    ["a known function", `function paint(_: string) {} ${GET_TONE} paint(getTone("a")); Gone();`],
    ["the author's any", `function log(_: any) {} ${GET_TONE} log(getTone("a")); Gone();`],
    ["a host element", `${GET_TONE} export const f = () => <b>{getTone("a")}</b>; Gone();`],
    ["a template", `${GET_TONE} Gone(\`\${getTone("a")}!\`);`],
    ["a written type", `${GET_TONE.replace(") {", "): string {")} Gone(getTone("a"));`],
  ])("widen where only %s takes them", (_, code) => {
    expect(tableIn({ "a.tsx": IMPORTS + code })).toBe("string");
  });
});
