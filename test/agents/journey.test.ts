import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { describe, expect, test } from "vitest";
import { DEMO_BROKER, DEMO_WAREHOUSE } from "../../cli/local/demo-data.ts";
import { fullReference, useFullReference } from "../support/reference.ts";
import { anOrder, aProduct } from "../support/shipper.ts";
import { caseFile } from "../support/shop.ts";
import { isRight, optionFor, subheadingOf } from "../support/shop-owner.ts";
import { eventually, useStack } from "../support/stack.ts";

const LONGEST_ANSWER = 12_000;

describe.skipIf(!fullReference)("an agent with a shop's files (needs SHARED_DIR)", () => {
  const stack = useStack();
  useFullReference(stack);

  /** Every answer that it gets is held to the limit, pages of data too. */
  async function newAgent() {
    const api = await stack.newAccount({ name: "Maple & Moss" });
    const client = new Client({ name: "test", version: "1" });
    const requestInit = { headers: { authorization: `Bearer ${api.key}` } };
    await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", stack.url), { requestInit }));
    const longest = {};
    async function call(name, input) {
      const { content, isError, structuredContent } = await client.callTool({ name, arguments: input });
      expect(isError, content[0].text).toBe(false);
      longest[name] = Math.max(longest[name] ?? 0, content[0].text.length);
      expect.soft(content[0].text.length, name).toBeLessThanOrEqual(LONGEST_ANSWER);
      return structuredContent;
    }
    return { api, call, longest };
  }

  test("it takes an empty account to the broker on two days, and no answer is long", async () => {
    const { api, call, longest } = await newAgent();
    const view = "summary";
    const until = (name, input, field) =>
      eventually(async () => {
        const answer = await call(name, input);
        expect(answer[field]).toBe("COMPLETED");
        return answer;
      });

    async function upload(tool, name) {
      const input = { file: caseFile(`shop/${name}`).toString(), idempotencyKey: name };
      const { jobId } = await call(tool, input);
      expect((await call(tool, input)).jobId).toBe(jobId);
      await until("get_job", { id: jobId }, "status");
      return call("list_job_warnings", { id: jobId });
    }

    async function send({ exportId }) {
      await call("execute_export", { accountId, batchId: exportId, idempotencyKey: exportId });
      return until("inspect_export", { id: exportId, view }, "state");
    }

    /** The tools leave out each option's codes, by which the simulated owner chooses. */
    async function settle(listed) {
      let article = listed;
      for (let asked = 0; article.suggestion.question; asked++) {
        expect(asked, article.name).toBeLessThan(10);
        const { data } = await api.ok("get", `/api/articles?q=${encodeURIComponent(article.name)}`);
        const option = optionFor(article.name, data.find(({ id }) => id === article.id).suggestion.question);
        const answers = { [article.suggestion.question.id]: option?.id ?? null };
        [article] = (await call("answer_articles", { items: [{ id: article.id, answers }] })).data;
      }
      if (isRight(article.name, article.suggestion.hsCode)) return article.suggestion.hsCode;
      return (await call("search_tariff", { q: subheadingOf(article.name) })).data.at(-1).hsCode;
    }

    const { id: accountId } = await call("get_account");
    await call("update_account", { exchangeRates: { CAD: 0.73 } });
    const { id: warehouseId } = await call("create_warehouse", { ...DEMO_WAREHOUSE, accountId });
    const { id: brokerId } = await call("create_broker", { ...DEMO_BROKER, accountId });
    await upload("upload_products", "products_export.csv");
    await upload("upload_orders", "orders_export.csv");
    const plan = () => call("plan_export", { accountId, warehouseId, brokerId, allOpenOrders: true, view });
    const blocked = await plan();
    expect(blocked.messageGroups.slice(0, 2)).toMatchObject([
      { code: "MISSING_HS_CODE", count: 116 },
      { code: "MISSING_COUNTRY_OF_ORIGIN", count: 116 },
    ]);
    const messages = await call("list_export_messages", { id: blocked.exportId, code: "MISSING_HS_CODE" });
    expect(messages.data[0]).toMatchObject({ sku: expect.any(String), product_name: expect.any(String) });

    const groups = [];
    for (let cursor; cursor !== null; ) {
      const page = await call("list_articles", { missing: "hsCode", cursor });
      cursor = page.nextCursor;
      const items = [];
      for (const article of page.data) items.push({ id: article.id, hsCode: await settle(article) });
      expect((await call("accept_articles", { items })).warnings).toEqual([]);
      groups.push(...page.data.map(({ group }) => group));
    }
    const set = { countryOfOrigin: "CA", manufacturer: { name: "Maple & Moss", address: DEMO_WAREHOUSE.address } };
    expect(await call("bulk_update_products", { groups, set })).toEqual({ updated: 130 });

    const ready = await call("plan_export", { batchId: blocked.exportId, view });
    expect(ready.readinessState).toBe("REVIEW_REQUIRED");
    expect((await send(ready)).export.plan.totals.order_count).toBe(150);

    await upload("upload_orders", "orders_export_day2.csv");
    expect((await send(await plan())).export.plan.totals.order_count).toBe(150);
    expect((await call("inspect_export", { id: ready.exportId, view })).discrepancyCount).toBe(1);
    const { data: mails } = await api.ok("get", "/api/sandbox/emails");
    expect(mails.filter(({ to }) => `${to}` === DEMO_BROKER.email)).toHaveLength(2);
    console.log(`The longest answers, in characters: ${JSON.stringify(longest)}`);
  }, 300_000);

  test("large syncs and a batch of classifications have short answers too", async () => {
    const { api, call } = await newAgent();
    const { accountId } = api;
    const products = Array.from({ length: 200 }, (_, n) => aProduct(`P-${n}`));
    expect(await call("sync_products", { items: products, view: "summary" })).toEqual({ stored: 200 });
    const items = products.map(({ id }) => anOrder({ items: [{ productId: id, quantity: 1, unitValueUsd: 5 }] }));
    const synced = await call("sync_orders", { accountId, items, view: "summary" });
    expect(synced).toEqual({ stored: 200, warningCount: 0, warnings: [] });
    const names = "cap mug bag scarf towel board bottle print balm tee cover boots lamp ring brush".split(" ");
    const { results } = await call("classify_products", { items: names.map((name) => ({ name })) });
    expect(results[1]).toMatchObject({ index: 1, hsCode: expect.any(String) });
  });
});
