import * as vscode from "vscode";
import { GROUP_NAMES, GROUPS } from "./chain-groups";
import { DEFAULT_ARRANGEMENT, type Arrangement, type ChainTree } from "./chain-tree";

const STATE_KEY = "chains.arrangement";

/** Sorts and filters the Chains view, and remembers that for the workspace. */
export class ChainArranger {
  constructor(
    private readonly tree: ChainTree,
    private readonly state: vscode.Memento,
  ) {
    this.#show(state.get(STATE_KEY, DEFAULT_ARRANGEMENT));
  }

  async sortBy(order: Arrangement["order"]): Promise<void> {
    await this.#change({ order });
  }

  async filter(): Promise<void> {
    const items = GROUP_NAMES.map((group) => ({
      group,
      label: GROUPS[group].label,
      description: `${this.tree.count([group])} · ${GROUPS[group].meaning}`,
      picked: !this.tree.arrangement.hidden.includes(group),
    }));
    const options = { canPickMany: true, placeHolder: "The standings to show" } as const;
    const shown = await vscode.window.showQuickPick(items, options);
    if (!shown) return;
    await this.#change({
      hidden: items.filter((item) => !shown.includes(item)).map(({ group }) => group),
    });
  }

  async #change(change: Partial<Arrangement>): Promise<void> {
    this.#show({ ...this.tree.arrangement, ...change });
    await this.state.update(STATE_KEY, this.tree.arrangement);
  }

  #show(arrangement: Arrangement): void {
    this.tree.arrangement = arrangement;
    void vscode.commands.executeCommand("setContext", "dispatchify.order", arrangement.order);
  }
}
