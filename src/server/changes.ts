// Carries each change of a text, the disk or the settings to whatever it makes stale.
import picomatch from "picomatch";
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  WatchKind,
  type FileEvent,
} from "vscode-languageserver";
import { isSourceName, kindOf } from "../workspace/paths";
import { WATCHED_FILES, type FileChange } from "../workspace/workspace";
import { fileNameOf, pathOf } from "./documents";
import { NAME, OUTDATED_NOTIFICATION, type FilesParams } from "./protocol";
import { Publisher } from "./publisher";
import { rereadUnlessWatched, type Session } from "./session";

const CHANGE_BY_TYPE: Record<FileChangeType, FileChange> = {
  [FileChangeType.Created]: "created",
  [FileChangeType.Changed]: "changed",
  [FileChangeType.Deleted]: "deleted",
};

const isWatchedName = picomatch(WATCHED_FILES, { dot: true });

/** Call it once the client has said that it is initialised. */
export function followChanges(session: Session): void {
  const { connection, documents, features, folders, sources, workspace } = session;
  const publisher = new Publisher(session);

  /** Without `uris`, any file may now have other findings. */
  const outdate = (uris?: string[]): void => {
    sources.forget();
    publisher.changed();
    const params: FilesParams = { uris };
    if (features.clientCommands) void connection.sendNotification(OUTDATED_NOTIFICATION, params);
  };
  const loadSettings = (pushed?: unknown): void => void folders.load(pushed).then(() => outdate());

  documents.onDidOpen(({ document }) => rereadUnlessWatched(session, fileNameOf(document)));
  documents.onDidChangeContent(({ document }) => {
    workspace.setOverlay(fileNameOf(document), document.getText());
    sources.forget();
    publisher.changed(document.uri);
  });
  documents.onDidSave(({ document }) => {
    rereadUnlessWatched(session, fileNameOf(document));
    publisher.changed(document.uri);
  });
  documents.onDidClose(({ document }) => {
    workspace.closeOverlay(fileNameOf(document));
    publisher.closed(document.uri);
    outdate([document.uri]);
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    const events = changes.flatMap(relevantChange);
    if (events.length === 0) return;
    for (const { fileName, change } of events) workspace.fileChanged(fileName, change);
    const configures = events.some(({ fileName }) => isConfiguration(fileName));
    outdate(configures ? undefined : events.map(({ uri }) => uri));
  });

  connection.onDidChangeConfiguration(({ settings }) => loadSettings(settings));
  if (features.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      folders.change(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      );
      workspace.setRoots(folders.paths);
      loadSettings();
    });
  }
  void folders.load();
  register(session).catch((error: unknown) => session.log.fault("registration", error));
}

async function register({ connection: { client }, features }: Session): Promise<void> {
  if (features.registersSettings) {
    await client.register(DidChangeConfigurationNotification.type, { section: NAME });
  }
  if (features.registersWatchers) {
    const watchers = [
      ...WATCHED_FILES.map((globPattern) => ({ globPattern, kind: WatchKind.Change })),
      // A folder that is moved or deleted is reported alone, without the files in it.
      { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
    ];
    await client.register(DidChangeWatchedFilesNotification.type, { watchers });
  }
}

function relevantChange({
  uri,
  type,
}: FileEvent): { uri: string; fileName: string; change: FileChange }[] {
  const fileName = pathOf(uri);
  if (!fileName || fileName.includes("/.git/")) return [];
  const change = CHANGE_BY_TYPE[type];
  const mayBeFolder =
    change === "deleted" || (change === "created" && kindOf(fileName) === "folder");
  return mayBeFolder || isWatchedName(fileName) ? [{ uri, fileName, change }] : [];
}

function isConfiguration(fileName: string): boolean {
  return isWatchedName(fileName) && !isSourceName(fileName);
}
