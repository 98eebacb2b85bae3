// The rewrite of a workspace before it is applied: a multi-file diff, and a list to leave files out.
import * as vscode from "vscode";
import type { FileFix } from "../server/protocol";
import { countOf } from "../server/text";
import { isMadeFor, openDocument, textAfter, toWorkspaceEdit } from "./edits";
import { inform, warn } from "./messages";
import { ReviewDiff } from "./review-diff";
import { ReviewList, type ReviewEntry } from "./review-list";
import { VirtualDocuments } from "./virtual-documents";

const SCHEME = "dispatchify-review";
const VIEW_ID = "dispatchify.reviewFiles";

export interface ReviewedFile {
  document: vscode.TextDocument;
  fix: FileFix;
}

export class Review implements vscode.Disposable {
  readonly #list = new ReviewList();
  readonly #diff = new ReviewDiff();
  readonly #documents = new VirtualDocuments(SCHEME);
  readonly #view = vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this.#list });
  readonly #listeners = vscode.Disposable.from(
    this.#view.onDidChangeCheckboxState(({ items }) => {
      for (const [entry, state] of items) {
        entry.isSelected = state === vscode.TreeItemCheckboxState.Checked;
      }
      void this.#showSelected();
    }),
    this.#diff.onDidCloseByUser(() => this.discard()),
  );

  async open(files: readonly ReviewedFile[]): Promise<void> {
    await this.discard();
    const entries = files.map(({ document, fix }): ReviewEntry => {
      const modified = this.#documents.twinOf(document.uri);
      this.#documents.set(modified, textAfter(document, fix.edits));
      return { original: document.uri, modified, fix, isSelected: true };
    });
    this.#list.entries = entries.sort((a, b) => a.fix.uri.localeCompare(b.fix.uri));
    await showViews(true);
    await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
    await this.#showSelected();
  }

  /** Applies the selected files as one edit. One that has changed since is left as it is. */
  async apply(): Promise<void> {
    const selected = this.#list.selected.map(({ fix }) => fix);
    if (selected.length === 0) return inform("No file is selected, so there is nothing to apply.");
    await this.discard();
    const documents = await Promise.all(
      selected.map(({ uri }) => openDocument(uri).then(undefined, () => undefined)),
    );
    const current = selected.filter((fix, at) => documents[at] && isMadeFor(documents[at], fix));
    const stale = selected
      .filter((fix) => !current.includes(fix))
      .map(({ uri }) => vscode.workspace.asRelativePath(vscode.Uri.parse(uri)));
    if (stale.length > 0)
      warn(`Changed since the review began, so not rewritten: ${stale.join(", ")}.`);
    if (current.length === 0) return;
    if (!(await vscode.workspace.applyEdit(toWorkspaceEdit(current), { isRefactoring: true }))) {
      warn("VS Code did not accept the edit, so nothing was rewritten.");
    }
  }

  async discard(): Promise<void> {
    const { entries } = this.#list;
    this.#list.entries = [];
    await showViews(false);
    await this.#diff.show([]);
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(tabs.filter(isFileDiff));
    for (const { modified } of entries) this.#documents.delete(modified);
  }

  dispose(): void {
    vscode.Disposable.from(
      this.#listeners,
      this.#view,
      this.#list,
      this.#diff,
      this.#documents,
    ).dispose();
  }

  /** The diff is always what Apply will do. */
  async #showSelected(): Promise<void> {
    const { entries, selected } = this.#list;
    this.#view.description = `${selected.length} of ${countOf(entries.length, "file")} selected`;
    await this.#diff.show(selected);
  }
}

function showViews(isShown: boolean): Thenable<unknown> {
  return vscode.commands.executeCommand("setContext", "dispatchify.reviewing", isShown);
}

function isFileDiff({ input }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME;
}
