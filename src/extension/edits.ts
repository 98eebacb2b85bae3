import * as vscode from "vscode";
import type { Position, Range, TextEdit } from "vscode-languageclient/node";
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
  const edit = new vscode.WorkspaceEdit();
  for (const { range, newText } of file.edits) edit.replace(document.uri, toRange(range), newText);
  return vscode.workspace.applyEdit(edit);
}

/** One edit that does what the sorted `edits` do together. */
export function mergeEdits(document: vscode.TextDocument, edits: TextEdit[]): vscode.TextEdit {
  const start = toPosition(edits[0]?.range.start ?? { line: 0, character: 0 });
  let end = start;
  let text = "";
  for (const edit of edits) {
    text += document.getText(new vscode.Range(end, toPosition(edit.range.start))) + edit.newText;
    end = toPosition(edit.range.end);
  }
  return vscode.TextEdit.replace(new vscode.Range(start, end), text);
}

export function textAfter(document: vscode.TextDocument, edits: TextEdit[]): string {
  const { range, newText } = mergeEdits(document, edits);
  const text = document.getText();
  return (
    text.slice(0, document.offsetAt(range.start)) +
    newText +
    text.slice(document.offsetAt(range.end))
  );
}
