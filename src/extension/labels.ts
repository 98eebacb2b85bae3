import * as vscode from "vscode";

export function baseNameOf(uri: vscode.Uri): string {
  return uri.path.replace(/.*\//, "");
}

/** The folder of a file, as the Explorer would name it. */
export function folderOf(uri: vscode.Uri): string {
  return vscode.workspace.asRelativePath(uri).replace(/\/?[^/]*$/, "");
}

/** A picker draws `$(name)` as an icon, and its labels quote user code. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
