// Everything that CI runs. A step that fails does not hide the others, unless they need its output.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const failedSteps: string[] = [];

function run(command: string): boolean {
  console.log(`\n$ ${command}`);
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (status !== 0) failedSteps.push(command);
  return status === 0;
}

function runUnitTests(): void {
  const report = path.join(os.tmpdir(), `dispatchify-vitest-${process.pid}.json`);
  run(`npx vitest run --reporter=default --reporter=json --outputFile.json="${report}"`);
  if (!fs.existsSync(report)) return;
  const { numPassedTests, numFailedTests } = JSON.parse(fs.readFileSync(report, "utf8")) as {
    numPassedTests: number;
    numFailedTests: number;
  };
  fs.rmSync(report);
  console.log(`unit: ${numPassedTests} passed, ${numFailedTests} failed`);
}

run("npm run --silent lint");
if (run("npm run --silent build")) {
  runUnitTests();
  run("node dist/cli.js check src scripts");
  if (run("npm run --silent package")) run("npm run --silent test:editor");
}
if (failedSteps.length > 0) {
  console.error(`\nFailed:\n${failedSteps.map((step) => `  ${step}`).join("\n")}`);
  process.exitCode = 1;
}
