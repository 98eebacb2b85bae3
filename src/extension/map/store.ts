import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { DispatchMap } from "../../map/types";
import { MAP_REQUEST, NAME, type MapResponse } from "../../server/protocol";
import { countOf } from "../../server/text";
import { DOCUMENT_SELECTOR } from "../client";
import { warnWithLog } from "../messages";
import { requestWithProgress } from "../progress";

const SOURCES = "**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json,jsonc}";

/** The workspace's maps. Making them reads every file, so a change only marks them as stale. */
export class MapStore implements vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  #maps: DispatchMap[] | undefined;
  #loading: Promise<DispatchMap[] | undefined> | undefined;
  #listeners: vscode.Disposable | undefined;
  #changes = 0;
  #changesAtLoad = 0;

  constructor(private readonly client: LanguageClient) {}

  get maps(): readonly DispatchMap[] {
    return this.#maps ?? [];
  }

  get isStale(): boolean {
    return this.#changes !== this.#changesAtLoad;
  }

  /** The maps of the files as they are now, or nothing if the user cancels. */
  async current(): Promise<DispatchMap[] | undefined> {
    return this.#maps && !this.isStale ? this.#maps : this.reload();
  }

  reload(): Promise<DispatchMap[] | undefined> {
    return (this.#loading ??= this.#load().finally(() => (this.#loading = undefined)));
  }

  dispose(): void {
    this.#listeners?.dispose();
    this.#changed.dispose();
  }

  async #load(): Promise<DispatchMap[] | undefined> {
    this.#listeners ??= this.#watch();
    const changes = this.#changes;
    const title = "Mapping dispatch";
    const response = await requestWithProgress<MapResponse>(this.client, title, MAP_REQUEST);
    if (!response) return undefined;
    if (response.problems > 0) {
      warnWithLog(`The dispatch map leaves out ${countOf(response.problems, "skipped file")}.`);
    }
    this.#maps = response.maps;
    this.#changesAtLoad = changes;
    this.#changed.fire();
    return response.maps;
  }

  #watch(): vscode.Disposable {
    const outdate = (): void => {
      const wasStale = this.isStale;
      this.#changes++;
      if (!wasStale) this.#changed.fire();
    };
    const watcher = vscode.workspace.createFileSystemWatcher(SOURCES);
    return vscode.Disposable.from(
      watcher,
      ...[watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete].map((on) => on(outdate)),
      vscode.workspace.onDidChangeWorkspaceFolders(outdate),
      // A folder that goes is reported without the files in it.
      vscode.workspace.onDidDeleteFiles(outdate),
      vscode.workspace.onDidRenameFiles(outdate),
      vscode.workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(NAME) && outdate(),
      ),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && vscode.languages.match(DOCUMENT_SELECTOR, document))
          outdate();
      }),
    );
  }
}
