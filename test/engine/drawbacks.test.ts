// Each reason why a safe rewrite is only available, by a chain that has it and no earlier one.
import { describe, expect, test } from "vitest";
import { analyzeFile } from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { DRAWBACKS, type Drawback } from "../../src/proposals/drawbacks";
import { memoryProject, ROOT } from "./support/memory-project";
import { errorsOf, fix } from "./support/run";

const LENIENT = { noUnusedLocals: false, noUnusedParameters: false };
const WITH_LINTERS = {
  lintRules: ["everyCase", "noNeedlessTest", "staticComponents"],
};
const KEYS = ["a", "b", "c", "d", "e", "f"];

const cases = (bodies: string[], keys = KEYS) =>
  bodies.map((body, index) => `case "${keys[index]}": ${body}`).join("\n");
const returning = (...values: string[]) => cases(values.map((value) => `return ${value};`));
const NUMBERS = returning("1", "2", "3", "4");
const SUMS = ["n + 1", "n * n", "-n", "Math.abs(n)", "n % 2 + 1", "Math.max(n, 0) / 2"];

const inFunction = (clauses: string, parameters = "", before = "", subject = "kind") =>
  `export function price(kind: string${parameters}): number {\n${before}\nswitch (${subject}) {\n${clauses}\n}\nreturn 0;\n}\n`;

const UNION = `type Shape = { kind: "a"; x: number } | { kind: "b"; y: number } | { kind: "c"; z: number } | { kind: "d" };
export function area(shape: Shape): number {
switch (shape.kind) { ${returning("shape.x", "shape.y * 2", "-shape.z", "0")} }
}`;

const TWIN = `export function change(kind: string, list: number[]): void {
  switch (kind) { ${cases(["list.pop(); break;", "list.push(1); break;", "list.length = 0; break;"])} }
}`;

const EXAMPLES: Record<
  Exclude<
    Drawback,
    | "noMap"
    | "importCycle"
    | "partialMock"
    | "otherHost"
    | "apiDocs"
    | "compiledComponent"
    | "compiledJsx"
    | "babelHelpers"
    | "importPlugin"
    | "missCast"
    | "lintedImports"
    | "lintedLayers"
    | "lintedArrows"
    | "lintedResults"
    | "lintedUndefined"
    | "lintedAny"
    | "copiedClosure"
    | "lintedMember"
    | "lintedKeys"
    | "lintedOrder"
    | "lintedBraces"
  >,
  string
