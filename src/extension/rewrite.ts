import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  REWRITE_REQUEST,
  type Rewrite,
  type RewriteParams,
  type RewriteResponse,
} from "../server/protocol";
import { applyFileEdits, openDocument } from "./edits";
import { warn } from "./messages";
import { renameTable } from "./rename";

/** Has the server make one chain's rewrite, and compile it. */
export async function verifyRewrite(
  client: LanguageClient,
  params: RewriteParams,
): Promise<RewriteResponse> {
  try {
    // Opened first, so that the server works on the text as the editor decodes it.
    await openDocument(params.uri);
    return await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: "Verifying the rewrite" },
      () => client.sendRequest<RewriteResponse>(REWRITE_REQUEST, params),
    );
  } catch (error) {
    return { ok: false, reason: error instanceof Error ? error.message : String(error) };
  }
}

/** The verified rewrite of one chain. If there is none, the user is told why. */
export async function requestRewrite(
  client: LanguageClient,
  params: RewriteParams,
): Promise<Rewrite | undefined> {
  const response = await verifyRewrite(client, params);
  if (response.ok) return response;
  warn(response.reason);
  return undefined;
}

export async function applyRewrite(rewrite: Rewrite): Promise<void> {
  if ((await applyFileEdits(rewrite)) && rewrite.table)
    await renameTable(await openDocument(rewrite.uri), rewrite.table);
}
