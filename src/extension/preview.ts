import * as vscode from "vscode";
import type { Rewrite } from "../server/protocol";
import { isMadeFor, openDocument, textAfter, toPosition } from "./edits";
import { warn } from "./messages";
import { applyRewrite } from "./rewrite";

const SCHEME = "dispatchify-preview";

/** Side-by-side diffs of rewrites that are not applied yet. */
export class Previews implements vscode.Disposable {
  readonly #byUri = new Map<string, { rewrite: Rewrite; text: string }>();
  readonly #registrations = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => this.#byUri.get(uri.toString())?.text,
    }),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) =>
      closed.forEach((tab) => this.#forget(tab)),
    ),
  );
  #shown = 0;

  async show(rewrite: Rewrite): Promise<void> {
    const original = await openDocument(rewrite.uri);
    if (!isMadeFor(original, rewrite)) return warn("The file has changed. Preview it again.");
    const name = original.uri.path.replace(/.*\//, "");
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${name}`, query: `${++this.#shown}` });
    this.#byUri.set(uri.toString(), { rewrite, text: textAfter(original, rewrite.edits) });
    const rewritten = await vscode.workspace.openTextDocument(uri);
    await vscode.languages.setTextDocumentLanguage(rewritten, original.languageId);
    const table = toPosition(rewrite.table.position);
    const options: vscode.TextDocumentShowOptions = {
      selection: new vscode.Range(table, table),
      // A preview tab would replace the file's own tab, if that is one too.
      preview: false,
    };
    const title = `${name} (rewrite preview)`;
    await vscode.commands.executeCommand("vscode.diff", original.uri, uri, title, options);
  }

  /** Applies the preview with this URI, or else the active one. */
  async applyShown(uri?: vscode.Uri): Promise<void> {
    const key = uri?.toString() ?? previewIn(vscode.window.tabGroups.activeTabGroup.activeTab);
    const preview = key === undefined ? undefined : this.#byUri.get(key);
    if (!preview) return warn("This preview is no longer available. Preview the rewrite again.");
    await this.apply(preview.rewrite);
  }

  /** Applies a rewrite, and closes the previews of its file, which it makes stale. */
  async apply(rewrite: Rewrite): Promise<void> {
    // With the file in a tab of its own, closing a diff does not ask about unsaved changes.
    await vscode.window.showTextDocument(await openDocument(rewrite.uri));
    const stale = [...this.#byUri].filter(([, preview]) => preview.rewrite.uri === rewrite.uri);
    await vscode.window.tabGroups.close(stale.flatMap(([key]) => tabsShowing(key)));
    await applyRewrite(rewrite);
  }

  dispose(): void {
    this.#registrations.dispose();
  }

  #forget(closed: vscode.Tab): void {
    const key = previewIn(closed);
    if (key !== undefined && tabsShowing(key).length === 0) this.#byUri.delete(key);
  }
}

function previewIn(tab: vscode.Tab | undefined): string | undefined {
  if (!(tab?.input instanceof vscode.TabInputTextDiff)) return undefined;
  return tab.input.modified.scheme === SCHEME ? tab.input.modified.toString() : undefined;
}

function tabsShowing(key: string): vscode.Tab[] {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.filter((tab) => previewIn(tab) === key);
}