> = {
  laterSettling: `export async function price(kind: string, n: Promise<number>): Promise<number> {
    switch (kind) { ${returning("(await n) + 1", "-(await n)", "Math.abs(await n)", "0")} }
    return 0;
  }`,
  looseEquality: `export function price(code: number): number {
    if (code == 1) return 10; if (code == 2) return 20; if (code == 3) return 30; if (code == 4) return 40;
    return 0;
  }`,
  lintedSwitch: inFunction(`${NUMBERS}\ndefault: return 5;`)
    .replace("string", '"a" | "b" | "c" | "d"')
    .replace("return 0;", ""),
  dynamicMember: inFunction(
    returning('all["w"]', 'all["x"]', 'all["y"]', 'all["z"]'),
    ', all: Record<"w" | "x" | "y" | "z", number>',
  ),
  textInCall: inFunction(
    returning('weigh("w")', 'weigh("x")', 'weigh("y")', 'weigh("z")'),
    ", weigh: (text: string) => number",
  ),
  strippedCall: `const ${["trace", "debug", "info", "warn"].map((name) => `${name} = (_: number) => {}`)};
  ${inFunction(cases(["trace", "debug", "info", "warn"].map((name) => `${name}(n); break;`)), ", n: number")}`,
  reactRules: `const h = (..._: unknown[]) => 0, A = () => 1, B = () => 2, C = () => 3, D = () => 4;
  export function KindIcon(kind: string) {
    switch (kind) { ${returning("<A />", "<B />", "<C />", "<D />")} }
    return null;
  }`,
  guardedEntry: `const h = (..._: unknown[]) => 0, A = () => 1, B = () => 2, C = () => 3, D = () => 4;
  export function KindIcon(kind: "a" | "b" | "c" | "d") {
    switch (kind) { ${returning("<A />", "<B />", "<C />", "<D />")} }
  }`,
  longTexts: `export function letter(kind: string): string {
    switch (kind) { ${returning(...[1, 2, 3, 4].map((n) => `\`Dear ${n},\nYours\``))} }
    return "";
  }`,
  sameAsKeys: `export function label(kind: string): string {
    switch (kind) { ${returning('"a"', '"b"', '"c"', '"d"')} }
    return "";
  }`,
  markup: `const h = (..._: unknown[]) => 0, Amount = (_: { n: number }) => 0;
  export function Price(kind: string, n: number): unknown {
    switch (kind) { ${returning(...SUMS.map((sum) => `<Amount n={${sum}} />`))} }
    return null;
  }`,
  inTest: `declare function it(title: string, run: () => void): void;
  it("has prices", () => { ${inFunction(NUMBERS).replace("export ", "")} price("a"); });
  export {};`,
  yesOrNo: `export function isFree(kind: string): boolean {
    switch (kind) { ${returning("true", "false", "true", "false")} }
    return kind.length > 3;
  }`,
  oneValue: inFunction(returning("12", "12", "12", "18")),
  keyLists: `export function price(kind: string): number {
    ${["abcd", "efgh", "ijkl", "mnop"].map((keys, n) => `if (${JSON.stringify([...keys])}.includes(kind)) return ${n + 1};`).join("\n")}
    return 0;
  }`,
  innerSwitch: inFunction(
    cases([1, 2, 3, 4].map((n) => `switch (size) { default: return ${n}; }`)),
    ", size: string",
  ),
  oneStep: inFunction(NUMBERS, ", n: number").replace("return 0", "if (n < 0) return 9;\nreturn 0"),
  copiedComments: inFunction(
    returning(...[1, 2, 3, 4].map((n) => `Math.max(${n}, /* at least */ n)`)),
    ", n: number",
  ),
  fewPairs: `export function price(kind: string, size: string): number {
    ${["aS", "aL", "bS", "bL"].map(([kind, size], n) => `if (kind === "${kind}" && size === "${size}") return ${n + 1};`).join("\n")}
    return 0;
  }`,
  oddBranch: `export function total(kind: string, n: number): number {
    let price = 0;
    switch (kind) { ${cases(["1", "2", "n", "4", "5"].map((value) => `price = ${value}; break;`))} }
    return price * n;
  }`,
  fewCalls: `const w = () => 1, x = () => 2, y = () => 3, z = () => 4;
  export function price(kind: string): number {
    ${[..."wxyz"].map((name, index) => `if (kind === "${KEYS[index]}") return ${name}();`).join("\n")}
    return 0;
  }`,
  fewRecords: `export function corner(kind: string) {
    switch (kind) { ${returning(...[1, 2, 3, 4].map((n) => `{ left: ${n}, top: ${-n} }`))} }
    return undefined;
  }`,
  sharedRecords: `export function corner(kind: string) {
    switch (kind) { case "z": ${returning(...[1, 2, 3, 4].map((n) => `{ left: ${n}, top: ${-n}, kind }`))} }
    return undefined;
  }`,
  twinChain: inFunction(NUMBERS) + TWIN,
  copiedChain: ["net", "gross"]
    .map(
      (name) => `export function ${name}(kinds: string[]): number[] {
      ${inFunction(NUMBERS).replace("export ", "")} return kinds.map(price); }`,
    )
    .join("\n"),
  inComponent: inFunction(returning(...SUMS), ", n: number").replace("price", "usePrice"),
  openMembers: `export const prices = { a: 1, b: 2, c: 3, d: 4 };
    ${inFunction(returning("prices.a", "prices.b", "prices.c", "prices.d"))}`,
  askedTwice: `export function getLimit(kind: string): number | undefined {
    switch (kind) { ${returning("1", "undefined", "3", "4")} default: return 0; }
  }`,
  accessors: inFunction(
    returning("box.w", "box.h", "box.edge.top", "box.edge.end", "box.gap", "box.pad"),
    ", box: Record<'w' | 'h' | 'gap' | 'pad', number> & { edge: { top: number; end: number } }",
  ),
  needlessMemo: `const useMemo = <T,>(make: () => T, _: unknown[]) => make();
  export function usePrice(kind: string): number {
    const price = useMemo(() => { switch (kind) { ${NUMBERS} default: return 0; } }, [kind]);
    return price;
  }`,
  unnamedFields: `export function* price(kind: string) {
    switch (kind) { ${cases([1, 2, 3, 4].map((n) => `yield ${n}; yield ${n * 10}; break;`))} }
  }`,
  cast: `export function size(value: unknown): number {
    switch (typeof value) { ${cases(
      [
        "return value.length;",
        "return value + 1;",
        "return value ? 1 : 0;",
        "return Number(value + 1n);",
      ],
      ["string", "number", "boolean", "bigint"],
    )} }
    return 0;
  }`,
  mappedType: UNION,
  wrappedReturn: `export function price(kind: string, n: number): number {
    switch (kind) { ${cases(SUMS.map((sum) => `if (n) return ${sum}; break;`))} }
    return n;
  }`,
  effects: inFunction(
    cases([
      "list.pop(); break;",
      "list.push(1); break;",
      "list.sort(); break;",
      "list.length = 0; break;",
    ]),
    ", list: number[]",
  ),
  sameCode: `export function price(kind: string, n: number): number {
    switch (kind) { ${returning(...KEYS.map((key) => `n * ${key.toUpperCase()}`))} }
    return 0;
  }
  price("", 0);
  const [A, B, C, D, E, F] = [1, 2, 3, 4, 5, 6];`,
  reducer: `export function next(state: number[], action: { type: string }): number[] {
    switch (action.type) { ${returning("[...state, 1]", "state.slice(1)", "state.map(Math.abs)", "[]")} }
    return state;
  }`,
  self: `export class Till {
    n = 1;
    price(kind: string): number {
      switch (kind) { ${returning(...SUMS.map((sum) => sum.replaceAll(/\bn\b/g, "this.n")))} }
      return 0;
    }
  }`,
  manyParameters: inFunction(
    returning(...SUMS.map((sum) => `${sum} + x + y + z`)),
    ", n: number, x: number, y: number, z: number",
  ),
  threadedLocals: inFunction(
    returning(...SUMS.map((sum) => `${sum} + FEE`)),
    ", n: number",
    "const FEE = 3;",
  ),
  placeholders: inFunction(
    returning("n + 1", "n * n", "-n", "m + 2", "m * m", "-m"),
    ", n: number, m: number",
  ),
  sharedHandlers: inFunction(`case "z": ${returning(...SUMS)}`, ", n: number"),
  thunks: inFunction(
    returning("Date.now()", "Math.random()", "-Date.now()", "Math.random() * 2", "n", "-n"),
    ", n: number",
  ),
  longBodies: inFunction(returning(...SUMS.map((sum) => `Math.round(\n${sum}\n)`)), ", n: number"),
  fewHandlers: inFunction(returning(...SUMS.slice(0, 4)), ", n: number"),
  inlineFallback: `export function price(kind: string, n: number, all: number[]): void {
    all.push(1, ${KEYS.map((key, index) => `kind === "${key}" ? ${index ? SUMS[index] : "n"} : `).join("")}0);
  }`,
  runsElsewhere: `${inFunction(NUMBERS)}export const source = price.toString();`,
  positions: `export function tilt(index: number): number {
    switch (index) { ${[1, -1, 2, -2].map((angle, at) => `case ${at}: return ${angle};`).join("\n")} }
    return 0;
  }`,
  longSignature: `const ${[..."wxyz"].map((name) => `${name} = (a: number, b: number, c: number, d: number) => a + b + c + d`)};
    ${inFunction(returning(...[..."wxyz"].map((name) => `${name}(n, m, 1, 2)`)), ", n: number, m: number")}`,
  classicScript: inFunction(NUMBERS).replace("export ", ""),
  region: inFunction(NUMBERS, "", "/* develblock:start */").replace(
    "return 0;",
    "/* develblock:end */\nreturn 0;",
  ),
  local: inFunction(NUMBERS.replace('"a"', "first"), "", 'const first = "a";'),
  classMember: `export class Till {
    private static readonly LOW = 1;
    price(kind: string): number {
      switch (kind) { ${returning("Till.LOW", "2", "3", "4")} }
      return 0;
    }
  }`,
  distantTable: `${inFunction(returning("LOW", "2", "3", "4"))}const LOW = 1;`,
  fewAndFar: inFunction(NUMBERS, "", "\n".repeat(300)),
  partialChain: `export function price(kind: string, isFree: boolean): number {
    if (kind === "z") return 9;
    if (isFree) return 0;
    if (kind === "a") return 1; if (kind === "b") return 2; if (kind === "c") return 3; if (kind === "d") return 4;
    return 0;
  }`,
  typeGuard: `export function price(kind: "a" | "b" | "c" | "d" | number): number {
    switch (kind) { ${NUMBERS} }
    return kind;
  }`,
  neverCast: `type Kind = "a" | "b" | "c" | "d";
  export function price(kind: Kind, fail: (kind: never) => number): number {
    switch (kind) { ${NUMBERS} default: return fail(kind); }
  }`,
  innerLoop: `export function weigh(text: string): number {
    let weight = 0;
    for (let at = 0; at < text.length; at++) {
      switch (text.charCodeAt(at)) {
        ${[40, 41, 91, 93].map((code, index) => `case ${code}: weight += ${index + 1}; break;`).join("\n")}
      }
    }
    return weight;
  }`,
  leavesLet: `export function total(kind: string): number {
    let price: number, count = 2;
    switch (kind) { ${cases([1, 2, 3, 4].map((n) => `price = ${n}; break;`))} default: price = 0; }
    return price * count;
  }`,
  recursion: inFunction(returning('price("b", n) + 1', ...SUMS.slice(1)), ", n: number"),
  lintedTest: `export function price(kind: "a" | "b" | "c" | "d", n: number): number {
    switch (kind) { ${returning(...SUMS.slice(0, 4))} }
  }`,
  directive: inFunction(NUMBERS, "", "// eslint-disable-next-line default-case"),
  minified: inFunction(NUMBERS, "", "void 0;".repeat(200)).replaceAll("\n", ""),
  staleComment: `/** Add each new kind to the\n * switch below. */\n${inFunction(NUMBERS)}`,
  unnamedType: `export function side(key: string): "top" | "left" | "right" | "bottom" {
    switch (key) { ${returning('"top"', '"left"', '"right"', '"bottom"')} }
    return "top";
  }`,
  wrappedPairs: `export function hint(kind: string): string {
    switch (kind) {\n${returning(...KEYS.slice(0, 4).map((key) => `"${"Say more. ".repeat(15)}${key}"`))} }
    return "";
  }`,
  unnamedTable: inFunction(NUMBERS).replace("price", "get"),
};

const findingIn = (text: string, options = {}) =>
  analyzeFile(memoryProject({ "a.tsx": text }, LENIENT), `${ROOT}a.tsx`, {
    ...DEFAULT_OPTIONS,
    ...WITH_LINTERS,
    ...options,
  }).findings[0];

test.each(Object.entries(EXAMPLES))("%s", (name, text) => {
  const project = memoryProject({ "a.tsx": text }, LENIENT);
  expect(errorsOf(project, ["a.tsx"])).toEqual([]);
  expect(findingIn(text)).toMatchObject({
    standing: "available",
    reason: DRAWBACKS[name as Drawback],
  });
  expect(fix(project, ["a.tsx"], { all: false, options: WITH_LINTERS }).files["a.tsx"]).toBe(text);
  expect(fix(project, ["a.tsx"]).files["a.tsx"]).not.toBe(text);
});

test("the chains that the examples start from are recommended", () => {
  expect(findingIn(inFunction(NUMBERS))).toMatchObject({ standing: "recommended" });
  expect(findingIn(inFunction(returning(...SUMS), ", n: number"))).toMatchObject({
    standing: "recommended",
  });
});

test.each([
  ["the table is long", inFunction(returning(..."123456")) + TWIN],
  [
    "the other chain is data too",
    inFunction(NUMBERS) + inFunction(NUMBERS).replace("price", "fee"),
  ],
  ["the other chain has only some of its keys", inFunction(returning(..."12345")) + TWIN],
  ["the other chain has other keys", inFunction(NUMBERS) + TWIN.replace('"c"', '"z"')],
])("a chain beside another is recommended where %s", (_, text) => {
  expect(findingIn(text).standing).toBe("recommended");
});

test("a chain in a useMemo that works its values out is recommended", () => {
  const text = EXAMPLES.needlessMemo.replaceAll(/return ([1-4]);/g, "return kind.length * $1;");
  expect(findingIn(text).standing).toBe("recommended");
});

test("handlers that pass another member to one call would repeat that call", () => {
  const calls = KEYS.map((key) => `weigh(all.${key}.size)`);
  const text = inFunction(returning(...calls), ", weigh: (n: number) => number, all: any");
  expect(findingIn(text).reason).toBe(DRAWBACKS.sameCode);
});

test.each([
  [
    "sameCode",
    "handlers only multiply",
    inFunction(
      returning(...KEYS.map((_, index) => `n${" * 1024".repeat(index + 1)}`)),
      ", n: number",
    ),
  ],
  [
    "oddBranch",
    "three branches stand beside a long odd one",
    inFunction(returning("1", "2", "Math.abs(\nn\n)", "4"), ", n: number"),
  ],
  [
    "twinChain",
    "its siblings are too short for a table",
    [
      ["Grpc", NUMBERS],
      ["Tcp", cases(["return 7;", "return 8;"], ["x", "y"])],
      ["Udp", cases(["return 8;", "return 9;"], ["y", "z"])],
    ]
      .map(
        ([name, body]) =>
          `export function to${name}Rate(kind: string): number { switch (kind) { ${body} } return 0; }`,
      )
      .join("\n"),
  ],
  [
    "twinChain",
    "its counterpart beside it is too short for a table",
    `export function getNodeInstallCost(kind: string) { switch (kind) { ${NUMBERS} } return 0; }
    export function getRubyInstallCost(kind: string) { switch (kind) { ${cases(["return 7;", "return 8;"], ["x", "y"])} } return 0; }`,
  ],
  [
    "sameCode",
    "templates differ in several words",
    `export function getCommand(kind: "a" | "b" | "c" | "d", names: string): string {
      switch (kind) { ${returning(...["npm install", "pnpm add", "yarn add", "deno i"].map((text) => `\`${text} \${names}\``))} }
    }`,
  ],
  [
    "leavesLet",
    "a variable starts as a template",
    `export function getMessage(kind: string, id: number): string {
      let message = \`Request \${id} failed\`;
      switch (kind) { ${cases([..."wxyz"].map((text) => `message = "${text}"; break;`))} }
      return message.trim();
    }`,
  ],
  [
    "partialChain",
    "another switch goes on with other keys",
    inFunction(
      cases(["return 5;", "return 6;", "return 7;", "return 8;"], [..."wxyz"]),
      "",
      `switch (kind) { ${NUMBERS} }\nconst known = kind;`,
    ),
  ],
  [
    "twinChain",
    "a chain on its keys needs a few handlers",
    inFunction(NUMBERS) +
      inFunction(returning(...SUMS.slice(0, 4)), ", n: number").replace("price", "weight"),
  ],
  [
    "oneStep",
    "a few branches are one case of another switch",
    `export function price(kind: string, mode: number): number {
      switch (mode) { case 1: return 9; case 2: switch (kind) { ${NUMBERS} default: return 0; } }
      return mode;
    }`,
  ],
  [
    "leavesLet",
    "a variable that starts as a default is assigned again later",
    `export function getMessage(kind: string, detail: string): string {
      let message = "Failed";
      switch (kind) { ${cases([..."wxyz"].map((text) => `message = "${text}"; break;`))} }
      if (detail) message += detail;
      return message;
    }`,
  ],
  [
    "unnamedType",
    "the values are functions or objects",
    `interface Fee { amount: number }
    const free: Fee = { amount: 0 }, flat: Fee = { amount: 5 };
    const half = (total: number) => total / 2, full = (total: number) => total;
    export function getFee(kind: string) {
      switch (kind) { ${returning("free", "flat", "half", "full")} default: return free; }
    }`,
  ],
  [
    "accessors",
    "one branch gives a literal",
    inFunction(
      returning("box.w", "box.h", "box.edge.top", "box.gap", "box.pad", "0"),
      ", box: Record<'w' | 'h' | 'gap' | 'pad', number> & { edge: { top: number } }",
    ),
  ],
  [
    "leavesLet",
    "a variable starts as a member",
    `export function getTerm(kind: string, filter: { value: string }): string {
      let term = filter.value;
      switch (kind) { ${cases([..."wxyz"].map((text) => `term = "${text}"; break;`))} }
      return term.trim();
    }`,
  ],
  [
    "twinChain",
    "a chain on its keys has too few branches",
    `${inFunction(NUMBERS)}
    export function tone(kind: string) { switch (kind) { case "d": ${returning('"x"', '"y"', '"z"')} } return ""; }`,
  ],
  [
    "oddBranch",
    "an odd branch holds a switch",
    inFunction(
      `case "z": switch (n) { case 1: return 7; default: return 8; }\n${NUMBERS}`,
      ", n: number",
    ),
  ],
  [
    "oddBranch",
    "an empty list would leave the lists of one",
    `export function prices(kind: string): number[] {
      switch (kind) { ${returning("[1]", "[2]", "[]", "[4]", "[5]")} default: throw new Error(); }
    }`,
  ],
  [
    "staleComment",
    "an empty default has a comment",
    `export function total(kind: string, n: number): number {
      let price = 0;
      switch (kind) { ${cases([1, 2, 3, 4].map((value) => `price = ${value}; break;`))}
        default: // Ask the sales team
      }
      return price * n;
    }`,
  ],
  [
    "oddBranch",
    "three entries are left beside two odd keys",
    inFunction(`case "z": ${returning("n", "2", "3", "4")}`, ", n: number"),
  ],
  [
    "oddBranch",
    "one of a few components has another prop",
    `const h = (..._: unknown[]) => 0, ${[..."ABCDE"].map((name) => `${name} = (_: { spins?: true }) => 0`)};
    export function KindIcon(kind: string) {
      switch (kind) { ${returning("<A />", "<B />", "<C spins />", "<D />", "<E />")} }
      return null;
    }`,
  ],
  [
    "oddBranch",
    "a few entries are far from a test that stays",
    `export function price(kind: string): number {${"\n".repeat(20)}
      if (kind === "a") return 1; if (kind === "b") return 2;
      if (kind.startsWith("z")) return 9;
      if (kind === "c") return 3; if (kind === "d") return 4;
      return 0;
    }`,
  ],
  [
    "oddBranch",
    "three entries are left beside a test for null",
    `export function price(kind: "a" | "b" | "c" | null): number {
      switch (kind) { case null: return 0; ${returning("1", "2", "3")} }
    }`,
  ],
  [
    "keyLists",
    "six keys share a long text",
    `export function colorOf(kind: string): string {
      switch (kind) { ${[..."uvwxy"].map((key) => `case "${key}":\n`).join("")}
      ${returning('"var(--model-server-color)"', '"red"', '"blue"', '"grey"')} }
      return "";
    }`,
  ],
  [
    "wrappedPairs",
    "the texts of a record are too wide together",
    `declare function toast(options: { title: string; description: string }): void;
    export function warn(kind: string): void {
      switch (kind) { ${cases(KEYS.map((key) => `toast({ title: "${key.repeat(40)}", description: "${key.repeat(60)}" }); break;`))} }
    }`,
  ],
  [
    "fewAndFar",
    "handlers would go to the top of a long class",
    `export class Till {${"\n".repeat(400)}${inFunction(returning(...SUMS), ", n: number").replace("export function", "")}}`,
  ],
  [
    "staleComment",
    "a comment above the function compares two keys",
    `enum Kind { Low, High, Odd, Even }
    // High outranks Low, since it ends later.
    export function weightOf(kind: Kind): number {
      switch (kind) { case Kind.Low: return 10; case Kind.High: return 30; case Kind.Odd: return 20; case Kind.Even: return 5; default: return 0; }
    }`,
  ],
  [
    "leavesLet",
    "a comment keeps a variable's first value apart",
    `export function price(kind: string): number {
      let cost = 0; // Free
      switch (kind) { ${cases([1, 2, 3, 4].map((n) => `cost = ${n}; break;`))} }
      return cost * 2;
    }`,
  ],
  [
    "unnamedTable",
    "it would only be called NAMES",
    `export function copy(k: string, to: { set(name: string, text: string): void }): void {
      switch (k) { ${cases([..."wxyz"].map((name) => `to.set("${name}", "1"); break;`))} }
    }`,
  ],
  [
    "directive",
    "JSHint has an option for the function",
    inFunction(NUMBERS, "", "/* jshint bitwise: false */\nconsole.log(kind);").replace(
      "console.log",
      "String",
    ),
  ],
  [
    "thunks",
    "the handlers take only a translator",
    inFunction(
      returning(...KEYS.map((key, index) => `t("${key}").length${" + 1".repeat(index)}`)),
      ", t: (text: string) => string",
    ),
  ],
  [
    "unnamedTable",
    "a ternary fills one of a template's slots",
    `export const getFill = (bucket: string, from: string) =>
      \`FROM \${from} STEP \${${[..."abcd"].map((key) => `bucket === "${key}" ? "${key}_unit"`).join(" : ")} : "hour"}\`;`,
  ],
  [
    "sameCode",
    "only the texts of a template differ",
    `export function toInterval(kind: "a" | "b" | "c" | "d", node: string): string {
      switch (kind) { ${returning(...["Minute", "Hour", "Day", "Week"].map((unit) => `\`toInterval${unit}(\${node})\``))} }
    }`,
  ],
  [
    "classicScript",
    "handlers stay in their function, and so take nothing",
    inFunction(returning(...SUMS), ", n: number").replace("export ", ""),
  ],
  [
    "unnamedTable",
    "only a parameter of includes names the values",
    `export function isValid(kind: string, url: string): boolean {
      switch (kind) { ${returning(...[..."wxyz"].map((host) => `url.includes("${host}")`))} }
      return false;
    }`,
  ],
  [
    "reducer",
    "each action sets a constant",
    `export const phase = (state = 0, action: { type: string }): number => {
      switch (action.type) { ${NUMBERS} default: return state; }
    };`,
  ],
  [
    "oddBranch",
    "an odd branch has many keys",
    inFunction(`case "x": case "y": case "z": return kind.length;\n${NUMBERS}`),
  ],
  [
    "partialChain",
    "an else if goes on with more keys",
    `export function price(kind: string, isFree: boolean): number {
      ${KEYS.slice(0, 4)
        .map((key, index) => `if (kind === "${key}") return ${index + 1}; else`)
        .join("\n")}
      if (kind === "z" || isFree) return 0;
      else return 9;
    }`,
  ],
  [
    "partialChain",
    "it is in the middle of a run of else ifs",
    `export function total(kind: string, n: number): number {
      let price = 0;
      if (n < 0) price = n;
      ${KEYS.map((key, index) => `else if (kind === "${key}") price = ${index + 1};`).join("\n")}
      else if (kind.startsWith("z")) price = 9;
      return price * n;
    }`,
  ],
  [
    "sharedHandlers",
    "two branches have the same code",
    inFunction(returning(...SUMS.with(1, SUMS[0])), ", n: number"),
  ],
  [
    "unnamedTable",
    "all that is known is that texts go by a key",
    inFunction(returning('"w"', '"x"', '"y"', '"z"'))
      .replace("price", "get")
      .replace("number", "string")
      .replace("return 0", 'return ""')
      .replaceAll("kind", "key"),
  ],
  [
    "oneStep",
    "an else if goes on with other tests",
    `export function price(kind: string, n: number): number {
      ${KEYS.slice(0, 4)
        .map((key, index) => `if (kind === "${key}") return ${index + 1}; else`)
        .join("\n")}
      if (n < 0) return 0;
      return n;
    }`,
  ],
  [
    "toolMarker",
    "a comment gives a tool settings for the next line",
    inFunction(NUMBERS.replace('case "b":', 'case "b":\n// renovate: datasource=npm\n')),
  ],
  [
    "markup",
    "handlers make styles",
    `const css = (n: number) => n;\n${inFunction(returning(...SUMS.map((sum) => `css(${sum})`)), ", n: number")}`,
  ],
  [
    "markup",
    "a component has no elements but those that it names",
    `const h = (..._: unknown[]) => 0, Dot = () => 0, ${[..."wxyz"].map((name) => `${name} = <Dot />`)};
    export function KindIcon(kind: string) {
      switch (kind) { ${returning(..."wxyz")} }
      return null;
    }`,
  ],
  [
    "recursion",
    "a handler comes back through another function",
    `const half = (n: number): number => price("b", n / 2);
    ${inFunction(returning("half(n) + 1", ...SUMS.slice(1)), ", n: number")}`,
  ],
  [
    "directive",
    "the file turns off a rule on braces",
    `/* eslint-disable curly */\n${inFunction(NUMBERS)}`,
  ],
  [
    "staleComment",
    "a fallback that assigns has a comment",
    `export function total(kind: string, n: number): number {
      let price: number;
      switch (kind) { ${cases([1, 2, 3, 4].map((n) => `price = ${n}; break;`))}
        default: price = 0; // Should not happen
      }
      return price * n;
    }`,
  ],
  [
    "oneStep",
    "rows with other tests stand above",
    `export function price(kind: string, n: number): number {
      if (n < 0) return 0;
      if (n > 9) return 9;
      ${KEYS.slice(0, 4)
        .map((key, index) => `if (kind === "${key}") return ${index + 1};`)
        .join("\n")}
      return n;
    }`,
  ],
  [
    "sameCode",
    "only a member differs",
    inFunction(
      returning(...KEYS.map((key) => `Math.abs(all?.${key} ?? n)`)),
      ", n: number, all?: Record<string, number>",
    ).replace("Record<string, number>", `{ ${KEYS.map((key) => `${key}: number`)} }`),
  ],
  [
    "wrappedPairs",
    "handlers are too wide for the line of their key",
    inFunction(
      cases(
        SUMS.map((sum) => `return ${sum};`),
        KEYS.map((key) => key.repeat(130)),
      ),
      ", n: number",
    ),
  ],
  [
    "sameCode",
    "only numbers differ",
    inFunction(returning(...KEYS.map((_, at) => `n % 2 ? ${at} : ${at + 1}`)), ", n: number"),
  ],
  [
    "sameCode",
    "all are alike but a few literals",
    inFunction(
      returning("1", "2", ...KEYS.slice(2).map((key) => `weigh("${key}")`)),
      ", weigh: (text: string) => number",
    ),
  ],
  [
    "copiedChain",
    "its function has it again for another variable",
    `export function padding(kind: string, sides: boolean[]): number[] {
      ${["left", "right"]
        .map(
          (side, at) => `let ${side} = 0;
          if (sides[${at}]) { switch (kind) { ${cases([1, 2, 3, 4].map((n) => `${side} = ${n}; break;`))} } }`,
        )
        .join("\n")}
      return [left, right];
    }`,
  ],
  [
    "twinChain",
    "a long one has a twin in its own function",
    `export function price(kind: string, other: string, n: number): number {
      if (n) { switch (kind) { ${returning(..."123456")} default: return 0; } }
      switch (other) { ${cases(KEYS.map((_, at) => `${"n++; ".repeat(at + 1)}break;`))} }
      return n;
    }`,
  ],
  [
    "oddBranch",
    "three entries are left beside one odd key",
    inFunction(returning("1", "n", "3", "4"), ", n: number"),
  ],
  [
    "directive",
    "a parameter's type has one on a later line",
    inFunction(
      returning(...SUMS),
      ",\n// eslint-disable-next-line @typescript-eslint/no-explicit-any\nn: any,\n",
    ),
  ],
  [
    "oneStep",
    "a few assignments go on with other tests",
    `export function price(kind: string, n: number): number[] {
      let price: number;
      ${[..."abcd"].map((key, at) => `if (kind === "${key}") price = ${at + 1};`).join(" else ")}
      else if (n > 1) price = n;
      else price = 0;
      return [price];
    }`,
  ],
  [
    "unnamedFields",
    "a function and its argument both vary",
    `const up = (by: number) => by, down = (by: number) => -by;\n${inFunction(returning("up(1)", "up(2)", "down(1)", "down(2)"))}`,
  ],
  [
    "unnamedType",
    "the values are any",
    `const W = JSON.parse("1"), X = JSON.parse("2"), Y = JSON.parse("3"), Z = JSON.parse("4");
    ${inFunction(returning(..."WXYZ"))
      .replace("): number", ")")
      .replace("return 0", "return W")}`,
  ],
])("%s, where %s", (name, _, text) => {
  expect(findingIn(text, { lintRules: [] }).reason).toBe(DRAWBACKS[name as Drawback]);
});

test("ifs that are alike are only available where others of their run would stay", () => {
  const rows = KEYS.map((key, index) => `if (kind === "${key}") return ${index + 1};`);
  const text = `export function price(kind: string, n: number): number {
    if (kind === "y") { n *= 2; return n; }
    if (n < 0) return n;
    ${rows.toSpliced(3, 0, 'if (kind === "z") return n + 1;').join("\n")}
    return 0;
  }`;
  expect(findingIn(text)).toMatchObject({ standing: "available" });
});

test.each([
  ["lintedArrows", "blockArrows", inFunction(returning(...SUMS), ", n: number")],
  ["lintedResults", "returnTypes", inFunction(returning(...SUMS), ", n: number")],
  [
    "lintedUndefined",
    "noUndefined",
    inFunction(`${NUMBERS}\ndefault: throw new Error();`).replace("return 0;", ""),
  ],
])("%s", (name, rule, text) => {
  expect(findingIn(text, { lintRules: [] })).toMatchObject({ standing: "recommended" });
  expect(findingIn(text, { lintRules: [rule] }).reason).toBe(DRAWBACKS[name]);
});

test("lintedOrder", () => {
  const lintRules = ["sortedKeys"];
  const over = (keys: string[]) => `export function price(kind: Kind): number {
    switch (kind) { ${cases(
      [1, 2, 3, 4].map((n) => `return ${n};`),
      keys,
    )} }
  }
  type Kind = "a" | "b" | "c" | "d";`;
  expect(findingIn(over([..."abcd"]), { lintRules }).standing).toBe("recommended");
  expect(findingIn(over([..."badc"]), { lintRules }).reason).toBe(DRAWBACKS.lintedOrder);
  const open = over([..."badc"]).replace("return 4;", "return 4; default: return 0;");
  expect(findingIn(open, { lintRules }).standing).toBe("recommended");
});

test.each([
  "cspell:disable-line",
  "spell-checker: disable-next",
  "gitleaks:allow",
  "stylelint-disable-line",
  "nosemgrep",
  "L10n: a noun",
])("a value keeps the line of its %s", (directive) => {
  const text = inFunction(NUMBERS.replace("return 1;", `return 1; // ${directive}`));
  expect(findingIn(text).standing).toBe("available");
});

