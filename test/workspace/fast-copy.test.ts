import { expect, test } from "vitest";
import { ts } from "../../src/syntax/compiler";
import { fastCopy } from "../../src/workspace/chunks/fast-copy";

test("the copy of the compiler has each of its members", () => {
  const copy = fastCopy(ts);
  const names = Object.keys(ts) as (keyof typeof ts)[];
  expect(names.length).toBeGreaterThan(1000);
  expect(names.filter((name) => copy[name] !== ts[name])).toEqual([]);
});
