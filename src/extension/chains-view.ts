import * as vscode from "vscode";
import { State, type LanguageClient } from "vscode-languageclient/node";
import {
  CHAINS_NOTIFICATION,
  OUTDATED_NOTIFICATION,
  SCAN_REQUEST,
  type FileChains,
  type FilesParams,
  type ScanResponse,
} from "../server/protocol";
import { countOf } from "../server/text";
import { GROUP_NAMES } from "./chain-groups";
import { ChainTree, type ListedTypes } from "./chain-tree";
import { requestWithProgress } from "./progress";

const VIEW_ID = "dispatchify.chains";
const REFRESH_DELAY_MS = 750;

/** The manifest chooses the view's empty state by it. */
type ScanState = "none" | "running" | "cancelled" | "done";

/** Fills the tree by a scan, and from then on keeps it current. */
export class ChainsView implements vscode.Disposable {
  readonly tree = new ChainTree();
  readonly #view = vscode.window.createTreeView(VIEW_ID, {
    treeDataProvider: this.tree,
    showCollapseAll: true,
  });
  readonly #client: LanguageClient;
  readonly #listeners: vscode.Disposable;
  #state: ScanState = "none";
  #outdated: Set<string> | "everything" = new Set();
  #refreshTimer: NodeJS.Timeout | undefined;
  #refreshing: vscode.CancellationTokenSource | undefined;

  constructor(client: LanguageClient) {
    this.#client = client;
    this.#listeners = vscode.Disposable.from(
      client.onNotification(CHAINS_NOTIFICATION, (file: FileChains) => this.#show(file)),
      client.onNotification(OUTDATED_NOTIFICATION, ({ uris }: FilesParams) =>
        this.#markOutdated(uris),
      ),
      client.onDidChangeState(({ newState }) => newState === State.Running && this.#markOutdated()),
      this.#view.onDidChangeVisibility(() => this.#scheduleRefresh()),
      this.tree.onDidChangeTreeData(() => this.#updateSummary()),
    );
  }

  async scan(): Promise<void> {
    if (this.#state === "running") return;
    this.#refreshing?.cancel();
    this.#outdated = new Set();
    this.#setState("running");
    let response: ScanResponse | undefined;
    try {
      await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
      response = await requestWithProgress(this.#client, "Scanning for chains", SCAN_REQUEST);
    } finally {
      this.#setState(response ? "done" : "cancelled");
    }
    if (response) this.#finish(response, true);
    this.#scheduleRefresh();
  }

  dispose(): void {
    clearTimeout(this.#refreshTimer);
    vscode.Disposable.from(this.#listeners, this.#view, this.tree).dispose();
  }

  #show(file: FileChains): void {
    const uri = vscode.Uri.parse(file.uri);
    if (this.#state !== "none" && vscode.workspace.getWorkspaceFolder(uri)) this.tree.set(file);
  }

  #markOutdated(uris?: string[]): void {
    if (this.#state === "none") return;
    if (!uris) this.#outdated = "everything";
    else if (this.#outdated !== "everything")
      this.#outdated = new Set([...this.#outdated, ...uris]);
    this.#scheduleRefresh();
  }

  #scheduleRefresh(): void {
    clearTimeout(this.#refreshTimer);
    this.#refreshTimer = setTimeout(() => void this.#refresh(), REFRESH_DELAY_MS);
  }

  /** A hidden view waits, so that it costs nothing. */
  async #refresh(): Promise<void> {
    const outdated = this.#outdated;
    if (!this.#view.visible || this.#state === "running" || this.#refreshing) return;
    if (outdated !== "everything" && outdated.size === 0) return;
    this.#outdated = new Set();
    // A listed chain may depend on the types in a changed file, so those are analysed again too.
    const listed = this.tree.uris;
    const changed = outdated === "everything" ? [] : [...outdated];
    const isWhole = outdated === "everything" && this.#state === "done";
    const uris = isWhole ? undefined : [...new Set([...changed, ...listed])];
    const { token } = (this.#refreshing = new vscode.CancellationTokenSource());
    try {
      const response = await this.#client.sendRequest<ScanResponse>(SCAN_REQUEST, { uris }, token);
      if (!token.isCancellationRequested) this.#finish(response, isWhole);
    } catch (error) {
      if (!token.isCancellationRequested)
        this.#client.warn("The view's refresh failed.", error, false);
    } finally {
      this.#refreshing = undefined;
      this.#scheduleRefresh();
    }
  }

  #finish(response: ScanResponse, isWhole: boolean): void {
    const found = new Set(response.uris);
    for (const uri of this.tree.uris) if (!found.has(uri)) this.tree.set({ uri, chains: [] });
    if (!isWhole) return;
    this.#view.description =
      response.problems > 0 ? `${countOf(response.problems, "file")} skipped, see the log` : "";
  }

  #setState(state: ScanState): void {
    this.#state = state;
    this.#view.description = "";
    this.#updateSummary();
    void vscode.commands.executeCommand("setContext", "dispatchify.scan", state);
  }

  #updateSummary(): void {
    // A message would hide the empty state, which has the button to scan again.
    const chains = this.tree.uris.length > 0 ? this.#totals() : "";
    this.#view.message = this.tree.types ? totalsOfTypes(this.tree.types) : chains;
    const value = this.tree.count(["recommended"]);
    this.#view.badge = { value, tooltip: countOf(value, "recommended rewrite") };
  }

  #totals(): string {
    const chains = countOf(this.tree.count(GROUP_NAMES), "chain");
    const hidden = this.tree.count(this.tree.arrangement.hidden);
    const sentences = [
      `${chains} in ${countOf(this.tree.uris.length, "file")}.`,
      hidden > 0 && `The filter hides ${hidden}.`,
      this.#state === "cancelled" && "The scan was not finished.",
    ];
    return sentences.filter(Boolean).join(" ");
  }
}

function totalsOfTypes({ maps, isStale }: ListedTypes): string {
  const total = `${countOf(maps.length, "type")} with two places or more.`;
  return isStale ? `${total} Files have changed since, so scan again.` : total;
}
