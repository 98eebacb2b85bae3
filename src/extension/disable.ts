import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { DISABLE_REQUEST, type DisableParams, type DisableResponse } from "../server/protocol";
import { applyFileEdits, openDocument, toPosition } from "./edits";
import { warn } from "./messages";

/** Goes to a chain, and puts a suppression comment above it. */
export async function disableChain(client: LanguageClient, params: DisableParams): Promise<void> {
  const start = toPosition(params.position);
  const selection = new vscode.Range(start, start);
  await vscode.window.showTextDocument(await openDocument(params.uri), { selection });
  const response = await client.sendRequest<DisableResponse>(DISABLE_REQUEST, params);
  if (response.ok) await applyFileEdits(response);
  else warn(response.reason);
}
