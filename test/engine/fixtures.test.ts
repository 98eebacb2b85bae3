// Each input under test/fixtures has beside it an `.expected` file: its findings, then its rewrite.
// `npx vitest run test/engine --update` writes them anew. Read what changed before you commit it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readFixture, rewriteFixture, rewriteFixtureAs } from "./support/fixture";

const FIXTURES = join(__dirname, "../fixtures");
const MUST_CHANGE = [
  "lookup",
  "data",
  "strategy",
  "two-key",
  "merge",
  "boilerplate",
  "choose-once",
  "style",
  "must-rewrite",
];
const MUST_STAY = ["keep", "duplicate-key", "must-refuse"];
const ON_REQUEST = ["registry", "classes"];

const inputsIn = (group: string) =>
  readdirSync(join(FIXTURES, group)).filter((name) => !name.endsWith(".expected"));

describe.each([...MUST_CHANGE, ...MUST_STAY])("%s", (group) => {
  test.each(inputsIn(group))("%s", async (name) => {
    const path = join(FIXTURES, group, name);
    const { report, changed } = await rewriteFixture(readFixture(path));
    expect(changed.length > 0).toBe(MUST_CHANGE.includes(group));
    if (group === "must-refuse") expect(report).toMatch(/, refused\. |Not fixed\. /);
    await expect(report).toMatchFileSnapshot(`${path}.expected`);
  });
});

describe.each(ON_REQUEST)("as %s", (group) => {
  test.each(inputsIn(group))("%s", async (name) => {
    const path = join(FIXTURES, group, name);
    const { report } = await rewriteFixtureAs(readFixture(path), group);
    await expect(report).toMatchFileSnapshot(`${path}.expected`);
  });
});
