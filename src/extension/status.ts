// The language status item: what Dispatchify knows of the active file.
import * as vscode from "vscode";
import { State, type LanguageClient } from "vscode-languageclient/node";
import { NAME, STATUS_NOTIFICATION, type DocumentStatus } from "../server/protocol";
import { withoutLinks } from "../server/text";
import { DOCUMENT_SELECTOR } from "./client";
import { SHOW_LOG_COMMAND } from "./messages";

export const RESTART_COMMAND = "dispatchify.restartServer";

/** An analysis that ends sooner is not shown, so that the item does not flicker with each key. */
const WORKING_DELAY_MS = 600;
const MAX_NAMED_IMPORTS = 3;

interface Reading {
  state: "working" | "ready" | "types unresolved" | "not checked" | "stopped";
  detail?: string;
}

const SEVERITY_BY_STATE: Record<Reading["state"], vscode.LanguageStatusSeverity> = {
  working: vscode.LanguageStatusSeverity.Information,
  ready: vscode.LanguageStatusSeverity.Information,
  "types unresolved": vscode.LanguageStatusSeverity.Warning,
  "not checked": vscode.LanguageStatusSeverity.Information,
  stopped: vscode.LanguageStatusSeverity.Error,
};

export class Status implements vscode.Disposable {
  readonly item = vscode.languages.createLanguageStatusItem(NAME, DOCUMENT_SELECTOR);
  readonly #statusByUri = new Map<string, DocumentStatus>();
  readonly #listeners: vscode.Disposable;
  #isStopped = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(client: LanguageClient) {
    this.item.name = "Dispatchify";
    this.#listeners = vscode.Disposable.from(
      client.onNotification(STATUS_NOTIFICATION, (status: DocumentStatus) => {
        this.#statusByUri.set(status.uri, status);
        this.#update();
      }),
      client.onDidChangeState(({ newState }) => {
        this.#isStopped = newState !== State.Running && newState !== State.Starting;
        this.#statusByUri.clear();
        this.#update();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => this.#update()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) =>
        this.#statusByUri.delete(uri.toString()),
      ),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document !== vscode.window.activeTextEditor?.document) return;
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.#update(), WORKING_DELAY_MS);
      }),
    );
    this.#update();
  }

  dispose(): void {
    clearTimeout(this.#timer);
    vscode.Disposable.from(this.#listeners, this.item).dispose();
  }

  #update(): void {
    const { state, detail } = this.#read(vscode.window.activeTextEditor?.document);
    this.item.text = `Dispatchify: ${state}`;
    this.item.detail = detail && withoutLinks(detail);
    this.item.busy = state === "working";
    this.item.severity = SEVERITY_BY_STATE[state];
    this.item.command =
      state === "stopped"
        ? { title: "Restart", command: RESTART_COMMAND }
        : { title: "Show Log", command: SHOW_LOG_COMMAND };
  }

  #read(document: vscode.TextDocument | undefined): Reading {
    if (this.#isStopped) return { state: "stopped" };
    const status = document && this.#statusByUri.get(document.uri.toString());
    if (!status || status.version !== document.version) return { state: "working" };
    const { notChecked, unresolvedImports } = status;
    if (notChecked !== undefined) return { state: "not checked", detail: notChecked };
    if (unresolvedImports.length === 0) return { state: "ready" };
    const named = unresolvedImports.slice(0, MAX_NAMED_IMPORTS).map((name) => `"${name}"`);
    const more = unresolvedImports.length - named.length;
    const detail = `Cannot resolve ${named.join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
    return { state: "types unresolved", detail };
  }
}
