// What a user does and sees, through VS Code's API.
import assert from "node:assert/strict";
import * as vscode from "vscode";
import type { ExtensionExports } from "../../../src/extension/main";
import { until } from "../support/until";

export function extension(): vscode.Extension<ExtensionExports> {
  const found = vscode.extensions.all.find(({ id }) => id.endsWith(".dispatchify"));
  assert.ok(found, "the extension is installed and enabled");
  return found as vscode.Extension<ExtensionExports>;
}

/** `name` starts with a workspace folder's name, or with that of a folder beside them. */
export function uriOf(name: string): vscode.Uri {
  const [first] = vscode.workspace.workspaceFolders ?? [];
  assert.ok(first);
  return vscode.Uri.joinPath(first.uri, "..", name);
}

export async function write(name: string, text: string): Promise<void> {
  await vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(text));
}

export async function open(name: string, text?: string): Promise<vscode.TextDocument> {
  if (text !== undefined) await write(name, text);
  return (await vscode.window.showTextDocument(uriOf(name), { preview: false })).document;
}

/** Opens a file that holds one recommended chain, and waits for its squiggle. */
export async function openChainFile(name: string, text: string): Promise<vscode.TextDocument> {
  const document = await open(name, text);
  await diagnostics(document, 1);
  return document;
}

export async function replaceText(document: vscode.TextDocument, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export function currentDiagnostics(document: vscode.TextDocument): vscode.Diagnostic[] {
  const all = vscode.languages.getDiagnostics(document.uri);
  return all.filter(({ source }) => source === "dispatchify");
}

export function diagnostics(
  document: vscode.TextDocument,
  count: number,
): Promise<vscode.Diagnostic[]> {
  return until(`${document.uri.path} has ${count} diagnostics`, () => {
    const found = currentDiagnostics(document);
    return found.length === count && found;
  });
}

export function diagnosticWhere(
  document: vscode.TextDocument,
  matches: (diagnostic: vscode.Diagnostic) => boolean,
): Promise<vscode.Diagnostic> {
  return until(`a diagnostic matches ${matches.toString()}`, () =>
    currentDiagnostics(document).find(matches),
  );
}

export function codeOf({ code }: vscode.Diagnostic): { value: string; target: vscode.Uri } {
  assert.ok(typeof code === "object");
  return { value: String(code.value), target: code.target };
}

/** The actions of exactly this kind on a line. TypeScript gives its own a longer kind. */
export async function actionsAt(
  document: vscode.TextDocument,
  line: number,
  kind: string,
  { resolve = true } = {},
): Promise<vscode.CodeAction[]> {
  const column = document.lineAt(line).firstNonWhitespaceCharacterIndex;
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    new vscode.Range(line, column, line, column),
    kind,
    resolve ? 100 : 0,
  );
  return actions.filter((action) => action.kind?.value === kind);
}

export function titled(actions: vscode.CodeAction[], title: RegExp): vscode.CodeAction {
  const action = actions.find((candidate) => title.test(candidate.title));
  assert.ok(action, `${title} is among: ${actions.map((other) => other.title).join("; ")}`);
  return action;
}

export async function apply({ edit, command }: vscode.CodeAction): Promise<void> {
  if (edit) assert.ok(await vscode.workspace.applyEdit(edit));
  if (command) {
    await vscode.commands.executeCommand(command.command, ...(command.arguments ?? []));
  }
}

/** Applies the preferred quick fix on a line. */
export async function quickFix(document: vscode.TextDocument, line: number): Promise<void> {
  const before = document.getText();
  const column = document.lineAt(line).firstNonWhitespaceCharacterIndex;
  const selection = new vscode.Range(line, column, line, column);
  await vscode.window.showTextDocument(document, { selection });
  await apply(await preferredFix(document, line));
  assert.notEqual(document.getText(), before);
}

async function preferredFix(
  document: vscode.TextDocument,
  line: number,
): Promise<vscode.CodeAction> {
  // The workbench learns of a diagnostic after the extension host does, and gives fixes only for those it knows.
  const preferred = await until("a fix is preferred", async () => {
    const found = (await actionsAt(document, line, "quickfix")).filter((fix) => fix.isPreferred);
    return found.length > 0 && found;
  });
  assert.ok(preferred[0] && preferred.length === 1, "exactly one fix is preferred");
  return preferred[0];
}

/** Runs `body` with a setting changed for the user, or for the folder of `scope`. */
export async function withSetting(
  key: string,
  value: unknown,
  body: () => Promise<unknown>,
  scope?: vscode.Uri,
): Promise<void> {
  const target = vscode.ConfigurationTarget[scope ? "WorkspaceFolder" : "Global"];
  await vscode.workspace.getConfiguration(undefined, scope).update(key, value, target);
  try {
    await body();
  } finally {
    await vscode.workspace.getConfiguration(undefined, scope).update(key, undefined, target);
  }
}
