// It works on whatever the other tests have left, and so runs last.
import assert from "node:assert/strict";
import * as vscode from "vscode";
import { CLOSED, MAP, openChain, RECORD } from "../support/samples";
import { until } from "../support/until";
import { open, replaceText, uriOf, write } from "./editor";
import { test } from "./runner";

const { executeCommand } = vscode.commands;
const DOC_COMMENT = "/** What a plan costs. */\n";

function reviewTab(): vscode.Tab | undefined {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.find(({ label }) => label.includes("Workspace Rewrite"));
}

async function openReview(): Promise<void> {
  await executeCommand("dispatchify.fixWorkspace");
  await until("the review is open", reviewTab);
}

test("a review that is discarded changes nothing", async () => {
  await write("app/review/discarded.ts", CLOSED);
  const document = await open("app/review/discarded.ts");
  await openReview();
  await executeCommand("dispatchify.review.discard");
  await until("the review is closed", () => !reviewTab());
  await executeCommand("dispatchify.review.apply");
  assert.equal(document.getText(), CLOSED);
});

test("a review applies small edits, and passes over a file that has changed since", async () => {
  const text = `${CLOSED}\nexport const between = 1;\n\n${DOC_COMMENT}${openChain()}`;
  const documented = await open("app/review/documented.ts", text);
  const typedIn = await open("app/review/typed-in.ts", CLOSED);
  await openReview();
  await replaceText(typedIn, `// typed since\n${CLOSED}`);

  const replaced: string[] = [];
  const listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (document.uri.toString() !== uriOf("app/review/documented.ts").toString()) return;
    for (const { rangeOffset, rangeLength } of contentChanges) {
      replaced.push(text.slice(rangeOffset, rangeOffset + rangeLength));
    }
  });
  await executeCommand("dispatchify.review.apply");
  listener.dispose();

  assert.match(documented.getText(), RECORD);
  assert.match(documented.getText(), MAP);
  assert.ok(documented.getText().includes(`${DOC_COMMENT}export function price`));
  assert.match(replaced.join(""), /case "draft"/);
  assert.doesNotMatch(replaced.join(""), /between|What a plan/);
  assert.equal(typedIn.getText(), `// typed since\n${CLOSED}`);
});