test("lintedAny", () => {
  const text = inFunction(returning("JSON.parse(`${n}`)", ...SUMS.slice(1)), ", n: number");
  const lintRules = ["noUnsafeAny"];
  expect(findingIn(text).standing).toBe("recommended");
  expect(findingIn(text, { lintRules }).reason).toBe(DRAWBACKS.lintedAny);
});

test("copiedClosure", () => {
  const declaredPackages = ["@pulumi/pulumi"];
  expect(findingIn(inFunction(NUMBERS), { declaredPackages }).reason).toBe(DRAWBACKS.copiedClosure);
});

test("lintedKeys", () => {
  const text = `export function price(kind: "a" | "b" | "c" | "d"): number { switch (kind) { ${NUMBERS} } }`;
  const { reason } = findingIn(text.replaceAll('"b"', '"per_seat"'), {
    lintRules: ["camelCaseKeys"],
  });
  expect(reason).toBe(DRAWBACKS.lintedKeys);
});

test("lintedMember", () => {
  const total = `export function price(kind: "a" | "b" | "c" | "d"): number { switch (kind) { ${NUMBERS} } }`;
  const lintRules = ["noComputedMembers"];
  expect(findingIn(total, { lintRules }).reason).toBe(DRAWBACKS.lintedMember);
  expect(findingIn(inFunction(NUMBERS), { lintRules }).standing).toBe("recommended");
});

