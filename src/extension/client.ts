import * as vscode from "vscode";
import {
  LanguageClient,
  RevealOutputChannelOn,
  TransportKind,
  type Middleware,
} from "vscode-languageclient/node";
import {
  CLIENT_COMMANDS,
  NAME,
  type ActionTarget,
  type InitializationOptions,
} from "../server/protocol";
import { inform } from "./messages";
import { withNamedFixAll } from "./on-save";
import type { PendingRenames } from "./rename";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];
const SCHEMES = ["file", "untitled"];

export const DOCUMENT_SELECTOR = LANGUAGES.flatMap((language) =>
  SCHEMES.map((scheme) => ({ language, scheme })),
);

/** The active editor, if it holds a file that we serve. If not, the user is told. */
export function activeSource(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  if (editor && vscode.languages.match(DOCUMENT_SELECTOR, editor.document)) return editor;
  inform("Open a TypeScript or JavaScript file first.");
  return undefined;
}

/** The client restarts a crashed server by itself, and gives up after five crashes in three minutes. */
export function createClient(
  serverModule: string,
  log: vscode.LogOutputChannel,
  renames: PendingRenames,
  rulesUri: string,
): LanguageClient {
  const initializationOptions: InitializationOptions = { clientCommands: true, rulesUri };
  return new LanguageClient(
    NAME,
    "Dispatchify",
    { module: serverModule, transport: TransportKind.stdio },
    {
      documentSelector: DOCUMENT_SELECTOR,
      diagnosticCollectionName: NAME,
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions,
      markdown: { isTrusted: { enabledCommands: [CLIENT_COMMANDS.explainRefusal] } },
      middleware: {
        provideCodeActions: withNamedFixAll,
        resolveCodeAction: resolveCodeAction(renames),
      },
    },
  );
}

function resolveCodeAction(renames: PendingRenames): Middleware["resolveCodeAction"] {
  return async (action, token, next) => {
    const target = dataOf(action);
    if (!target) return action;
    const resolved = await next(action, token);
    const document = vscode.workspace.textDocuments.find(
      ({ uri }) => uri.toString() === target.uri,
    );
    // The client library drops an edit's version, so typing during the request is caught here.
    if (document?.version !== target.version) throw new vscode.CancellationError();
    const table = resolved && dataOf(resolved)?.table;
    if (table) renames.expect(document, table);
    return resolved;
  };
}

function dataOf(action: vscode.CodeAction): ActionTarget | undefined {
  return (action as { data?: ActionTarget }).data;
}
