// Runs in the extension host, on a folder that is not trusted.
import assert from "node:assert/strict";
import * as vscode from "vscode";
import { CLOSED, CLOSED_LINE, RECORD } from "../support/samples";
import { openChainFile, quickFix } from "./editor";
import { test } from "./runner";

test("the diagnostic and the quick fix work in Restricted Mode", async () => {
  assert.equal(vscode.workspace.isTrusted, false);
  const document = await openChainFile("app/restricted.ts", CLOSED);
  await quickFix(document, CLOSED_LINE);
  assert.match(document.getText(), RECORD);
});

export { run } from "./runner";
