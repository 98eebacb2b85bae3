// Answers the requests about code actions, in whichever way the client can take an edit.
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type ExecuteCommandParams,
  type ShowMessageParams,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { causeOf } from "../workspace/errors";
import { outcomeOf, toWorkspaceEdit, type Outcome } from "./action-edits";
import { listActions, type Change, type ListedAction } from "./action-list";
import { fileNameOf } from "./documents";
import { chainAt, NO_CHAIN, offersAround } from "./offers";
import {
  CLIENT_COMMANDS,
  type ActionTarget,
  type ChainParams,
  type DisableParams,
  type DisableResponse,
  type Failure,
  type OffersResponse,
  type RewriteParams,
  type RewriteResponse,
} from "./protocol";
import { catchUp, rereadUnlessWatched, type Session } from "./session";
import type { Source } from "./source";
import { attempt } from "./sources";

/** The server's one command, for clients without `codeAction/resolve`. It takes `ActionData`. */
export const APPLY_COMMAND = "dispatchify.applyAction";

const STALE = "The file has changed since this action was offered.";

interface ActionData extends ActionTarget {
  change: Change;
}

export class Actions {
  constructor(private readonly session: Session) {}

  async list(params: CodeActionParams, token: CancellationToken): Promise<CodeAction[]> {
    const { documents, features, log, sources } = this.session;
    const { uri } = params.textDocument;
    const version = documents.get(uri)?.version;
    if (version === undefined) return [];
    const document = await this.#unchanged({ uri, version }, token);
    const actions = attempt(fileNameOf(document), log.fault.bind(log), () => {
      const source = sources.toRewrite(document);
      return source && listActions(source, params, features);
    });
    return (actions ?? []).flatMap((action) => this.#deliverable(action, document));
  }

  async resolve(action: CodeAction, token: CancellationToken): Promise<CodeAction> {
    const data = action.data as ActionData | undefined;
    if (!data?.change) return action;
    const { features } = this.session;
    const outcome = this.#outcome(await this.#unchanged(data, token), data.change);
    if (outcome.ok) {
      const edit = toWorkspaceEdit(outcome, data, features);
      return { ...action, edit, data: { ...data, table: outcome.table } };
    }
    if (!features.clientCommands) {
      this.#warn(outcome.reason);
      return action;
    }
    // VS Code may resolve an action that is never applied, so the message waits for the click.
    const command = { title: "Show why", command: CLIENT_COMMANDS.showRefusal };
    return { ...action, command: { ...command, arguments: [outcome.reason] } };
  }

  async execute(params: ExecuteCommandParams, token: CancellationToken): Promise<void> {
    const { connection, features } = this.session;
    const data = params.arguments?.[0] as ActionData | undefined;
    if (params.command !== APPLY_COMMAND || !data?.change) {
      const message = `The only command is ${APPLY_COMMAND}, with a code action's arguments.`;
      throw new ResponseError(LSPErrorCodes.RequestFailed, message);
    }
    const outcome = this.#outcome(await this.#unchanged(data, token), data.change);
    if (!outcome.ok) return this.#warn(outcome.reason);
    // A client without versioned edits cannot notice typing during the trial compile.
    await this.#unchanged(data, token);
    await connection.workspace.applyEdit(toWorkspaceEdit(outcome, data, features));
  }

  rewrite(params: RewriteParams, token: CancellationToken): Promise<RewriteResponse> {
    return this.#atChain(params, token, (source, offset) => {
      const chain = chainAt(source, offset, false);
      return source.rewrite(
        chain?.finding.offset ?? offset,
        params.offerId ?? chain?.offers[0]?.id,
      );
    });
  }

  offers(params: ChainParams, token: CancellationToken): Promise<OffersResponse> {
    return this.#atChain(params, token, offersAround);
  }

  disable(params: DisableParams, token: CancellationToken): Promise<DisableResponse> {
    return this.#atChain(params, token, (source, offset) =>
      outcomeOf(source, { type: "disableLine", offset, rule: params.rule }),
    );
  }

  async #atChain<Result>(
    { uri, position }: ChainParams,
    token: CancellationToken,
    make: (source: Source, offset: number) => Result,
  ): Promise<Result | Failure> {
    await catchUp(this.session, token);
    const document = this.session.documents.get(uri);
    if (!document)
      return { ok: false, reason: "The file is not open as TypeScript or JavaScript." };
    return this.#edit(document, (source) => make(source, document.offsetAt(position)));
  }

  #deliverable({ change, ...action }: ListedAction, document: TextDocument): CodeAction[] {
    if (!change) return [action];
    const { features } = this.session;
    const data: ActionData = { uri: document.uri, version: document.version, change };
    if (features.editDelivery === "resolve") return [{ ...action, data }];
    if (features.editDelivery === "command") {
      const command = { title: action.title, command: APPLY_COMMAND, arguments: [data] };
      return [{ ...action, command }];
    }
    const outcome = this.#outcome(document, change);
    return outcome.ok ? [{ ...action, edit: toWorkspaceEdit(outcome, data, features) }] : [];
  }

  #outcome(document: TextDocument, change: Change): Outcome {
    return this.#edit(document, (source) => outcomeOf(source, change));
  }

  #edit<Result>(document: TextDocument, make: (source: Source) => Result): Result | Failure {
    const fileName = fileNameOf(document);
    rereadUnlessWatched(this.session, fileName);
    try {
      const source = this.session.sources.toRewrite(document);
      return source ? make(source) : { ok: false, reason: NO_CHAIN };
    } catch (error) {
      this.session.log.fault(fileName, error);
      return { ok: false, reason: `${causeOf(error)}. Nothing was changed: see the log.` };
    }
  }

  /** The document, unless the client has changed it or cancelled the request. */
  async #unchanged(target: ActionTarget, token: CancellationToken): Promise<TextDocument> {
    await catchUp(this.session, token);
    const document = this.session.documents.get(target.uri);
    if (document?.version === target.version) return document;
    throw new ResponseError(LSPErrorCodes.ContentModified, STALE);
  }

  #warn(message: string): void {
    const params: ShowMessageParams = { type: MessageType.Warning, message };
    void this.session.connection.sendNotification(ShowMessageNotification.type, params);
  }
}
