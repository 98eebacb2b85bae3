// Shows what Dispatchify finds in examples/, and the diff that would fix it. It changes no file.
import { spawnSync } from "node:child_process";

const FINDINGS_EXIT_CODE = 1;

for (const args of [
  ["check", "examples"],
  ["fix", "--dry-run", "examples"],
]) {
  console.log(`\n$ dispatchify ${args.join(" ")}\n`);
  const { status } = spawnSync(process.execPath, ["dist/cli.js", ...args], { stdio: "inherit" });
  if (status !== 0 && status !== FINDINGS_EXIT_CODE) process.exit(status ?? 2);
}
