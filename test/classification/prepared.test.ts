import fc from "fast-check";
import { expect, test } from "vitest";
import { buildIndex } from "../../src/classification/prepared/build-index.ts";
import { packIndex, unpackIndex } from "../../src/classification/prepared/packed-index.ts";
import { PhraseBook } from "../../src/classification/retrieval/phrase-book.ts";
import { wordsOf } from "../../src/classification/retrieval/words.ts";

const RUNS = { seed: 20, numRuns: 50 };

test("an index is the same after packing, also with no lines or with any text", () => {
  const line = fc.record({
    code: fc.stringMatching(/^(\d{4}|\d{6}|\d{10}|)$/),
    indent: fc.nat(4),
    description: fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("", "Other", "Of wool: other\n")),
  });
  const property = fc.property(fc.array(line), (lines) => {
    const parts = buildIndex(lines);
    expect(unpackIndex(packIndex(parts))).toEqual(parts);
  });
  fc.assert(property, { ...RUNS, examples: [[[]]] });
});

test("a packed phrase book finds what the whole one does, whatever was looked up before", () => {
  const word = fc.constantFrom(
    "water",
    "pump",
    "pumps",
    "T-shirt",
    "mice",
    "café",
    "men's",
    "constructor",
    "a=b",
    "",
    "tv",
  );
  const phrase = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(" "));
  const property = fc.property(fc.array(fc.tuple(phrase, fc.nat(3))), fc.array(phrase), (entries, texts) => {
    const whole = new PhraseBook();
    for (const [phrases, meaning] of entries) whole.add(phrases, meaning);
    const opened = PhraseBook.open(JSON.parse(JSON.stringify(whole.pack())), (meaning) => meaning);
    for (const words of texts.map(wordsOf)) {
      expect(opened.has(words.join(" "))).toBe(whole.has(words.join(" ")));
      expect(opened.find(words)).toEqual(whole.find(words));
    }
  });
  fc.assert(property, RUNS);
});
