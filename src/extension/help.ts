import * as vscode from "vscode";

/** Shows a rule's section of the manual that ships with the extension. */
export async function explainRule(extensionUri: vscode.Uri, rule?: string): Promise<void> {
  const page = vscode.Uri.joinPath(extensionUri, "docs", "rules.md").with({ fragment: rule });
  const canRender = vscode.extensions.getExtension("vscode.markdown-language-features");
  await vscode.commands.executeCommand(
    canRender ? "markdown.showPreviewToSide" : "vscode.open",
    page,
  );
}

export async function openWalkthrough(extensionId: string): Promise<void> {
  await vscode.commands.executeCommand("workbench.action.openWalkthrough", `${extensionId}#start`);
}

/** Opens the walkthrough's sample as an unsaved buffer, so that trying it changes no file. */
export async function openExample(extensionUri: vscode.Uri): Promise<void> {
  const sample = vscode.Uri.joinPath(extensionUri, "media", "walkthrough", "example.ts");
  const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(sample));
  const document = await vscode.workspace.openTextDocument({ language: "typescript", content });
  await vscode.window.showTextDocument(document);
}
