import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { FIX_REQUEST, type FixResponse } from "../server/protocol";
import { countOf } from "../server/text";
import { activeSource } from "./client";
import { applyFileEdits, isMadeFor, openDocument } from "./edits";
import { inform, warnWithLog } from "./messages";
import { requestWithProgress } from "./progress";
import type { Review, ReviewedFile } from "./review";

export async function fixFile(client: LanguageClient, uri: string | undefined): Promise<void> {
  const document = uri ? await openDocument(uri) : activeSource()?.document;
  const response = document && (await requestFix(client, [document.uri.toString()]));
  if (!response) return;
  reportGaps(response, "this file");
  for (const file of response.files) {
    await vscode.window.showTextDocument(document);
    await applyFileEdits(file);
  }
}

/** Opens the review of the recommended rewrites of every workspace folder. */
export async function fixWorkspace(client: LanguageClient, review: Review): Promise<void> {
  const response = await requestFix(client);
  if (!response) return;
  const files: ReviewedFile[] = [];
  let { problems, firstProblem } = response;
  for (const fix of response.files) {
    const document = await openDocument(fix.uri).then(undefined, () => undefined);
    if (document && isMadeFor(document, fix)) {
      files.push({ document, fix });
    } else {
      const name = vscode.workspace.asRelativePath(vscode.Uri.parse(fix.uri));
      const problem = `${name} has changed, or the editor reads it in another encoding`;
      problems++;
      firstProblem ??= problem;
      client.warn(problem, undefined, false);
    }
  }
  reportGaps({ ...response, problems, firstProblem }, "the workspace");
  if (files.length > 0) await review.open(files);
}

function requestFix(client: LanguageClient, uris?: string[]): Promise<FixResponse | undefined> {
  return requestWithProgress(client, "Rewriting chains", FIX_REQUEST, uris);
}

function reportGaps({ files, problems, firstProblem }: FixResponse, scope: string): void {
  if (firstProblem !== undefined) {
    const count = countOf(problems, "file or chain was", "files or chains were");
    warnWithLog(`${firstProblem.replace(/\.$/, "")}. ${count} not rewritten.`);
  } else if (files.length === 0) {
    inform(`There is no recommended rewrite in ${scope}.`);
  }
}
