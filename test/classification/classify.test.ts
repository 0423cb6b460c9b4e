import { beforeAll, describe, expect, test } from "vitest";
import { migrate } from "../../cli/migrate.ts";
import { buildIndex } from "../../src/classification/prepared/build-index.ts";
import { GOODS_FILES } from "../../src/classification/prepared/compile-vocabulary.ts";
import { packIndex } from "../../src/classification/prepared/packed-index.ts";
import { readPlaces } from "../../src/classification/retrieval/vocabulary.ts";
import departments from "../../src/classification/vocabulary/departments.json";
import labels from "../../src/classification/vocabulary/labels.json";
import lines from "../../src/classification/vocabulary/lines.json";
import { fullReference, useFullReference } from "../support/reference.ts";
import { useStack } from "../support/stack.ts";
import { formOf } from "../support/upload.ts";
import { answerFrom, MISLEADING, SHOP_CODES, shopArticles } from "./cases.ts";

const stack = useStack({ consumeQueues: false });
const CLASSIFY = "/api/trade/classify";
let api;

beforeAll(async () => {
  api = await stack.newAccount();
});

const classify = async (item) => (await api.ok("post", CLASSIFY, item)).classification;

/** The sizes of the database's answers during one classification. */
async function answerSizes() {
  const sizes = [];
  stack.bridge.intercept(async (_queries, run) => {
    const answer = await run();
    sizes.push(JSON.stringify(answer).length);
    return answer;
  });
  await classify({ name: "Mug" });
  return sizes;
}

function testSchedulePassesOnce() {
  test("the schedule comes once, and a known key's classification is one round trip", async () => {
    const [cold, warm] = [await answerSizes(), await answerSizes()];
    expect(cold.length).toBeLessThanOrEqual(2);
    expect(warm).toHaveLength(1);
    expect(warm[0]).toBeLessThan(cold.at(-1) / 2);
  });
}