test.each([
  ["a comment", "// Lowest first\n", ";"],
  ["a line that would continue it", "", "\n[Math].join();"],
])("lintedBraces, for %s", (_, before, after) => {
  const text = `export const price = (kind: string) => {\n${before}switch (kind) { ${NUMBERS} }\nreturn 0;\n}${after}`;
  expect(findingIn(text).standing).toBe("recommended");
  expect(findingIn(text, { lintRules: ["conciseArrows"] }).reason).toBe(DRAWBACKS.lintedBraces);
});

test("handlers that only change the unit of a number repeat one code", () => {
  const units = returning("n / 1000", "n", "n * 60", "n * 3600", "n * 86400", "n * 7 * 86400");
  expect(findingIn(inFunction(units, ", n: number")).reason).toBe(DRAWBACKS.sameCode);
});

test("a function from a Record is not tested before its result is wrapped", () => {
  const text = `const w = () => 1, x = () => 2, y = () => 3, z = () => 4;
  export function price(kind: "a" | "b" | "c" | "d"): { price: number } {
    switch (kind) { ${returning(...[..."wxyz"].map((name) => `{ price: ${name}() }`))} }
  }`;
  expect(findingIn(text).reason).toBe(DRAWBACKS.guardedEntry);
});

test("long runs of case are groups of keys", () => {
  const runs = [1, 2, 3, 4].map(
    (n) => `${KEYS.map((key) => `case "${key}${n}":\n`).join("")}return ${n};`,
  );
  expect(findingIn(inFunction(runs.join("\n"))).reason).toBe(DRAWBACKS.keyLists);
});

