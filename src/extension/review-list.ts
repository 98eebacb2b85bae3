import * as vscode from "vscode";
import type { FileFix } from "../server/protocol";
import { countOf } from "../server/text";
import { baseNameOf, folderOf } from "./labels";

export interface ReviewEntry {
  original: vscode.Uri;
  /** The right side of its diff. */
  modified: vscode.Uri;
  fix: FileFix;
  isSelected: boolean;
}

/** The files under review. Each has one checkbox, since only a file's edits together were verified. */
export class ReviewList implements vscode.TreeDataProvider<ReviewEntry>, vscode.Disposable {
  #entries: ReviewEntry[] = [];
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.#changed.event;

  get entries(): ReviewEntry[] {
    return this.#entries;
  }

  set entries(entries: ReviewEntry[]) {
    this.#entries = entries;
    this.#changed.fire();
  }

  get selected(): ReviewEntry[] {
    return this.#entries.filter(({ isSelected }) => isSelected);
  }

  getChildren(entry?: ReviewEntry): ReviewEntry[] {
    return entry ? [] : this.#entries;
  }

  getTreeItem({ original, modified, fix, isSelected }: ReviewEntry): vscode.TreeItem {
    const item = new vscode.TreeItem(original);
    item.id = modified.toString();
    item.description = [countOf(fix.chains, "chain"), folderOf(original)]
      .filter(Boolean)
      .join(" · ");
    item.checkboxState = vscode.TreeItemCheckboxState[isSelected ? "Checked" : "Unchecked"];
    item.command = {
      title: "Show This File's Changes",
      command: "vscode.diff",
      arguments: [original, modified, `${baseNameOf(original)} (workspace rewrite)`],
    };
    return item;
  }

  dispose(): void {
    this.#changed.dispose();
  }
}
