// Tests the packaged .vsix in real VS Code. Name suites to run only those: see docs/testing.md.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { VSIX_PATH } from "../../scripts/packaging/manifest";
import { runInCodeServer } from "./harness/code-server";
import { runInDesktop } from "./harness/desktop";
import type { SessionOptions } from "./harness/sandbox";
import { RESULT_PREFIX } from "./support/results";
import { TSCONFIG } from "./support/samples";
import { FIRST_USE } from "./workbench/first-use";
import { runJourney } from "./workbench/journey";
import { DISPATCH_MAP } from "./workbench/map";
import { READING } from "./workbench/reading";
import { REWRITING } from "./workbench/rewriting";
import { WORKSPACE } from "./workbench/workspace";

const USE_DESKTOP = process.platform !== "linux" || Boolean(process.env.VSCODE_DESKTOP_VERSION);

const SESSION: SessionOptions = {
  vsix: VSIX_PATH,
  files: {
    "app/tsconfig.json": TSCONFIG,
    "library/tsconfig.json": TSCONFIG,
    "roots.code-workspace": JSON.stringify({ folders: [{ path: "app" }, { path: "library" }] }),
  },
  open: "roots.code-workspace",
  // The rename box would take the keyboard. The workbench journey covers it.
  settings: { "dispatchify.renameAfterRewrite": false },
};

const counts = { passed: 0, failed: 0 };

function report(line: string): void {
  console.log(line);
  if (line.startsWith("pass ")) counts.passed++;
  if (line.startsWith("FAIL ")) counts.failed++;
}

/** Bundles `host/<name>-suite.ts` and runs it in the extension host. */
async function runInHost(name: string, session: SessionOptions): Promise<boolean> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "dispatchify-suite-"));
  const outfile = path.join(folder, "suite.js");
  try {
    // VS Code hands its API only to files inside an extension.
    fs.cpSync("test/editor/driver", folder, { recursive: true });
    buildSync({
      entryPoints: [`test/editor/host/${name}-suite.ts`],
      outfile,
      bundle: true,
      platform: "node",
      external: ["vscode"],
      define: {
        "process.env.TEST_FILTER": JSON.stringify(process.env.TEST_FILTER ?? ""),
        "process.env.TEST_PATIENCE_MS": JSON.stringify(process.env.TEST_PATIENCE_MS ?? ""),
      },
    });
    if (USE_DESKTOP) return await runInDesktop(session, folder, outfile);
    return await runInCodeServer(session, folder, outfile, (line) => {
      if (line.startsWith(RESULT_PREFIX)) report(line.slice(RESULT_PREFIX.length));
      else if (process.env.VERBOSE) console.log(line);
    });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

async function expectOutcome(name: string, session: SessionOptions, ok: boolean): Promise<void> {
  const verdict = (await runInHost(name, session)) === ok ? "pass" : "FAIL";
  report(`${verdict} the ${name} suite ends in ${ok ? "success" : "failure"}`);
}

const HOST_SUITES = {
  main: () => expectOutcome("main", SESSION, true),
  failing: () => expectOutcome("failing", SESSION, false),
};
// @vscode/test-electron always trusts the workspace, and gives no page to drive.
const CODE_SERVER_SUITES = {
  restricted: () =>
    expectOutcome("restricted", { ...SESSION, open: "app", restrictedMode: true }, true),
  light: () => runJourney("light", REWRITING, "light", report),
  dark: () => runJourney("dark", REWRITING, "dark", report),
  reading: () => runJourney("reading", READING, "light", report),
  workspace: () => runJourney("workspace", WORKSPACE, "dark", report),
  "map-light": () => runJourney("map-light", DISPATCH_MAP, "light", report),
  "map-dark": () => runJourney("map-dark", DISPATCH_MAP, "dark", report),
  "first-use": () => runJourney("first-use", FIRST_USE, "dark", report),
};

async function main(names: string[]): Promise<void> {
  if (!fs.existsSync(VSIX_PATH)) throw new Error(`${VSIX_PATH} is missing. Run npm run package.`);
  const suites = new Map(
    Object.entries({ ...HOST_SUITES, ...(!USE_DESKTOP && CODE_SERVER_SUITES) }),
  );
  for (const name of names.length > 0 ? names : suites.keys()) {
    const suite = suites.get(name);
    if (!suite)
      throw new Error(`No suite "${name}". Choose from: ${[...suites.keys()].join(", ")}.`);
    await suite();
  }
  console.log(`editor: ${counts.passed} passed, ${counts.failed} failed`);
  process.exitCode = counts.failed > 0 ? 1 : 0;
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
