// Desktop VS Code, which @vscode/test-electron downloads, with the .vsix installed.
import path from "node:path";
import { runTests, runVSCodeCommand } from "@vscode/test-electron";
import { createSandbox, type SessionOptions } from "./sandbox";

export async function runInDesktop(
  options: SessionOptions,
  extensionDevelopmentPath: string,
  extensionTestsPath: string,
): Promise<boolean> {
  const version = process.env.VSCODE_DESKTOP_VERSION ?? "stable";
  const sandbox = createSandbox(options);
  try {
    await runVSCodeCommand([...sandbox.profileArgs, "--install-extension", options.vsix], {
      version,
    });
    const launchArgs = [path.join(sandbox.files, options.open), ...sandbox.profileArgs];
    return await runTests({
      version,
      extensionDevelopmentPath,
      extensionTestsPath,
      launchArgs,
    }).then(
      () => true,
      (error: unknown) => (console.error(error), false),
    );
  } finally {
    sandbox.remove();
  }
}
