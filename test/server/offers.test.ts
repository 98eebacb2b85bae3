// The rewrites beyond a plain table reach the editor, and each of their offers has an edit.
import { expect, test } from "vitest";
import { OFFERS_REQUEST, type OffersResponse } from "../../src/server/protocol";
import { CLOSED, CLOSED_LINE, DUPLICATE, REPEATED } from "../editor/support/samples";
import { startClient } from "./client";

const TWO_KEYS = `export function next(state: "idle" | "busy", event: "go" | "stop"): string {
  if (state === "idle" && event === "go") return "started";
  if (state === "idle" && event === "stop") return "ignored";
  if (state === "busy" && event === "go") return "queued";
  if (state === "busy" && event === "stop") return "stopped";
  return "unknown";
}
`;

const BOILERPLATE = `export function run(op: string, log: string[], sizes: number[]): void {
  switch (op) {
${["add", "sub", "mul", "div"]
  .map(
    (op, size) =>
      `    case "${op}":\n      log.push("${op}!");\n      sizes.push(${size});\n      break;\n`,
  )
  .join("")}  }
}
`;

const IN_A_LOOP = `export function show(mode: string, values: number[], out: string[]): void {
  for (const value of values) {
    switch (mode) {
      case "hex": out.push(value.toString(16)); break;
      case "fixed": out.push(value.toFixed(2), "."); break;
      case "twice": out.unshift(String(value * 2)); break;
      case "drop": out.pop(); break;
    }
  }
}
`;

const TABLE = `const PORTS = new Map([
  ["http", 80],
  ["ssh", 22],
]);
export function port(scheme: string): number {
  return PORTS.get(scheme) ?? 0;
}
`;

test.each([
  ["a two-key table", TWO_KEYS, 1, /two-key/, /^(?![^]*&& event ===)/],
  ["shared statements", BOILERPLATE, 1, /shared statements/, /^(?![^]*log\.push[^]*log\.push)/],
  ["a handler chosen before its loop", IN_A_LOOP, 2, /strategy map/, /[[(]mode[\])][^]*for \(/],
  ["strategy objects", REPEATED, CLOSED_LINE, /strategy objects/, /^interface /m],
  ["a registry", IN_A_LOOP, 2, /as a registry/, /^export function registerModeHandler\(/m],
  ["classes", IN_A_LOOP, 2, /as strategy classes/, /^class HexStrategy implements /m],
  ["merged classes", REPEATED, CLOSED_LINE, /2 chains into strategy classes/, /^class /m],
])("%s", async (_, text, line, title, result) => {
  const client = await startClient();
  await client.open("chain.ts", text);
  for (const action of await client.actions("chain.ts", line)) {
    expect((await client.resolve(action)).edit, action.title).toBeDefined();
  }
  await client.choose("chain.ts", line, title);
  expect(client.textOf("chain.ts")).toMatch(result);
  expect(client.textOf("chain.ts")).not.toContain("switch");
});

test.each([
  ["the table", 0],
  ["its lookup", 5],
])("a switch is offered at %s, in a file that has no chain and no mark", async (_, line) => {
  const client = await startClient();
  await client.open("ports.ts", TABLE);
  await client.choose("ports.ts", line, /Rewrite as a switch/);
  expect(client.textOf("ports.ts")).toMatch(/^export function port[^]*switch \(scheme\)/);
});

test("chains on one key point to each other, and the preferred fix merges them", async () => {
  const client = await startClient();
  const diagnostics = await client.open("status.ts", REPEATED);
  const other = REPEATED.split("\n").findLastIndex((line) => line.includes("switch"));
  expect(diagnostics[0]).toMatchObject({
    code: "repeated-dispatch",
    relatedInformation: [{ location: { range: { start: { line: other } } } }],
  });
  await client.choose("status.ts", CLOSED_LINE);
  expect(client.textOf("status.ts")).not.toContain("switch");
});

test("a chain with a duplicate key is never rewritten", async () => {
  const client = await startClient();
  expect(await client.open("rank.ts", DUPLICATE)).toMatchObject([
    {
      code: "duplicate-key",
      relatedInformation: [{ location: { range: { start: { line: 1 } } } }],
    },
  ]);
  expect(await client.actions("rank.ts", 1)).toMatchObject([{ disabled: expect.anything() }]);
  expect(await client.actions("rank.ts", 4, "source.fixAll.dispatchify")).toEqual([]);
  await client.choose("rank.ts", 4, /for this line/);
  expect(await client.diagnostics("rank.ts")).toEqual([]);
});

test.each([
  ["a table of values", CLOSED, CLOSED_LINE, true],
  ["a two-key table", TWO_KEYS, 1, true],
  ["a strategy map", IN_A_LOOP, 2, true],
  ["a merge", REPEATED, CLOSED_LINE, true],
  ["a switch", TABLE, 0, false],
])("for %s, the short list agrees with the picker", async (_, text, line, hasOthers) => {
  const client = await startClient({ initializationOptions: { clientCommands: true } });
  await client.open("chain.ts", text);
  const actions = await client.actions("chain.ts", line);
  const { offers } = await client.connection.sendRequest<OffersResponse & { ok: true }>(
    OFFERS_REQUEST,
    { uri: client.uriOf("chain.ts"), position: { line, character: 2 } },
  );
  expect(actions[0]).toMatchObject({
    title: offers[0].title,
    data: { change: { offerId: offers[0].id } },
  });
  expect(offers.length > 1).toBe(hasOthers);
  expect(actions.some(({ title }) => title === "Other rewrites…")).toBe(hasOthers);
  expect((await client.resolve(actions[0])).edit).toBeDefined();
});
