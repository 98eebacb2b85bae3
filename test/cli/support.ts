import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = path.join(__dirname, "../..");
export const CLI = path.join(ROOT, "dist/cli.js");

const OUTSIDE_INFLUENCES = ["NO_COLOR", "FORCE_COLOR", "CI_PROJECT_DIR", "GITHUB_WORKSPACE"];
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !OUTSIDE_INFLUENCES.includes(name)),
  ),
  // So many runs would push the developer's own results out of the cache.
  XDG_CACHE_HOME: path.join(os.tmpdir(), `dispatchify-test-cache-${os.userInfo().uid}`),
};

/** A function with a `switch` on an open key, whose first line is the function's second. */
export function chain(name = "label", { branches = 4, keyType = "string" } = {}) {
  const cases = Array.from(
    { length: branches },
    (_, index) => `    case "k${index}":\n      return "${name} ${index}";\n`,
  );
  return `export function ${name}(key: ${keyType}): string {
  switch (key) {
${cases.join("")}    default:
      return "other";
  }
}
`;
}

export const KEYS = `"k0" | "k1" | "k2" | "k3"`;

/** A `switch` that covers `KEYS`. It becomes a `Record` only if `keyType` resolves to them. */
export const closedChain = (keyType) =>
  chain("label", { keyType }).replace(/ {4}default:\n.*\n/, "");

export const javaScriptChain = (name) => chain(name).replaceAll(": string", "");

/** A chain that jumps out of a loop around it, and so is refused. */
export const REFUSED = `export function* walk(keys: string[]) {
  outer: for (const key of keys) {
    switch (key) {
      case "a":
        yield 1;
        continue outer;
      case "b":
        yield 2;
        break outer;
      case "c":
        yield 3;
        break;
      case "d":
        yield 4;
        break;
    }
  }
}
`;

/** The key on line 7 repeats the one on line 3. */
export const DUPLICATE = `export function code(key: string): number {
  switch (key) {
    case "a":
      return 1;
    case "b":
      return 2;
    case "a":
      return 3;
  }
  return 0;
}
`;

/** Two chains on one key, on lines 3 and 15. */
export const REPEATED = `export type Key = ${KEYS};\n${closedChain("Key")}${closedChain("Key").replaceAll("label", "title")}`;

/** A temporary folder that lasts for one test. An object is written as JSON. */
export function bareFolder(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "dispatchify-test-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (name) => path.join(root, name);

  function write(more) {
    for (const [name, content] of Object.entries(more)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      const isData = typeof content === "string" || Buffer.isBuffer(content);
      fs.writeFileSync(at(name), isData ? content : JSON.stringify(content));
    }
  }

  /** `preload` is code that runs first in the command's main thread. */
  function run(args, { cwd = ".", env = {}, cli = CLI, preload, ...options } = {}) {
    if (!fs.existsSync(cli)) throw new Error("These tests need `npm run build` first.");
    if (preload) write({ ".preload": `if (require("worker_threads").isMainThread) {${preload}}` });
    const words = typeof args === "string" ? args.split(" ") : args;
    const { error, status, signal, stdout, stderr } = spawnSync(
      process.execPath,
      [...(preload ? ["--require", at(".preload")] : []), cli, ...words],
      { cwd: at(cwd), env: { ...ENV, ...env }, maxBuffer: Infinity, ...options },
    );
    if (error) throw error;
    return { status, signal, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
  }

  function check(args = [], options) {
    const words = typeof args === "string" ? args.split(" ") : args;
    const result = run(["check", "--format", "json", ...words], options);
    if (!result.stdout) throw new Error(`No report, and exit ${result.status}: ${result.stderr}`);
    const report = JSON.parse(result.stdout);
    const files = [...new Set(report.findings.map((finding) => finding.file))];
    const places = report.findings.map(({ file, line }) => `${file}:${line}`);
    return { ...result, ...report, files, places };
  }

  write(files);
  return {
    root,
    at,
    write,
    run,
    check,
    read: (name) => fs.readFileSync(at(name), "utf8"),
    bytes: (name) => fs.readFileSync(at(name)),
    git: (...args) => exec("git", [...GIT_SETTINGS, ...args], root),
  };
}

/** A folder with a tsconfig that leaves out the DOM, whose types take half of a short run. */
export const project = (files = {}) =>
  bareFolder({
    "tsconfig.json": { compilerOptions: { target: "es2022", lib: ["es2022"] } },
    ...files,
  });

const GIT_SETTINGS = [
  "user.name=Test",
  "user.email=test@example.invalid",
  "commit.gpgsign=false",
].flatMap((setting) => ["-c", setting]);

/** The output of a program that must succeed. */
export function exec(program, args, cwd) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env: ENV,
    encoding: "utf8",
  });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(" ")}:\n${stdout}${stderr}`);
  return stdout;
}

/** A copy of the build in a folder that any user can read. */
export function copyOfBuild() {
  const copy = bareFolder();
  fs.cpSync(path.dirname(CLI), copy.root, { recursive: true });
  fs.chmodSync(copy.root, 0o755);
  return copy;
}
