import * as vscode from "vscode";

const RULES_PATH = "/rules";

/** Shows a section of the manual that ships with the extension. */
export async function openManual(
  extensionUri: vscode.Uri,
  name: "rules" | "refusals",
  section?: string,
): Promise<void> {
  const page = vscode.Uri.joinPath(extensionUri, "docs", `${name}.md`).with({ fragment: section });
  const canRender = vscode.extensions.getExtension("vscode.markdown-language-features");
  await vscode.commands.executeCommand(
    canRender ? "markdown.showPreviewToSide" : "vscode.open",
    page,
  );
}

/** The target of a diagnostic's code. A hover follows such a link, and not a `command:` link. */
export function rulesUriOf(extensionId: string): string {
  return `${vscode.env.uriScheme}://${extensionId}${RULES_PATH}`;
}

export function handleRuleLinks(extensionUri: vscode.Uri): vscode.Disposable {
  return vscode.window.registerUriHandler({
    async handleUri({ path, fragment }) {
      if (path === RULES_PATH) await openManual(extensionUri, "rules", fragment);
    },
  });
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
