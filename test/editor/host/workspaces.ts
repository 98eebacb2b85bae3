import assert from "node:assert/strict";
import * as vscode from "vscode";
import { CLOSED, CLOSED_LINE, COLOUR_ENUM, JAVASCRIPT, MAP, OPEN_LINE } from "../support/samples";
import { RECORD, TSCONFIG, USES_COLOUR } from "../support/samples";
import { until } from "../support/until";
import { currentDiagnostics, diagnostics, extension, openChainFile, quickFix } from "./editor";
import { replaceText, withSetting, write } from "./editor";
import { test } from "./runner";

test("each root of a workspace has its own settings", async () => {
  const inApp = await openChainFile("app/rooted.ts", CLOSED);
  const inLibrary = await openChainFile("library/rooted.ts", CLOSED);
  const check = async (): Promise<void> => {
    await diagnostics(inLibrary, 0);
    await replaceText(inApp, `\n${CLOSED}`);
    await until("the other root is still analysed", () =>
      currentDiagnostics(inApp).some(({ range }) => range.start.line === CLOSED_LINE + 1),
    );
  };
  await withSetting("dispatchify.minBranches", 5, check, inLibrary.uri);
});

test("a package of a monorepo is read with its own tsconfig", async () => {
  const paths = '"paths": { "@theme": ["../theme/index.ts"] }, "strict"';
  await write("library/packages/theme/index.ts", COLOUR_ENUM);
  await write("library/packages/ui/tsconfig.json", TSCONFIG.replace('"strict"', paths));
  const text = USES_COLOUR.replace("./colour", "@theme");
  const document = await openChainFile("library/packages/ui/hex.ts", text);
  await quickFix(document, 3);
  assert.match(document.getText(), /Record<Colour, string>/);
});

test("a JavaScript file outside any project is served", async () => {
  const document = await openChainFile("outside/prix é.js", JAVASCRIPT);
  assert.equal(vscode.workspace.getWorkspaceFolder(document.uri), undefined);
  await quickFix(document, OPEN_LINE);
  assert.match(document.getText(), /new Map\(/);
});

test("the walkthrough's example is an untitled buffer, and can be rewritten", async () => {
  await vscode.commands.executeCommand("dispatchify.openExample");
  const document = vscode.window.activeTextEditor?.document;
  assert.ok(document?.isUntitled);
  const [diagnostic] = await diagnostics(document, 1);
  await quickFix(document, diagnostic?.range.start.line ?? 0);
  assert.match(document.getText(), RECORD);
});

test("a file with CRLF line ends keeps them", async () => {
  const document = await openChainFile("app/crlf.ts", CLOSED.replaceAll("\n", "\r\n"));
  await quickFix(document, CLOSED_LINE);
  assert.match(document.getText(), RECORD);
  assert.doesNotMatch(document.getText(), /[^\r]\n|\r\r/);
  assert.doesNotMatch(document.getText(), MAP);
});

test("a syntax error clears the squiggle, and mending it brings it back", async () => {
  const document = await openChainFile("app/broken.ts", CLOSED);
  await replaceText(document, CLOSED.replace('case "live":', 'case "live" ('));
  await diagnostics(document, 0);
  await replaceText(document, CLOSED);
  await diagnostics(document, 1);
});

test("the server comes back after a crash, with the unsaved text", async () => {
  const document = await openChainFile("app/crash.ts", CLOSED);
  const { exports } = extension();
  const crashed = exports.serverProcessId();
  assert.ok(crashed && crashed !== process.pid);
  await replaceText(document, `\n${CLOSED}`);
  process.kill(crashed, "SIGKILL");
  await until("another server runs", () => (exports.serverProcessId() ?? crashed) !== crashed);
  await replaceText(document, `\n\n${CLOSED}`);
  await until("it reports the chain", () =>
    currentDiagnostics(document).some(({ range }) => range.start.line === CLOSED_LINE + 2),
  );
  await quickFix(document, CLOSED_LINE + 2);
});

test("the output channel holds the server's log", async () => {
  await vscode.commands.executeCommand("dispatchify.showLog");
  await until("the log is shown", () =>
    vscode.workspace.textDocuments.some(
      (document) => document.uri.scheme === "output" && /Dispatchify \d/.test(document.getText()),
    ),
  );
  await vscode.commands.executeCommand("workbench.action.closePanel");
});