test("six entries leave a twin only if they stay near their use", () => {
  const twin = `export function change(kind: string, list: number[]): void {
    switch (kind) { ${cases(KEYS.map((_, n) => `${"list.pop(); ".repeat(n + 1)}break;`))} }
  }`;
  const after = (lines: number) =>
    findingIn(inFunction(returning(..."123456"), "", "\n".repeat(lines)) + twin);
  expect(after(0).standing).toBe("recommended");
  expect(after(300).reason).toBe(DRAWBACKS.twinChain);
});

test("a twin stays if its values have no named type", () => {
  expect(findingIn(inFunction(NUMBERS) + EXAMPLES.unnamedType).reason).toBe(DRAWBACKS.twinChain);
});

test.each([
  { declaredPackages: ["babel-plugin-react-compiler"] },
  { declaredPackages: ["expo"] },
  { declaredPackages: ["react-compiler-webpack"] },
  { declaredPackages: [], packagesOfUsers: ["babel-plugin-react-compiler"] },
])("compiledComponent, with %j", (options) => {
  expect(findingIn(EXAMPLES.inComponent, options).reason).toBe(DRAWBACKS.compiledComponent);
});

test.each([
  (code: string) => `export default memo((${code});`,
  (code: string) => `export default (${code};`,
])("a component without a name is one too", (wrap) => {
  const chain = `switch (kind) { ${cases(SUMS.map((sum) => `fee = ${sum}; break;`))} default: fee = 0; }`;
  const text = wrap(
    `kind: string, n: number) => { let fee: number; ${chain} return <b>{fee}</b>; }`,
  );
  expect(findingIn(text).reason).toBe(DRAWBACKS.inComponent);
});

