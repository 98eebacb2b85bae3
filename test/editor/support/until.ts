import { setTimeout as delay } from "node:timers/promises";

/** Long enough for a loaded machine. It only ends a wait for something that will never happen. */
export const PATIENCE_MS = Number(process.env.TEST_PATIENCE_MS) || 120_000;

type Truthy<T> = Exclude<T, false | 0 | "" | null | undefined>;

/** Polls until `probe` gives a truthy value, and returns it. */
export async function until<T>(
  expectation: string,
  probe: () => T | PromiseLike<T>,
  limitMs: number = PATIENCE_MS,
): Promise<Truthy<T>> {
  const deadline = Date.now() + limitMs;
  do {
    const value = await probe();
    if (value) return value as Truthy<T>;
    await delay(50);
  } while (Date.now() < deadline);
  throw new Error(`Gave up waiting until ${expectation}.`);
}
