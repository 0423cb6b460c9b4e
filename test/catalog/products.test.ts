import { expect, test } from "vitest";
import { useStack } from "../support/stack.ts";

const stack = useStack();
const sync = (api, items) => api.post("/api/products/sync", { accountId: api.accountId, items });

test("a sync upserts by SKU, keeps what it leaves out and clears nulls", async () => {
  const api = await stack.newAccount();
  const first = await sync(api, [
    { sku: "A", name: "Tee", hsCode: "6109.10.00.12", countryOfOrigin: " uk ", weightKg: 1 },
  ]);
  const second = await sync(api, [{ sku: "A", name: "T-shirt", weightKg: null }]);
  const expected = {
    id: first.body.data[0].id,
    name: "T-shirt",
    hsCode: "6109.10.0012",
    countryOfOrigin: "GB",
    weightKg: null,
  };
  expect(second.body.data).toMatchObject([expected]);
  expect((await api.get("/api/products")).body).toEqual({ data: second.body.data, nextCursor: null });
});

test("an unreadable code or origin is refused by name", async () => {
  const api = await stack.newAccount();
  const { body } = await sync(api, [{ sku: "A", name: "Tee", hsCode: "shirts", countryOfOrigin: "Atlantis" }]);
  expect(body.details.issues).toMatchObject([
    { path: "items.0.hsCode", message: expect.stringContaining('"shirts"') },
    { path: "items.0.countryOfOrigin", message: expect.stringContaining('"Atlantis"') },
  ]);
});

test("a chosen id is unique in its account and stays with its SKU", async () => {
  const [api, other] = [await stack.newAccount(), await stack.newAccount()];
  await sync(api, [{ id: "p1", sku: "A", name: "Tee" }]);
  expect((await sync(other, [{ id: "p1", sku: "B", name: "Cap" }])).status).toBe(200);
  expect((await sync(api, [{ id: "p1", sku: "B", name: "Cap" }])).body.errorCode).toBe("ID_CONFLICT");
  expect((await sync(api, [{ id: "p2", sku: "A", name: "Tee" }])).body.errorCode).toBe("ID_CONFLICT");
});

test("concurrent syncs of one SKU lose no field", async () => {
  const api = await stack.newAccount();
  const fields = [{ weightKg: 2 }, { countryOfOrigin: "CA" }, { description: "Wool scarf" }, { materials: "wool" }];
  await Promise.all(fields.map((field) => sync(api, [{ sku: "A", name: "Scarf", ...field }])));
  expect((await api.get("/api/products?q=scar")).body.data).toMatchObject([Object.assign({}, ...fields)]);
});
