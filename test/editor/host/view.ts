import assert from "node:assert/strict";
import * as vscode from "vscode";
import type { TreeNode } from "../../../src/extension/chain-rows";
import { CLOSED, CLOSED_LINE, openChain, RECORD, REFUSED } from "../support/samples";
import { until } from "../support/until";
import { extension, open, replaceText, uriOf, withSetting, write } from "./editor";
import { test } from "./runner";

const { executeCommand } = vscode.commands;

interface Row {
  node: TreeNode;
  item: vscode.TreeItem;
}

/** Every row from `parent` down, in the order of the view. */
async function allRows(parent?: TreeNode): Promise<Row[]> {
  const { chains } = extension().exports;
  const found: Row[] = [];
  for (const node of (await chains.getChildren(parent)) ?? []) {
    found.push({ node, item: await chains.getTreeItem(node) }, ...(await allRows(node)));
  }
  return found;
}

async function rowsOf(name: string): Promise<Row[]> {
  const uri = uriOf(name).toString();
  return (await allRows()).filter(({ node }) => node.kind === "chain" && node.uri === uri);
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
  assert.equal(item.label, "status");
  assert.equal(item.description, "L4 · 4 branches · label");
  const refused = (await onlyRow("library/view/refused.ts")).item;
  assert.equal(refused.description, "L2 · 4 branches · steps");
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

test("a chain in the project's baseline is listed apart from the recommended ones", async () => {
  const accepted = {
    file: "old.ts",
    rule: "prefer-lookup-table",
    container: "label",
    subject: "status",
    branches: 4,
  };
  await write("app/legacy/known.json", JSON.stringify({ version: 1, findings: [accepted] }));
  await write("app/legacy/dispatchify.json", '{ "baseline": "known.json" }');
  await write("app/legacy/old.ts", CLOSED);
  await until("the file is under its own heading", async () =>
    (await allRows()).some(
      ({ node }) =>
        node.kind === "file" && node.group === "accepted" && node.uri.endsWith("/old.ts"),
    ),
  );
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
