import {
  createConnection,
  TextDocumentSyncKind,
  type CancellationToken,
  type InitializeResult,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { version } from "../../package.json";
import { ACTION_KINDS } from "./action-list";
import { Actions, APPLY_COMMAND } from "./actions";
import { fix, scan } from "./batch";
import { followChanges } from "./changes";
import { Documents } from "./documents";
import { hover } from "./hover";
import { Inbox } from "./inbox";
import { keySets, map } from "./map";
import {
  DISABLE_REQUEST,
  FIX_REQUEST,
  KEY_SETS_REQUEST,
  MAP_REQUEST,
  OFFERS_REQUEST,
  REWRITE_REQUEST,
  SCAN_REQUEST,
  type ChainParams,
  type DisableParams,
  type FilesParams,
  type RewriteParams,
} from "./protocol";
import { createSession, type Session } from "./session";
import type { Streams } from "./thread";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: ACTION_KINDS, resolveProvider: true },
  hoverProvider: true,
  executeCommandProvider: { commands: [APPLY_COMMAND] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves LSP on the streams. It ends its thread when the client leaves. */
export function startServer({ input, output }: Streams): void {
  const inbox = new Inbox();
  const options = { messageStrategy: inbox.strategy };
  const connection = createConnection(input, output, options);
  const documents = new Documents(connection);

  connection.onInitialize((params): InitializeResult => {
    const session = createSession(connection, inbox, documents, params);
    answerRequests(session);
    connection.onInitialized(() => {
      connection.console.info(`Dispatchify ${version} runs on Node ${process.version}.`);
      followChanges(session);
    });
    return { capabilities: CAPABILITIES, serverInfo: { name: "Dispatchify", version } };
  });
  connection.listen();
}

function answerRequests(session: Session): void {
  const { connection } = session;
  const actions = new Actions(session);
  connection.onCodeAction((params, token) => actions.list(params, token));
  connection.onCodeActionResolve((action, token) => actions.resolve(action, token));
  connection.onExecuteCommand((params, token) => actions.execute(params, token));
  connection.onRequest(REWRITE_REQUEST, (params: RewriteParams, token: CancellationToken) =>
    actions.rewrite(params, token),
  );
  connection.onRequest(OFFERS_REQUEST, (params: ChainParams, token: CancellationToken) =>
    actions.offers(params, token),
  );
  connection.onRequest(DISABLE_REQUEST, (params: DisableParams, token: CancellationToken) =>
    actions.disable(params, token),
  );
  connection.onHover((params, token) => hover(session, params, token));
  connection.onRequest(SCAN_REQUEST, (params: FilesParams, token: CancellationToken) =>
    scan(session, params, token),
  );
  connection.onRequest(MAP_REQUEST, (params: FilesParams, token: CancellationToken) =>
    map(session, params, token),
  );
  connection.onRequest(KEY_SETS_REQUEST, (params: ChainParams, token: CancellationToken) =>
    keySets(session, params, token),
  );
  connection.onRequest(FIX_REQUEST, (params: FilesParams, token: CancellationToken) =>
    fix(session, params, token),
  );
}
