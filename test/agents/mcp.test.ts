import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { expect, test } from "vitest";
import { anOrder, newShipper, someOrders } from "../support/shipper.ts";
import { eventually, useStack } from "../support/stack.ts";

const stack = useStack();

async function connect(key, options) {
  const client = new Client({ name: "test", version: "1" }, options);
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", stack.url), { requestInit }));
  return client;
}

async function call(client, name, input) {
  const result = await client.callTool({ name, arguments: input });
  expect(result.isError, result.content[0].text).toBe(false);
  return result.structuredContent;
}

test.each(["legacy", "auto"])("the official client completes an export (%s handshake)", async (mode) => {
  const shipper = await newShipper(stack);
  const client = await connect(shipper.api.key, { versionNegotiation: { mode } });
  const { id: accountId } = await call(client, "get_account");
  const { data } = await call(client, "sync_orders", { accountId, items: [anOrder()] });
  const { exportId } = await call(client, "plan_export", shipper.planRequest([data[0].id]));
  const execute = () => call(client, "execute_export", { accountId, batchId: exportId, idempotencyKey: "once" });
  expect(await execute()).toEqual(await execute());
  await eventually(async () =>
    expect((await call(client, "inspect_export", { id: exportId })).state).toBe("COMPLETED"),
  );
  expect(await shipper.mailbox()).toHaveLength(2);
});

test("an agent amends an export and voids it, in short answers", async () => {
  const shipper = await newShipper(stack);
  const client = await connect(shipper.api.key);
  const { exportId: id } = await shipper.ship();
  const addOrderIds = await shipper.sync(someOrders(40));
  const amended = await call(client, "amend_export", { id, reason: "Late parcels", addOrderIds });
  expect(amended).toMatchObject({ revision: 2, totals: { order_count: 41 } });
  await shipper.reaches(id, "COMPLETED");
  expect(await call(client, "void_export", { id, reason: "No truck" })).toMatchObject({ state: "CANCELLED" });
  const revisions = await call(client, "list_revisions", { id });
  expect(revisions.data).toMatchObject([{ orderCount: 1 }, { orderCount: 41, changeCount: amended.changeCount }]);
  for (const answer of [amended, revisions]) expect(JSON.stringify(answer).length).toBeLessThan(6000);
});

test("an agent finds a connected store and syncs it", async () => {
  const api = await stack.newAccount();
  await api.ok("post", "/api/stores", { platform: "shopify", shop: "maple.myshopify.com", accessToken: "any" });
  const client = await connect(api.key);
  await eventually(async () =>
    expect((await call(client, "list_stores")).data).toMatchObject([{ id: "maple", syncing: false }]),
  );
  const { jobId } = await call(client, "sync_store", { id: "maple" });
  await eventually(async () => expect((await call(client, "get_job", { id: jobId })).status).toBe("COMPLETED"));
});

test("it classifies, prices and screens", async () => {
  const client = await connect((await stack.newAccount()).key);
  const { classification } = await call(client, "classify_product", { description: "Men's cotton T-shirt" });
  const quote = { hsCode: classification.hsCode, productValue: 100, originCountry: "VN", destinationCountry: "US" };
  expect((await call(client, "estimate_landed_cost", quote)).breakdown.duty).toBeGreaterThan(0);
  expect((await call(client, "screen_carrier", { mc_number: "123456", equipment_type: "dry_van" })).risk_level).toBe(
    "LOW",
  );
});

test("tools with side effects are marked, and schemas stand alone", async () => {
  const { tools } = await (await connect((await stack.newAccount()).key)).listTools();
  const writes = tools.filter(({ annotations }) => !annotations.readOnlyHint).map(({ name }) => name);
  expect(writes).toEqual(
    expect.arrayContaining([
      "sync_products",
      "sync_orders",
      "set_order_status",
      "plan_export",
      "execute_export",
      "cancel_export",
      "screen_carrier",
      "bulk_update_products",
    ]),
  );
  expect(writes.filter((name) => /^(get|list|inspect|classify|search|estimate)_/.test(name))).toEqual([]);
  expect(JSON.stringify(tools).length).toBeLessThan(44_000);
  expect(tools.find(({ name }) => name === "sync_orders").inputSchema.required).toEqual(["accountId", "items"]);
  expect(JSON.stringify(tools)).not.toContain("$ref");
});

test("a tool meets its route's scope, validation and rate limit", async () => {
  const api = await stack.newAccount({ rateLimitPerMinute: 8 });
  const { apiKey } = await api.ok("post", "/api/keys", { name: "Reader", scopes: ["orders:read"] });
  const client = await connect(apiKey);
  const codeOf = async (name, input) => (await client.callTool({ name, arguments: input })).structuredContent.errorCode;
  expect(await codeOf("list_orders", { limit: 0 })).toBe("VALIDATION_ERROR");
  const codes = [];
  for (let n = 0; n < 9; n++) codes.push(await codeOf("sync_orders", { accountId: api.accountId, items: [] }));
  expect(codes).toEqual([...Array(8).fill("SCOPE_DENIED"), "RATE_LIMITED"]);
});

test.each([undefined, `cl_test_${"0".repeat(48)}`])("the key %s gets 401 for every message", async (key) => {
  for (const message of [{ method: "tools/list" }, { method: "tools/call", params: { name: "get_account" } }]) {
    const headers = { accept: "application/json, text/event-stream" };
    expect((await stack.client(key).post("/mcp", { jsonrpc: "2.0", id: 1, ...message }, headers)).status).toBe(401);
  }
});

test("/llms.txt needs no key, and lists the routes", async () => {
  const { text } = await stack.client().get("/llms.txt");
  expect(text).toMatch(/^# Clearlane\n/);
  expect(text).toContain("`POST /api/exports/{id}/cancel`");
});
