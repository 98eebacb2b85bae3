import assert from "node:assert/strict";
import * as vscode from "vscode";
import { CLOSED, CLOSED_LINE, MAP, OPEN_LINE, openChain, RECORD } from "../support/samples";
import {
  AVAILABLE,
  AVAILABLE_LINE,
  DUPLICATE,
  REFUSED,
  REFUSED_LINE,
  REPEATED,
} from "../support/samples";
import { until } from "../support/until";
import { actionsAt, apply, codeOf, diagnostics, diagnosticWhere, open } from "./editor";
import {
  currentDiagnostics,
  openChainFile,
  quickFix,
  replaceText,
  titled,
  withSetting,
} from "./editor";
import { test } from "./runner";

const { executeCommand } = vscode.commands;

function activeTab(): vscode.Tab | undefined {
  return vscode.window.tabGroups.activeTabGroup.activeTab;
}

async function openPreview(
  document: vscode.TextDocument,
  kind: string = "quickfix",
): Promise<vscode.TabInputTextDiff> {
  await apply(titled(await actionsAt(document, CLOSED_LINE, kind), /^Preview rewrite/));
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

test("the lightbulb has one rewrite, and what ESLint's has", async () => {
  const document = await openChainFile("app/choice.ts", openChain());
  const titles = async (kind: string): Promise<string[]> =>
    (await actionsAt(document, OPEN_LINE, kind, { resolve: false })).map(({ title }) => title);
  const rewrites = ["Rewrite as a lookup table", "Preview rewrite", "Other rewrites…"];
  assert.deepEqual(await titles("quickfix"), [
    ...rewrites,
    "Fix all recommended chains in this file",
    "Disable prefer-lookup-table for this line",
    "Disable Dispatchify for this file",
    "Show documentation for prefer-lookup-table",
  ]);
  assert.deepEqual(await titles("refactor.rewrite"), rewrites);
});

for (const kind of ["quickfix", "refactor.rewrite"]) {
  test(`the preview shows exactly what its neighbour applies, as a ${kind}`, async () => {
    const document = await open(`app/neighbour-${kind}.ts`, REPEATED);
    await diagnostics(document, 2);
    const { modified } = await openPreview(document, kind);
    const previewed = (await vscode.workspace.openTextDocument(modified)).getText();
    await apply(titled(await actionsAt(document, CLOSED_LINE, kind), /^(Merge|Rewrite as)/));
    assert.match(previewed, /^interface /m);
    assert.equal(document.getText(), previewed);
  });
}

test("the lightbulb fixes all of a file", async () => {
  const document = await open("app/fix-all.ts", CLOSED + openChain());
  await diagnostics(document, 2);
  await apply(titled(await actionsAt(document, CLOSED_LINE, "quickfix"), /^Fix all/));
  assert.match(document.getText(), RECORD);
  assert.match(document.getText(), MAP);
});

test("an available chain has a hint with a rewrite that Auto Fix leaves, until hints are off", async () => {
  const document = await open("app/hint.ts", AVAILABLE);
  const [hint] = await diagnostics(document, 1);
  assert.equal(hint?.severity, vscode.DiagnosticSeverity.Hint);
  const fixes = await actionsAt(document, AVAILABLE_LINE, "quickfix");
  assert.ok(titled(fixes, /strategy map/).edit);
  assert.ok(fixes.every(({ isPreferred, title }) => !isPreferred && !title.startsWith("Fix all")));
  await withSetting("dispatchify.hints", false, async () => {
    await diagnostics(document, 0);
    await apply(
      titled(await actionsAt(document, AVAILABLE_LINE, "refactor.rewrite"), /strategy map/),
    );
  });
  assert.doesNotMatch(document.getText(), /switch/);
});

test("a refused chain has a hover, and no diagnostic", async () => {
  const document = await open("app/refused.ts", REFUSED);
  await until("the hover has the reason", async () => {
    const hovers = await executeCommand<vscode.Hover[]>(
      "vscode.executeHoverProvider",
      document.uri,
      new vscode.Position(REFUSED_LINE, 4),
    );
    const contents = hovers.flatMap((hover) => hover.contents as vscode.MarkdownString[]);
    return contents.some(({ value }) => value.includes("pauses the generator"));
  });
  assert.deepEqual(currentDiagnostics(document), []);
});

test("disabling a line removes its squiggle, though another rule would come next", async () => {
  const document = await open("app/disable-merge.ts", REPEATED);
  await diagnostics(document, 2);
  const fixes = await actionsAt(document, CLOSED_LINE, "quickfix");
  await apply(titled(fixes, /^Disable repeated-dispatch for this line/));
  const [left] = await diagnostics(document, 1);
  assert.ok(left && left.range.start.line > CLOSED.split("\n").length);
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
  assert.ok(titles.length > 0 && titles.every((title) => /^(Disable|Show doc)/.test(title)));
});

test("chains on one key point to each other, and can merge", async () => {
  const document = await open("app/repeated.ts", REPEATED);
  const { range } = await diagnosticWhere(document, (d) => Boolean(d.relatedInformation?.length));
  await quickFix(document, range.start.line);
  assert.match(document.getText(), /^interface /m);
  assert.doesNotMatch(document.getText(), /switch/);
});
