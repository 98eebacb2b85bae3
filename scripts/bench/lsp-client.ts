import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import {
  createProtocolConnection,
  Range,
  type CodeAction,
  type Diagnostic,
  type ProtocolConnection,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";
import { CLEAN_ENV, DIST, SANDBOX, write } from "../samples/packages";

const HEAP_PROBE = path.join(SANDBOX, "heap-probe.cjs");
/** Both threads load it. The main one passes the question on to the server's. */
const HEAP_PROBE_CODE = `const channel = new BroadcastChannel("heap");
if (require("node:worker_threads").isMainThread) {
  process.on("message", (question) => channel.postMessage(question));
  channel.onmessage = ({ data }) => process.send(data);
} else {
  channel.onmessage = () => {
    gc();
    channel.postMessage(process.memoryUsage().heapUsed);
  };
}
`;

/** An editor with one open file, talking to `dispatchify lsp` over standard input and output. */
export class LspClient {
  /** How many times diagnostics have arrived. */
  published = 0;
  private readonly child: ChildProcess;
  private readonly connection: ProtocolConnection;
  private readonly uri: string;
  private version = 1;
  private onCurrentDiagnostics: ((diagnostics: Diagnostic[]) => void) | undefined;

  constructor(private readonly fileName: string) {
    this.uri = pathToFileURL(fileName).href;
    write(HEAP_PROBE, HEAP_PROBE_CODE);
    this.child = fork(path.join(DIST, "cli.js"), ["lsp", "--stdio"], {
      execArgv: ["--expose-gc", "--require", HEAP_PROBE],
      env: CLEAN_ENV,
      stdio: ["pipe", "pipe", "inherit", "ipc"],
    });
    const { stdin, stdout } = this.child;
    if (!stdin || !stdout) throw new Error("The server has no pipes.");
    this.connection = createProtocolConnection(stdout, stdin);
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      (params: PublishDiagnosticsParams) => {
        this.published++;
        if (params.version === this.version) this.onCurrentDiagnostics?.(params.diagnostics);
      },
    );
    this.connection.listen();
  }

  async open(root: string): Promise<Diagnostic[]> {
    await this.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(root).href,
      capabilities: { textDocument: { codeAction: { resolveSupport: { properties: ["edit"] } } } },
      // As in VS Code, which watches the disk so that the server need not read it again.
      initializationOptions: { debounceMs: 0, clientCommands: true },
    });
    await this.connection.sendNotification("initialized", {});
    const text = fs.readFileSync(this.fileName, "utf8");
    const textDocument = { uri: this.uri, languageId: "typescript", version: this.version, text };
    void this.connection.sendNotification("textDocument/didOpen", { textDocument });
    return this.diagnostics();
  }

  /** Types a space at the start of a line, or takes it away again. */
  edit(line: number): void {
    const inserts = ++this.version % 2 === 0;
    void this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri, version: this.version },
      contentChanges: [
        { range: Range.create(line, 0, line, inserts ? 0 : 1), text: inserts ? " " : "" },
      ],
    });
  }

  /** The diagnostics of the latest edit. */
  diagnostics(): Promise<Diagnostic[]> {
    return new Promise((resolve) => (this.onCurrentDiagnostics = resolve));
  }

  actions(diagnostic: Diagnostic): Promise<CodeAction[]> {
    return this.connection.sendRequest("textDocument/codeAction", {
      textDocument: { uri: this.uri },
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
  }

  resolve(action: CodeAction): Promise<CodeAction> {
    return this.connection.sendRequest("codeAction/resolve", action);
  }

  /** After a full collection. */
  async heapMegabytes(): Promise<number> {
    this.child.send("measure");
    const [bytes] = (await once(this.child, "message")) as [number];
    return bytes / 1024 / 1024;
  }

  close(): void {
    this.connection.dispose();
    this.child.kill();
  }
}
