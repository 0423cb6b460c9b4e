import { expect, test } from "vitest";
import { anOrder, newShipper, someOrders } from "../support/shipper.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack();

test("a sync upserts by externalId and replaces the lines", async () => {
  const shipper = await newShipper(stack);
  const order = anOrder({ destinationCountry: " us ", metadata: { wave: "17" } });
  const [id] = await shipper.sync([order]);
  const items = [{ productId: "prod_cap_002", quantity: 3, unitValueUsd: 0.1 }];
  expect(await shipper.sync([{ ...order, items }])).toEqual([id]);
  expect((await shipper.api.get("/api/orders")).body.data).toMatchObject([
    {
      id,
      items,
      totalValueUsd: 0.3,
      destinationCountry: "US",
      destinationPostalCode: "04101",
      metadata: { wave: "17" },
    },
  ]);
});

test("concurrent syncs of overlapping orders neither deadlock nor duplicate", async () => {
  const shipper = await newShipper(stack);
  const orders = someOrders(300);
  const slices = Array.from({ length: 12 }, (_, n) => orders.slice(n * 9, n * 9 + 201)).map((slice, n) =>
    n % 2 ? slice.toReversed() : slice,
  );
  const ids = await Promise.all(slices.map((slice) => shipper.sync(slice)));
  expect(new Set(ids.flat()).size).toBe(300);
  expect((await shipper.api.get("/api/orders?limit=1000")).body.data).toHaveLength(300);
  expect(await stack.sql("select deadlocks::int from pg_stat_database where datname = current_database()")).toEqual([
    { deadlocks: 0 },
  ]);
});

test("pages skip and repeat nothing while orders arrive, and filters narrow them", async () => {
  const shipper = await newShipper(stack);
  const ids = await shipper.sync([...someOrders(24), anOrder({ destinationCountry: "GB" })]);
  const seen = [];
  let cursor;
  do {
    const page = await shipper.api.ok("get", `/api/orders?limit=10${cursor ? `&cursor=${cursor}` : ""}`);
    seen.push(...page.data.map((order) => order.id));
    cursor = page.nextCursor;
    await shipper.sync();
  } while (cursor);
  expect(seen.toSorted()).toEqual(ids.toSorted());
  expect((await shipper.api.get("/api/orders?destinationCountry=uk")).body.data).toHaveLength(1);
  expect((await shipper.api.get("/api/orders?exported=true")).body.data).toEqual([]);
});
