import * as vscode from "vscode";
import {
  LanguageClient,
  RevealOutputChannelOn,
  TransportKind,
  type Middleware,
} from "vscode-languageclient/node";
import { NAME, type ActionTarget, type InitializationOptions } from "../server/protocol";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];
const SCHEMES = ["file", "untitled"];

export const DOCUMENT_SELECTOR = LANGUAGES.flatMap((language) =>
  SCHEMES.map((scheme) => ({ language, scheme })),
);

/** The client restarts a crashed server by itself, and gives up after five crashes in three minutes. */
export function createClient(serverModule: string, log: vscode.LogOutputChannel): LanguageClient {
  const initializationOptions: InitializationOptions = { clientCommands: true };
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
      middleware: { resolveCodeAction },
    },
  );
}

/** The client library drops an edit's version, so typing during the request is caught here. */
const resolveCodeAction: Middleware["resolveCodeAction"] = async (action, token, next) => {
  const { uri, version } = (action as vscode.CodeAction & { data: ActionTarget }).data;
  const resolved = await next(action, token);
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
  if (document?.version !== version) throw new vscode.CancellationError();
  return resolved;
};
