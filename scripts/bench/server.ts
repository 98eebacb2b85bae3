// The language server, timed from the client's side of the protocol.
import path from "node:path";
import { LspClient } from "./lsp-client";
import { median, percentile, printTable } from "./results";
import { SINGLE } from "./sandbox";

const FILE = "src/ParseResult.ts";
const WARM_UP_ROUNDS = 5;
const ROUNDS = 60;
const EDITS = 1000;
const EDITS_PER_READING = 250;
const BURST = 100;

async function timed<Result>(times: number[], work: () => Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await work();
  times.push(performance.now() - start);
  return result;
}

export async function benchServer(): Promise<void> {
  console.error(`The language server, on ${FILE}`);
  const client = new LspClient(path.join(SINGLE, FILE));
  try {
    const opening: number[] = [];
    const [first] = await timed(opening, () => client.open(SINGLE));
    if (!first) throw new Error(`${FILE} has no diagnostic.`);
    const line = first.range.start.line + 1;
    await benchLatency(client, line);
    console.log(`\nFrom start-up to the first diagnostics: ${median(opening).toFixed(0)} ms.`);
    await benchEndurance(client, line);
  } finally {
    client.close();
  }
}

/** Each round edits a chain, and then takes the quick fix of the next diagnostic in turn. */
async function benchLatency(client: LspClient, line: number): Promise<void> {
  const [analysing, listing, resolving]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    client.edit(line);
    const diagnostics = await timed(analysing, () => client.diagnostics());
    const diagnostic = diagnostics[round % diagnostics.length];
    const actions = diagnostic && (await timed(listing, () => client.actions(diagnostic)));
    const quickFix = actions?.find((action) => action.isPreferred);
    const resolved = quickFix && (await timed(resolving, () => client.resolve(quickFix)));
    if (!resolved?.edit) throw new Error(`A diagnostic in ${FILE} gave no edit.`);
  }
  const row = (name: string, times: number[], limit: number): string[] => {
    const warm = times.slice(WARM_UP_ROUNDS);
    const p95 = percentile(warm, 95);
    const figures = [median(warm), p95, limit].map((time) => `${time.toFixed(0)} ms`);
    return [name, ...figures, p95 <= limit ? "yes" : "no"];
  };
  printTable(
    ["Warm server", "Median", "p95", "p95 at most", "Met"],
    [
      row("Diagnostics after an edit", analysing, 150),
      row("Action list", listing, 30),
      row("Verified edit", resolving, 700),
    ],
  );
}

async function benchEndurance(client: LspClient, line: number): Promise<void> {
  const heaps: string[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    client.edit(line);
    await client.diagnostics();
    if (edit === 1 || edit % EDITS_PER_READING === 0) {
      heaps.push(`${(await client.heapMegabytes()).toFixed(0)} MB after ${edit}`);
    }
  }
  console.log(`Heap over ${EDITS} edits, each analysed: ${heaps.join(", ")}.`);

  const before = client.published;
  for (let edit = 0; edit < BURST; edit++) client.edit(line);
  await client.diagnostics();
  console.log(`Analyses for ${BURST} edits sent without a pause: ${client.published - before}.`);
}
