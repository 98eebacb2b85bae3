import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { writeFiles, type Files } from "../support/files";

/** No telemetry, no updates and no downloads, and nothing that covers the editor. */
const QUIET_SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "workbench.enableExperiments": false,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "chat.disableAIFeatures": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "npm.fetchOnlinePackageInfo": false,
  "json.schemaDownload.enable": false,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "security.workspace.trust.startupPrompt": "never",
  "files.autoSave": "off",
  "files.refactoring.autoSave": false,
};

export interface SessionOptions {
  vsix: string;
  files: Files;
  /** The folder or `.code-workspace` file among `files` that the window opens. */
  open: string;
  settings?: Record<string, unknown>;
  restrictedMode?: boolean;
}

/** A temporary folder with a fresh VS Code profile and the files to work on. */
export interface Sandbox {
  root: string;
  files: string;
  /** Command-line arguments that make VS Code use the profile. */
  profileArgs: string[];
  remove(): void;
}

export function createSandbox(options: SessionOptions): Sandbox {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "dispatchify-")));
  const files = path.join(root, "files");
  writeFiles(files, options.files);
  writeFiles(root, {
    "profile/User/settings.json": JSON.stringify({ ...QUIET_SETTINGS, ...options.settings }),
  });
  return {
    root,
    files,
    profileArgs: [
      ...["--user-data-dir", path.join(root, "profile")],
      ...["--extensions-dir", path.join(root, "extensions")],
    ],
    remove() {
      if (process.env.KEEP) console.log(`Kept ${root}`);
      else fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
