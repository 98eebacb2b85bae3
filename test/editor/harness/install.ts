// Installs what runs VS Code on Linux: code-server on its own Node, and Chromium to show it.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

// The harness relies on VS Code internals (test hooks, CSS classes), so both are pinned.
const CODE_SERVER_VERSION = "4.139.1";
const NODE_VERSION = "24.24.0";
const NPM_FLAGS = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];

export interface Installation {
  node: string;
  codeServer: string;
  chromium: string;
}

/** Does nothing the second time. */
export function installCodeServer(): Installation {
  const chromium = findChromium() ?? installChromium();
  // Kept out of the project's node_modules, where this Node would take over every npm script.
  const home = path.resolve(process.env.VSCODE_TEST_HOME ?? ".vscode-test");
  const nodePackage = `node-linux-${process.arch}`;
  const nodeHome = path.join(home, "node_modules", nodePackage);
  const codeServerHome = path.join(home, "node_modules/code-server");
  const stamp = path.join(home, `ready-${CODE_SERVER_VERSION}-${NODE_VERSION}`);

  if (!fs.existsSync(stamp)) {
    console.log(`Installing code-server ${CODE_SERVER_VERSION} in ${home}`);
    prepareFolder(home);
    const packages = [`code-server@${CODE_SERVER_VERSION}`, `${nodePackage}@${NODE_VERSION}`];
    run("npm", ["install", ...NPM_FLAGS, "--save-exact", ...packages], home);
    installVSCodeDependencies(path.join(codeServerHome, "lib/vscode"), nodeHome);
    fs.writeFileSync(stamp, "");
  }
  return {
    node: path.join(nodeHome, "bin/node"),
    codeServer: path.join(codeServerHome, "out/node/entry.js"),
    chromium,
  };
}

function prepareFolder(home: string): void {
  fs.mkdirSync(home, { recursive: true });
  const manifest = path.join(home, "package.json");
  if (fs.existsSync(manifest) && fs.readFileSync(manifest, "utf8").includes('"name"')) {
    throw new Error(`${home} holds another package. Point VSCODE_TEST_HOME at an empty folder.`);
  }
  for (const name of fs.readdirSync(home)) {
    if (/^(node_modules|package-lock\.json|ready-.*)$/.test(name)) {
      fs.rmSync(path.join(home, name), { recursive: true });
    }
  }
  fs.writeFileSync(manifest, '{ "private": true }\n');
}

/** Stands in for code-server's postinstall script, which downloads from outside npm. */
function installVSCodeDependencies(vscodeHome: string, nodeHome: string): void {
  const env = {
    PATH: [path.join(nodeHome, "bin"), process.env.PATH].join(path.delimiter),
    npm_config_nodedir: nodeHome,
    JOBS: String(os.availableParallelism()),
  };
  const install = ["install", ...NPM_FLAGS, "--omit=dev"];
  run("npm", install, vscodeHome, env);
  const nativeAddons = ["@vscode/spdlog", "@vscode/native-watchdog"];
  run("npm", ["rebuild", "--loglevel=error", ...nativeAddons], vscodeHome, env);
  run("npm", install, path.join(vscodeHome, "extensions"), env);
}

function findChromium(): string | undefined {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return ["chromium", "google-chrome", "chromium-browser"]
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
}

function installChromium(): string {
  if (process.getuid?.() === 0 && fs.existsSync("/usr/bin/apt-get")) {
    const env = { DEBIAN_FRONTEND: "noninteractive" };
    run("apt-get", ["update"], "/", env);
    run("apt-get", ["install", "-y", "--no-install-recommends", "chromium"], "/", env);
  }
  const chromium = findChromium();
  if (chromium) return chromium;
  throw new Error(
    "The editor tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.",
  );
}

function run(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): void {
  execFileSync(command, args, { cwd, env: { ...process.env, ...env }, stdio: "inherit" });
}
