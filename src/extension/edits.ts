import * as vscode from "vscode";
import type { Position, Range, TextEdit } from "vscode-languageclient/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { FileEdits } from "../server/protocol";
import { digestOf } from "../server/text";
import { warn } from "./messages";

export function toPosition({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(toPosition(start), toPosition(end));
}

export function openDocument(uri: string): Thenable<vscode.TextDocument> {
  return vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
}

export function isMadeFor(document: vscode.TextDocument, file: FileEdits): boolean {
  return digestOf(document.getText()) === file.digest;
}

/** Applies the edits as one undo step, unless the text is no longer the one that they were made for. */
export async function applyFileEdits(file: FileEdits): Promise<boolean> {
  const document = await openDocument(file.uri);
  if (!isMadeFor(document, file)) {
    warn(`${vscode.workspace.asRelativePath(document.uri)} has changed, so nothing was applied.`);
    return false;
  }
  return vscode.workspace.applyEdit(toWorkspaceEdit([file]));
}

export function toWorkspaceEdit(files: readonly FileEdits[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const { uri, edits } of files) {
    for (const { range, newText } of edits)
      edit.replace(vscode.Uri.parse(uri), toRange(range), newText);
  }
  return edit;
}

export function textAfter(document: vscode.TextDocument, edits: TextEdit[]): string {
  return TextDocument.applyEdits(TextDocument.create("", "", 0, document.getText()), edits);
}
