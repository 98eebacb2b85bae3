import type { Connection, InitializeParams } from "vscode-languageserver";
import { isWithin } from "../workspace/paths";
import { pathOf } from "./documents";
import type { ClientFeatures } from "./features";
import { NAME } from "./protocol";
import { parseSettings, type EditorSettings } from "./settings";

/** The workspace's folders, each with the editor's settings for it. */
export class Folders {
  #uris: string[];
  /** Innermost folder first. The last entry has no folder, and is for any other file. */
  #settings: EditorSettings[] = [];
  #loading: Promise<void> = Promise.resolve();
  #pushed: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    { workspaceFolders, rootUri }: InitializeParams,
  ) {
    this.#uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  }

  get paths(): string[] {
    return this.#uris.flatMap((uri) => pathOf(uri) ?? []);
  }

  /** Resolves when the settings that were last asked for have arrived. */
  get loaded(): Promise<void> {
    return this.#loading;
  }

  change(added: string[], removed: string[]): void {
    this.#uris = [...this.#uris.filter((uri) => !removed.includes(uri)), ...added];
  }

  settingsAt(fileName: string): EditorSettings {
    return this.#settings.find(({ folder }) => !folder || isWithin(folder, fileName)) ?? {};
  }

  /** `pushed` is what a client that cannot be asked has sent as its settings. */
  load(pushed?: unknown): Promise<void> {
    return (this.#loading = this.#loading.then(async () => {
      const scopes = [...this.#uris.filter(pathOf).sort((a, b) => b.length - a.length), undefined];
      const sections = await this.#sections(scopes, pushed);
      const warnings = new Set<string>();
      this.#settings = scopes.map((uri, index) => ({
        ...parseSettings(sections[index], (message) => warnings.add(message)),
        folder: uri && pathOf(uri),
      }));
      for (const warning of warnings) this.connection.console.warn(warning);
    }));
  }

  async #sections(scopes: (string | undefined)[], pushed: unknown): Promise<unknown[]> {
    if (pushed !== undefined) this.#pushed = Reflect.get(Object(pushed), NAME);
    if (!this.features.pullsSettings) return scopes.map(() => this.#pushed);
    try {
      const items = scopes.map((scopeUri) => ({ scopeUri, section: NAME }));
      return (await this.connection.workspace.getConfiguration(items)) as unknown[];
    } catch (error) {
      this.connection.console.warn(`The editor did not give its settings: ${String(error)}`);
      return [];
    }
  }
}
