import type { CancellationToken, Connection, InitializeParams } from "vscode-languageserver";
import { isWithin } from "../workspace/paths";
import { Workspace } from "../workspace/workspace";
import type { Documents } from "./documents";
import { featuresOf, type ClientFeatures } from "./features";
import { Folders } from "./folders";
import type { Inbox } from "./inbox";
import { Log } from "./log";
import { Sources } from "./sources";

/** What the parts of the server share, from the client's first request on. */
export interface Session {
  connection: Connection;
  inbox: Inbox;
  documents: Documents;
  features: ClientFeatures;
  folders: Folders;
  workspace: Workspace;
  sources: Sources;
  log: Log;
}

export function createSession(
  connection: Connection,
  inbox: Inbox,
  documents: Documents,
  params: InitializeParams,
): Session {
  const features = featuresOf(params);
  const folders = new Folders(connection, features, params);
  const workspace = new Workspace({ roots: folders.paths });
  const log = new Log(connection.console);
  const sources = new Sources(workspace, documents, folders, log);
  return { connection, inbox, documents, features, folders, workspace, sources, log };
}

/** Resolves when the texts and the settings are the client's latest. */
export async function catchUp(session: Session, token?: CancellationToken): Promise<void> {
  await session.inbox.drain(token);
  await session.folders.loaded;
}

/** Only VS Code is relied on: some clients accept watchers, yet tell only of their own saves. */
function isWatched({ features, folders }: Session, fileName: string): boolean {
  return features.clientCommands && folders.paths.some((folder) => isWithin(folder, fileName));
}

/** Where nothing is watched, what was read may be stale. Files that are unchanged stay parsed. */
export function rereadUnlessWatched(session: Session, fileName: string): void {
  if (isWatched(session, fileName)) return;
  session.workspace.fileChanged(fileName, "created");
  session.sources.forget();
}
