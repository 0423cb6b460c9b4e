import { randomUUID } from "node:crypto";
import { request } from "node:http";
import { beforeAll, describe, expect, test } from "vitest";
import { fourAtOnce, useCappedStack } from "../support/capped.ts";
import { eventually } from "../support/stack.ts";
import { formOf } from "../support/upload.ts";
import { workbook } from "../support/workbook.ts";
import { heavyOrders, heavyProducts } from "./fillings.ts";
import { bytesOf, FREE_FORMS, MAX_BODY_BYTES, prose } from "./largest.ts";

const stack = useCappedStack({ consumeQueues: false, vars: { SIGNUP_ENABLED: "true" } });

const UNKNOWN_KEY = "cl_test_nobody";
const EMPTY_OBJECTS = Buffer.from(`[${"{},".repeat(MAX_BODY_BYTES / 3 - 100)}{}]`);

/** It skips the client's check of the answer against its schema, which takes longer than a large request. */
async function send({ key }, path, body, headers = {}) {
  const response = await fetch(stack.url + path, {
    method: body === undefined ? "GET" : "POST",
    headers: { authorization: `Bearer ${key}`, ...headers },
    body,
  });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

const statusesOf = (answers) => answers.map(({ status }) => status);

async function newShop() {
  const api = await stack.newAccount();
  await api.ok("post", "/api/products/sync", { items: [{ id: "p", sku: "P", name: "Pin" }] });
  return api;
}

const LINE = { productId: "p", quantity: 1, unitValueUsd: 1 };
const order = (n, fields) => ({
  externalId: `o${n}`,
  destinationCountry: "US",
  consignee: { name: "D’Arcy" },
  items: [LINE],
  ...fields,
});

/** A sync with as many of these items as a body holds. */
function fullSync({ accountId }, itemOf, { share = 1, ...fields } = {}) {
  const length = Math.min(1000, Math.floor((share * MAX_BODY_BYTES - 200) / (bytesOf(itemOf(999)) + 1)));
  return JSON.stringify({ accountId, items: Array.from({ length }, (_, n) => itemOf(n)), ...fields });
}

const withText = (n) => order(n, { metadata: FREE_FORMS.text() });

const MCP_HEADERS = { "content-type": "application/json", accept: "application/json, text/event-stream" };
const toolCall = (name, json, id = 1) =>
  `{"jsonrpc":"2.0","id":${id},"method":"tools/call","params":{"name":"${name}","arguments":${json}}}`;

describe("10 MB of empty objects", () => {
  test.each([
    ["a keyed route with an unknown key", "/api/orders/sync", false, 401],
    ["a keyed route with a valid key", "/api/orders/sync", true, 413],
    ["a public route", "/api/public/signup/sessions", false, 413],
    ["MCP with an unknown key", "/mcp", false, 401],
    ["MCP with a valid key", "/mcp", true, 413],
  ])("are refused by %s", async (_name, path, isKnown, status) => {
    const caller = isKnown ? await stack.newAccount() : { key: UNKNOWN_KEY };
    const answers = await fourAtOnce(() => send(caller, path, EMPTY_OBJECTS, MCP_HEADERS));
    expect(statusesOf(answers)).toEqual(Array(4).fill(status));
  });
});

describe("the largest sync", () => {
  test("is stored twice at once, and replayed", async () => {
    const shops = await Promise.all([newShop(), newShop()]);
    const bodies = shops.map((shop) => fullSync(shop, withText, { idempotencyKey: "once" }));
    const sync = (n) => send(shops[n], "/api/orders/sync", bodies[n]);
    const answers = await Promise.all([sync(0), sync(1)]);
    expect(statusesOf(answers).sort()).toEqual([200, expect.toBeOneOf([200, 503])]);
    const stored = statusesOf(answers).indexOf(200);
    const { headers, text } = await sync(stored);
    expect([headers.get("idempotent-replayed"), text === answers[stored].text]).toEqual(["true", true]);
  });

  const converted = { productId: "p", quantity: 1, unitPrice: 1.5 };
  test.each([
    ["the most lines", (n) => order(n, { items: Array(500).fill(LINE) }), 1, [200]],
    [
      "the most lines in another currency",
      (n) => order(n, { currency: "CAD", exchangeRate: 0.73, items: Array(500).fill(converted) }),
      1,
      [200, 200],
    ],
    ["the most objects in its metadata", (n) => order(n, { metadata: FREE_FORMS.objects() }), 0.28, [200]],
    ["the most fields in its metadata", (n) => order(n, { metadata: FREE_FORMS.fields(n) }), 0.6, [200]],
    ["the most unknown fields", (n) => order(n, { items: Array(500).fill({ ...LINE, ...UNKNOWN }) }), 1, [200]],
    ["the most unknown products", (n) => order(n, { items: Array(500).fill({ ...LINE, productId: "q" }) }), 1, [400]],
  ])("with %s is answered", async (_name, itemOf, share, statuses) => {
    const api = await newShop();
    const body = fullSync(api, itemOf, { share });
    for (const status of statuses) {
      const answer = await send(api, "/api/orders/sync", body, { "idempotency-key": randomUUID() });
      expect(answer.status, answer.text.slice(0, 300)).toBe(status);
    }
  });

  test("goes through MCP", async () => {
    const api = await newShop();
    const { status, text } = await send(api, "/mcp", toolCall("sync_orders", fullSync(api, withText)), MCP_HEADERS);
    expect([status, text.includes('"isError":true')], text.slice(0, 300)).toEqual([200, false]);
    expect((await api.ok("get", "/api/orders?limit=1&withTotal=true")).total).toBeGreaterThan(600);
  });
});

const UNKNOWN = Object.fromEntries([..."abcdefghijklmnopqrstuvwxyz"].map((name) => [name, 1]));

describe("1,000 of the heaviest orders and products", () => {
  const ids = Array.from({ length: 1000 }, (_, n) => `heavy_${n + 1}`);
  let api;
  beforeAll(async () => {
    api = await newShop();
    await api.ok("post", "/api/orders/sync", { accountId: api.accountId, items: [order(0)] });
    await Promise.all([heavyOrders(stack, api.accountId), heavyProducts(stack, api.accountId)]);
  });

  test.each(["", "&sort=orderedAt"])("come once each, in pages that end early%s", async (sort) => {
    const seen = [];
    let pages = 0;
    for (let cursor = ""; cursor !== null; pages++) {
      const page = JSON.parse((await send(api, `/api/orders?limit=1000${sort}${cursor && `&cursor=${cursor}`}`)).text);
      seen.push(...page.data.map(({ id }) => id));
      cursor = page.nextCursor;
    }
    expect([seen.length, new Set(seen).size, pages > 1]).toEqual([1001, 1001, true]);
  });

  test("are listed through MCP, also by many calls in one message", async () => {
    const calls = Array.from({ length: 20 }, (_, id) => toolCall("list_products", '{"limit":1000}', id));
    expect((await send(api, "/mcp", calls[0], MCP_HEADERS)).text).toContain("heavy_1000");
    expect((await send(api, "/mcp", `[${calls}]`, MCP_HEADERS)).status).toBeLessThan(500);
  });

  test("leave no reservation behind when their download is abandoned", async () => {
    for (let n = 0; n < 3; n++) {
      const abort = new AbortController();
      const { body } = await fetch(`${stack.url}/api/products.csv`, {
        headers: { authorization: `Bearer ${api.key}` },
        signal: abort.signal,
      });
      await body.getReader().read();
      abort.abort();
    }
    const shop = await newShop();
    expect((await send(shop, "/api/orders/sync", fullSync(shop, withText))).status).toBe(200);
  });

  test("are changed by their ids", async () => {
    const update = (path, body) => api.ok("post", path, body);
    expect(await update("/api/orders/bulk-update", { orderIds: ids, set: { status: "on_hold" } })).toEqual({
      updated: 1000,
    });
    expect(await update("/api/products/bulk-update", { productIds: ids, set: { unit: "pair" } })).toEqual({
      updated: 1000,
    });
  });

  test("are too many for a sync to send back, and it says so", async () => {
    const answer = await api.post("/api/products/sync", { items: ids.map((sku) => ({ sku, unit: "box" })) });
    expect(answer).toMatchObject({ status: 413, body: { details: { limitBytes: expect.any(Number) } } });
  });

  test("are updated by a file", async () => {
    const job = await runUpload(
      api,
      "/api/catalog/upload",
      ["sku,name,origin", ...ids.map((sku) => `${sku},Pin,CA`)].join("\n"),
    );
    expect(job).toMatchObject({ status: "COMPLETED", error: null });
    expect((await api.ok("get", "/api/products/heavy_999")).countryOfOrigin).toBe("CA");
  });
});

async function runUpload(api, path, content, fields) {
  const { jobId } = await api.ok("post", path, formOf(content, fields));
  await stack.drain();
  return api.ok("get", `/api/jobs/${jobId}`);
}

describe("a small workbook whose cells share one long string", () => {
  const sharing = (text, rows) =>
    workbook(
      { Sheet: [] },
      {
        "xl/sharedStrings.xml": `<sst>${["sku", "name", "description", text].map((each) => `<si><t>${each}</t></si>`).join("")}</sst>`,
        "xl/worksheets/sheet0.xml": `<worksheet><sheetData><row>${[0, 1, 2].map((n) => `<c t="s"><v>${n}</v></c>`).join("")}</row>${rows}</sheetData></worksheet>`,
      },
    );
  const shared = '<c t="s"><v>3</v></c>';

  test.each([
    ["plain text", "x".repeat(900_000)],
    ["text that must be cleaned", `\u200B${prose(900_000)}`],
  ])("of %s fails with the limit that it passes", async (_name, text) => {
    const file = sharing(text, `<row><c><v>1</v></c><c><v>2</v></c>${shared}</row>`.repeat(20_000));
    expect(file.length).toBeLessThan(10_000);
    const job = await runUpload(await stack.newAccount(), "/api/catalog/upload", file, { fileName: "a.xlsx" });
    expect(job).toMatchObject({ status: "FAILED", error: expect.stringContaining("characters") });
  });
});

describe("the budget", () => {
  /** Starts the largest sync, and holds its commit back until `resume`. */
  async function holdBudget(signal) {
    const api = await newShop();
    const [reached, resumed] = [Promise.withResolvers(), Promise.withResolvers()];
    stack.bridge.intercept(async (queries, run) => {
      if (!queries.some(({ query }) => query.includes("insert into orders"))) return run();
      stack.bridge.intercept(undefined);
      reached.resolve();
      await resumed.promise;
      return run();
    });
    const headers = { authorization: `Bearer ${api.key}` };
    const body = fullSync(api, withText);
    const answer = fetch(`${stack.url}/api/orders/sync`, { method: "POST", headers, body, signal }).then(
      async (response) => (await response.text()) && response.status,
      () => "cancelled",
    );
    await reached.promise;
    return { answer, resume: resumed.resolve };
  }

  test("when it is spent, serves light requests, asks heavy ones to come back, and puts a task off", async () => {
    const api = await newShop();
    const rows = Array.from({ length: 5000 }, (_, n) => `S${n},${"Pin ".repeat(40)}`);
    const { jobId } = await api.ok("post", "/api/catalog/upload", formOf(["sku,name", ...rows].join("\n")));
    const taskOf = async () => (await stack.sql("select * from outbox where payload ->> 'jobId' = $1", [jobId]))[0];
    const { answer, resume } = await holdBudget();

    expect(await stack.countTrips(() => api.ok("get", "/api/products?limit=1000"))).toBe(2);
    const heavy = fullSync(api, withText, { share: 0.5 });
    const [refused] = await Promise.all([api.post("/api/orders/sync", heavy), stack.deliver([(await taskOf()).id])]);
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "5"]);
    expect(await taskOf()).toMatchObject({ attempts: 0, finished_at: null, last_error: null });

    resume();
    expect(await answer).toBe(200);
    expect((await send(api, "/api/orders/sync", heavy)).status).toBe(200);
    await stack.fastForward();
    await stack.drain();
    expect((await api.ok("get", `/api/jobs/${jobId}`)).status).toBe("COMPLETED");
  });

  test("is free again after its holder's client has gone", async () => {
    const abort = new AbortController();
    const { answer, resume } = await holdBudget(abort.signal);
    abort.abort();
    expect(await answer).toBe("cancelled");
    const api = await newShop();
    const { status } = await send(api, "/api/orders/sync", fullSync(api, withText)).finally(resume);
    expect(status).toBe(200);
  });

  test("cannot be held by strangers, who cost a customer one round trip at most", async () => {
    const api = await newShop();
    const sync = (idempotencyKey) =>
      send(api, "/api/orders/sync", fullSync(api, withText, { share: 0.3, idempotencyKey }));
    expect(await stack.countTrips(() => sync("alone"))).toBe(3);

    const stalled = ["/api/orders/sync", "/mcp", "/api/products/sync", "/api/public/signup/sessions"].map((path) => {
      const headers = { authorization: `Bearer ${UNKNOWN_KEY}`, "content-length": MAX_BODY_BYTES };
      const started = request(stack.url + path, { method: "POST", headers }).on("error", () => {});
      started.write("[".padEnd(100_000));
      return started;
    });
    await eventually(async () => expect(await stack.countTrips(() => sync(randomUUID()))).toBe(4));
    expect((await sync("alone")).headers.get("idempotent-replayed")).toBe("true");
    for (const each of stalled) each.destroy();
  });
});
