import * as vscode from "vscode";
import type { Rewrite } from "../server/protocol";
import { isMadeFor, openDocument, textAfter, toPosition } from "./edits";
import { baseNameOf } from "./labels";
import { warn } from "./messages";
import { applyRewrite } from "./rewrite";
import { VirtualDocuments } from "./virtual-documents";

const SCHEME = "dispatchify-preview";

/** Side-by-side diffs of rewrites that are not applied yet. */
export class Previews implements vscode.Disposable {
  readonly #documents = new VirtualDocuments(SCHEME);
  readonly #rewriteByUri = new Map<string, Rewrite>();
  readonly #listener = vscode.window.tabGroups.onDidChangeTabs(({ closed }) =>
    closed.forEach((tab) => this.#forget(tab)),
  );

  /** Gives the URI of the diff's right side. With `replacing`, that diff shows the rewrite. */
  async show(
    rewrite: Rewrite,
    { replacing, preserveFocus }: { replacing?: vscode.Uri; preserveFocus?: boolean } = {},
  ): Promise<vscode.Uri | undefined> {
    const original = await openDocument(rewrite.uri);
    if (!isMadeFor(original, rewrite)) {
      warn("The file has changed. Preview it again.");
      return undefined;
    }
    const uri = replacing ?? this.#documents.twinOf(original.uri);
    this.#rewriteByUri.set(uri.toString(), rewrite);
    this.#documents.set(uri, textAfter(original, rewrite.edits));
    const rewritten = await vscode.workspace.openTextDocument(uri);
    await vscode.languages.setTextDocumentLanguage(rewritten, original.languageId);
    const table = rewrite.table && toPosition(rewrite.table.position);
    const options: vscode.TextDocumentShowOptions = {
      selection: table && new vscode.Range(table, table),
      // A preview tab would replace the file's own tab, if that is one too.
      preview: false,
      preserveFocus,
    };
    const title = `${baseNameOf(original.uri)} (rewrite preview)`;
    await vscode.commands.executeCommand("vscode.diff", original.uri, uri, title, options);
    return uri;
  }

  async close(uri: vscode.Uri): Promise<void> {
    await vscode.window.tabGroups.close(tabsShowing(uri.toString()));
  }

  /** Applies the preview with this URI, or else the active one. */
  async applyShown(uri?: vscode.Uri): Promise<void> {
    const shown = uri ?? previewIn(vscode.window.tabGroups.activeTabGroup.activeTab);
    const rewrite = shown && this.#rewriteByUri.get(shown.toString());
    if (!rewrite) return warn("This preview is no longer available. Preview the rewrite again.");
    await this.apply(rewrite);
  }

  /** Applies a rewrite, and closes the previews of its file, which it makes stale. */
  async apply(rewrite: Rewrite): Promise<void> {
    // With the file in a tab of its own, closing a diff does not ask about unsaved changes.
    await vscode.window.showTextDocument(await openDocument(rewrite.uri));
    const stale = [...this.#rewriteByUri].filter(([, { uri }]) => uri === rewrite.uri);
    await vscode.window.tabGroups.close(stale.flatMap(([key]) => tabsShowing(key)));
    await applyRewrite(rewrite);
  }

  dispose(): void {
    this.#listener.dispose();
    this.#documents.dispose();
  }

  #forget(closed: vscode.Tab): void {
    const uri = previewIn(closed);
    if (!uri || tabsShowing(uri.toString()).length > 0) return;
    this.#rewriteByUri.delete(uri.toString());
    this.#documents.delete(uri);
  }
}

function previewIn(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  if (!(tab?.input instanceof vscode.TabInputTextDiff)) return undefined;
  return tab.input.modified.scheme === SCHEME ? tab.input.modified : undefined;
}

function tabsShowing(key: string): vscode.Tab[] {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.filter((tab) => previewIn(tab)?.toString() === key);
}
