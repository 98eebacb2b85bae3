import { expect, test } from "vitest";
import { codeBlock, link, paragraph } from "../../src/server/markdown";
import { CLOSED, CLOSED_LINE, REFUSED, REFUSED_LINE } from "../editor/support/samples";
import { startClient } from "./client";

test("a refused chain's first line has the reason, and the line that causes it", async () => {
  const client = await startClient();
  await client.open("steps.ts", REFUSED);
  const { value } = (await client.hover("steps.ts", REFUSED_LINE))!;
  expect(value).toContain("`yield 1` on line 4 pauses the generator");
  expect(value).toContain("```typescript\nyield 1;\n```");
  expect(value).toContain(`${client.uriOf("steps.ts")}#L4`);
  expect(value).toContain("refusals.md#yield");
});

test("other lines and other chains have no hover", async () => {
  const client = await startClient();
  await client.open("steps.ts", REFUSED);
  await client.open("label.ts", CLOSED);
  expect(await client.hover("steps.ts", REFUSED_LINE + 1)).toBeUndefined();
  expect(await client.hover("label.ts", CLOSED_LINE)).toBeUndefined();
});

test("a client without Markdown gets plain text", async () => {
  const client = await startClient({ capabilities: {} });
  await client.open("steps.ts", REFUSED);
  expect(await client.hover("steps.ts", REFUSED_LINE)).toEqual({
    kind: "plaintext",
    value: expect.stringMatching(/handler cannot do\.\n4 \| yield 1;$/),
  });
});

test("quoted code stays text in Markdown", () => {
  expect(paragraph("`a[0](b)` is <b>\n# bold")).toBe("`a[0](b)` is \\<b\\> \\# bold");
  expect(paragraph("`f(`[x](y)`)` here")).toBe("`f(`\\[x\\]\\(y\\)\\`\\)\\` here");
  expect(codeBlock("```", "ts")).toBe("````ts\n```\n````");
  expect(link("a]", "file:///(b)")).toBe("[a\\]](file:///%28b%29)");
});
