// Real VS Code with the .vsix installed: code-server on a loopback port, shown in Chromium.
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { chromium, type Browser, type Page } from "playwright-core";
import { PATIENCE_MS, until } from "../support/until";
import { installCodeServer } from "./install";
import { createSandbox, type SessionOptions } from "./sandbox";

const CHROMIUM_ARGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const SUITE_LIMIT_MS = 20 * 60_000;

// Turned into an ordinary exit, so that the server is ended too.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

export interface Session {
  page: Page;
  /** Where `SessionOptions.files` were written. */
  files: string;
  /** Opens the workbench. Each value of `payload` is a path on the server. */
  load(payload?: Record<string, string>): Promise<void>;
}

export async function withCodeServer<T>(
  options: SessionOptions & { serverArgs?: string[] },
  use: (session: Session) => Promise<T>,
): Promise<T> {
  const installation = installCodeServer();
  const sandbox = createSandbox(options);
  const config = path.join(sandbox.root, "code-server.yaml");
  fs.writeFileSync(config, "auth: none\ncert: false\n");
  // Not process.env: code-server obeys PORT, GITHUB_TOKEN and more.
  const env = {
    PATH: process.env.PATH,
    HOME: sandbox.root,
    TMPDIR: sandbox.root,
    EXTENSIONS_GALLERY: "{}",
  };
  const commonArgs = [
    ...[installation.codeServer, "--config", config, ...sandbox.profileArgs],
    ...["--disable-telemetry", "--disable-update-check"],
  ];
  const serverArgs = [
    ...["--bind-addr", "127.0.0.1:0", "--disable-proxy", "--ignore-last-opened"],
    "--disable-getting-started-override",
    ...(options.restrictedMode ? [] : ["--disable-workspace-trust"]),
    ...(options.serverArgs ?? []),
  ];

  let server: ChildProcess | undefined;
  let browser: Browser | undefined;
  const endServer = (): void => endProcessGroup(server);
  process.once("exit", endServer);
  try {
    execFileSync(installation.node, [...commonArgs, "--install-extension", options.vsix], { env });
    server = spawn(installation.node, [...commonArgs, ...serverArgs], { env, detached: true });
    const host = await listeningHost(server);
    browser = await chromium.launch({ executablePath: installation.chromium, args: CHROMIUM_ARGS });
    const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
    page.setDefaultTimeout(PATIENCE_MS);
    const opened = path.join(sandbox.files, options.open);
    return await use({
      page,
      files: sandbox.files,
      load: async (payload = {}) => void (await page.goto(workbenchUrl(host, opened, payload))),
    });
  } finally {
    await browser?.close();
    endServer();
    process.off("exit", endServer);
    sandbox.remove();
  }
}

/** Runs a `run()` module in the extension host. Resolves to whether it succeeded. */
export function runInCodeServer(
  options: SessionOptions,
  extensionDevelopmentPath: string,
  extensionTestsPath: string,
  onLine: (line: string) => void,
): Promise<boolean> {
  // Without this flag VS Code silently ignores both paths.
  const serverArgs = ["--vscode-option", "enable-smoke-test-driver"];
  return withCodeServer({ ...options, serverArgs }, async (session) => {
    let exitCode: number | undefined;
    await session.page.exposeFunction("codeAutomationExit", (code: number) => (exitCode = code));
    await session.page.exposeFunction("codeAutomationLog", (_type: string, args: unknown[]) =>
      args.join(" ").split("\n").forEach(onLine),
    );
    await session.load({ extensionDevelopmentPath, extensionTestsPath });
    await until("the suite ends", () => exitCode !== undefined, SUITE_LIMIT_MS);
    return exitCode === 0;
  });
}

async function listeningHost(server: ChildProcess): Promise<string> {
  let log = "";
  for (const stream of [server.stdout, server.stderr]) {
    stream?.on("data", (chunk: Buffer) => (log += chunk.toString()));
  }
  const host = (): string | undefined => /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log)?.[1];
  await until("code-server starts", () => host() ?? server.exitCode !== null);
  const found = host();
  if (!found) throw new Error(`code-server did not start:\n${log}`);
  return found;
}

function workbenchUrl(host: string, opened: string, payload: Record<string, string>): string {
  const entries = Object.entries(payload).map(([key, file]) => [
    key,
    `vscode-remote://${host}${file}`,
  ]);
  const query = new URLSearchParams({
    [opened.endsWith(".code-workspace") ? "workspace" : "folder"]: opened,
    payload: JSON.stringify(entries),
  });
  return `http://${host}/?${query.toString()}`;
}

function endProcessGroup(leader: ChildProcess | undefined): void {
  if (leader?.pid === undefined) return;
  try {
    process.kill(-leader.pid, "SIGKILL");
  } catch {
    // It has already ended.
  }
}
