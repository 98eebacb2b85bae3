// Packs the built extension as a .vsix, and holds it to its limits.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { VSIX_PATH } from "./packaging/manifest";

/** The README is for people who clone the repository. This is for those who install the extension. */
const PAGE = "MARKETPLACE.md";
const MEGABYTE = 1_000_000;
const MAX_BYTES_BY_FILE = new Map([
  [VSIX_PATH, 4 * MEGABYTE],
  // The compiler alone is several times this, so the limit also keeps it out of the extension host.
  ["dist/extension.js", MEGABYTE],
]);

function pack(): string[] {
  const vsce = require.resolve("@vscode/vsce/vsce");
  const args = [vsce, "package", "--no-dependencies", "--readme-path", PAGE, "--out", VSIX_PATH];
  // Under GitHub Actions vsce would word its warnings as annotations.
  const env = { ...process.env, GITHUB_ACTIONS: "" };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env });
  const output = stdout + stderr;
  console.log(output.trim());
  if (status !== 0) return ["vsce failed."];
  return output.includes("WARNING") ? ["vsce gave a warning."] : oversizedFiles();
}

function oversizedFiles(): string[] {
  return [...MAX_BYTES_BY_FILE].flatMap(([file, limit]) => {
    const { size } = fs.statSync(file);
    return size > limit ? `${file} has ${size} bytes, and the limit is ${limit}.` : [];
  });
}

for (const fault of pack()) {
  console.error(fault);
  process.exitCode = 1;
}