test.each([
  ["const prices = { a: 1, b: 2, c: 3, d: 4 };"],
  ["export const prices = { a: 1, b: 2, c: 3, d: 4 } as const;"],
  ["export const prices = Object.freeze({ a: 1, b: 2, c: 3, d: 4 });"],
])("the members of %s are recommended as values", (head) => {
  const text = EXAMPLES.openMembers.replace(/.*/, head);
  expect(findingIn(text).standing).toBe("recommended");
});

test.each([
  ["module.exports = { price };", DRAWBACKS.babelHelpers],
  ["export { price };", undefined],
])("beside Babel's runtime, a file with %s", (ending, reason) => {
  const text = `function price(kind) { switch (kind) { ${NUMBERS} } return 0; }\n${ending}`;
  const options = { ...DEFAULT_OPTIONS, declaredPackages: ["@babel/plugin-transform-runtime"] };
  const [finding] = analyzeFile(memoryProject({ "a.js": text }), `${ROOT}a.js`, options).findings;
  expect(finding.reason).toBe(reason);
});

test("importPlugin", () => {
  const options = { declaredPackages: ["babel-plugin-import"] };
  const handlers = inFunction(returning(...SUMS), ", n: number");
  expect(findingIn(handlers, options).reason).toBe(DRAWBACKS.importPlugin);
  expect(findingIn(inFunction(NUMBERS), options).standing).toBe("recommended");
});

