import { expect, test } from "vitest";
import { batchesOf } from "./batches";
import { roundTrip, type RoundTrip } from "./oracle/round-trip";

const COUNT = Number(process.env.ROUND_TRIPS ?? 60);
const SEED = 2;

test("chains that are taken to tables and back keep the promise", { timeout: 0 }, async () => {
  const trips: RoundTrip[] = [];
  for (const { programs, compilerOptions } of batchesOf(COUNT, SEED)) {
    for (const program of programs) trips.push(await roundTrip(program, compilerOptions));
  }
  const switches = trips.reduce((sum, trip) => sum + trip.switches, 0);
  const tables = switches + trips.flatMap(({ reasons }) => reasons).length;
  console.log(`${COUNT} programs: ${switches} of ${tables} tables went back.`);
  expect(trips.flatMap(({ difference }) => difference ?? [])).toEqual([]);
  expect(switches / tables, "refusing them all would keep it too").toBeGreaterThan(0.5);
});