describe("on the sample schedule", () => {
  testSchedulePassesOnce();

  describe("the stored index", () => {
    const names = ["Men's cotton T-shirt", "Stoneware mug", "Wool sweater"];
    const stored = () => stack.sql("select * from schedule_indexes");
    const inNewIsolate = async () => {
      await stack.restartWorker();
      return (await api.ok("post", `${CLASSIFY}/batch`, { items: names.map((name) => ({ name })) })).results;
    };
    const WRONG = packIndex(buildIndex([{ code: "0101210000", indent: 0, description: "Horses" }]));

    test("an isolate opens the stored index, and answers the same without one that is current", async () => {
      const [index] = await stored();
      const expected = await inNewIsolate();
      expect(expected[0].classification.hs6Code).toBe("610910");

      await stack.sql("update schedule_indexes set packed = $1", [WRONG]);
      expect((await inNewIsolate())[0].classification.hsCode).toBeUndefined();

      // As another release leaves it: built by other source, or for the schedule that was in force before.
      for (const [builder, versionId] of [
        ["another", index.version_id],
        [index.builder, index.version_id - 1],
      ]) {
        await stack.sql("update schedule_indexes set packed = $1, builder = $2, version_id = $3", [
          WRONG,
          builder,
          versionId,
        ]);
        expect(await inNewIsolate()).toEqual(expected);
        await migrate(stack.databaseUrl);
        expect(await stored()).toEqual([index]);
      }
    });
  });

  test("a result says that the schedule is a sample, and asks for review", async () => {
    expect(await classify({ description: "Men's knitted cotton T-shirt" })).toMatchObject({
      hsCode: "6109100012",
      hs6Code: "610910",
      needsReview: true,
      warnings: [expect.stringContaining("sample")],
    });
  });

  test("words that mean nothing get no code", async () => {
    const result = await classify({ description: "zzxq 12345" });
    expect(result).toMatchObject({ confidence: 0, needsReview: true, alternatives: [] });
    expect(result).not.toHaveProperty("hsCode");
  });

  test("goods that the sample lacks get no code from a stray word", async () => {
    const result = await classify({ name: "Natural deodorant stick" });
    expect(result).toMatchObject({ reasoning: expect.stringContaining("heading 3307"), alternatives: [] });
    expect(result).not.toHaveProperty("hsCode");
  });

  test.each([
    [{ colour: "red" }, "answers.colour", "not the id of a question"],
    [{ "kind-a6109c10": "is-a4202" }, "answers.kind-a6109c10", "not an option of this question"],
    [Object.fromEntries(Array.from({ length: 21 }, (_, n) => [`kind-a${6100 + n}`, null])), "answers", "at most 20"],
  ])("the answers %j are refused by name", async (answers, field, message) => {
    const { status, body } = await api.post(CLASSIFY, { name: "Shirt", answers });
    expect([status, body.details.field, body.message]).toEqual([400, field, expect.stringContaining(message)]);
  });

  test("an unknown SKU is named", async () => {
    expect((await classify({ sku: "NONE-1" })).warnings).toContainEqual(expect.stringContaining('SKU "NONE-1"'));
  });

  test("productDescription and material are read", async () => {
    expect((await classify({ productDescription: "Mug", material: "stoneware" })).hs6Code).toBe("691200");
  });

  test("an approval carries over to another colour, but not to another food", async () => {
    for (const [productDescription, hsCode] of [
      ["Green tea", "0902109050"],
      ["Green umbrella", "6601990000"],
    ]) {
      await api.ok("post", `${CLASSIFY}/apply`, { sku: hsCode, originCountry: "CN", productDescription, hsCode });
    }
    expect((await classify({ name: "Black umbrella" })).source).toBe("approved");
    expect((await classify({ name: "Black tea" })).source).not.toBe("approved");
  });

  test("a batch keeps its order, and names the item that says nothing", async () => {
    const items = [{ sku: "A", name: "Cotton T-shirt" }, { name: "Cotton hoodie" }];
    expect((await api.ok("post", `${CLASSIFY}/batch`, { items })).results).toMatchObject([
      { sku: "A", classification: { hs6Code: "610910" } },
      { sku: null, classification: { hs6Code: "611020" } },
    ]);
    const refused = await api.post(`${CLASSIFY}/batch`, { items: [...items, { description: " " }] });
    expect([refused.status, refused.body.details.field]).toEqual([400, "items.2.description"]);
    expect((await api.post(`${CLASSIFY}/batch`, { items: Array(501).fill(items[0]) })).status).toBe(400);
  });

  test("the quoteability playbook runs from classify to landed cost", async () => {
    const corridor = { originCountry: "CN", destinationCountry: "US" };
    const [sku, description, hsCode] = ["ADV-TRADE-DEMO-001", "Cotton knit shirt for adults", "99038512"];
    const classificationArtifact = await classify({ description, ...corridor });
    const forceReview = classificationArtifact.needsReview ? undefined : true;
    const request = { sku, ...corridor, productDescription: description, classificationArtifact, forceReview };
    const { review } = await api.ok("post", `${CLASSIFY}/reviews`, request);
    expect(review.classificationArtifact).toEqual(classificationArtifact);

    const path = `${CLASSIFY}/reviews/${review.id}`;
    const patched = await api.ok("patch", path, { chosenHsCode: hsCode });
    const approved = await api.ok("post", `${path}/approve`, { revision: String(patched.review.revision) });
    expect(approved.review.status).toBe("APPROVED");
    expect((await api.ok("get", `/api/products?sku=${sku}`)).data).toMatchObject([{ hsCode: "9903.85.12" }]);

    const entity = { entityType: "SKU", entityId: sku };
    const compliance = await api.ok("post", "/api/compliance/check", { hsCode, ...corridor, ...entity });
    expect(compliance).toMatchObject({ policyMode: "legacy", quoteReadiness: null, blockingReasons: [] });
    const quote = (code) => api.ok("post", "/api/trade/landed-cost", { productValue: 100, hsCode: code, ...corridor });
    // The playbook's code is in chapter 99, and so no product's own.
    expect(await quote(hsCode)).toMatchObject({ status: "unavailable", breakdown: null });
    expect((await quote(classificationArtifact.hsCode)).breakdown.duty).toBeGreaterThan(0);
  });
});

