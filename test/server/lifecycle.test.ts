import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { LSPErrorCodes } from "vscode-languageserver";
import { CLOSED, CLOSED_LINE } from "../editor/support/samples";
import { startClient } from "./client";

test("shutdown and exit end the process cleanly", async () => {
  const client = await startClient();
  await client.open("label.ts", CLOSED);
  await client.connection.sendRequest("shutdown");
  await client.connection.sendNotification("exit");
  expect(await client.exitCode).toBe(0);
});

test("the server ends when its client goes away", async () => {
  const client = await startClient();
  client.server.stdin.end();
  expect(await client.exitCode).toBe(1);
});

test("the server ends with the process that `--clientProcessId` names", async () => {
  const { pid } = spawnSync(process.execPath, ["--version"]);
  const client = await startClient({ serverArgs: [`--clientProcessId=${pid}`] });
  expect(await client.exitCode).toBe(1);
});

test.skipIf(process.platform === "win32")(
  "work that a later edit supersedes is not done",
  async () => {
    const client = await startClient();
    await client.open("label.ts", CLOSED);
    // While it is stopped the messages pile up, as they do behind a long analysis.
    client.server.kill("SIGSTOP");
    const superseded = expect(client.actions("label.ts", CLOSED_LINE)).rejects.toMatchObject({
      code: LSPErrorCodes.ContentModified,
    });
    for (let edit = 1; edit <= 30; edit++)
      await client.type("label.ts", "\n".repeat(edit) + CLOSED);
    client.server.kill("SIGCONT");

    await superseded;
    const [diagnostic] = await client.diagnostics("label.ts");
    expect(diagnostic?.range.start.line).toBe(CLOSED_LINE + 30);
    expect(new Set(client.published("label.ts").map(({ version }) => version))).toEqual(
      new Set([1, 31]),
    );
  },
);

test("1,000 edits fit in a heap that could not hold their texts", async () => {
  const client = await startClient({
    files: { "tsconfig.json": '{ "compilerOptions": { "lib": ["es2015"], "types": [] } }' },
    // With a young generation larger than the old one, each collection would be a full one.
    nodeArgs: ["--max-old-space-size=128", "--max-semi-space-size=16"],
  });
  const ballast = `// ${"ballast ".repeat(20)}\n`.repeat(1000);
  await client.open("label.ts", CLOSED + ballast);
  for (let edit = 1; edit <= 1000; edit++) {
    await client.type("label.ts", `${CLOSED}${ballast}// ${edit}\n`);
    expect(await client.actions("label.ts", CLOSED_LINE)).not.toEqual([]);
  }
});
