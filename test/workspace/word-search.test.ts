import fc from "fast-check";
import { test } from "vitest";
import { mentions, textsMentioning, WordIndex } from "../../src/workspace/projects/word-search";

const textOf = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(..."ab$_1 .(é"), minLength, maxLength });

test("the index answers as a search of the latest text does", () => {
  const index = new WordIndex();
  fc.assert(
    fc.property(textOf(0, 200), fc.array(textOf(1, 4)), fc.nat(10), (text, words, start) => {
      const parts = [3, 5, 9].flatMap((length) => text.slice(start, start + length) || []);
      const texts = [index.of("a.ts", text)];
      return [...words, ...parts].every(
        (word) => textsMentioning(texts, word).length > 0 === mentions(text, word),
      );
    }),
    { numRuns: 1000 },
  );
});
