import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { classify } from "../../src/classification/classify.ts";
import { toKnowledge } from "../../src/classification/knowledge.ts";
import { buildIndex } from "../../src/classification/prepared/build-index.ts";
import { GOODS_FILES } from "../../src/classification/prepared/compile-vocabulary.ts";
import { readListing } from "../../src/classification/retrieval/listing.ts";
import { retrieve } from "../../src/classification/retrieval/retrieve.ts";
import { ScheduleIndex } from "../../src/classification/retrieval/schedule-index.ts";
import { readPlaces } from "../../src/classification/retrieval/vocabulary.ts";
import { answersField } from "../../src/classification/schemas.ts";
import traits from "../../src/classification/vocabulary/traits.json";
import uses from "../../src/classification/vocabulary/uses.json";

// An invented schedule, worded like the real one.
const index = new ScheduleIndex(
  buildIndex(
    [
      [0, "3926", "Other articles of plastics:"],
      [1, "3926100000", "Office supplies"],
      [1, "3926900000", "Other"],
      [0, "4202", "Bags:"],
      [1, "420292", "With outer surface of textile materials:"],
      [2, "", "Travel and sports goods:"],
      [3, "4202923120", "Backpacks"],
      [3, "4202923131", "Other"],
      [2, "4202929100", "Other"],
      [0, "2103", "Sauces:"],
      [1, "210390", "Other:"],
      [2, "2103909040", "Other salad dressings"],
      [2, "2103909091", "Other"],
      [0, "8708", "Parts of motor vehicles:"],
      [1, "870830", "Brakes:"],
      [2, "8708301000", "For tractors"],
      [2, "8708305000", "For other vehicles"],
      [0, "6104", "Women's or girls' dresses, knitted or crocheted:"],
      [1, "6104410000", "Of wool"],
      [1, "6104420000", "Of cotton"],
      [1, "6104430000", "Of synthetic fibers"],
      [1, "6104490000", "Of other textile materials"],
      [0, "6109", "T-shirts, knitted or crocheted:"],
      [1, "61091000", "Of cotton"],
      [2, "", "Men's or boys':"],
      [3, "6109100012", "Men's"],
      [3, "6109100014", "Boys'"],
      [2, "6109100040", "Women's or girls'"],
      [0, "6204", "Women's or girls' dresses:"],
      [1, "6204420000", "Of cotton"],
      [0, "8517", "Telephone sets:"],
      [1, "8517130000", "Smartphones"],
      [0, "8516", "Electrothermic appliances:"],
      [1, "8516720000", "Toasters"],
      [1, "8516900000", "Parts"],
      [0, "9015", "Surveying instruments:"],
      [1, "9015200000", "Theodolites"],
      [1, "9015800000", "Instruments (other than theodolites)"],
    ].map(([indent, code, description]) => ({ indent, code, description })),
  ),
);

const candidates = (listing) => retrieve(index, readListing(listing));
const best = (listing) => index.codeOf(candidates(listing)[0]?.line);

test.each([
  ["shop words", "Men's cotton tees", "6109100012"],
  ["gender", "Cotton tee for boys", "6109100014"],
  ["a garment for both sexes", "Cotton tee, men and women", "6109100040"],
  ["the fibre that weighs most", "Knit dress, 30% cotton 70% polyester", "6104430000"],
  ["a rare fibre", "Merino knit dress", "6104410000"],
  ["a fibre rather than a trim", "Knit dress with metal buttons, cotton", "6104420000"],
  ["woven", "Poplin cotton dress", "6204420000"],
  ["the head noun before 'for'", "Silicone case for a smartphone", "3926900000"],
  ["the goods before 'with'", "Smartphone with a silicone case", "8517130000"],
  ["a part and its host", "Replacement parts for a toaster", "8516900000"],
  ["a word that only the schedule knows, and 'other than'", "Theodolite", "9015200000"],
  ["goods named under a group that the listing does not name", "Nylon hiking backpack", "4202923120"],
  ["an 'Other' that names particular goods", "Hot sauce", "2103909091"],
  ["'For other' as the rest", "Brake pads", "8708305000"],
  ["a negation", "Cotton knit dress, no wool", "6104420000"],
])("it understands %s", (_name, name, code) => {
  expect(best({ name })).toBe(code);
});

