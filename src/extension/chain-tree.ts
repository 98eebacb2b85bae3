import * as vscode from "vscode";
import type { DispatchMap } from "../map/types";
import type { FileChains } from "../server/protocol";
import { GROUP_NAMES, groupOf, type Group } from "./chain-groups";
import { rowOf, type ChainNode, type FileNode, type GroupNode, type TreeNode } from "./chain-rows";
import { typeNodeOf } from "./map/rows";

export interface Arrangement {
  /** By size, a group lists its chains without their files, the largest first. */
  order: "file" | "size";
  hidden: Group[];
}

export const DEFAULT_ARRANGEMENT: Arrangement = { order: "file", hidden: [] };

export interface ListedTypes {
  maps: readonly DispatchMap[];
  /** Files have changed since the maps were made. */
  isStale: boolean;
}

/** Chains by standing, and within that by file or by size. Or else places by their type. */
export class ChainTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  readonly #fileByUri = new Map<string, FileChains>();
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.#changed.event;
  #arrangement = DEFAULT_ARRANGEMENT;
  #types: ListedTypes | undefined;

  get uris(): string[] {
    return [...this.#fileByUri.keys()];
  }

  get arrangement(): Arrangement {
    return this.#arrangement;
  }

  set arrangement(arrangement: Arrangement) {
    this.#arrangement = arrangement;
    this.#changed.fire();
  }

  /** Present while the view is grouped by type. */
  get types(): ListedTypes | undefined {
    return this.#types;
  }

  set types(types: ListedTypes | undefined) {
    this.#types = types;
    this.#changed.fire();
  }

  /** How many chains these groups hold, whether they are hidden or not. */
  count(groups: readonly Group[]): number {
    const chains = [...this.#fileByUri.values()].flatMap((file) => file.chains);
    return chains.filter((chain) => groups.includes(groupOf(chain))).length;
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
    if (node) return "children" in node ? node.children : [];
    if (this.#types) return this.#types.maps.map(typeNodeOf);
    return GROUP_NAMES.filter((group) => !this.#arrangement.hidden.includes(group))
      .map((group) => this.#groupNode(group))
      .filter(({ chainCount }) => chainCount > 0);
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    return rowOf(node);
  }

  dispose(): void {
    this.#changed.dispose();
  }

  #groupNode(group: Group): GroupNode {
    const bySize = this.#arrangement.order === "size";
    const files = [...this.#fileByUri.values()]
      .sort((a, b) => a.uri.localeCompare(b.uri))
      .map(({ uri, chains }): FileNode => {
        const children = chains
          .filter((chain) => groupOf(chain) === group)
          .map((chain): ChainNode => ({ kind: "chain", uri, chain, namesFile: bySize }));
        return { kind: "file", uri, group, children };
      })
      .filter(({ children }) => children.length > 0);
    const chains = files.flatMap(({ children }) => children);
    const children = bySize ? chains.sort((a, b) => b.chain.branches - a.chain.branches) : files;
    return { kind: "group", group, chainCount: chains.length, children };
  }
}
