import * as vscode from "vscode";
import { NAME, type TableName } from "../server/protocol";
import { toPosition } from "./edits";

/** Selects the new table's name, and opens the rename box on it. */
export async function renameTable(document: vscode.TextDocument, table: TableName): Promise<void> {
  await vscode.window.showTextDocument(document, { selection: rangeOf(table) });
  if (vscode.workspace.getConfiguration(NAME, document).get<boolean>("renameAfterRewrite")) {
    // Not awaited: it ends only when the user closes the box.
    void vscode.commands.executeCommand("editor.action.rename");
  }
}

/**
 * Starts the rename when a code action's edit arrives in its document. The action's own command
 * would not do: VS Code drops it if any diagnostic changes while the edit is being verified.
 */
export class PendingRenames implements vscode.Disposable {
  readonly #tablesByDocument = new WeakMap<vscode.TextDocument, TableName[]>();
  readonly #listener = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length === 0) return;
    const tables = this.#tablesByDocument.get(document) ?? [];
    this.#tablesByDocument.delete(document);
    const made = tables.find((table) => document.getText(rangeOf(table)) === table.name);
    if (made) void renameTable(document, made);
  });

  /** The document's next change may be the one that declares `table`. */
  expect(document: vscode.TextDocument, table: TableName): void {
    this.#tablesByDocument.set(document, [...(this.#tablesByDocument.get(document) ?? []), table]);
  }

  dispose(): void {
    this.#listener.dispose();
  }
}

function rangeOf({ name, position }: TableName): vscode.Range {
  const start = toPosition(position);
  return new vscode.Range(start, start.translate(0, name.length));
}
