import * as vscode from "vscode";
import type { ReviewEntry } from "./review-list";

const TITLE = "Dispatchify: Workspace Rewrite";

/** The multi-file diff of a review. Its files are fixed, so another selection opens it anew. */
export class ReviewDiff implements vscode.Disposable {
  readonly #closedByUser = new vscode.EventEmitter<void>();
  readonly onDidCloseByUser = this.#closedByUser.event;
  readonly #listeners = vscode.Disposable.from(
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => this.#followTabs(closed)),
    vscode.window.tabGroups.onDidChangeTabGroups(() => this.#followTabs([])),
  );
  #wanted: readonly ReviewEntry[] = [];
  #steps: Promise<void> = Promise.resolve();
  #isClosing = false;

  /** With no entries, it closes. Of several calls in a row, the last wins. */
  show(entries: readonly ReviewEntry[]): Promise<void> {
    this.#wanted = entries;
    const step = this.#steps.then(() =>
      entries === this.#wanted ? this.#reopen(entries) : undefined,
    );
    // The caller hears of a failure, and later steps go on.
    this.#steps = step.catch(() => undefined);
    return step;
  }

  dispose(): void {
    vscode.Disposable.from(this.#listeners, this.#closedByUser).dispose();
  }

  async #reopen(entries: readonly ReviewEntry[]): Promise<void> {
    this.#isClosing = true;
    try {
      await vscode.window.tabGroups.close(diffTabs(), true);
    } finally {
      this.#isClosing = false;
    }
    if (entries.length === 0) return;
    const resources = entries.map(({ original, modified }) => [original, original, modified]);
    await vscode.commands.executeCommand("vscode.changes", TITLE, resources);
    await tabIsOpen();
  }

  #followTabs(closed: readonly vscode.Tab[]): void {
    const { activeTab } = vscode.window.tabGroups.activeTabGroup;
    const hasFocus = activeTab !== undefined && isDiffTab(activeTab);
    void vscode.commands.executeCommand("setContext", "dispatchify.reviewHasFocus", hasFocus);
    // As a preview tab, it would be replaced by the next file that is opened.
    if (hasFocus && activeTab.isPreview)
      void vscode.commands.executeCommand("workbench.action.keepEditor");
    if (!this.#isClosing && closed.some(isDiffTab) && diffTabs().length === 0)
      this.#closedByUser.fire();
  }
}

/** The API has no stable type for the tab of a multi-file diff. */
function isDiffTab({ label }: vscode.Tab): boolean {
  return label.startsWith(TITLE);
}

function diffTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter(isDiffTab);
}

/** The command that opens the diff can end before we hear of its tab. */
function tabIsOpen(): Promise<void> {
  if (diffTabs().length > 0) return Promise.resolve();
  return new Promise((resolve) => {
    const listener = vscode.window.tabGroups.onDidChangeTabs(() => {
      if (diffTabs().length === 0) return;
      listener.dispose();
      resolve();
    });
  });
}
