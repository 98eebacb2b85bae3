import type { InitializeParams } from "vscode-languageserver";
import type { InitializationOptions } from "./protocol";

const DEBOUNCE_MS = 150;

/** What the client can do. The server has a plainer way for each thing that it cannot. */
export interface ClientFeatures {
  /**
   * How an action gets its edit: through `codeAction/resolve`, through a command that ends in
   * `workspace/applyEdit`, or at once with the list.
   */
  editDelivery: "resolve" | "command" | "inline";
  versionedEdits: boolean;
  disabledActions: boolean;
  pullsSettings: boolean;
  registersSettings: boolean;
  registersWatchers: boolean;
  workspaceFolders: boolean;
  markdownHovers: boolean;
  clientCommands: boolean;
  rulesUri: string | undefined;
  debounceMs: number;
}

export function featuresOf({ capabilities, ...params }: InitializeParams): ClientFeatures {
  const { workspace } = capabilities;
  const codeAction = capabilities.textDocument?.codeAction;
  const options = params.initializationOptions as InitializationOptions | null | undefined;
  const resolves = codeAction?.resolveSupport?.properties.includes("edit");
  return {
    editDelivery: resolves ? "resolve" : workspace?.applyEdit ? "command" : "inline",
    versionedEdits: workspace?.workspaceEdit?.documentChanges === true,
    disabledActions: codeAction?.disabledSupport === true,
    pullsSettings: workspace?.configuration === true,
    registersSettings: workspace?.didChangeConfiguration?.dynamicRegistration === true,
    registersWatchers: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    workspaceFolders: workspace?.workspaceFolders === true,
    markdownHovers: capabilities.textDocument?.hover?.contentFormat?.includes("markdown") === true,
    clientCommands: options?.clientCommands === true,
    rulesUri: options?.rulesUri,
    debounceMs: options?.debounceMs ?? DEBOUNCE_MS,
  };
}
