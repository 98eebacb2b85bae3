import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  NAME,
  REWRITE_REQUEST,
  type Rewrite,
  type RewriteParams,
  type RewriteResponse,
  type TableName,
} from "../server/protocol";
import { applyFileEdits, openDocument, toPosition } from "./edits";
import { warn } from "./messages";

/** The verified rewrite of one chain. If there is none, the user is told why. */
export async function requestRewrite(
  client: LanguageClient,
  params: RewriteParams,
): Promise<Rewrite | undefined> {
  // Opened first, so that the server works on the text as the editor decodes it.
  await openDocument(params.uri);
  const response = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Verifying the rewrite" },
    () => client.sendRequest<RewriteResponse>(REWRITE_REQUEST, params),
  );
  if (response.ok) return response;
  warn(response.reason);
  return undefined;
}

export async function applyRewrite(rewrite: Rewrite): Promise<void> {
  if (await applyFileEdits(rewrite)) await renameTable(rewrite.uri, rewrite.table);
}

/** Selects the new table's name, and opens the rename box on it. */
export async function renameTable(uri: string, table: TableName): Promise<void> {
  const document = await openDocument(uri);
  const start = toPosition(table.position);
  const selection = new vscode.Range(start, start.translate(0, table.name.length));
  // VS Code runs an action's command even if the user applied only a part of its edit.
  if (document.getText(selection) !== table.name) return;
  await vscode.window.showTextDocument(document, { selection });
  if (vscode.workspace.getConfiguration(NAME, document).get<boolean>("renameAfterRewrite")) {
    // Not awaited: it ends only when the user closes the box.
    void vscode.commands.executeCommand("editor.action.rename");
  }
}
