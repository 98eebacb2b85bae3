// Tables that a careless switch would break. Each is refused, and for its own reason.
import { describe, expect, test } from "vitest";
import { offersAt } from "../../src/engine";
import { DEFAULT_OPTIONS } from "../../src/engine/options";
import { requestedAnchorsIn } from "../../src/engine/starts";
import { surveyOf } from "../../src/engine/survey";
import { refusalFor } from "../../src/engine/trial";
import type { RefusalName } from "../../src/proposals/refusals";
import { memoryProject, ROOT } from "./support/memory-project";

const MAP = `const T = new Map([["a", 1], ["b", 2]]);`;
const GET = `export const f = (k: string) => T.get(k) ?? 0;`;
const OPEN = `const T: Record<string, number> = { a: 1, b: 2 };`;
const CLOSED = `const T: Record<"a" | "b", number> = { a: 1, b: 2 };`;
const OWN = `export const f = (k: string) => (Object.hasOwn(T, k) ? T[k] : 0);`;
const CALL = `export function f(k: string, n: number) { return T.get(k)?.(n); }`;

/** A `Map` whose first value is the trap. */
const holding = (value: string) =>
  `const T = new Map<string, any>([["a", ${value}], ["b", undefined]]);`;

const TRAPS: Partial<Record<RefusalName, Record<string, string>>> = {
  "table-exported": {
    "by a modifier": `export ${MAP} ${GET}`,
    "by name": `${MAP} ${GET} export { T };`,
    "as the default": `${MAP} ${GET} export default T;`,
    "as a script's global": `${MAP} function f(k: string) { return T.get(k); }`,
  },
  "table-changed": {
    "by set": `${MAP} ${GET} export const add = () => T.set("c", 3);`,
    "by an assignment": `${OPEN} ${OWN} T.c = 3;`,
    "at its lookup": `${OPEN} export const f = (k: string) => T[k]++;`,
    "by delete": `${OPEN} ${OWN} delete T["a"];`,
    "by Object.assign": `${OPEN} ${OWN} Object.assign(T, { c: 3 });`,
  },
  "table-listed": {
    "by keys": `${MAP} ${GET} export const all = [...T.keys()];`,
    "by Object.keys": `${OPEN} ${OWN} export const all = Object.keys(T);`,
    "by a loop": `${OPEN} ${OWN} for (const key in T) f(key);`,
    "by its type": `${OPEN} ${OWN} export type Key = keyof typeof T;`,
  },
  "table-used-elsewhere": {
    "in a second function": `${MAP} ${GET} export const g = (k: string) => T.get(k);`,
    "with a second key": `${MAP} export const f = (k: string, j: string) => T.get(k) ?? T.get(j);`,
    "by a member": `${OPEN} ${OWN} export const first = T.a;`,
    "as an argument": `${MAP} ${GET} export const text = String(T);`,
    "in its own handler": `const T: Map<string, () => unknown> = new Map([["a", () => T.get(k)], ["b", () => 1]]); const k = "b"; export {};`,
    "after the key has changed": `${MAP} export function f(k: string) { if (!T.has(k)) return 0; k = "b"; return T.get(k); }`,
    "after a call that may change it": `${MAP} export function f(o: { k: string }, g: () => void) { if (!T.has(o.k)) return 0; g(); return T.get(o.k); }`,
    "in a later callback": `${MAP} export function f(o: { k: string }) { if (T.has(o.k)) return () => T.get(o.k); }`,
  },
  "inherited-member": {
    "an open key": `${OPEN} export const f = (k: string) => T[k];`,
    "a fallback": `${CLOSED} export const f = (k: "a" | "b") => T[k] ?? 0;`,
    "a test of the entry": `${CLOSED} export function f(k: "a" | "b") { const n = T[k]; if (!n) throw k; return n; }`,
    "a test of the entry, far from its use": `${CLOSED} export function f(k: "a" | "b", g: () => void) { const n = T[k]; if (!n) throw k; g(); g(); g(); g(); g(); return n; }`,
    "an asserted key": `${CLOSED} export const f = (k: string): number => T[k as "a" | "b"];`,
    "the in operator": `${OPEN} export const f = (k: string) => (k in T ? T[k] : 0);`,
    "a read that the own test does not guard": `${OPEN} export const f = (k: string) => (Object.hasOwn(T, k) ? 0 : T[k]);`,
  },
  "entry-not-plain": {
    "NaN, which a Map finds": `const T = new Map([[NaN, 1], [0, 2]]); export const f = (k: number) => T.get(k);`,
    "a spread": `const T: Record<string, number> = { a: 1, ...{ b: 2 } }; ${OWN}`,
    "a getter": `const T: Record<string, number> = { a: 1, get b() { return 2; } }; ${OWN}`,
    "a prototype": `const T: Record<string, any> = { a: 1, __proto__: { b: 2 } }; ${OWN}`,
    "a symbol": `const S = Symbol(); const T: Record<string, number> = { a: 1, [S]: 2 }; ${OWN}`,
  },
  "duplicate-key": {
    "where the last one wins": `const T = new Map([["a", 1], ["a", 2]]); ${GET}`,
    "zero and minus zero": `const T = new Map([[0, 1], [-0, 2]]); export const f = (k: number) => T.get(k);`,
  },
  "key-not-constant": {
    "a call": `const T = new Map([[String(1), 1], ["b", 2]]); ${GET}`,
  },
  "evaluated-once": {
    "a call": `${holding("Date.now()")} ${GET}`,
    "a variable": `let n = 1; ${holding("n")} n++; ${GET}`,
    "an object that is handed out": `${holding("{ n: 1 }")} ${GET}`,
    "an object that is changed": `${holding("{ n: 1 }")} export function f(k: string) { const e = T.get(k); if (e) return e.n++; }`,
    "an effect in a member that nothing reads": `${holding("{ n: 1, at: Date.now() }")} export const f = (k: string) => T.get(k)?.n;`,
    "a pattern that remembers": `${holding("/a/g")} export const f = (k: string) => T.get(k)?.test(k);`,
    "a function that is handed out": `${holding("() => 1")} ${GET}`,
    "a function that is compared": `${holding("() => 1")} export function f(k: string, old: unknown) { const g = T.get(k); return g === old; }`,
    "another Map": `class Map<K, V> { constructor(_: [K, V][]) {} get(k: K) { return k; } } ${MAP} ${GET}`,
  },
  "handler-not-inlined": {
    "its this": `const T = { a() { return this; }, b: () => 0 }; export const f = (k: "a" | "b"): unknown => T[k]();`,
    "a named function's this": `function g(this: unknown) { return this; } const T = { a: g, b: g }; export const f = (k: "a" | "b"): unknown => T[k]();`,
    "a method that would gain a this": `namespace o { export function g(this: unknown) { return this; } } ${holding("o.g")} ${CALL}`,
    "its arguments": `${holding("function () { return arguments.length; }")} ${CALL}`,
    "its own name": `${holding("function g(n: number): number { return n && g(n - 1); }")} ${CALL}`,
    "an async one": `${holding("async () => 1")} ${CALL}`,
    "a generator": `${holding("function* () {}")} ${CALL}`,
    "a default value": `${holding("(n = 1) => n")} ${CALL}`,
    "a var": `${holding("(m: number) => { var x; x ??= m; return x; }")} ${CALL}`,
    "a local that hides an argument": `${holding("(m: number) => [1].map((n) => n + m)")} ${CALL}`,
    "an unused argument that may throw": `${holding("() => 1")} export const f = (k: string, o: { n: 1 }) => T.get(k)?.(o.n);`,
    "a return in a loop": `${holding("(m: number) => { for (;;) if (m) return; }")} export function f(k: string) { T.get(k)?.(1); }`,
    "a return before a finally": `${holding("(g: () => 1) => { try { return 1; } finally { g(); } }")} export function f(k: string, g: () => 1) { let x; x = T.get(k)?.(g); return x; }`,
  },
  "name-hidden": {
    "a value": `const n = 1; ${holding("n")} export const f = (k: string, n: number) => T.get(k) ?? n;`,
    "a key": `const A = "a"; const T = new Map([[A, 1], ["b", 2]]); export const f = (k: string, A: number) => T.get(k) ?? A;`,
    "in a handler": `const n = 1; ${holding("() => n")} ${CALL}`,
    "a global": `${holding("() => Math.PI")} export const f = (k: string, Math: 1) => T.get(k)?.(Math);`,
    "an arrow's this": `export function g(this: unknown) { ${holding("() => this")} return function (k: string) { return T.get(k)?.(); }; }`,
  },
  "no-room-for-switch": {
    "a default value": `${MAP} export const f = (k: string, n = T.get(k)) => n;`,
    "a loop's test": `${MAP} export function f(k: string) { while (T.get(k)) k += "x"; }`,
    "a key that is read only sometimes": `${MAP} export const f = (o?: { k: string }) => o && T.get(o.k);`,
    "a key that is read after a call": `${MAP} export const f = (o: { k: string }, g: () => 1) => [g(), T.get(o.k)];`,
    "a key whose call could change what is read first": `${MAP} let n = 0; const next = () => String(n++); export const f = () => n + (T.get(next()) ?? 0);`,
    "a break": `${MAP} export function f(k: string) { for (;;) if (T.has(k)) break; }`,
    "a lookup before the table is made": `export const early = f("a"); ${MAP} function f(k: string) { return T.get(k); }`,
    "a constant that reads itself": `${MAP} export function f(k: string) { const n: number = T.get(k) ?? n; return n; }`,
    "a directive": `// eslint-disable-next-line\n${MAP} ${GET}`,
    "a check for every key that would be lost": `${CLOSED} export const f = (k: "a" | "b") => T[k];`,
    "a missing handler whose arguments have effects": `const T = { a: (n: 1) => n, b: (n: 1) => -n }; export const f = (k: "a" | "b", g: () => 1): number => T[k](g());`,
  },
  "subject-has-effects": {
    "a key that is computed twice": `${MAP} export const f = (g: () => string) => (T.has(g()) ? T.get(g()) : 0);`,
  },
  "hook-call": {
    "a hook around the lookup": `${MAP} declare function useState(n: number): 1; export const f = (k: string) => useState(T.get(k) ?? 0);`,
  },
  "dynamic-scope": { eval: `${MAP} ${GET} eval("T.clear()");` },
};

describe.each(Object.entries(TRAPS))("%s", (refusal, traps) => {
  test.each(Object.entries(traps))("%s", (_, code) => {
    const project = memoryProject({ "a.ts": code });
    const line = code.slice(0, code.indexOf("const T")).split("\n").length;
    const found = offersAt(project, `${ROOT}a.ts`, line, DEFAULT_OPTIONS);
    const table = found.find(({ finding }) => finding.offset <= code.indexOf("const T"));
    expect(table).toMatchObject({ finding: { standing: "refused", refusal }, offers: [] });
  });
});

test("a failed trial speaks of the lookup, and not of a chain", () => {
  const project = memoryProject({ "a.ts": `${MAP} ${GET}` });
  const survey = surveyOf(project, `${ROOT}a.ts`, DEFAULT_OPTIONS);
  const [table] = requestedAnchorsIn(survey.context.file);
  const candidate = survey.onRequest(table!)[0]!.alternatives.best!;
  const fault = { suspects: [candidate], name: "would-not-compile", detail: "why" } as const;
  expect(refusalFor(fault, candidate).message).toBe(
    "The rewrite of the lookup on line 1 would not compile: why",
  );
});
