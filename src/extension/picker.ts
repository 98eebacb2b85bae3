// Lets the user choose among a chain's rewrites, with a diff that follows the selection.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  OFFERS_REQUEST,
  type ChainParams,
  type Offers,
  type OffersResponse,
  type RewriteResponse,
} from "../server/protocol";
import { activeSource } from "./client";
import { openDocument } from "./edits";
import { withoutIcons } from "./labels";
import { warn } from "./messages";
import type { Previews } from "./preview";
import { verifyRewrite } from "./rewrite";

interface Choice extends vscode.QuickPickItem {
  /** Compiled when it is first selected. */
  verified: () => Promise<RewriteResponse>;
}

export async function pickAtCursor(client: LanguageClient, previews: Previews): Promise<void> {
  const editor = activeSource();
  if (!editor) return;
  const { line, character } = editor.selection.active;
  const uri = editor.document.uri.toString();
  await pickRewrite(client, previews, { uri, position: { line, character } });
}

export async function pickRewrite(
  client: LanguageClient,
  previews: Previews,
  params: ChainParams,
): Promise<void> {
  // With the file in a tab of its own, closing the diff does not ask about unsaved changes.
  const document = await openDocument(params.uri);
  await vscode.window.showTextDocument(document);
  const chain = await client.sendRequest<OffersResponse>(OFFERS_REQUEST, params);
  if (!chain.ok) return warn(chain.reason);

  const picker = vscode.window.createQuickPick<Choice>();
  picker.placeholder = `Rewrite the chain on ${chain.subject}: Enter applies, Escape cancels`;
  picker.ignoreFocusOut = true;
  const diff = new FollowingDiff(picker, previews);
  picker.items = choicesOf(client, params.uri, chain);
  // The offers are for this text. The diff's own Apply button changes it too.
  const edits = vscode.workspace.onDidChangeTextDocument((event) => {
    if (event.document === document && event.contentChanges.length > 0) picker.hide();
  });
  const choice = await new Promise<Choice | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.activeItems[0]));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  });
  edits.dispose();
  picker.dispose();
  await diff.close();

  const response = await choice?.verified();
  if (response?.ok) await previews.apply(response);
  else if (response) warn(response.reason);
}

function choicesOf(client: LanguageClient, uri: string, chain: Offers): Choice[] {
  const { position, standing, reason, offers } = chain;
  return offers.map(({ id, title, caveat }, index): Choice => {
    let response: Promise<RewriteResponse> | undefined;
    return {
      label: title,
      detail: caveat,
      ...(index === 0 && { description: standing, detail: reason && withoutIcons(reason) }),
      verified: () => (response ??= verifyRewrite(client, { uri, position, offerId: id })),
    };
  });
}

/** Shows the picker's active choice. It takes one step at a time, so that the last choice wins. */
class FollowingDiff {
  #steps: Promise<void> = Promise.resolve();
  #wanted: Choice | undefined;
  #shown: vscode.Uri | undefined;

  constructor(
    private readonly picker: vscode.QuickPick<Choice>,
    private readonly previews: Previews,
  ) {
    picker.onDidChangeActive(([choice]) => {
      this.#wanted = choice;
      if (choice) this.#steps = this.#steps.then(() => this.#follow(choice));
    });
  }

  async close(): Promise<void> {
    this.#wanted = undefined;
    await this.#steps;
    await this.#hide();
  }

  async #follow(choice: Choice): Promise<void> {
    if (choice !== this.#wanted) return;
    this.picker.busy = true;
    const response = await choice.verified();
    if (choice !== this.#wanted) return;
    this.picker.busy = false;
    // The diff of another choice must not stand in for one that does not compile.
    this.picker.title = response.ok ? undefined : response.reason;
    if (!response.ok) return this.#hide();
    const options = { replacing: this.#shown, preserveFocus: true };
    this.#shown = (await this.previews.show(response, options)) ?? this.#shown;
  }

  async #hide(): Promise<void> {
    if (this.#shown) await this.previews.close(this.#shown);
    this.#shown = undefined;
  }
}
