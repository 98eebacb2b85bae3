import * as vscode from "vscode";
import { listedMaps } from "../../map/assembly";
import type { ChainTree } from "../chain-tree";
import type { MapStore } from "./store";

/** Switches the Chains view between standings and types, and keeps its types those of the store. */
export class TypeGrouping implements vscode.Disposable {
  readonly #listener: vscode.Disposable;

  constructor(
    private readonly tree: ChainTree,
    private readonly store: MapStore,
  ) {
    this.#listener = store.onDidChange(() => this.#show(this.isOn));
  }

  get isOn(): boolean {
    return this.tree.types !== undefined;
  }

  async turnOn(): Promise<void> {
    await vscode.commands.executeCommand("dispatchify.chains.focus");
    if (await this.store.current()) this.#show(true);
  }

  turnOff(): void {
    this.#show(false);
  }

  dispose(): void {
    this.#listener.dispose();
  }

  #show(isOn: boolean): void {
    const { maps, isStale } = this.store;
    this.tree.types = isOn ? { maps: listedMaps(maps), isStale } : undefined;
    void vscode.commands.executeCommand("setContext", "dispatchify.byType", isOn);
  }
}
