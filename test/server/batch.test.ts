import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes, ProgressType } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CHAINS_NOTIFICATION, FIX_REQUEST, SCAN_REQUEST } from "../../src/server/protocol";
import type { FileChains, FixResponse, ScanResponse } from "../../src/server/protocol";
import { digestOf } from "../../src/server/text";
import { CLOSED, MAP, openChain, REFUSED } from "../editor/support/samples";
import { startClient } from "./client";

function manyFiles(count: number, text: (index: number) => string): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [`f${i}.ts`, text(i)]));
}

test("a scan lists every standing, and logs each file that it skips", async () => {
  const files = {
    ".gitignore": "built\n",
    "built/label.ts": CLOSED,
    "label.ts": CLOSED,
    "steps.ts": REFUSED,
    "broken.ts": `${CLOSED}(`,
    "huge.ts": CLOSED + " ".repeat(6_000_000),
    "other/tsconfig.json": "{ oops",
    "other/label.ts": CLOSED,
  };
  const client = await startClient({ files });
  const response = await client.connection.sendRequest<ScanResponse>(SCAN_REQUEST, {});
  expect(response).toEqual({
    uris: ["label.ts", "steps.ts"].map((n) => client.uriOf(n)),
    problems: 3,
  });
  expect(client.notifications<FileChains>(CHAINS_NOTIFICATION)).toMatchObject([
    { chains: [{ standing: "recommended", branches: 4, container: "label" }] },
    { chains: [{ standing: "refused" }] },
  ]);
  for (const cause of [/broken\.ts: \w/, /huge\.ts: .*limit/, /tsconfig\.json: invalid JSON/]) {
    expect(client.log).toMatch(cause);
  }

  const uris = [client.uriOf("built/label.ts")];
  expect(await client.connection.sendRequest(SCAN_REQUEST, { uris })).toMatchObject({ uris: [] });
});

test("a fix names the cause of its first problem", async () => {
  const client = await startClient({ files: { "broken.ts": `${CLOSED}(`, "label.ts": CLOSED } });
  expect(await client.connection.sendRequest(FIX_REQUEST, {})).toMatchObject({
    files: [{ uri: client.uriOf("label.ts"), chains: 1 }],
    problems: 1,
    firstProblem: expect.stringMatching(/^broken\.ts: \w/),
  });
});

test("a scan stops when it is cancelled", async () => {
  const count = 300;
  const client = await startClient({ files: manyFiles(count, () => CLOSED) });
  const cancellation = new CancellationTokenSource();
  client.connection.onProgress(new ProgressType(), "scan", () => cancellation.cancel());
  const params = { progressToken: "scan" };
  const request = client.connection.sendRequest(SCAN_REQUEST, params, cancellation.token);
  await expect(request).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(client.notifications(CHAINS_NOTIFICATION).length).toBeLessThan(count);
});

test("the workspace's fix covers every file, unsaved text included, and writes nothing", async () => {
  const files = manyFiles(20, (index) => openChain(4, `price${index}`));
  const client = await startClient({ files });
  const unsaved = `// not saved\n${files["f0.ts"]}`;
  await client.open("f0.ts", unsaved);
  const response = await client.connection.sendRequest<FixResponse>(FIX_REQUEST, {});
  expect(response.problems).toBe(0);
  for (const [name, text] of Object.entries({ ...files, "f0.ts": unsaved })) {
    const { digest, edits } = response.files.find(({ uri }) => uri === client.uriOf(name))!;
    expect(digest).toBe(digestOf(text));
    expect(TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits)).toMatch(MAP);
    expect(fs.readFileSync(path.join(client.root, name), "utf8")).toBe(files[name]);
  }
});

test("the workspace's scan and fix pass over a generated file, unless it is picked out", async () => {
  const generated = `// @generated\n${CLOSED}`;
  const client = await startClient({ files: { "label.ts": CLOSED, "schema.ts": generated } });
  await client.open("schema.ts", generated);
  const fixed = async (uris?: string[]) => {
    const { files } = await client.connection.sendRequest<FixResponse>(FIX_REQUEST, { uris });
    return files.map(({ uri }) => uri);
  };
  const [label, schema] = [client.uriOf("label.ts"), client.uriOf("schema.ts")];
  expect(await client.connection.sendRequest(SCAN_REQUEST, {})).toMatchObject({ uris: [label] });
  expect(await fixed()).toEqual([label]);
  expect(await fixed([schema])).toEqual([schema]);
});