describe.skipIf(!fullReference)("on the full schedule", () => {
  useFullReference(stack);
  testSchedulePassesOnce();

  test("the load replaced the sample's index", async () => {
    const indexed = "select sample, in_force from schedule_indexes join reference_versions on id = version_id";
    expect(await stack.sql(indexed)).toEqual([{ sample: false, in_force: true }]);
  });

  test.each([
    ["Men's knitted T-shirt, 100% cotton", "6109100012"],
    ["Women's merino wool sweater", "6110110030"],
    ["Men's leather loafers", "640399"],
    ["Faux leather handbag", "420222"],
    ["Sterling silver necklace", "711311"],
    ["18k gold plated hoop earrings", "711719"],
    ["Set of 4 drinking glasses", "701337"],
    ["Silicone case for iPhone 15", "392690"],
    ["Bicycle brake pads", "871494"],
    ["Pure maple syrup 500 ml", "170220"],
    ["Live purebred breeding horses", "010121"],
  ])("%s is %s", async (name, code) => {
    expect((await classify({ name })).hsCode.slice(0, code.length)).toBe(code);
  });

  test("a clear item needs no review, and a vague one says what is missing", async () => {
    const clear = await classify({ description: "Men's knitted T-shirt, 100% cotton" });
    expect(clear).toMatchObject({ needsReview: false, warnings: [], source: "retrieval" });
    expect(clear.referenceDescription).toMatch(/^T-shirts.* > Of cotton > .*Men's/);
    expect(new Set([clear, ...clear.alternatives].map(({ hsCode }) => hsCode.slice(0, 6))).size).toBe(5);
    const vague = await classify({ description: "Shirt" });
    expect(vague.needsReview).toBe(true);
    expect(vague.warnings.join()).toMatch(/what it is made of.*whom it is for.*knitted or woven/);
  });

  test.each([
    ["6109.10.0012", "valid", "6109100012", false],
    ["6109.10", "incomplete", "6109100012", true],
    ["6109.10.0099", "not_in_schedule", "6109100012", true],
    ["61091", "malformed", "6109100012", true],
    ["8471.30.0100", "valid", "8471300100", true],
  ])("the given code %s is %s", async (given, providedCodeState, hsCode, needsReview) => {
    const result = await classify({ description: "Men's knitted cotton T-shirt", hsCode: given });
    expect(result).toMatchObject({ providedCodeState, hsCode, needsReview });
  });

  const classifyAll = async (items) =>
    (await api.ok("post", `${CLASSIFY}/batch`, { items })).results.map((each) => each.classification);

  test("the listings that once misled it get the right code, or none", async () => {
    const results = await classifyAll(MISLEADING.map(([, listing]) => listing));
    const got = MISLEADING.map(([code, listing], at) => [results[at].hsCode?.slice(0, code?.length), listing]);
    expect(got).toEqual(MISLEADING);
  });

  test("a shop owner reaches each article's ten digits with at most 60 questions in all", async () => {
    const items = shopArticles();
    let [asked, results] = [0, await classifyAll(items)];
    while (results.some(({ questions }) => questions.length > 0) && asked <= 60) {
      for (const [at, { questions }] of results.entries()) {
        if (questions.length === 0) continue;
        asked++;
        items[at].answers = { ...items[at].answers, ...answerFrom(questions[0], SHOP_CODES[items[at].name]) };
      }
      results = await classifyAll(items);
    }
    expect(Object.fromEntries(items.map(({ name }, at) => [name, results[at].hsCode]))).toEqual(SHOP_CODES);
    expect(asked).toBeLessThanOrEqual(60);
  });

  test("the kind of goods is asked first, in a shop's words, and an answer continues from it", async () => {
    const [kind] = (await classify({ name: "Shirt" })).questions;
    expect(kind.text).toBe("Which kind of goods is it?");
    const woven = kind.options.find(({ label }) => label === "Men's woven shirt");
    const answers = { [kind.id]: woven.id };
    const [material] = (await classify({ name: "Shirt", answers })).questions;
    expect(material.text).toBe("What is it mostly made of?");
    answers[material.id] = material.options.find(({ label }) => label === "Cotton").id;
    expect(await classify({ name: "Shirt", answers })).toMatchObject({
      hsCode: "6205202067",
      questions: [{ text: "Whom is it for?", options: [{ label: "Men" }, { label: "Boys" }] }],
    });
    const none = await classify({ name: "Shirt", answers: { [kind.id]: null } });
    const offered = kind.options.flatMap(({ hsPrefixes }) => hsPrefixes);
    const left = [none, ...none.alternatives].flatMap(({ hsCode }) => hsCode ?? []);
    expect(left.length).toBeGreaterThan(0);
    expect(left.filter((code) => offered.some((prefix) => code.startsWith(prefix)))).toEqual([]);
  });

  test("a title that names no goods gets no code, and two answers lead to one", async () => {
    const item = { name: "Rumours", answers: {} };
    let result = await classify(item);
    expect(result).not.toHaveProperty("hsCode");
    for (const label of ["Book, record, disc, card or print", "Vinyl record"]) {
      const [{ id, options }] = result.questions;
      item.answers[id] = options.find((option) => option.label === label).id;
      result = await classify(item);
    }
    expect(result).toMatchObject({ hsCode: "8523801000", questions: [] });
  });

  test("an unsure suggestion that is saved on a product is no surer for that", async () => {
    const guess = await classify({ name: "Dress" });
    await api.ok("post", "/api/products/sync", { items: [{ sku: "GUESS", name: "Dress", hsCode: guess.hsCode }] });
    const { confidence } = guess;
    expect(await classify({ sku: "GUESS" })).toMatchObject({ source: "catalog", confidence, needsReview: true });
  });

  test("a suggestion that a feed takes unseen stays below 0.9, and one that its review names does not", async () => {
    const own = await stack.newAccount();
    const file = formOf("sku,name\nSEEN,Pure maple syrup\nUNSEEN,Soy candle\n", {
      originCountry: "CA",
      defaultDestinationCountry: "US",
    });
    const { sessionId } = await own.ok("post", "/api/trade/feeds/upload", file);
    await stack.drain();
    const { previewJobId } = await own.ok("post", `/api/trade/feeds/${sessionId}/classify-preview`);
    await stack.drain();
    const review = { rows: [{ sku: "SEEN", accepted: true }], toggles: { acceptConfident: true } };
    await own.ok("put", `${CLASSIFY}/preview/${previewJobId}/review`, review);
    await own.ok("post", `/api/trade/feeds/${sessionId}/apply`);
    const items = [{ sku: "SEEN" }, { sku: "UNSEEN" }, { name: "Amber maple syrup, 250 ml" }];
    const { results } = await own.ok("post", `${CLASSIFY}/batch`, { items });
    expect(results.map(({ classification }) => classification)).toMatchObject([
      { source: "approved", confidence: 1 },
      { hsCode: "3406000000", confidence: 0.85 },
      { source: "similar" },
    ]);
  });

  test("a like product lends its code, unless the listing contradicts it", async () => {
    const own = await stack.newAccount();
    for (const [sku, productDescription, hsCode] of [
      ["FOX", "Fox vinyl sticker", "4911998000"],
      ["MUG", "Harbour stoneware mug", "6912004400"],
      ["TEE", "Men's cotton tee", "6109100012"],
      ["ODD", "Birch zarnok", "4421999880"],
    ]) {
      await own.ok("post", `${CLASSIFY}/apply`, { sku, productDescription, hsCode });
    }
    const names = ["Owl vinyl sticker", "Lake ceramic mug", "Steel mug", "Women's cotton tee", "Maple zarnok"];
    const { results } = await own.ok("post", `${CLASSIFY}/batch`, { items: names.map((name) => ({ name })) });
    expect(results.map(({ classification }) => classification)).toMatchObject([
      { source: "similar", hsCode: "4911998000", needsReview: true, reasoning: expect.stringContaining("SKU FOX") },
      { source: "similar", hsCode: "6912004400", needsReview: false, questions: [] },
      { source: "retrieval", hs6Code: "732393" },
      { source: "similar", hsCode: "6109100040" },
      { source: "similar", hsCode: "4421999880", needsReview: true },
    ]);
    expect((await classify({ name: "Maple zarnok" })).source).toBe("retrieval");
  });

  test("among 10,000 approved products of one kind, the look-up brings only a few", async () => {
    const own = await stack.newAccount();
    const first = { sku: "FIRST", productDescription: "Boreal candle", hsCode: "3406000000" };
    const { applied } = await own.ok("post", `${CLASSIFY}/apply`, first);
    await stack.sql(
      `with copies as (
         insert into products (account_id, id, sku, name, details)
         select account_id, 'copy' || n, 'COPY-' || n, name, details from products, generate_series(1, 10000) n where id = $1
         returning id)
       insert into approved_codes (account_id, product_id, hs_code, gists)
       select account_id, copies.id, hs_code, gists from approved_codes, copies where product_id = $1`,
      [applied.productId],
    );
    const sizes = [];
    stack.bridge.intercept(async (_queries, run) => {
      const answer = await run();
      sizes.push(JSON.stringify(answer).length);
      return answer;
    });
    const { classification } = await own.ok("post", CLASSIFY, { name: "Lakehouse candle" });
    stack.bridge.intercept(undefined);
    expect(classification).toMatchObject({ source: "similar", hsCode: "3406000000" });
    expect(Math.max(...sizes)).toBeLessThan(10_000);
  });

  test("every code in the vocabulary is in the schedule", async () => {
    const places = GOODS_FILES.flatMap((file) => Object.values(file.entries).flatMap(readPlaces));
    const usual = Object.entries(lines.entries).flatMap(([subheading, lists]) =>
      Object.values(lists).flatMap((list) => list.split(" ").map((ending) => subheading + ending)),
    );
    const shelves = Object.values(departments.entries).flatMap((each) => `${each.codes} ${each.usual}`.split(" "));
    const unknown = await stack.sql(
      `select unnest($1::text[]) as prefix except
       select left(code, n) from tariff_lines join reference_versions v on v.id = version_id and v.in_force,
       generate_series(2, 10) n`,
      [[...places.map(({ prefix }) => prefix), ...Object.keys(labels.entries), ...usual, ...shelves]],
    );
    expect(unknown).toEqual([]);
  });
});
