import assert from "node:assert/strict";
import * as vscode from "vscode";
import { CLOSED, COLOUR_ENUM, USES_COLOUR } from "../support/samples";
import { until } from "../support/until";
import { extension, open, openChainFile, replaceText, withSetting, write } from "./editor";
import { test } from "./runner";

function statusIs(state: string): Promise<vscode.LanguageStatusItem> {
  const { status } = extension().exports;
  return until(`the status is ${state}`, () => status.text === `Dispatchify: ${state}` && status);
}

test("the status names an import that does not resolve, until it does", async () => {
  await open("app/status/hex.ts", USES_COLOUR);
  const { detail, severity } = await statusIs("types unresolved");
  assert.equal(detail, 'Cannot resolve "./colour"');
  assert.equal(severity, vscode.LanguageStatusSeverity.Warning);
  await write("app/status/colour.ts", COLOUR_ENUM);
  await statusIs("ready");
});

test("the status says why a file is not checked", async () => {
  await openChainFile("app/status/excluded.ts", CLOSED);
  await withSetting("dispatchify.exclude", ["status/**"], async () => {
    assert.match((await statusIs("not checked")).detail ?? "", /excluded/);
  });
});

// A stopped process stands in for a long analysis, and Windows cannot stop one.
if (process.platform !== "win32") {
  test("the status is working until the server has answered an edit", async () => {
    const document = await openChainFile("app/status/busy.ts", CLOSED);
    await statusIs("ready");
    const server = extension().exports.serverProcessId();
    assert.ok(server);
    process.kill(server, "SIGSTOP");
    try {
      await replaceText(document, `\n${CLOSED}`);
      assert.ok((await statusIs("working")).busy);
    } finally {
      process.kill(server, "SIGCONT");
    }
    assert.ok(!(await statusIs("ready")).busy);
  });
}
