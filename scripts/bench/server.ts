// The language server, timed from the client's side of the protocol.
import path from "node:path";
import { LspClient } from "./lsp-client";
import { median, percentile, printTable } from "../samples/results";
import { SINGLE } from "./sandbox";

const FILE = "src/ParseResult.ts";
const WARM_UP_ROUNDS = 5;
const ROUNDS = 60;
const EDITS = 1000;
const EDITS_PER_READING = 250;
const BURST = 100;

async function timed<Result>(timings: number[], work: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await work();
  timings.push(performance.now() - start);
  return result;
}

/** Opens the file in a new server, and gives `bench` a line inside its first chain. */
export async function withServer(
  bench: (client: LspClient, line: number) => Promise<void>,
): Promise<void> {
  console.error(`The language server, on ${FILE}`);
  const client = new LspClient(path.join(SINGLE, FILE));
  try {
    const [first] = await client.open(SINGLE);
    if (!first) throw new Error(`${FILE} has no diagnostic.`);
    await bench(client, first.range.start.line + 1);
  } finally {
    client.close();
  }
}

/** Each round edits a chain, and then takes the quick fix of the next diagnostic in turn. */
export async function benchLatency(client: LspClient, line: number): Promise<void> {
  const [analysing, listing, resolving]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    client.edit(line);
    const diagnostics = await timed(analysing, () => client.diagnostics());
    const diagnostic = diagnostics[round % diagnostics.length];
    const actions = diagnostic && (await timed(listing, () => client.actions(diagnostic)));
    const quickFix = actions?.[0];
    const resolved = quickFix && (await timed(resolving, () => client.resolve(quickFix)));
    if (!resolved?.edit) throw new Error(`A diagnostic in ${FILE} gave no edit.`);
  }
  const row = (name: string, timings: number[]): string[] => {
    const warm = timings.slice(WARM_UP_ROUNDS);
    return [name, ...[median(warm), percentile(warm, 95)].map((time) => `${time.toFixed(0)} ms`)];
  };
  printTable(
    ["Warm server", "Median", "p95"],
    [
      row("Diagnostics after an edit", analysing),
      row("Action list", listing),
      row("Verified edit", resolving),
    ],
  );
}

export async function benchEndurance(client: LspClient, line: number): Promise<void> {
  const heaps: string[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    client.edit(line);
    await client.diagnostics();
    if (edit === 1 || edit % EDITS_PER_READING === 0) {
      heaps.push(`${(await client.heapMegabytes()).toFixed(0)} MB after ${edit}`);
    }
  }
  console.log(`\nHeap over ${EDITS} edits, each analysed: ${heaps.join(", ")}.`);

  const before = client.published;
  for (let edit = 0; edit < BURST; edit++) client.edit(line);
  await client.diagnostics();
  console.log(`Analyses for ${BURST} edits sent without a pause: ${client.published - before}.`);
}
