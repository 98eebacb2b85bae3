// The map's files and positions, as the editor names them.
import * as vscode from "vscode";
import type { Location } from "../../types";

export interface Target {
  fileName: string;
  location: Location;
}

export function pathAndLine({ fileName, location }: Target): string {
  return `${vscode.workspace.asRelativePath(vscode.Uri.file(fileName))}:${location.line}`;
}

export function nameAndLine({ fileName, location }: Target): string {
  return `${fileName.replace(/.*\//, "")}:${location.line}`;
}

export function rangeOf({ line, column, endLine, endColumn }: Location): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}
