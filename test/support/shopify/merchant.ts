import { expect } from "vitest";
import { eventually } from "../stack.ts";
import { finishedJob, upload } from "../upload.ts";

/** A live account, and the shop that it connects. */
class Merchant {
  constructor(stack, api, shop) {
    Object.assign(this, { stack, api, shop, path: `/api/stores/${shop.handle}` });
  }

  /** Gives the whole response. */
  tryConnect(fields = this.shop.app) {
    return this.api.post("/api/stores", { platform: "shopify", shop: this.shop.domain, ...fields });
  }

  /** Gives the first sync's job, once it has ended. */
  async connect(fields) {
    const { status, body } = await this.tryConnect({ ...this.shop.app, ...fields });
    expect(status, body.message).toBe(201);
    this.path = `/api/stores/${body.id}`;
    return finishedJob(this.api, body.jobId);
  }

  async sync(fields) {
    return finishedJob(this.api, (await this.api.ok("post", `${this.path}/sync`, fields)).jobId);
  }

  store() {
    return this.api.ok("get", this.path);
  }

  idle() {
    return eventually(async () => {
      const store = await this.store();
      expect(store.syncing).toBe(false);
      return store;
    });
  }

  /** Lets the time for a poll come, and runs the cron. */
  async startPoll() {
    await this.stack.sql("update stores set next_poll_at = now() - interval '1 second' where account_id = $1", [
      this.api.accountId,
    ]);
    await this.stack.runCron();
  }

  /** Loses the webhooks that are waiting, so that only the poll can bring the changes. */
  async poll() {
    this.shop.webhooks.length = 0;
    await this.startPoll();
    return this.idle();
  }

  /** Sends the webhooks, and waits until their hints are read. */
  async hear(arrange) {
    const statuses = await this.shop.sendWebhooks(arrange);
    await this.idle();
    // One that came just as a run ended waits for the cron.
    await this.stack.runCron();
    await this.idle();
    return statuses;
  }

  async all(path) {
    const rows = [];
    for (let cursor = ""; cursor !== null; ) {
      const page = await this.api.ok("get", `${path}?limit=1000${cursor && `&cursor=${cursor}`}`);
      rows.push(...page.data);
      cursor = page.nextCursor;
    }
    return rows;
  }

  /** By externalId, of which none may repeat. */
  async orders() {
    const orders = await this.all("/api/orders");
    const byNumber = Object.fromEntries(orders.map((order) => [order.externalId, order]));
    expect(Object.keys(byNumber)).toHaveLength(orders.length);
    return byNumber;
  }

  async products() {
    return Object.fromEntries((await this.all("/api/products")).map((product) => [product.sku, product]));
  }

  /** As `key: severity REASON`, sorted. */
  async problems() {
    return (await this.all(`${this.path}/problems`))
      .map(({ key, severity, reason }) => `${key}: ${severity} ${reason}`)
      .sort();
  }

  upload(content, fields) {
    return upload(this.api, "/api/orders/upload", content, { allowDuplicate: "true", ...fields });
  }

  setProducts(...items) {
    return this.api.ok("post", "/api/products/sync", { items });
  }
}

export async function newMerchant(stack, shop, api) {
  return new Merchant(stack, api ?? (await stack.newAccount({ mode: "live" })), shop);
}
