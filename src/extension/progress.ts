import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { ProgressType, type LanguageClient } from "vscode-languageclient/node";
import type { FilesParams, FilesProgress } from "../server/protocol";
import { countOf } from "../server/text";

const FILES_PROGRESS = new ProgressType<FilesProgress>();

/** Sends a request under a notification with a Cancel button. Gives `undefined` once cancelled. */
export async function requestWithProgress<Response>(
  client: LanguageClient,
  title: string,
  method: string,
  uris?: string[],
): Promise<Response | undefined> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, async (progress, token) => {
    const progressToken = randomUUID();
    const listener = client.onProgress(FILES_PROGRESS, progressToken, ({ stage, done, total }) =>
      progress.report({ message: `${done} of ${countOf(total, "file")} ${stage}` }),
    );
    // The server may be in the middle of a compile, and the user should not wait for that.
    const cancelled = new Promise<undefined>((resolve) => {
      token.onCancellationRequested(() => resolve(undefined));
    });
    try {
      const params: FilesParams = { uris, progressToken };
      return await Promise.race([cancelled, client.sendRequest<Response>(method, params, token)]);
    } finally {
      listener.dispose();
    }
  });
}
