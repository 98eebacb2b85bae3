import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CLIENT_COMMANDS, type FileChains, type RewriteParams } from "../server/protocol";
import type { ChainNode, TreeNode } from "./chain-tree";
import { ChainsView } from "./chains-view";
import { createClient } from "./client";
import { fixFile, fixWorkspace } from "./fix";
import { explainRule, openExample, openWalkthrough } from "./help";
import { SHOW_LOG_COMMAND, warn } from "./messages";
import { Previews } from "./preview";
import { PendingRenames } from "./rename";
import { requestRewrite } from "./rewrite";

/** What the editor tests cannot reach through VS Code's own API. */
export interface ExtensionExports {
  chains: vscode.TreeDataProvider<TreeNode>;
  serverProcessId(): number | undefined;
}

let runningClient: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<ExtensionExports> {
  const log = vscode.window.createOutputChannel("Dispatchify", { log: true });
  const renames = new PendingRenames();
  const client = createClient(context.asAbsolutePath("dist/server.js"), log, renames);
  const view = new ChainsView(client);
  const previews = new Previews();

  const preview = async (params: RewriteParams): Promise<void> => {
    const rewrite = await requestRewrite(client, params);
    if (rewrite) await previews.show(rewrite);
  };
  const apply = async (params: RewriteParams): Promise<void> => {
    const rewrite = await requestRewrite(client, params);
    if (rewrite) await previews.apply(rewrite);
  };
  const commands = {
    "dispatchify.fixFile": () => fixFile(client, undefined),
    "dispatchify.fixWorkspace": () => fixWorkspace(client),
    "dispatchify.scanWorkspace": () => view.scan(),
    "dispatchify.applyPreview": (uri?: vscode.Uri) => previews.applyShown(uri),
    "dispatchify.chains.preview": (node: ChainNode) => preview(paramsOf(node)),
    "dispatchify.chains.apply": (node: ChainNode) => apply(paramsOf(node)),
    "dispatchify.chains.fixFile": (node: FileChains) => fixFile(client, node.uri),
    "dispatchify.getStarted": () => openWalkthrough(context.extension.id),
    "dispatchify.openExample": () => openExample(context.extensionUri),
    "dispatchify.restartServer": () => (client.needsStop() ? client.restart() : client.start()),
    [SHOW_LOG_COMMAND]: () => log.show(),
    [CLIENT_COMMANDS.previewRewrite]: preview,
    [CLIENT_COMMANDS.showRefusal]: warn,
    [CLIENT_COMMANDS.explainRule]: (rule?: string) => explainRule(context.extensionUri, rule),
  };
  context.subscriptions.push(
    log,
    view,
    previews,
    renames,
    ...Object.entries(commands).map(([id, run]) => vscode.commands.registerCommand(id, run)),
  );

  runningClient = client;
  await client.start();
  return { chains: view.tree, serverProcessId: () => client.serverProcess?.pid };
}

export async function deactivate(): Promise<void> {
  if (runningClient?.needsStop()) await runningClient.stop();
}

function paramsOf({ uri, chain }: ChainNode): RewriteParams {
  return { uri, position: chain.range.start, rule: chain.rule };
}
