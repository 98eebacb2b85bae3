import { expect, test } from "vitest";
import type { KeySet } from "../../src/map/types";
import { KEY_SETS_REQUEST, MAP_REQUEST, type MapResponse } from "../../src/server/protocol";
import { startClient } from "./client";

const TYPES = `export enum Tone { Calm, Loud }
export type Shape = { kind: "dot" } | { kind: "box" };
export const Mode = { On: 1, Off: 2 } as const;
export type Mode = (typeof Mode)[keyof typeof Mode];
`;
const USES = `import { Tone, type Shape } from "./types";
export const COLORS = { [Tone.Calm]: "grey", [Tone.Loud]: "red" };
export function area(shape: Shape) {
  if (shape.kind === "dot") return 0;
  if (shape.kind === "box") return 99;
}
export const unrelated = 1;
`;

test("the map reads unsaved text and files with no chain, and passes over what a scan does", async () => {
  const table = `import { Tone } from "./types";\nexport const T: Record<Tone, 1> = { 0: 1, 1: 1 };`;
  const client = await startClient({
    files: {
      "types.ts": TYPES,
      "uses.ts": "",
      "table.ts": table,
      "made.ts": `// @generated\n${table}`,
      "left-out.ts": table,
      "broken.ts": "(",
    },
    settings: { exclude: ["left-out.ts"] },
  });
  await client.open("uses.ts", USES);
  const { maps, problems } = await client.connection.sendRequest<MapResponse>(MAP_REQUEST, {});
  expect(maps.map(({ name, places }) => [name, places.map((place) => place.name)])).toEqual([
    ["Tone", ["T", "COLORS"]],
    ["Shape.kind", ["area"]],
  ]);
  expect(problems).toBe(1);
  expect(client.log).toContain("broken.ts: syntax error");
});

test("a position names the type that is written there, or that the code around it dispatches on", async () => {
  const texts = { "types.ts": TYPES, "uses.ts": USES };
  const client = await startClient({ files: texts });
  for (const [name, text] of Object.entries(texts)) await client.open(name, text);
  const typeAt = async (name: keyof typeof texts, word: string) => {
    const before = texts[name].slice(0, texts[name].indexOf(word)).split("\n");
    const position = { line: before.length - 1, character: before.at(-1)!.length };
    const params = { uri: client.uriOf(name), position };
    return (await client.connection.sendRequest<KeySet[]>(KEY_SETS_REQUEST, params))[0]?.name;
  };
  expect(await typeAt("types.ts", "Loud")).toBe("Tone");
  expect(await typeAt("types.ts", `"box"`)).toBe("Shape.kind");
  expect(await typeAt("types.ts", "Mode")).toBe("Mode");
  expect(await typeAt("uses.ts", "Shape")).toBe("Shape.kind");
  expect(await typeAt("uses.ts", "export const COLORS")).toBe("Tone");
  expect(await typeAt("uses.ts", "99")).toBe("Shape.kind");
  expect(await typeAt("uses.ts", "unrelated")).toBeUndefined();
});
