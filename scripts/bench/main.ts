// Usage: npm run bench -- [commands] [server] [endurance] [tables] [--rounds N]. It prints Markdown tables.
import { execSync } from "node:child_process";
import os from "node:os";
import { parseArgs } from "node:util";
import { benchCommands } from "./commands";
import { PINNED } from "../samples/packages";
import { prepareSandbox } from "./sandbox";
import { benchEndurance, benchLatency, withServer } from "./server";
import { benchTables } from "./table-cost";

const PARTS = ["commands", "server", "endurance", "tables"];

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { rounds: { type: "string", default: "3" } },
  });
  const parts = positionals.length > 0 ? positionals : PARTS;
  if (!/^[1-9]\d*$/.test(values.rounds) || parts.some((part) => !PARTS.includes(part))) {
    throw new Error(`Usage: npm run bench -- [${PARTS.join("] [")}] [--rounds N]`);
  }
  execSync("npm run --silent build", { stdio: "inherit" });
  prepareSandbox();

  const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`;
  const versions = Object.entries(PINNED).map((entry) => entry.join(" "));
  console.log(`${machine}, ${os.type()}, Node ${process.version}, ${versions.join(", ")}`);
  if (parts.includes("commands")) benchCommands(Number(values.rounds));
  if (parts.includes("server")) await withServer(benchLatency);
  if (parts.includes("endurance")) await withServer(benchEndurance);
  if (parts.includes("tables")) benchTables();
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
