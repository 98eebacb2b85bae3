import * as vscode from "vscode";
import type { Standing } from "../types";
import type { ChainSummary, FileChains } from "../server/protocol";
import { countOf } from "../server/text";
import { toRange } from "./edits";

export interface ChainNode {
  uri: string;
  chain: ChainSummary;
}

export type TreeNode = FileChains | ChainNode;

const ICON_BY_STANDING: Record<Standing, vscode.ThemeIcon> = {
  recommended: new vscode.ThemeIcon(
    "lightbulb-autofix",
    new vscode.ThemeColor("editorLightBulbAutoFix.foreground"),
  ),
  available: new vscode.ThemeIcon("lightbulb"),
  refused: new vscode.ThemeIcon("circle-slash", new vscode.ThemeColor("disabledForeground")),
};
const DUPLICATE_KEY_ICON = new vscode.ThemeIcon(
  "warning",
  new vscode.ThemeColor("problemsWarningIcon.foreground"),
);

/** Chains by file, as the rows of a tree. */
export class ChainTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  readonly #fileByUri = new Map<string, FileChains>();
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.#changed.event;

  get uris(): string[] {
    return [...this.#fileByUri.keys()];
  }

  get recommendedCount(): number {
    return [...this.#fileByUri.values()].flatMap((file) => file.chains).filter(isRecommended)
      .length;
  }

  /** A file with no chains leaves the tree. */
  set(file: FileChains): void {
    const before = this.#fileByUri.get(file.uri)?.chains ?? [];
    if (JSON.stringify(before) === JSON.stringify(file.chains)) return;
    if (file.chains.length > 0) this.#fileByUri.set(file.uri, file);
    else this.#fileByUri.delete(file.uri);
    this.#changed.fire();
  }

  getChildren(node?: TreeNode): TreeNode[] {
    if (!node) return [...this.#fileByUri.values()].sort((a, b) => a.uri.localeCompare(b.uri));
    return "chains" in node ? node.chains.map((chain) => ({ uri: node.uri, chain })) : [];
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    return "chains" in node ? fileItem(node) : chainItem(node);
  }

  dispose(): void {
    this.#changed.dispose();
  }
}

function isRecommended(chain: ChainSummary): boolean {
  return chain.standing === "recommended" && chain.rule !== "duplicate-key";
}

function fileItem(file: FileChains): vscode.TreeItem {
  const uri = vscode.Uri.parse(file.uri);
  const item = new vscode.TreeItem(uri, vscode.TreeItemCollapsibleState.Expanded);
  item.id = file.uri;
  item.iconPath = vscode.ThemeIcon.File;
  item.description = vscode.workspace.asRelativePath(uri).replace(/\/?[^/]*$/, "");
  item.contextValue = file.chains.some(isRecommended) ? "fixableFile" : "file";
  return item;
}

// Labels and tooltips are plain strings, never Markdown, since they quote the user's code.
function chainItem({ uri, chain }: ChainNode): vscode.TreeItem {
  const isDuplicate = chain.rule === "duplicate-key";
  const subject = chain.subject.replace(/\s+/g, " ");
  const item = new vscode.TreeItem(chain.container || subject);
  item.description = isDuplicate
    ? "duplicate key"
    : `${countOf(chain.branches, "branch", "branches")} · ${chain.standing}`;
  item.tooltip = [`Line ${chain.range.start.line + 1}, on ${subject}`, chain.message, chain.reason]
    .filter(Boolean)
    .join("\n");
  item.iconPath = isDuplicate ? DUPLICATE_KEY_ICON : ICON_BY_STANDING[chain.standing];
  item.contextValue = isDuplicate || chain.standing === "refused" ? "chain" : "rewritableChain";
  item.command = {
    title: "Go to Chain",
    command: "vscode.open",
    arguments: [vscode.Uri.parse(uri), { selection: toRange(chain.range) }],
  };
  return item;
}