test("a category names goods that the name does not", () => {
  expect(best({ name: "The Harbour", category: "Men > Tops > T-Shirts", materials: "cotton" })).toBe("6109100012");
});

test("an open question lowers the confidence", () => {
  const confidence = (name) => candidates({ name })[0].confidence;
  expect(confidence("Dress")).toBeLessThan(confidence("Knitted cotton dress"));
});

test("any text gives distinct subheadings, best first, whose confidences sum to less than 1", () => {
  const word = fc.oneof(fc.constantFrom("dress", "for", "cotton", "case", "parts", "toaster", "50%", ">"), fc.string());
  const text = fc.array(word).map((words) => words.join(" "));
  const property = fc.property(text, text, (name, category) => {
    const found = candidates({ name, category });
    const confidences = found.map((each) => each.confidence);
    expect(new Set(found.map(({ line }) => index.subheadingOf(line))).size).toBe(found.length);
    expect(confidences).toEqual(confidences.toSorted((a, b) => b - a));
    expect(confidences.reduce((total, each) => total + each, 0)).toBeLessThan(1);
  });
  fc.assert(property, { seed: 5 });
});

describe("questions", () => {
  const knowledge = toKnowledge({ version: 1, revision: "test", sample: false, index }, [], []);
  const word = fc.constantFrom("dress", "tee", "cotton", "case", "parts", "toaster", "backpack", "men", "sauce", "for");

  test("come to an end whatever is answered, never repeat, and leave a code that the answers allow", () => {
    const picks = fc.array(fc.nat(5), { minLength: 12, maxLength: 12 });
    const property = fc.property(fc.array(word, { minLength: 1, maxLength: 4 }), picks, (words, picked) => {
      const item = { name: words.join(" "), answers: {} };
      for (const pick of picked) {
        const { questions, confidence } = classify(knowledge, item);
        expect(confidence).toBeLessThan(0.9);
        const [question] = questions;
        if (!question) return;
        const { id, options } = question;
        expect(item.answers).not.toHaveProperty([id]);
        expect(new Set(options.map(({ label }) => label)).size).toBe(options.length);
        expect(options.length >= 2 && options.length <= 5).toBe(true);
        item.answers[id] = options[pick]?.id ?? null;
        expect(answersField.safeParse(item.answers).error).toBeUndefined();
        const { hsCode } = classify(knowledge, item);
        if (options[pick]) expect(options[pick].hsPrefixes.some((prefix) => hsCode.startsWith(prefix))).toBe(true);
      }
      throw new Error("It is still asking.");
    });
    fc.assert(property, { seed: 16, numRuns: 200 });
  });

  test("are not asked when the listing settles the code", () => {
    expect(classify(knowledge, { name: "Men's cotton T-shirt" }).questions).toEqual([]);
  });

  test("keep their meaning when the listing's words change", () => {
    const [{ id, options }] = classify(knowledge, { name: "Cotton T-shirt" }).questions;
    const answers = { [id]: options.find(({ label }) => label === "Boys").id };
    expect(classify(knowledge, { name: "The Loon, a soft cotton tee", answers }).hsCode).toBe("6109100014");
  });
});

describe("the vocabulary", () => {
  test("has only code prefixes, and conditions that a listing can meet", () => {
    const known = [...Object.keys(uses.entries), ...Object.keys(traits.entries).flatMap((path) => path.split("/"))];
    const places = GOODS_FILES.flatMap((file) => Object.values(file.entries).flatMap(readPlaces));
    const wrong = places.filter(
      ({ prefix, when }) => !/^\d{4,6}$/.test(prefix) || when?.split("+").some((each) => !known.includes(each)),
    );
    expect(wrong).toEqual([]);
  });
});
