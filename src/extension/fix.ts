import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { FIX_REQUEST, type FixResponse } from "../server/protocol";
import { countOf } from "../server/text";
import { DOCUMENT_SELECTOR } from "./client";
import { applyFileEdits, isMadeFor, mergeEdits, openDocument } from "./edits";
import { inform, warnWithLog } from "./messages";
import { requestWithProgress } from "./progress";

const CONFIRMATION: vscode.WorkspaceEditEntryMetadata = {
  label: "Rewrite chains",
  needsConfirmation: true,
};

export async function fixFile(client: LanguageClient, uri: string | undefined): Promise<void> {
  const document = uri ? await openDocument(uri) : vscode.window.activeTextEditor?.document;
  if (!document || !vscode.languages.match(DOCUMENT_SELECTOR, document)) {
    return inform("Open a TypeScript or JavaScript file first.");
  }
  const response = await requestFix(client, [document.uri.toString()]);
  if (!response) return;
  reportGaps(response, "this file");
  for (const file of response.files) {
    await vscode.window.showTextDocument(document);
    await applyFileEdits(file);
  }
}

/** Opens Refactor Preview with the recommended rewrites of every workspace folder. */
export async function fixWorkspace(client: LanguageClient): Promise<void> {
  const response = await requestFix(client);
  if (!response) return;
  const edit = new vscode.WorkspaceEdit();
  let problems = response.problems;
  for (const file of response.files) {
    const document = await openDocument(file.uri).then(undefined, () => undefined);
    if (document && isMadeFor(document, file)) {
      // One checkbox for each file, because only a file's edits together were verified.
      const { range, newText } = mergeEdits(document, file.edits);
      edit.replace(document.uri, range, newText, CONFIRMATION);
    } else {
      problems++;
      client.warn(`${file.uri}: it has changed, or the editor reads it in another encoding.`);
    }
  }
  reportGaps({ ...response, problems }, "the workspace");
  if (edit.size > 0) await vscode.workspace.applyEdit(edit, { isRefactoring: true });
}

function requestFix(client: LanguageClient, uris?: string[]): Promise<FixResponse | undefined> {
  return requestWithProgress(client, "Rewriting chains", FIX_REQUEST, uris);
}

function reportGaps({ files, problems }: FixResponse, scope: string): void {
  if (problems > 0) {
    warnWithLog(`${countOf(problems, "file or chain", "files or chains")} could not be rewritten.`);
  } else if (files.length === 0) {
    inform(`There is no recommended rewrite in ${scope}.`);
  }
}
