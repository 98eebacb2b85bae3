// An LSP client for tests. It talks to the built command, as an editor would.
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { writeFiles, type Files } from "../editor/support/files";
import { TSCONFIG } from "../editor/support/samples";
import { until } from "../editor/support/until";

/** What a current editor declares. */
const FULL_CLIENT: lsp.ClientCapabilities = {
  textDocument: {
    codeAction: { resolveSupport: { properties: ["edit"] }, disabledSupport: true },
    hover: { contentFormat: ["markdown"] },
  },
  workspace: {
    applyEdit: true,
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
};

export interface ClientOptions {
  files?: Files;
  capabilities?: lsp.ClientCapabilities;
  initializationOptions?: object;
  settings?: object;
  nodeArgs?: string[];
  serverArgs?: string[];
}

/** Starts a server on a temporary project. Both are removed when the test ends. */
export async function startClient(options: ClientOptions = {}): Promise<Client> {
  const client = new Client(options);
  onTestFinished(() => client.dispose());
  await client.connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: client.uriOf(""),
    capabilities: options.capabilities ?? FULL_CLIENT,
    initializationOptions: { debounceMs: 0, ...options.initializationOptions },
  });
  await client.connection.sendNotification("initialized", {});
  return client;
}

export class Client {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "dispatchify-lsp-")));
  readonly server;
  readonly connection;
  readonly exitCode: Promise<number | null>;
  readonly #received: { method: string; params: unknown }[] = [];
  readonly #documents = new Map<string, TextDocument>();

  constructor({ files, settings, nodeArgs = [], serverArgs = [] }: ClientOptions) {
    writeFiles(this.root, { "tsconfig.json": TSCONFIG, ...files });
    const args = [...nodeArgs, path.resolve("dist/cli.js"), "lsp", "--stdio", ...serverArgs];
    this.server = spawn(process.execPath, args, { stdio: ["pipe", "pipe", "inherit"] });
    this.connection = lsp.createMessageConnection(this.server.stdout, this.server.stdin);
    this.exitCode = new Promise((resolve) => this.server.on("exit", resolve));
    // Requests that are still waiting then fail, and do not hang.
    void this.exitCode.then(() => this.connection.dispose());
    this.connection.onNotification((method, params) => this.#received.push({ method, params }));
    this.connection.onRequest("client/registerCapability", () => null);
    this.connection.onRequest("workspace/configuration", ({ items }: lsp.ConfigurationParams) =>
      items.map(() => settings ?? null),
    );
    this.connection.onRequest("workspace/applyEdit", async ({ edit }) => {
      await this.apply(edit);
      return { applied: true };
    });
    this.connection.listen();
  }

  uriOf(name: string): string {
    return name.includes(":") ? name : URI.file(path.join(this.root, name)).toString();
  }

  textOf(name: string): string {
    return this.#documents.get(this.uriOf(name))!.getText();
  }

  notifications<Params>(method: string): Params[] {
    return this.#received.filter((one) => one.method === method).map((one) => one.params as Params);
  }

  get log(): string {
    const lines = this.notifications<lsp.LogMessageParams>("window/logMessage");
    return lines.map(({ message }) => message).join("\n");
  }

  /** Opens a document, and gives its first diagnostics. */
  async open(name: string, text: string, languageId = "typescript"): Promise<lsp.Diagnostic[]> {
    const uri = this.uriOf(name);
    this.#documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    const textDocument = { uri, languageId, version: 1, text };
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
    return this.diagnostics(name);
  }

  type(name: string, text: string): Promise<void> {
    const uri = this.uriOf(name);
    const version = this.#documents.get(uri)!.version + 1;
    TextDocument.update(this.#documents.get(uri)!, [{ text }], version);
    const params = { textDocument: { uri, version }, contentChanges: [{ text }] };
    return this.connection.sendNotification("textDocument/didChange", params);
  }

  notifyAbout(method: string, name: string): Promise<void> {
    return this.connection.sendNotification(method, { textDocument: { uri: this.uriOf(name) } });
  }

  reportChange(name: string, type: lsp.FileChangeType): Promise<void> {
    const changes = [{ uri: this.uriOf(name), type }];
    return this.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
  }

  published(name: string): lsp.PublishDiagnosticsParams[] {
    const all = this.notifications<lsp.PublishDiagnosticsParams>("textDocument/publishDiagnostics");
    return all.filter(({ uri }) => uri === this.uriOf(name));
  }

  /** Waits until the latest diagnostics are for the current text, and are as `expected`. */
  diagnostics(
    name: string,
    expected: (found: lsp.Diagnostic[]) => boolean = () => true,
  ): Promise<lsp.Diagnostic[]> {
    return until(`${name} has diagnostics that match ${expected.toString()}`, () => {
      const latest = this.published(name).at(-1);
      const isCurrent = latest?.version === this.#documents.get(this.uriOf(name))?.version;
      return isCurrent && latest && expected(latest.diagnostics) && latest.diagnostics;
    });
  }

  actions(
    name: string,
    line: number,
    only?: string,
    triggerKind?: lsp.CodeActionTriggerKind,
  ): Promise<lsp.CodeAction[]> {
    return this.connection.sendRequest("textDocument/codeAction", {
      textDocument: { uri: this.uriOf(name) },
      range: lsp.Range.create(line, 2, line, 2),
      context: { diagnostics: [], only: only && [only], triggerKind },
    });
  }

  async hover(name: string, line: number): Promise<lsp.MarkupContent | undefined> {
    const params = { textDocument: { uri: this.uriOf(name) }, position: { line, character: 4 } };
    const hover = await this.connection.sendRequest<lsp.Hover | null>("textDocument/hover", params);
    return hover?.contents as lsp.MarkupContent | undefined;
  }

  resolve(action: lsp.CodeAction | undefined): Promise<lsp.CodeAction> {
    return this.connection.sendRequest("codeAction/resolve", action);
  }

  /** Resolves and applies the action on a line whose title matches, or else the preferred one. */
  async choose(name: string, line: number, title?: RegExp): Promise<void> {
    const actions = await this.actions(name, line);
    const action = actions.find((one) => (title ? title.test(one.title) : one.isPreferred));
    await this.apply((await this.resolve(action)).edit!);
  }

  async apply({ changes = {}, documentChanges = [] }: lsp.WorkspaceEdit): Promise<void> {
    const versioned = documentChanges.filter(lsp.TextDocumentEdit.is);
    const entries = versioned.map(({ textDocument, edits }) => [textDocument.uri, edits] as const);
    for (const [uri, edits] of [...Object.entries(changes), ...entries]) {
      const text = TextDocument.applyEdits(this.#documents.get(uri)!, edits as lsp.TextEdit[]);
      await this.type(uri, text);
    }
  }

  async dispose(): Promise<void> {
    this.server.kill();
    await this.exitCode;
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}
