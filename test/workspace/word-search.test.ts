import fc from "fast-check";
import { test } from "vitest";
import { mentions, WordIndex } from "../../src/workspace/projects/word-search";

const textOf = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(..."ab$_1 .(é"), minLength, maxLength });

test("the index answers as a search of the latest text does", () => {
  const index = new WordIndex();
  fc.assert(
    fc.property(textOf(0, 200), fc.array(textOf(1, 4)), (text, words) =>
      words.every((word) => index.searchFor(word)("a.ts", text) === mentions(text, word)),
    ),
    { numRuns: 1000 },
  );
});
