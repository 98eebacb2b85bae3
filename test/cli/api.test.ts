import { createRequire } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import { applyEdits } from "../../src/engine/edits";
import { chain, project, ROOT } from "./support";

const api = createRequire(__filename)(path.join(ROOT, "dist/api.js"));

test("the API takes a single path, and passes on notes", () => {
  const text = `import { x } from "gone";\n${chain()}// dispatchify-ignore\n`;
  const { root, at } = project({ "a.ts": text });
  expect(api.check("a.ts", { cwd: root })).toMatchObject({
    files: [{ fileName: at("a.ts") }],
    notes: [{ fileName: at("a.ts"), line: 16 }, { message: expect.stringContaining('"gone"') }],
  });
});

test("offsets fit a text that has a byte-order mark", () => {
  const input = { fileName: project().at("a.ts"), text: `\ufeff${chain()}` };
  const [fixed] = api.fix(input).files;
  expect(applyEdits(input.text, fixed.edits)).toBe(`\ufeff${fixed.text}`);
  expect(api.check(input).files[0].findings[0].offset).toBe(input.text.indexOf("switch"));
});

test("the API honours the configuration's baseline", () => {
  const { root, run } = project({
    "a.ts": chain(),
    "dispatchify.json": { baseline: "known.json" },
  });
  run("check --write-baseline");
  expect(api.check(".", { cwd: root }).files).toEqual([]);
});