test("noMap", () => {
  const project = memoryProject({ "a.ts": inFunction(NUMBERS) }, { target: "es5", lib: ["es5"] });
  const [finding] = analyzeFile(project, `${ROOT}a.ts`, DEFAULT_OPTIONS).findings;
  expect(finding).toMatchObject({ standing: "available", reason: DRAWBACKS.noMap });
});

test("a long chain is recommended though other tests follow, unless they are of its subject", () => {
  const before = (test: string) =>
    inFunction(returning(..."123456"), ", n: number").replace(
      "return 0",
      `if (${test}) return 9;\nreturn 0`,
    );
  expect(findingIn(before("n < 0")).standing).toBe("recommended");
  expect(findingIn(before('kind === "z" || n < 0')).reason).toBe(DRAWBACKS.oneStep);
});

test("a helper beside a file's tests is part of them", () => {
  const text = `declare function it(title: string, run: () => void): void;
  ${inFunction(NUMBERS)}it("has prices", () => { price("a"); });`;
  expect(findingIn(text).reason).toBe(DRAWBACKS.inTest);
});

test("one key of four that differs from its value is too few for a table", () => {
  const text = inFunction(returning('"w"', '"b"', '"c"', '"d"'))
    .replace("): number", "): string")
    .replace("return 0", "return kind");
  expect(findingIn(text).reason).toBe(DRAWBACKS.sameAsKeys);
});

test("a chain outside any function is judged like another", () => {
  const text = `export let price = 0;\nconst kind: string = "a";\nswitch (String(kind)) { ${cases([1, 2, 3, 4].map((n) => `price = ${n}; break;`))} }`;
  expect(findingIn(text)).toMatchObject({ standing: "recommended" });
});

test("a short chain is available, at the cursor or with a lower threshold", () => {
  const text = inFunction(returning("1", "2", "3"));
  expect(findingIn(text)).toBeUndefined();
  expect(findingIn(text, { minBranches: 3 })).toMatchObject({ standing: "recommended" });
});

test("a union's switch is recommended only where minUnionBranches is given, and reached", () => {
  expect(findingIn(UNION, { minUnionBranches: 4 })).toMatchObject({ reason: DRAWBACKS.mappedType });
  expect(
    findingIn(UNION, { minUnionBranches: 4, recommendsUnions: true, lintRules: [] }),
  ).toMatchObject({
    standing: "recommended",
  });
  expect(
    findingIn(UNION, { minUnionBranches: 5, recommendsUnions: true, lintRules: [] }).reason,
  ).toMatch(/below 5 branches/);
});

test("handlers with JSX stay in a component that a transform subscribes to signals", () => {
  const elements = KEYS.map((key) => `<b data-${key}={n.value} />`);
  const text = inFunction(returning(...elements), ", n: any").replace("): number", "): unknown");
  const declaredPackages = ["@preact/signals-react-transform"];
  expect(findingIn(text).reason).toBe(DRAWBACKS.markup);
  const { files } = fix(memoryProject({ "a.tsx": text }, LENIENT), ["a.tsx"], {
    options: { declaredPackages },
  });
  expect(files["a.tsx"]).toMatch(/function price[^]*new Map/);
});

const IMPORTED = `import { LOW } from "./low";\n${inFunction(returning("LOW", "2", "3", "4"))}`;
const LOW = "export const LOW = 1;";

