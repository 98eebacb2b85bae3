import * as vscode from "vscode";
import { RESULT_PREFIX } from "../support/results";

const tests: { name: string; body: () => Promise<void> | void }[] = [];

export function test(name: string, body: () => Promise<void> | void): void {
  tests.push({ name, body });
}

/** Runs the registered tests in order, and rejects if any fails. */
export async function run(): Promise<void> {
  let failures = 0;
  for (const { name, body } of tests) {
    if (!name.includes(process.env.TEST_FILTER ?? "")) continue;
    try {
      await body();
      console.log(`${RESULT_PREFIX}pass ${name}`);
    } catch (error) {
      failures++;
      const details = error instanceof Error ? (error.stack ?? error.message) : String(error);
      console.log(
        `${RESULT_PREFIX}FAIL ${name}\n${details.replace(/^/gm, `${RESULT_PREFIX}    `)}`,
      );
    }
    await discardEditors();
  }
  if (failures > 0) throw new Error(`${failures} of ${tests.length} tests failed.`);
}

async function discardEditors(): Promise<void> {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  for (let left = tabs.length; left > 0; left--) {
    await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  }
}
