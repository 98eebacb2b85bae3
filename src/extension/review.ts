// The rewrite of a workspace before it is applied: a multi-file diff, and a list to leave files out.
import * as vscode from "vscode";
import type { FileFix } from "../server/protocol";
import { countOf } from "../server/text";
import { isMadeFor, openDocument, textAfter, toWorkspaceEdit } from "./edits";
import { inform, warn } from "./messages";
import { ReviewList, type ReviewEntry } from "./review-list";
import { VirtualDocuments } from "./virtual-documents";

const SCHEME = "dispatchify-review";
const VIEW_ID = "dispatchify.reviewFiles";
const TITLE = "Dispatchify: Workspace Rewrite";

export interface ReviewedFile {
  document: vscode.TextDocument;
  fix: FileFix;
}

export class Review implements vscode.Disposable {
  readonly list = new ReviewList();
  readonly #documents = new VirtualDocuments(SCHEME);
  readonly #view = vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this.list });
  readonly #listeners = vscode.Disposable.from(
    this.#view.onDidChangeCheckboxState(({ items }) => {
      for (const [entry, state] of items) {
        this.#select(entry, state === vscode.TreeItemCheckboxState.Checked);
      }
    }),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => this.#followTabs(closed)),
    vscode.window.tabGroups.onDidChangeTabGroups(() => this.#followTabs([])),
  );

  async open(files: readonly ReviewedFile[]): Promise<void> {
    await this.discard();
    const entries = files.map(({ document, fix }): ReviewEntry => {
      const texts = { before: document.getText(), after: textAfter(document, fix.edits) };
      const modified = this.#documents.twinOf(document.uri);
      return { original: document.uri, modified, ...texts, fix, isSelected: true };
    });
    this.list.entries = entries.sort((a, b) => a.fix.uri.localeCompare(b.fix.uri));
    for (const entry of entries) this.#select(entry, true);
    await setContext("reviewing", true);
    await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
    const resources = entries.map(({ original, modified }) => [original, original, modified]);
    await vscode.commands.executeCommand("vscode.changes", TITLE, resources);
    // As a preview tab, it would be replaced by the next file that is opened.
    await vscode.commands.executeCommand("workbench.action.keepEditor");
  }

  /** Applies the selected files as one edit. One that has changed since is left as it is. */
  async apply(): Promise<void> {
    const selected = this.list.entries.filter(({ isSelected }) => isSelected).map(({ fix }) => fix);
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
    const { entries } = this.list;
    this.list.entries = [];
    await setContext("reviewing", false);
    await vscode.window.tabGroups.close(
      allTabs().filter((tab) => isOverview(tab) || isFileDiff(tab)),
    );
    for (const { modified } of entries) this.#documents.delete(modified);
  }

  dispose(): void {
    vscode.Disposable.from(this.#listeners, this.#view, this.list, this.#documents).dispose();
  }

  /** A file that is left out shows no change, so the diff is always what Apply will do. */
  #select(entry: ReviewEntry, isSelected: boolean): void {
    entry.isSelected = isSelected;
    this.#documents.set(entry.modified, isSelected ? entry.after : entry.before);
    const { entries } = this.list;
    const selected = entries.filter((each) => each.isSelected).length;
    this.#view.description = `${selected} of ${countOf(entries.length, "file")} selected`;
  }

  #followTabs(closed: readonly vscode.Tab[]): void {
    const { activeTab } = vscode.window.tabGroups.activeTabGroup;
    void setContext("reviewHasFocus", activeTab !== undefined && isOverview(activeTab));
    const isAbandoned = closed.some(isOverview) && !allTabs().some(isOverview);
    if (isAbandoned && this.list.entries.length > 0) void this.discard();
  }
}

function setContext(key: string, value: boolean): Thenable<unknown> {
  return vscode.commands.executeCommand("setContext", `dispatchify.${key}`, value);
}

function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs);
}

/** The API has no stable type for the tab of a multi-file diff. */
function isOverview({ label }: vscode.Tab): boolean {
  return label.startsWith(TITLE);
}

function isFileDiff({ input }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME;
}
