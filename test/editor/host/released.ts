// What users may have bound to keys or put in their settings.
import assert from "node:assert/strict";
import * as vscode from "vscode";
import { extension } from "./editor";
import { test } from "./runner";

const COMMANDS = [
  ...["fixFile", "fixWorkspace", "scanWorkspace", "applyPreview", "previewRewrite", "showRefusal"],
  ...["chains.preview", "chains.apply", "chains.fixFile"],
  ...["explainRule", "getStarted", "openExample", "showLog", "restartServer"],
];
const SETTINGS = [
  ...["enable", "severity", "renameAfterRewrite"],
  ...["minBranches", "minUnionBranches", "tableStyle", "exclude"],
];

test("every released command and setting is still there, and so is each in the manifest", async () => {
  await extension().activate();
  const { contributes } = extension().packageJSON as {
    contributes: { commands: { command: string }[] };
  };
  const expected = [
    ...COMMANDS.map((name) => `dispatchify.${name}`),
    ...contributes.commands.map(({ command }) => command),
  ];
  const registered = await vscode.commands.getCommands();
  assert.deepEqual(
    expected.filter((id) => !registered.includes(id)),
    [],
  );
  const settings = vscode.workspace.getConfiguration("dispatchify");
  assert.deepEqual(
    SETTINGS.filter((key) => !settings.has(key)),
    [],
  );
});
