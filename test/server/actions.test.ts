import { expect, test } from "vitest";
import { CodeActionTriggerKind, FileChangeType, LSPErrorCodes } from "vscode-languageserver";
import { CLIENT_COMMANDS, FIX_ALL_KIND } from "../../src/server/protocol";
import { writeFiles } from "../editor/support/files";
import { ALIASED_COLOUR_ENUM, COLOUR_ENUM, USES_COLOUR } from "../editor/support/samples";
import { CLOSED, CLOSED_LINE, MAP, OPEN_LINE, openChain, RECORD } from "../editor/support/samples";
import { AVAILABLE, REFUSED, REFUSED_LINE } from "../editor/support/samples";
import { startClient, type ClientOptions } from "./client";

const WITHOUT_RESOLVE = { workspace: { applyEdit: true } };

async function preferredFix(options?: ClientOptions) {
  const client = await startClient(options);
  await client.open("label.ts", CLOSED);
  const actions = await client.actions("label.ts", CLOSED_LINE);
  return { client, actions, fix: actions.find(({ isPreferred }) => isPreferred)! };
}

test("an edit comes only on resolve, and carries the document's version", async () => {
  const { client, actions, fix } = await preferredFix();
  expect(actions.filter(({ edit, command }) => edit ?? command)).toEqual([]);
  const { edit } = await client.resolve(fix);
  expect(edit?.documentChanges).toMatchObject([{ textDocument: { version: 1 } }]);
  await client.apply(edit!);
  expect(client.textOf("label.ts")).toMatch(RECORD);
  expect(await client.diagnostics("label.ts")).toEqual([]);
});

test("a client without resolve gets the edit through a command", async () => {
  const { client, fix } = await preferredFix({ capabilities: WITHOUT_RESOLVE });
  expect(fix.edit).toBeUndefined();
  await client.connection.sendRequest("workspace/executeCommand", fix.command);
  expect(client.textOf("label.ts")).toMatch(RECORD);
});

test("a client that declares nothing gets the edit with the list", async () => {
  const { client, fix } = await preferredFix({ capabilities: {} });
  expect(fix.edit?.documentChanges).toBeUndefined();
  await client.apply(fix.edit!);
  expect(client.textOf("label.ts")).toMatch(RECORD);
});

test("an action for an older text is not resolved", async () => {
  const { client, fix } = await preferredFix();
  await client.type("label.ts", `\n${CLOSED}`);
  await expect(client.resolve(fix)).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
});

test("a command for an older text is not carried out", async () => {
  const { client, fix } = await preferredFix({ capabilities: WITHOUT_RESOLVE });
  await client.type("label.ts", `\n${CLOSED}`);
  const request = client.connection.sendRequest("workspace/executeCommand", fix.command);
  await expect(request).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
  expect(client.textOf("label.ts")).toBe(`\n${CLOSED}`);
});

test("an edit is made from the disk as it is now, though no change was reported", async () => {
  const files = { "colour.ts": COLOUR_ENUM, "hex.ts": USES_COLOUR };
  const client = await startClient({ files });
  await client.open("hex.ts", USES_COLOUR);
  const fix = (await client.actions("hex.ts", 3)).find(({ isPreferred }) => isPreferred);
  writeFiles(client.root, { "colour.ts": ALIASED_COLOUR_ENUM });
  expect((await client.resolve(fix)).edit).toBeUndefined();
  expect(client.notifications("window/showMessage")).toMatchObject([
    { message: expect.stringMatching(/^The key `Colour.Grey`.* Nothing was changed\.$/) },
  ]);
});

test("VS Code is told why an action has no edit only once it is applied", async () => {
  const files = { "colour.ts": COLOUR_ENUM, "hex.ts": USES_COLOUR };
  const client = await startClient({ files, initializationOptions: { clientCommands: true } });
  await client.open("hex.ts", USES_COLOUR);
  const fix = (await client.actions("hex.ts", 3)).find(({ isPreferred }) => isPreferred);
  writeFiles(client.root, { "colour.ts": ALIASED_COLOUR_ENUM });
  await client.reportChange("colour.ts", FileChangeType.Changed);
  const { edit, command } = await client.resolve(fix);
  expect(edit).toBeUndefined();
  expect(command?.command).toBe(CLIENT_COMMANDS.showRefusal);
  expect(client.notifications("window/showMessage")).toEqual([]);
});

test("a refusal is a disabled action, for the clients that can show one", async () => {
  const [able, unable] = [await startClient(), await startClient({ capabilities: {} })];
  for (const client of [able, unable]) expect(await client.open("steps.ts", REFUSED)).toEqual([]);
  expect(await able.actions("steps.ts", REFUSED_LINE)).toMatchObject([
    { kind: "refactor.rewrite", disabled: { reason: expect.stringContaining("yield") } },
  ]);
  expect(await unable.actions("steps.ts", REFUSED_LINE)).toEqual([]);
});

