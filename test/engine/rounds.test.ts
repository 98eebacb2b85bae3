// What one `fix` has to finish, and to tell, where one rewrite makes way for another.
import { expect, test } from "vitest";
import { analyzeFile } from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { DRAWBACKS } from "../../src/proposals/drawbacks";
import { memoryProject, ROOT } from "./support/memory-project";
import { errorsOf, fix } from "./support/run";

const KEYS = ["draft", "review", "live", "paused"];
const cases = (body: (index: number) => string) =>
  KEYS.map((key, index) => `    case "${key}": ${body(index)} break;`).join("\n");

test("the delay of a rewrite that was refused at first is told by its line", () => {
  const text = `declare function later(): Promise<number>;
declare function assertNever(value: never): never;
type Post = ${KEYS.map((key) => `{ kind: "${key}" }`).join(" | ")};
export async function describe(post: Post, n: number): Promise<unknown> {
  let out = "";
  let result: string;
  switch (post.kind) {
${cases((index) => (index === 0 ? 'throw new Error("no");' : `result = \`${index}: \${n * ${index}}\`;`))}
    default: result = "";
  }
  switch (post.kind) {
${cases((index) => (index === 3 ? "out += await later();" : `out += "${index}";`))}
    default: assertNever(post);
  }
  return [result, out];
}
`;
  const project = memoryProject({ "a.ts": text }, { strict: false });
  const { findings } = analyzeFile(project, `${ROOT}a.ts`, DEFAULT_OPTIONS);
  expect(findings.at(-1)).toMatchObject({ line: 14, standing: "refused" });
  expect(fix(project, ["a.ts"]).results[0].caveats).toEqual([
    { line: 14, message: DRAWBACKS.laterSettling },
  ]);
});

test("chains that compile only as one table are merged by the first run", () => {
  const text = `// @ts-check
/** @typedef {"draft" | "review" | "live" | "paused" | "archived" | "failed"} Key */
export function getLabel(/** @type {Key} */ key, /** @type {number} */ n) {
  switch (key) {
    case "draft": if (n === 1) return "early 0"; return [0, n];
    case "review": if (n === 1) return "early 1"; return [1, n];
    case "live": if (n === 1) return "early 2"; return [2, n];
    case "paused": if (n === 1) return "early 3"; return [3, n];
    case "archived": if (n === 1) return "early 4"; return [4, n];
    default: String(key);
  }
}

export function getColour(/** @type {Key} */ key, /** @type {number} */ n) {
  let width = -1;
  let /** @type {string | number | boolean | undefined} */ result;
  switch (key) {
    case "draft": ({ first: result, width } = { first: 0, width: 0 }); break;
    case "review": ({ first: result, width } = { first: "1: " + n, width: 1 }); break;
    case "live": ({ first: result, width } = { first: false, width: 2 }); break;
    case "paused": break;
    default: ({ first: result, width } = { first: NaN, width: 4 });
  }
  return [result, width];
}

export function measure(/** @type {Key} */ key, /** @type {number} */ n) {
  let width = -1;
  let /** @type {number | object | string} */ result;
  switch (key) {
    case "draft": result = n + 1; width = 0; break;
    case "review": result = n * 2; width = 1; break;
    case "live": result = -n; width = 2; break;
    case "paused": result = getColour; width = 3; break;
    default: result = String(key); width = 4;
  }
  return [result, width];
}
`;
  const run = (source: string) =>
    fix(memoryProject({ "a.js": source }, { declaration: true }), ["a.js"], { merge: true });
  const fixed = run(text).files["a.js"];
  expect(fixed).not.toContain("switch");
  expect(errorsOf(memoryProject({ "a.js": fixed }), ["a.js"])).toEqual([]);
  expect(run(fixed).files["a.js"]).toBe(fixed);
});

test("each way in which a rewrite falls short is told, and not only the first", () => {
  const ranks = KEYS.map((key, index) => `key == "${key}" ? ${index + 2}`).join(" : ");
  const text = `declare function later(n: number): Promise<number>;
export async function getRank(key: string, n: number): Promise<number> {
  const rank = ${ranks} : 0;
  switch (key) {
${KEYS.map((key, index) => `case "${key}": await later(${index}); return n${" * n".repeat(index)};`).join("\n")}
  }
  return rank;
}
`;
  const [{ applied, caveats }] = fix(memoryProject({ "a.ts": text }), ["a.ts"], {
    merge: true,
  }).results;
  expect(applied).toEqual({ merge: 1 });
  expect(caveats.map(({ message }) => message)).toEqual([
    DRAWBACKS.laterSettling,
    DRAWBACKS.looseEquality,
  ]);

  const loose = text.replace(/switch \(key\) \{([^]*?)\n {2}\}/, (_, clauses: string) =>
    clauses.replace(/case (".+?"): (.*)/g, "if (key == $1) { $2 }"),
  );
  const { findings } = analyzeFile(
    memoryProject({ "a.ts": loose }),
    `${ROOT}a.ts`,
    DEFAULT_OPTIONS,
  );
  expect(findings.at(-1)?.reason).toBe(`${DRAWBACKS.laterSettling} ${DRAWBACKS.looseEquality}`);
});
