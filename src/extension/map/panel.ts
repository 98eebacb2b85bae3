import * as vscode from "vscode";
import type { DispatchMap } from "../../map/types";
import { inform } from "../messages";
import { OPEN_COMMAND, pageOf, REFRESH_COMMAND } from "./page";
import type { MapStore } from "./store";
import { rangeOf } from "./targets";

/** The one editor tab that shows a map. */
export class MapPanel implements vscode.Disposable {
  readonly #styles: vscode.Uri;
  readonly #listener: vscode.Disposable;
  #panel: vscode.WebviewPanel | undefined;
  #map: DispatchMap | undefined;

  constructor(
    private readonly store: MapStore,
    extensionUri: vscode.Uri,
  ) {
    this.#styles = vscode.Uri.joinPath(extensionUri, "media", "map");
    this.#listener = store.onDidChange(() => this.#follow());
  }

  show(map: DispatchMap): void {
    this.#panel ??= this.#create();
    this.#render(map);
    this.#panel.reveal();
  }

  /** Shows a cell's code, or a place's, or the type's, and keeps the map in sight. */
  async open(placeIndex = -1, keyIndex = -1): Promise<void> {
    const place = this.#map?.places[placeIndex];
    const target = place ?? this.#map;
    if (!target) return;
    const { One, Two } = vscode.ViewColumn;
    await vscode.window.showTextDocument(vscode.Uri.file(target.fileName), {
      selection: rangeOf(place?.cells[keyIndex]?.location ?? target.location),
      viewColumn: this.#panel?.viewColumn === One ? Two : One,
    });
  }

  dispose(): void {
    this.#listener.dispose();
    this.#panel?.dispose();
  }

  #create(): vscode.WebviewPanel {
    const column = vscode.window.activeTextEditor
      ? vscode.ViewColumn.Beside
      : vscode.ViewColumn.Active;
    const panel = vscode.window.createWebviewPanel("dispatchify.map", "Dispatch Map", column, {
      enableCommandUris: [OPEN_COMMAND, REFRESH_COMMAND],
      enableFindWidget: true,
      localResourceRoots: [this.#styles],
    });
    panel.onDidDispose(() => (this.#panel = this.#map = undefined));
    return panel;
  }

  /** An id holds a position, which an edit moves, so the type is found again by its name. */
  #follow(): void {
    const shown = this.#map;
    if (!shown) return;
    const { maps } = this.store;
    const map =
      maps.find(({ id }) => id === shown.id) ??
      maps.find(({ name, fileName }) => name === shown.name && fileName === shown.fileName);
    if (map) return this.#render(map);
    inform(`${shown.name} is no longer dispatched on.`);
    this.#panel?.dispose();
  }

  #render(map: DispatchMap): void {
    if (!this.#panel) return;
    const { webview } = this.#panel;
    const styleSheet = webview
      .asWebviewUri(vscode.Uri.joinPath(this.#styles, "map.css"))
      .toString();
    this.#map = map;
    this.#panel.title = `Dispatch Map: ${map.name}`;
    webview.html = pageOf(map, {
      styleSheet,
      cspSource: webview.cspSource,
      isStale: this.store.isStale,
    });
  }
}
