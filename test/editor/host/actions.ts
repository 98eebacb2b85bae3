import assert from "node:assert/strict";
import * as vscode from "vscode";
import {
  CLOSED,
  CLOSED_LINE,
  MAP,
  OPEN_LINE,
  OPEN_RECORD,
  openChain,
  RECORD,
} from "../support/samples";
import { DUPLICATE, REPEATED } from "../support/samples";
import { until } from "../support/until";
import { actionsAt, apply, codeOf, diagnostics, diagnosticWhere, open } from "./editor";
import { openChainFile, quickFix, replaceText, titled, withSetting } from "./editor";
import { test } from "./runner";

const { executeCommand } = vscode.commands;

function activeTab(): vscode.Tab | undefined {
  return vscode.window.tabGroups.activeTabGroup.activeTab;
}

async function openPreview(document: vscode.TextDocument): Promise<vscode.TabInputTextDiff> {
  await apply(titled(await actionsAt(document, CLOSED_LINE, "quickfix"), /^Preview rewrite/));
  return until("a diff is open", () => {
    const input = activeTab()?.input;
    return input instanceof vscode.TabInputTextDiff && input;
  });
}

test("a chain gets one diagnostic, on its first line, as information", async () => {
  const [diagnostic] = await diagnostics(await open("app/first.ts", CLOSED), 1);
  assert.ok(diagnostic);
  assert.equal(diagnostic.range.start.line, CLOSED_LINE);
  assert.ok(diagnostic.range.isSingleLine);
  assert.equal(diagnostic.severity, vscode.DiagnosticSeverity.Information);
  assert.equal(codeOf(diagnostic).value, "prefer-lookup-table");
});

test("the diagnostic follows an unsaved buffer", async () => {
  const document = await openChainFile("app/typing.ts", openChain(4));
  await replaceText(document, `\n\n${openChain(4)}`);
  await diagnosticWhere(document, ({ range }) => range.start.line === OPEN_LINE + 2);
  await replaceText(document, openChain(3));
  await diagnostics(document, 0);
  assert.ok(document.isDirty);
});

test("the quick fix makes a table, selects its name, and is one undo step", async () => {
  const document = await openChainFile("app/fix.ts", CLOSED);
  await quickFix(document, CLOSED_LINE);
  assert.match(document.getText(), RECORD);
  assert.doesNotMatch(document.getText(), /switch/);
  await until("the table's name is selected", () => {
    const selected = document.getText(vscode.window.activeTextEditor?.selection);
    return document.getText().includes(`const ${selected}: Record`);
  });
  await diagnostics(document, 0);
  await executeCommand("undo");
  await until("the text is back", () => document.getText() === CLOSED);
});

test("edits are computed only for the action that is chosen", async () => {
  const document = await openChainFile("app/lazy.ts", CLOSED);
  const actions = await actionsAt(document, CLOSED_LINE, "quickfix", { resolve: false });
  assert.ok(actions.length >= 4);
  assert.ok(actions.every((action) => action.edit === undefined));
});

test("where both are safe, a chain can become an object or a Map", async () => {
  const document = await openChainFile("app/choice.ts", openChain());
  const actions = await actionsAt(document, OPEN_LINE, "refactor.rewrite");
  const texts = actions.map(({ edit }) =>
    (edit?.get(document.uri) ?? []).map(({ newText }) => newText).join(""),
  );
  assert.ok(texts.some((text) => OPEN_RECORD.test(text)));
  assert.ok(texts.some((text) => MAP.test(text)));
});

test("a chain of two branches has no diagnostic, but a refactoring", async () => {
  const document = await openChainFile("app/short.ts", openChain(2) + openChain(4, "other"));
  const [first] = await actionsAt(document, OPEN_LINE, "refactor.rewrite");
  assert.ok(first);
  await apply(first);
  assert.doesNotMatch(document.getText().split("function other")[0] ?? "", /=== "plan0"/);
});

for (const scope of ["line", "file"]) {
  test(`a chain can be disabled for the ${scope}`, async () => {
    const document = await openChainFile(`app/disable-${scope}.ts`, CLOSED);
    const fixes = await actionsAt(document, CLOSED_LINE, "quickfix");
    await apply(titled(fixes, new RegExp(`for this ${scope}`)));
    assert.match(document.getText(), new RegExp(`// dispatchify-disable-(next-)?${scope}`));
    await diagnostics(document, 0);
  });
}

test("source.fixAll.dispatchify rewrites every chain on save", async () => {
  const document = await openChainFile("app/on-save.ts", CLOSED);
  const onSave = { "source.fixAll.dispatchify": "explicit" };
  await withSetting("editor.codeActionsOnSave", onSave, async () => {
    await replaceText(document, CLOSED + openChain());
    await executeCommand("workbench.action.files.save");
    await until("the file is saved", () => !document.isDirty);
  });
  const saved = (await vscode.workspace.fs.readFile(document.uri)).toString();
  assert.match(saved, RECORD);
  assert.match(saved, MAP);
});

test("the command rewrites a whole file in one undo step", async () => {
  const document = await open("app/whole.ts", CLOSED + openChain());
  await executeCommand("dispatchify.fixFile");
  assert.match(document.getText(), RECORD);
  assert.match(document.getText(), MAP);
  await executeCommand("undo");
  await until("the text is back", () => document.getText() === CLOSED + openChain());
});

test("the preview shows a diff and changes nothing until it is applied", async () => {
  const document = await openChainFile("app/preview.ts", CLOSED);
  const { original, modified } = await openPreview(document);
  assert.equal(original.toString(), document.uri.toString());
  const previewed = (await vscode.workspace.openTextDocument(modified)).getText();
  assert.match(previewed, RECORD);
  assert.equal(document.getText(), CLOSED);
  await executeCommand("dispatchify.applyPreview");
  assert.equal(document.getText(), previewed);
  assert.ok(activeTab()?.input instanceof vscode.TabInputText);
});

test("a preview is not applied once the file has changed", async () => {
  const document = await openChainFile("app/stale.ts", CLOSED);
  const { modified } = await openPreview(document);
  await replaceText(document, `// typed since\n${CLOSED}`);
  await executeCommand("dispatchify.applyPreview", modified);
  assert.equal(document.getText(), `// typed since\n${CLOSED}`);
});

test("a duplicate key points to the earlier one, and has no rewrite", async () => {
  const document = await open("app/duplicate.ts", DUPLICATE);
  const diagnostic = await diagnosticWhere(document, (d) => codeOf(d).value === "duplicate-key");
  assert.equal(diagnostic.range.start.line, 4);
  assert.equal(diagnostic.relatedInformation?.[0]?.location.range.start.line, 1);
  const titles = (await actionsAt(document, 4, "quickfix")).map(({ title }) => title);
  assert.ok(titles.length > 0 && titles.every((title) => title.startsWith("Disable")));
});

test("chains on one key point to each other, and can merge", async () => {
  const document = await open("app/repeated.ts", REPEATED);
  const { range } = await diagnosticWhere(document, (d) => Boolean(d.relatedInformation?.length));
  await quickFix(document, range.start.line);
  assert.match(document.getText(), /^interface /m);
  assert.doesNotMatch(document.getText(), /switch/);
});
