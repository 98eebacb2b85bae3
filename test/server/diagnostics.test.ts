import fs from "node:fs";
import { expect, test } from "vitest";
import { DiagnosticSeverity, DiagnosticTag, FileChangeType } from "vscode-languageserver";
import type { Diagnostic } from "vscode-languageserver";
import { writeFiles } from "../editor/support/files";
import { chain } from "../cli/support";
import { ALIASED_COLOUR_ENUM, COLOUR_ENUM, USES_COLOUR } from "../editor/support/samples";
import { CLOSED, CLOSED_LINE, JAVASCRIPT, openChain } from "../editor/support/samples";
import { AVAILABLE, UNION } from "../editor/support/samples";
import { until } from "../editor/support/until";
import { startClient } from "./client";

const none = (diagnostics: Diagnostic[]) => diagnostics.length === 0;
const hasRule = (rule: string) => (diagnostics: Diagnostic[]) =>
  diagnostics.some(({ code }) => code === rule);

test("a chain is reported on its first line, with a link to a page on the disk", async () => {
  const client = await startClient();
  const [diagnostic, ...others] = await client.open("label.ts", CLOSED);
  expect(others).toEqual([]);
  expect(diagnostic).toMatchObject({
    range: { start: { line: CLOSED_LINE, character: 2 }, end: { line: CLOSED_LINE } },
    severity: DiagnosticSeverity.Information,
    source: "dispatchify",
    code: "prefer-lookup-table",
  });
  const link = new URL(diagnostic!.codeDescription!.href);
  expect(fs.readFileSync(link, "utf8")).toContain(`\n## ${link.hash.slice(1)}\n`);
});

test("a syntax error clears the diagnostics, and shows no message", async () => {
  const client = await startClient();
  await client.open("label.ts", CLOSED);
  await client.type("label.ts", CLOSED.replace('case "live":', 'case "live" ('));
  expect(await client.diagnostics("label.ts")).toEqual([]);
  expect(await client.actions("label.ts", CLOSED_LINE)).toEqual([]);
  expect(client.notifications("window/showMessage")).toEqual([]);
});

test("closing a document clears its diagnostics", async () => {
  const client = await startClient();
  expect(await client.open("label.ts", CLOSED)).toHaveLength(1);
  await client.notifyAbout("textDocument/didClose", "label.ts");
  await until("they are cleared", () => none(client.published("label.ts").at(-1)!.diagnostics));
});

test("a buffer that is not a file is read in its language", async () => {
  const client = await startClient();
  const jsx = `${JAVASCRIPT}export const view = <p>{price("a")}</p>;\n`;
  expect(await client.open("untitled:Untitled-1", jsx, "javascriptreact")).toHaveLength(1);
});

test("dependencies, declarations and minified code are left alone", async () => {
  const client = await startClient();
  const minified = JAVASCRIPT.replace(/\s*([;{}])\s*/g, "$1") + "{x();}".repeat(500);
  expect(await client.open("node_modules/a/index.ts", CLOSED)).toEqual([]);
  expect(await client.open("bundle.js", minified, "javascript")).toEqual([]);
  expect(await client.open("price.js", JAVASCRIPT, "javascript")).toHaveLength(1);
});

test("a suppression that hides nothing is faded", async () => {
  const client = await startClient();
  const diagnostics = await client.open(
    "idle.ts",
    "// dispatchify-disable-next-line\nexport {};\n",
  );
  expect(diagnostics).toMatchObject([
    { severity: DiagnosticSeverity.Hint, tags: [DiagnosticTag.Unnecessary] },
  ]);
});

test.each(["dispatchify.json", "tsconfig.json"])(
  "a broken %s is named until it is mended",
  async (name) => {
    const client = await startClient({ files: { [name]: "{\n  oops", "label.ts": CLOSED } });
    const [warning] = await client.open("label.ts", CLOSED);
    expect(warning?.message).toContain(`${name}: invalid JSON at line 2`);
    expect(client.log).toContain(`${name}: invalid JSON at line 2`);
    writeFiles(client.root, { [name]: "{}" });
    await client.reportChange(name, FileChangeType.Changed);
    await client.diagnostics("label.ts", hasRule("prefer-lookup-table"));
  },
);

test("a setting that is not valid is logged, and the others hold", async () => {
  const client = await startClient({ settings: { minBranches: "many", severity: "hint" } });
  expect(await client.open("label.ts", CLOSED)).toMatchObject([
    { severity: DiagnosticSeverity.Hint },
  ]);
  expect(client.log).toContain('dispatchify.minBranches cannot be "many"');
});

test("a client that cannot be asked for its settings may push them", async () => {
  const client = await startClient({ capabilities: {} });
  expect(await client.open("price.ts", openChain(3))).toEqual([]);
  const settings = { dispatchify: { minBranches: 3 } };
  await client.connection.sendNotification("workspace/didChangeConfiguration", { settings });
  await client.diagnostics("price.ts", hasRule("prefer-lookup-table"));
});

