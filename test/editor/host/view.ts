import assert from "node:assert/strict";
import * as vscode from "vscode";
import type { TreeNode } from "../../../src/extension/chain-tree";
import { CLOSED, CLOSED_LINE, openChain, RECORD, REFUSED } from "../support/samples";
import { until } from "../support/until";
import { extension, open, replaceText, uriOf, withSetting, write } from "./editor";
import { test } from "./runner";

const { executeCommand } = vscode.commands;

interface Row {
  node: TreeNode;
  item: vscode.TreeItem;
}

async function rowsOf(name: string): Promise<Row[]> {
  const { chains } = extension().exports;
  const files = (await chains.getChildren()) ?? [];
  const file = files.find(({ uri }) => uri === uriOf(name).toString());
  const nodes = (file && (await chains.getChildren(file))) ?? [];
  return Promise.all(nodes.map(async (node) => ({ node, item: await chains.getTreeItem(node) })));
}

function rows(name: string, count: number): Promise<Row[]> {
  return until(`the view lists ${count} chains of ${name}`, async () => {
    const found = await rowsOf(name);
    return found.length === count && found;
  });
}

async function onlyRow(name: string): Promise<Row> {
  const [row] = await rows(name, 1);
  assert.ok(row);
  return row;
}

test("the view is empty until a scan lists the chains of every root", async () => {
  await write("app/view/closed.ts", CLOSED);
  await write("library/view/refused.ts", REFUSED);
  await extension().activate();
  assert.deepEqual(await extension().exports.chains.getChildren(), []);
  await executeCommand("dispatchify.scanWorkspace");

  const { item } = await onlyRow("app/view/closed.ts");
  assert.equal(item.label, "label");
  assert.equal(item.description, "4 branches · recommended");
  const refused = (await onlyRow("library/view/refused.ts")).item;
  assert.equal(refused.description, "4 branches · refused");
  assert.match(refused.tooltip as string, /yield/);
  assert.notEqual(refused.contextValue, item.contextValue);
});

test("a row goes to its chain, and its button rewrites a file that was not open", async () => {
  const { command } = (await onlyRow("app/view/closed.ts")).item;
  assert.ok(command);
  await executeCommand(command.command, ...(command.arguments ?? []));
  await until("the chain is selected", () => {
    return vscode.window.activeTextEditor?.selection.start.line === CLOSED_LINE;
  });

  await write("app/view/unopened.ts", CLOSED);
  await executeCommand("dispatchify.chains.apply", (await onlyRow("app/view/unopened.ts")).node);
  assert.match(vscode.window.activeTextEditor?.document.getText() ?? "", RECORD);
  await rows("app/view/unopened.ts", 0);
});

test("the view follows unsaved edits, the disk and the settings", async () => {
  await replaceText(await open("app/view/closed.ts"), CLOSED + openChain());
  await rows("app/view/closed.ts", 2);
  await executeCommand("workbench.action.revertAndCloseActiveEditor");
  await rows("app/view/closed.ts", 1);

  await withSetting("dispatchify.minBranches", 5, () => rows("library/view/refused.ts", 0));
  await rows("library/view/refused.ts", 1);

  await vscode.workspace.fs.rename(uriOf("library/view"), uriOf("library/moved"));
  await rows("library/view/refused.ts", 0);
  await rows("library/moved/refused.ts", 1);
});
