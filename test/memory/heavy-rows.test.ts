import { beforeAll, describe, expect, test } from "vitest";
import { useCappedStack } from "../support/capped.ts";
import { formOf } from "../support/upload.ts";
import { workbook } from "../support/workbook.ts";
import { heavyOrders, heavyProducts } from "./fillings.ts";
import { prose } from "./largest.ts";
import { fullSync, MCP_HEADERS, newShop, order, send, toolCall, withText } from "./shop.ts";

const stack = useCappedStack({ consumeQueues: false, vars: { SIGNUP_ENABLED: "true" } });

describe("1,000 of the heaviest orders and products", () => {
  const ids = Array.from({ length: 1000 }, (_, n) => `heavy_${n + 1}`);
  let api;
  beforeAll(async () => {
    api = await newShop(stack);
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
    const shop = await newShop(stack);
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