test("inside a chain, a refactoring is offered only when it is asked for", async () => {
  const { client } = await preferredFix();
  expect(await client.actions("label.ts", CLOSED_LINE + 2)).toEqual([]);
  expect(await client.actions("label.ts", CLOSED_LINE + 2, "refactor")).not.toEqual([]);
});

test("our fix-all rewrites the recommended chains and no others", async () => {
  const client = await startClient();
  const others = openChain(2, "short") + AVAILABLE;
  await client.open("all.ts", CLOSED + openChain() + others);
  const [action] = await client.actions("all.ts", 0, FIX_ALL_KIND);
  await client.apply((await client.resolve(action)).edit!);
  expect(client.textOf("all.ts")).toMatch(RECORD);
  expect(client.textOf("all.ts")).toMatch(MAP);
  expect(client.textOf("all.ts")).toContain(others);
  expect(await client.actions("all.ts", 0, FIX_ALL_KIND)).toEqual([]);
});

test("a plain source.fixAll gets nothing, and the menu of source actions gets ours", async () => {
  const { client } = await preferredFix();
  const { Automatic, Invoked } = CodeActionTriggerKind;
  expect(await client.actions("label.ts", 0, "source.fixAll", Automatic)).toEqual([]);
  expect(await client.actions("label.ts", 0, "source.fixAll", Invoked)).toEqual([]);
  expect(await client.actions("label.ts", 0, "source", Automatic)).toEqual([]);
  expect(await client.actions("label.ts", 0, "source", Invoked)).toMatchObject([
    { kind: FIX_ALL_KIND },
  ]);
});

test("a client without the picker is given every rewrite", async () => {
  const rewrites = async (options?: ClientOptions) => {
    const client = await startClient(options);
    await client.open("price.ts", openChain());
    const actions = await client.actions("price.ts", OPEN_LINE);
    return actions.filter(({ title }) => title.startsWith("Rewrite as"));
  };
  expect((await rewrites()).length).toBeGreaterThan(1);
  expect(await rewrites({ initializationOptions: { clientCommands: true } })).toHaveLength(1);
});

test("a suppression goes above another tool's directive, which needs its place", async () => {
  const client = await startClient();
  const directive = "  // eslint-disable-next-line default-case\n  switch";
  await client.open("label.ts", CLOSED.replace("  switch", directive));
  await client.choose("label.ts", CLOSED_LINE + 1, /for this line/);
  expect(client.textOf("label.ts")).toContain(`prefer-lookup-table\n${directive}`);
  expect(await client.diagnostics("label.ts")).toEqual([]);
});

test("positions hold after emoji and a line separator in a string", async () => {
  const client = await startClient();
  const before = 'export const note = "😀\u2028😀";\n';
  const [diagnostic] = await client.open("price.ts", before + openChain());
  expect(diagnostic?.range.start).toEqual({ line: OPEN_LINE + 1, character: 2 });
  await client.choose("price.ts", OPEN_LINE + 1);
  expect(client.textOf("price.ts")).toContain(before);
  expect(client.textOf("price.ts")).toMatch(MAP);
  expect(client.textOf("price.ts")).not.toContain("===");
});

const TERNARY = 'n === "a" ? 1 : n === "b" ? 2 : n === "c" ? 3 : n === "d" ? 4 : 0';

test("in JSX, a line is disabled by a comment in braces", async () => {
  const client = await startClient();
  const text = `export const view = (n: string) => (\n  <p>\n    {${TERNARY}}\n  </p>\n);\n`;
  expect(await client.open("view.tsx", text, "typescriptreact")).toHaveLength(1);
  await client.choose("view.tsx", 2, /for this line/);
  expect(client.textOf("view.tsx")).toMatch(
    /<p>\n {4}\{\/\* dispatchify-disable-next-line .* \*\/\}\n/,
  );
  expect(await client.diagnostics("view.tsx")).toEqual([]);
});

test("no comment is offered inside a template, and none goes above a shebang", async () => {
  const client = await startClient();
  await client.open(
    "run.ts",
    `#!/usr/bin/env node\nexport const f = (n: string) => \`\n  \${${TERNARY}}\`;\n`,
  );
  const titles = (await client.actions("run.ts", 2)).map(({ title }) => title);
  expect(titles.filter((title) => title.startsWith("Disable"))).toHaveLength(1);
  await client.choose("run.ts", 2, /^Disable/);
  expect(client.textOf("run.ts")).toMatch(/^#!.*\n\/\/ dispatchify-disable-file\n/);
  expect(await client.diagnostics("run.ts")).toEqual([]);
});