test("under a project's configuration, the editor reports what CI reports", async () => {
  const client = await startClient({
    files: { "dispatchify.json": '{ "rules": { "prefer-lookup-table": "error" } }' },
    settings: { minBranches: 9, exclude: ["**"], severity: "hint" },
  });
  expect(await client.open("label.ts", CLOSED)).toMatchObject([
    { severity: DiagnosticSeverity.Error },
  ]);
});

test("an import is followed when it is created, edited in a buffer, and closed unsaved", async () => {
  const client = await startClient({ files: { "hex.ts": USES_COLOUR } });
  await client.open("hex.ts", USES_COLOUR);
  expect(client.log).toContain('cannot resolve "./colour"');
  writeFiles(client.root, { "colour.ts": ALIASED_COLOUR_ENUM });
  await client.reportChange("colour.ts", FileChangeType.Created);
  await client.diagnostics("hex.ts", hasRule("duplicate-key"));
  await client.open("colour.ts", COLOUR_ENUM);
  await client.diagnostics("hex.ts", hasRule("prefer-lookup-table"));
  await client.notifyAbout("textDocument/didClose", "colour.ts");
  await client.diagnostics("hex.ts", hasRule("duplicate-key"));
});

test("for a client that watches no files, a save reads the disk again", async () => {
  const files = { "colour.ts": COLOUR_ENUM, "hex.ts": USES_COLOUR };
  const client = await startClient({ files, capabilities: {} });
  expect(await client.open("hex.ts", USES_COLOUR)).toSatisfy(hasRule("prefer-lookup-table"));
  writeFiles(client.root, { "colour.ts": ALIASED_COLOUR_ENUM });
  await client.notifyAbout("textDocument/didSave", "hex.ts");
  await client.diagnostics("hex.ts", hasRule("duplicate-key"));
});

test("a chain in the configuration's baseline has no squiggle, and is not fixed with the file", async () => {
  const entry = {
    file: "a.ts",
    rule: "prefer-lookup-table",
    container: "label",
    subject: "key",
    branches: 4,
  };
  const files = {
    "dispatchify.json": '{ "baseline": "known.json", "rules": { "repeated-dispatch": "off" } }',
    "known.json": JSON.stringify({ version: 1, findings: [entry] }),
  };
  const client = await startClient({ files });
  const found = await client.open("a.ts", chain() + chain("fresh"));
  expect(found.map(({ range }) => range.start.line)).toEqual([15]);
  await client.choose("a.ts", 15, /all recommended/);
  expect(client.textOf("a.ts").match(/switch/g)).toHaveLength(1);
  expect(client.textOf("a.ts")).toContain(chain());
});

test("a miswritten suppression is a warning, and its chain has no squiggle", async () => {
  const client = await startClient({ files: {} });
  const found = await client.open(
    "a.ts",
    `// dispatchify-disable-file prefer-lookup-tabel\n${chain()}`,
  );
  expect(found).toMatchObject([{ severity: 2, message: expect.stringContaining("Did you mean") }]);
});

test("an available chain is a hint that says what its rewrite costs, whatever the severity", async () => {
  const client = await startClient({ settings: { severity: "error" } });
  expect(await client.open("edit.ts", AVAILABLE)).toMatchObject([
    { severity: DiagnosticSeverity.Hint, message: expect.stringMatching(/strategy map\. \w/) },
  ]);
});

test("a chain in the baseline has no hint", async () => {
  const entry = {
    file: "a.ts",
    rule: "prefer-strategy-map",
    container: "edit",
    subject: "command",
    branches: 4,
  };
  const files = {
    "dispatchify.json": '{ "baseline": "known.json" }',
    "known.json": JSON.stringify({ version: 1, findings: [entry] }),
  };
  const client = await startClient({ files });
  expect(await client.open("a.ts", AVAILABLE)).toEqual([]);
  expect(await client.open("b.ts", AVAILABLE)).toHaveLength(1);
});

test.each([
  [null, DiagnosticSeverity.Hint],
  [8, DiagnosticSeverity.Information],
])(
  "with minUnionBranches at %s, a union switch has severity %s",
  async (minUnionBranches, severity) => {
    const client = await startClient({ settings: { minUnionBranches } });
    expect(await client.open("area.ts", UNION)).toMatchObject([{ severity }]);
    expect(client.log).not.toContain("cannot be");
  },
);

test("a rule's switch holds only where the project has no configuration", async () => {
  const client = await startClient({
    files: { "configured/dispatchify.json": "{}" },
    settings: { rules: { "prefer-lookup-table": false } },
  });
  expect(await client.open("label.ts", CLOSED)).toEqual([]);
  expect(await client.open("configured/label.ts", CLOSED)).toHaveLength(1);
});

test("a chain too deep for a main thread's stack is reported, as it is by `check`", async () => {
  const client = await startClient();
  const links = Array.from({ length: 1000 }, (_, n) => `if (key === "k${n}") {\nreturn ${n};\n}`);
  const text = `export function code(key: string): number {\n${links.join(" else ")}\nreturn -1;\n}\n`;
  expect(await client.open("code.ts", text)).toMatchObject([
    { code: "prefer-lookup-table", severity: DiagnosticSeverity.Information },
  ]);
});