test.each<[Drawback, string, Record<string, string>]>([
  [
    "importCycle",
    "a value comes from a module that may be loading",
    { "a.ts": IMPORTED, "low.ts": `import { price } from "./a";\n${LOW}\nexport { price };` },
  ],
  [
    "importCycle",
    "the function is called before its module has run",
    {
      "a.ts": `import "./early";\n${inFunction(NUMBERS)}`,
      "early.ts": 'import { price } from "./a";\nprice("a");',
    },
  ],
  [
    "partialMock",
    "a mock leaves a value out",
    {
      "a.ts": IMPORTED,
      "low.ts": LOW,
      "a.test.ts": 'declare const vi: any;\nimport "./a";\nvi.mock("./low", () => ({}));',
    },
  ],
  [
    "otherHost",
    "the function first tests its host",
    {
      "a.ts": IMPORTED.replace("switch", 'if (typeof window === "object") return 9;\nswitch'),
      "low.ts": LOW,
    },
  ],
])("%s: %s", (drawback, _, files) => {
  const { findings } = analyzeFile(memoryProject(files, LENIENT), `${ROOT}a.ts`, DEFAULT_OPTIONS);
  expect(findings).toMatchObject([{ standing: "available", reason: DRAWBACKS[drawback] }]);
});

test("beside React's compiler, a table of data is recommended only outside a component", () => {
  const options = { declaredPackages: ["babel-plugin-react-compiler"] };
  const hook = inFunction(NUMBERS).replace("price", "usePrice");
  expect(findingIn(hook, options).reason).toBe(DRAWBACKS.compiledComponent);
  expect(findingIn(hook).standing).toBe("recommended");
  expect(findingIn(inFunction(NUMBERS), options).standing).toBe("recommended");
  const withCapital = (before: string) => inFunction(NUMBERS, "", before).replace("price", "Price");
  expect(findingIn(withCapital("useTheme();"), options).reason).toBe(DRAWBACKS.compiledComponent);
  expect(findingIn(withCapital(""), options).standing).toBe("recommended");
});

describe("where a compiler reads JSX by its form", () => {
  const sizes = cases(["1", "2", "3", "4"].map((size) => `size = ${size}; break;`));
  const ternary = `${KEYS.map((key, index) => `props.kind === "${key}" ? ${index + 2} : `).join("")}0`;
  const elements = returning(...KEYS.map((key) => `<Badge size={${key.charCodeAt(0)}} />`));
  const ASSIGNS = `let size;\nswitch (props.kind) { ${sizes} default: size = 0; }`;
  const reasonIn = (code: string, declaredPackages: string[], compilerOptions = {}) => {
    const files = {
      "a.jsx": `const Badge = () => null;\nexport function getBadge(props) {\n${code}\n}`,
    };
    const project = memoryProject(files, compilerOptions);
    const options = { ...DEFAULT_OPTIONS, declaredPackages };
    const [finding] = analyzeFile(project, `${ROOT}a.jsx`, options).findings;
    return finding.reason ?? finding.standing;
  };

  test.each([
    ["stands in JSX", `return <b tabIndex={${ternary}} />;`],
    ["holds JSX", `switch (props.kind) { ${elements} default: return <Badge size={0} />; }`],
    ["assigns a variable that JSX names", `${ASSIGNS}\nreturn <b tabIndex={size} />;`],
  ])("a chain that %s is only available", (_, code) => {
    for (const tool of ["solid-js", "nuxt", "@builder.io/qwik", "@builder.io/mitosis", "inferno"])
      expect(reasonIn(code, [tool])).toBe(DRAWBACKS.compiledJsx);
    expect(reasonIn(code, ["react"])).toBe("recommended");
  });

  test("a small table is not recommended beside a twin that holds JSX", () => {
    const icons = returning(...[3, 4, 5, 6].map((size) => `<Badge size={${size}} />`));
    const helper = (name: string, clauses: string) =>
      `const ${name} = (kind) => { switch (kind) { ${clauses} } };`;
    const code = `${helper("getRank", NUMBERS)}\n${helper("getIcon", icons)}\nreturn [getRank, getIcon];`;
    expect(reasonIn(code, ["solid-js"])).toBe(DRAWBACKS.twinChain);
    expect(reasonIn(code, ["react"])).toBe("recommended");
  });

  test.each([
    ['const units = ["million", "vue"];', "recommended"],
    ["/** @jsxImportSource solid-js */", DRAWBACKS.compiledJsx],
    ['require("inferno");', DRAWBACKS.compiledJsx],
  ])("a file may name the compiler itself: %s", (code, reason) => {
    expect(reasonIn(`${code}\nreturn <b tabIndex={${ternary}} />;`, [])).toBe(reason);
  });

  test("a chain that leaves the JSX alone is recommended", () => {
    const code = `${ASSIGNS}\nconst width = size * 2;\nreturn <b tabIndex={width} />;`;
    expect(reasonIn(code, ["solid-js"])).toBe("recommended");
  });

  test.each([
    ["@emotion/react", "recommended"],
    ["some-framework", DRAWBACKS.compiledJsx],
  ])("JSX that is left to the compiler of %s", (jsxImportSource, reason) => {
    const options = { jsx: "preserve", jsxImportSource };
    expect(reasonIn(`return <b tabIndex={${ternary}} />;`, [], options)).toBe(reason);
  });
});

test("a variable that the compiler sees assigned for every key would need a cast", () => {
  const text = `export function price(kind: "a" | "b" | "c" | "d"): number {
    let cost: number;
    switch (kind) { ${cases([1, 2, 3, 4].map((n) => `cost = ${n}; break;`))} }
    return cost * 2;
  }`;
  expect(findingIn(text, { lintRules: [] }).reason).toBe(DRAWBACKS.missCast);
});

test("beside a Map of the file's own, only a host with globalThis gets one", () => {
  const text = `export class Map {}\n${inFunction(NUMBERS)}`;
  expect(findingIn(text).standing).toBe("recommended");
  expect(findingIn(text, { hostEdition: 2018 }).reason).toBe(DRAWBACKS.noMap);
});

test("a handler that uses its module's exports does not call itself", () => {
  const text = `exports.scale = 2;
    const price = (kind, n) => { switch (kind) { ${returning(...SUMS.with(0, "n + exports.scale"))} } return 0; };
    exports.price = price;`;
  const { findings } = analyzeFile(memoryProject({ "a.js": text }), `${ROOT}a.js`, DEFAULT_OPTIONS);
  expect(findings).toMatchObject([{ standing: "recommended" }]);
});

test("a line that JSHint ignores keeps its branch out of a table of values", () => {
  const text = inFunction(NUMBERS.replace("return 2;", "return 2; // jshint ignore:line"));
  expect(findingIn(text)).toMatchObject({ standing: "available", rule: "prefer-strategy-map" });
});

test("a mock is part of the tests", () => {
  const project = memoryProject({ "__mocks__/a.ts": inFunction(NUMBERS) });
  const [finding] = analyzeFile(project, `${ROOT}__mocks__/a.ts`, DEFAULT_OPTIONS).findings;
  expect(finding.reason).toBe(DRAWBACKS.inTest);
});
