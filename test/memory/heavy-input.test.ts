import { describe, expect, test } from "vitest";
import { fourAtOnce, useCappedStack } from "../support/capped.ts";
import { FREE_FORMS } from "./largest.ts";
import {
  EMPTY_OBJECTS,
  fullSync,
  LINE,
  MCP_HEADERS,
  newShop,
  order,
  send,
  statusesOf,
  toolCall,
  UNKNOWN_KEY,
  withText,
} from "./shop.ts";

const stack = useCappedStack({ consumeQueues: false, vars: { SIGNUP_ENABLED: "true" } });

describe("10 MB of empty objects", () => {
  test.each([
    ["a keyed route with an unknown key", "/api/orders/sync", false, 401],
    ["a keyed route with a valid key", "/api/orders/sync", true, 413],
    ["a public route", "/api/public/signup/sessions", false, 413],
    ["MCP with an unknown key", "/mcp", false, 401],
    ["MCP with a valid key", "/mcp", true, 413],
  ])("are refused by %s", async (_name, path, isKnown, status) => {
    const caller = isKnown ? await stack.newAccount() : stack.client(UNKNOWN_KEY);
    const answers = await fourAtOnce(() => send(caller, path, EMPTY_OBJECTS, MCP_HEADERS));
    expect(statusesOf(answers)).toEqual(Array(4).fill(status));
  });
});

describe("the largest sync", () => {
  test("is stored twice at once, and replayed", async () => {
    const shops = await Promise.all([newShop(stack), newShop(stack)]);
    const bodies = shops.map((shop) => fullSync(shop, withText, { idempotencyKey: "once" }));
    const sync = (n) => send(shops[n], "/api/orders/sync", bodies[n]);
    const answers = await Promise.all([sync(0), sync(1)]);
    expect(statusesOf(answers).sort()).toEqual([200, expect.toBeOneOf([200, 503])]);
    const stored = statusesOf(answers).indexOf(200);
    const { headers, text } = await sync(stored);
    expect([headers.get("idempotent-replayed"), text === answers[stored].text]).toEqual(["true", true]);
  });

  const lines = (line, fields) => (n) => order(n, { items: Array(500).fill(line), ...fields });
  const converted = { productId: "p", quantity: 1, unitPrice: 1.5 };
  const unknown = Object.fromEntries([..."abcdefghijklmnopqrstuvwxyz"].map((name) => [name, 1]));

  async function expectStatus(_name, itemOf, share, status) {
    const api = await newShop(stack);
    const answer = await send(api, "/api/orders/sync", fullSync(api, itemOf, { share }), { "idempotency-key": "k" });
    expect(answer.status, answer.text.slice(0, 300)).toBe(status);
  }

  // Each share is the most that the limit on a body's weight lets through.
  test.each([
    ["objects in its metadata", (n) => order(n, { metadata: FREE_FORMS.objects() }), 0.26, 200],
    ["fields in its metadata", (n) => order(n, { metadata: FREE_FORMS.fields(n) }), 0.55, 200],
    ["lines in another currency", lines(converted, { currency: "CAD", exchangeRate: 0.73 }), 1, 200],
  ])("with the most %s is answered", expectStatus);

  test.runIf(process.env.MEMORY_FULL).each([
    ["lines in USD", lines(LINE), 1, 200],
    ["unknown fields", lines({ ...LINE, ...unknown }), 1, 200],
    ["unknown products", lines({ ...LINE, productId: "q" }), 1, 400],
  ])("with the most %s is answered", expectStatus);

  test("goes through MCP", async () => {
    const api = await newShop(stack);
    const { status, text } = await send(api, "/mcp", toolCall("sync_orders", fullSync(api, withText)), MCP_HEADERS);
    expect([status, text.includes('"isError":true')], text.slice(0, 300)).toEqual([200, false]);
    expect((await api.ok("get", "/api/orders?limit=1&withTotal=true")).total).toBeGreaterThan(600);
  });
});
