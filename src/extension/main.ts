import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CLIENT_COMMANDS, type ChainParams, type RewriteParams } from "../server/protocol";
import { ChainArranger } from "./chain-arranger";
import type { ChainNode, FileNode, TreeNode } from "./chain-rows";
import { ChainsView } from "./chains-view";
import { createClient } from "./client";
import { disableChain } from "./disable";
import { fixFile, fixWorkspace } from "./fix";
import { handleRuleLinks, openExample, openManual, openWalkthrough, rulesUriOf } from "./help";
import { chooseMap, cursorPosition } from "./map/choice";
import { TypeGrouping } from "./map/grouping";
import { OPEN_COMMAND, REFRESH_COMMAND } from "./map/page";
import { MapPanel } from "./map/panel";
import type { PlaceNode, TypeNode } from "./map/rows";
import { MapStore } from "./map/store";
import { SHOW_LOG_COMMAND, warn } from "./messages";
import { pickAtCursor, pickRewrite } from "./picker";
import { Previews } from "./preview";
import { PendingRenames } from "./rename";
import { Review } from "./review";
import { requestRewrite } from "./rewrite";
import { RESTART_COMMAND, Status } from "./status";

/** What the editor tests cannot reach through VS Code's own API. */
export interface ExtensionExports {
  chains: vscode.TreeDataProvider<TreeNode>;
  status: vscode.LanguageStatusItem;
  serverProcessId(): number | undefined;
}

let runningClient: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<ExtensionExports> {
  const { extension, extensionUri } = context;
  const log = vscode.window.createOutputChannel("Dispatchify", { log: true });
  const renames = new PendingRenames();
  const server = context.asAbsolutePath("dist/server.js");
  const client = createClient(server, log, renames, rulesUriOf(extension.id));
  const view = new ChainsView(client);
  const arranger = new ChainArranger(view.tree, context.workspaceState);
  const previews = new Previews();
  const review = new Review();
  const status = new Status(client);
  const maps = new MapStore(client);
  const mapPanel = new MapPanel(maps, extensionUri);
  const grouping = new TypeGrouping(view.tree, maps);

  const preview = async (params: RewriteParams): Promise<void> => {
    const rewrite = await requestRewrite(client, params);
    if (rewrite) await previews.show(rewrite);
  };
  const apply = async (params: RewriteParams): Promise<void> => {
    const rewrite = await requestRewrite(client, params);
    if (rewrite) await previews.apply(rewrite);
  };
  const pick = (params: ChainParams): Promise<void> => pickRewrite(client, previews, params);
  const explainRule = (rule?: string): Promise<void> => openManual(extensionUri, "rules", rule);
  const explainRefusal = (name: string): Promise<void> =>
    openManual(extensionUri, "refusals", name);
  const showMap = async (at: ChainParams | undefined): Promise<void> => {
    const map = await chooseMap(client, maps, at);
    if (map) mapPanel.show(map);
  };
  const commands = {
    "dispatchify.rewriteAtCursor": () => pickAtCursor(client, previews),
    "dispatchify.fixFile": () => fixFile(client, undefined),
    "dispatchify.fixWorkspace": () => fixWorkspace(client, review),
    "dispatchify.review.apply": () => review.apply(),
    "dispatchify.review.discard": () => review.discard(),
    "dispatchify.scanWorkspace": async () => {
      // The review takes the place of the view that a scan fills.
      await review.discard();
      await (grouping.isOn ? maps.reload() : view.scan());
    },
    "dispatchify.applyPreview": (uri?: vscode.Uri) => previews.applyShown(uri),
    "dispatchify.chains.preview": (node: ChainNode) => preview(paramsOf(node)),
    "dispatchify.chains.apply": (node: ChainNode) => apply(paramsOf(node)),
    "dispatchify.chains.pick": (node: ChainNode) => pick(paramsOf(node)),
    "dispatchify.chains.disable": (node: ChainNode) =>
      disableChain(client, { ...paramsOf(node), rule: node.chain.rule }),
    "dispatchify.chains.explain": ({ chain }: ChainNode) =>
      chain.refusal ? explainRefusal(chain.refusal) : explainRule(chain.rule),
    "dispatchify.chains.fixFile": (node: FileNode) => fixFile(client, node.uri),
    "dispatchify.chains.filter": () => arranger.filter(),
    "dispatchify.chains.sortBySize": () => arranger.sortBy("size"),
    "dispatchify.chains.sortByFile": () => arranger.sortBy("file"),
    "dispatchify.chains.groupByType": () => grouping.turnOn(),
    "dispatchify.chains.groupByStanding": () => grouping.turnOff(),
    "dispatchify.chains.showMap": (node: ChainNode | TypeNode | PlaceNode) =>
      node.kind === "chain" ? showMap(paramsOf(node)) : mapPanel.show(node.map),
    "dispatchify.showMap": () => showMap(cursorPosition()),
    [OPEN_COMMAND]: (place?: number, key?: number) => mapPanel.open(place, key),
    [REFRESH_COMMAND]: () => maps.reload(),
    "dispatchify.getStarted": () => openWalkthrough(extension.id),
    "dispatchify.openExample": () => openExample(extensionUri),
    [RESTART_COMMAND]: () => (client.needsStop() ? client.restart() : client.start()),
    [SHOW_LOG_COMMAND]: () => log.show(),
    [CLIENT_COMMANDS.previewRewrite]: preview,
    [CLIENT_COMMANDS.pickRewrite]: pick,
    [CLIENT_COMMANDS.showRefusal]: warn,
    [CLIENT_COMMANDS.explainRule]: explainRule,
    [CLIENT_COMMANDS.explainRefusal]: explainRefusal,
  };
  context.subscriptions.push(
    ...[log, view, previews, review, status, renames, handleRuleLinks(extensionUri)],
    ...[maps, mapPanel, grouping],
    ...Object.entries(commands).map(([id, run]) => vscode.commands.registerCommand(id, run)),
  );

  runningClient = client;
  await client.start();
  const serverProcessId = (): number | undefined => client.serverProcess?.pid;
  return { chains: view.tree, status: status.item, serverProcessId };
}

export async function deactivate(): Promise<void> {
  if (runningClient?.needsStop()) await runningClient.stop();
}

function paramsOf({ uri, chain }: ChainNode): ChainParams {
  return { uri, position: chain.range.start };
}
