import assert from "node:assert/strict";
import * as vscode from "vscode";
import { AVAILABLE, CLOSED, MAP, openChain, RECORD, REPEATED } from "../support/samples";
import { until } from "../support/until";
import { openChainFile, replaceText, withSetting } from "./editor";
import { test } from "./runner";

const OURS = "source.fixAll.dispatchify";
const PLAIN = "source.fixAll";
let files = 0;

/** What reaches the disk when `text` is saved under these `editor.codeActionsOnSave`. */
async function saved(text: string, actions: object): Promise<string> {
  const document = await openChainFile(`app/on-save-${++files}.ts`, CLOSED);
  await withSetting("editor.codeActionsOnSave", actions, async () => {
    await replaceText(document, text);
    await vscode.commands.executeCommand("workbench.action.files.save");
    await until("the file is saved", () => !document.isDirty);
  });
  return (await vscode.workspace.fs.readFile(document.uri)).toString();
}

for (const actions of [
  { [OURS]: "explicit" },
  { [PLAIN]: "explicit", [OURS]: "explicit" },
  [PLAIN, OURS],
]) {
  test(`on save, ${JSON.stringify(actions)} rewrites the recommended chains`, async () => {
    const text = await saved(CLOSED + openChain() + AVAILABLE, actions);
    assert.match(text, RECORD);
    assert.match(text, MAP);
    assert.ok(text.includes(AVAILABLE));
  });
}

for (const actions of [{ [PLAIN]: "explicit" }, { [PLAIN]: "explicit", [OURS]: "never" }]) {
  test(`on save, ${JSON.stringify(actions)} rewrites nothing`, async () => {
    assert.equal(await saved(CLOSED + openChain(), actions), CLOSED + openChain());
  });
}

test("on save, chains are merged where their squiggle recommends that", async () => {
  assert.match(await saved(REPEATED, { [OURS]: "explicit" }), /^interface /m);
});
