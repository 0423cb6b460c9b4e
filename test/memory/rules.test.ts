import canonicalize from "canonicalize";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hashJson, sha256 } from "../../src/platform/crypto.ts";
import { endPage } from "../../src/platform/http/paging.ts";
import { jsonText, LargeJson } from "../../src/platform/json-text.ts";
import { weighJson } from "../../src/platform/memory/json-weight.ts";
import { CHECK_MS, Pool } from "../../src/platform/memory/pool.ts";

const SEEDED = { seed: 1, numRuns: 100 };

describe("JSON in pieces", () => {
  const list = fc.array(fc.jsonValue({ maxDepth: 1 }), { minLength: 20, maxLength: 60 });
  const withLists = fc.record(
    { z: list, gone: fc.constant(undefined), a: fc.record({ 10: list, 9: fc.jsonValue() }, { noNullPrototype: true }) },
    { noNullPrototype: true },
  );

  test("reads and hashes as it does whole", () => {
    fc.assert(
      fc.property(fc.oneof(list, withLists), (value) => {
        expect(String(jsonText(value))).toBe(JSON.stringify(value));
        expect(hashJson(value)).toBe(sha256(canonicalize(value)));
      }),
      SEEDED,
    );
  });

  test("is kept as bytes once it is large", () => {
    const value = { data: Array(1000).fill({ note: '"😀’\\'.repeat(200), at: new Date(0) }) };
    const text = jsonText(value);
    expect(text).toBeInstanceOf(LargeJson);
    expect([String(text) === JSON.stringify(value), text.byteLength]).toEqual([
      true,
      Buffer.byteLength(JSON.stringify(value)),
    ]);
  });
});

describe("the weight of JSON", () => {
  const weigh = (value, field) => weighJson(Buffer.from(JSON.stringify(value, null, 1)), Infinity, field);
  const many = (itemOf) => Array.from({ length: 1000 }, (_, n) => itemOf(n));

  test("counts objects, and not brackets in text", () => {
    expect(weigh(many(() => ({}))).weight).toBeGreaterThan(32_000);
    expect(weigh('\\"{},'.repeat(1000)).weight).toBeLessThan(8000);
  });

  test("is far higher when no two objects have the same fields", () => {
    expect(weigh(many((n) => ({ [`f${n}`]: 0 }))).weight).toBeGreaterThan(4 * weigh(many(() => ({ f: 0 }))).weight);
  });

  test("finds a field only at the top level", () => {
    fc.assert(
      fc.property(fc.jsonValue(), fc.string({ unit: "binary" }), (other, key) => {
        const { field } = weigh({ before: { key: "no", other }, key, after: [{ key: "no" }, "no"], last: "no" }, "key");
        expect(JSON.parse(String(field))).toBe(key);
      }),
      SEEDED,
    );
  });
});

describe("a pool", () => {
  const claim = () => ({ held: 0, wanted: 0, silence: 0 });

  test("lets later work pass only with what the first in line will not need", () => {
    const pool = new Pool(100, 90);
    const [running, waiting, later] = [claim(), claim(), claim()];
    pool.grant(running, 30);
    pool.enqueue(waiting, 90);
    expect([pool.roomFor(waiting), pool.roomFor(later)]).toEqual([70, 10]);
    pool.grant(later, 10);
    expect(pool.roomFor(claim())).toBe(0);
    pool.remove(running);
    expect(pool.roomFor(waiting)).toBe(90);
  });

  test("tells the later of two that wait for each other to give way", () => {
    const pool = new Pool(100);
    const both = [claim(), claim()];
    for (const each of both) pool.grant(each, 40);
    for (const each of both) pool.enqueue(each, 80);
    expect(both.map((each) => pool.isInTheWay(each))).toEqual([false, true]);
  });

  test("drops a claim that stays silent, but not for one long pause", () => {
    const pool = new Pool(100);
    pool.grant(claim(), 100);
    pool.dropSilent(60_000);
    expect(pool.roomFor(claim())).toBe(0);
    for (let check = 1; check <= 8; check++) pool.dropSilent(60_000 + check * CHECK_MS);
    expect(pool.roomFor(claim())).toBe(100);
  });
});

test.each([
  [[1, 2], false, { rows: [1, 2] }],
  [[1, 2, 3], false, { rows: [1, 2], last: 2 }],
  [[1, 2], true, { rows: [1], last: 1 }],
  [[1], true, { rows: [1], last: 1 }],
])("a page of two from %j, cut: %s", (loaded, isCut, page) => {
  expect(endPage(loaded, 2, isCut)).toEqual(page);
});
