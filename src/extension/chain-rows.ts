// How each node of the Chains view looks. All text is plain, never Markdown, since it quotes code.
import * as vscode from "vscode";
import type { ChainSummary } from "../server/protocol";
import { countOf } from "../server/text";
import { groupOf, GROUPS, type Group } from "./chain-groups";
import { toRange } from "./edits";
import { baseNameOf, folderOf } from "./labels";
import { placeRow, typeRow, type PlaceNode, type TypeNode } from "./map/rows";

export interface ChainNode {
  kind: "chain";
  uri: string;
  chain: ChainSummary;
  /** It has no file above it in the tree. */
  namesFile: boolean;
}

export interface FileNode {
  kind: "file";
  uri: string;
  group: Group;
  children: ChainNode[];
}

export interface GroupNode {
  kind: "group";
  group: Group;
  chainCount: number;
  children: (FileNode | ChainNode)[];
}

export type TreeNode = GroupNode | FileNode | ChainNode | TypeNode | PlaceNode;

/** The characters that a row shows at the side bar's default width. */
const ROW_LENGTH = 29;

export function rowOf(node: TreeNode): vscode.TreeItem {
  if (node.kind === "group") return groupRow(node);
  if (node.kind === "type") return typeRow(node);
  if (node.kind === "place") return placeRow(node);
  return node.kind === "file" ? fileRow(node) : chainRow(node);
}

function groupRow({ group, chainCount }: GroupNode): vscode.TreeItem {
  const { label, meaning } = GROUPS[group];
  const item = new vscode.TreeItem(label, vscode.TreeItemCollapsibleState.Expanded);
  item.id = group;
  item.description = String(chainCount);
  item.tooltip = meaning;
  item.contextValue = `${group}Group`;
  return item;
}

function fileRow({ uri, group }: FileNode): vscode.TreeItem {
  const resource = vscode.Uri.parse(uri);
  const item = new vscode.TreeItem(resource, vscode.TreeItemCollapsibleState.Expanded);
  item.id = `${group} ${uri}`;
  item.iconPath = vscode.ThemeIcon.File;
  item.description = folderOf(resource);
  item.contextValue = group === "recommended" ? "fixableFile" : "file";
  return item;
}

function chainRow({ uri, chain, namesFile }: ChainNode): vscode.TreeItem {
  const resource = vscode.Uri.parse(uri);
  const line = chain.range.start.line + 1;
  const lineAndSize = `L${line} · ${countOf(chain.branches, "branch", "branches")}`;
  const item = new vscode.TreeItem(shortened(chain.subject, ROW_LENGTH - lineAndSize.length));
  item.description = joined(" · ", [
    lineAndSize,
    namesFile ? baseNameOf(resource) : chain.container,
  ]);
  const place = `${vscode.workspace.asRelativePath(resource)}:${line}`;
  item.tooltip = joined("\n", [
    joined(", in ", [place, chain.container]),
    chain.message,
    chain.reason,
  ]);
  item.iconPath = GROUPS[groupOf(chain)].icon;
  const isRewritable = chain.rule !== "duplicate-key" && chain.standing !== "refused";
  item.contextValue = isRewritable ? "rewritableChain" : "chain";
  item.command = {
    title: "Go to Chain",
    command: "vscode.open",
    arguments: [resource, { selection: toRange(chain.range) }],
  };
  return item;
}

/** The last name of `this.options.type` says more than its first. Other subjects keep their start. */
function shortened(subject: string, length: number): string {
  if ([...subject].length <= length) return subject;
  const lastName = /\.([\w$#]+)$/.exec(subject)?.[1];
  const characters = [...(lastName ? `…${lastName}` : subject)];
  return characters.length <= length
    ? characters.join("")
    : `${characters.slice(0, length - 1).join("")}…`;
}

function joined(separator: string, parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(separator);
}
