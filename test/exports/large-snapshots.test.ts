import { createHash, randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { DEMO_PRODUCTS } from "../../cli/local/demo-data.ts";
import { planHashOf } from "../../src/exports/plan/snapshot.ts";
import { openSnapshot, snapshotText } from "../../src/exports/plan/stored-snapshot.ts";
import { BatchParser } from "../../src/platform/db/batch-reader.ts";

const AWKWARD = 'a "quoted" \\ [{ :null 中 😀 \n';
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

function snapshotOf(count, describe = (n) => `${AWKWARD} ${n}`) {
  const details = (n) => ({ ...DEMO_PRODUCTS[n % 2], description: describe(n), usmca: n % 300 ? undefined : null });
  return {
    format: 1,
    exporter: { name: AWKWARD, taxId: null },
    load: null,
    products: many(count, (n) => ({ id: `p${n}`, sku: `S${n}`, name: "Cap", details: details(n) })),
    orders: many(count, (n) => ({
      id: `o${n}`,
      trackingNumber: n === 150 ? null : "1Z",
      items: [null, { quantity: n }],
    })),
    estimate: { products: many(count, (n) => ({ product_id: `p${n}`, layers: [{ amount_usd: n % 7 }] })) },
  };
}

test.for([0, 1, 100, 101, 2500])("the hash of %i products is that of their whole JSON without nulls", (count) => {
  const { estimate: _, ...contents } = snapshotOf(count);
  const whole = JSON.stringify(contents, (_key, value) => value ?? undefined);
  expect(planHashOf(contents, {}, {})).toBe(`planhash_${createHash("sha256").update(whole).digest("hex")}`);
});

test.for([
  [3, 1],
  [2500, 2],
])("a snapshot of %i products is stored in format %i, and opens whole", ([count, format]) => {
  const snapshot = snapshotOf(count);
  const text = snapshotText({ snapshot, bytes: 1000 });
  expect(JSON.parse(text)).toMatchObject({ format, exporter: snapshot.exporter });
  expect(openSnapshot(text)).toEqual(snapshot);
});

test("a snapshot that does not compress is refused by name", () => {
  const snapshot = snapshotOf(2500, () => randomBytes(6000).toString("base64"));
  expect(() => snapshotText({ snapshot, bytes: 22_000_000 })).toThrow("20 MB once that is compressed");
});

test("a batch's answer is the same wherever it is cut", () => {
  const rows = [[AWKWARD, null], [JSON.stringify({ text: AWKWARD }), "\\"], []];
  const answer = {
    results: [
      { rows, fields: [{ name: "]" }], rowCount: 3 },
      { fields: [], rows: [], command: "{" },
    ],
  };
  const text = JSON.stringify(answer, null, 1);
  for (let size = 1; size <= text.length; size++) {
    const parser = new BatchParser();
    for (let at = 0; at < text.length; at += size) parser.write(text.slice(at, at + size));
    expect(parser.end()).toEqual(answer);
  }
});
