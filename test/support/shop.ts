import { readFileSync } from "node:fs";
import { DEMO_BROKER, DEMO_WAREHOUSE } from "../../cli/local/demo-data.ts";
import { Shipper } from "./shipper.ts";
import { upload } from "./upload.ts";

export const caseFile = (path) => readFileSync(new URL(`../cases/${path}`, import.meta.url));

/** A shipper whose products and orders come from its store's files. */
class Shop extends Shipper {
  uploadProducts(content, fields) {
    return upload(this.api, "/api/catalog/upload", content, fields);
  }

  /** The job, with its `notes`: the skipped rows and the warnings. */
  async upload(content, fields) {
    const job = await upload(this.api, "/api/orders/upload", content, fields);
    const list = async (name) => (await this.api.ok("get", `/api/jobs/${job.id}/${name}?limit=1000`)).data;
    return { ...job, notes: [...(await list("skipped-rows")), ...(await list("warnings"))] };
  }

  /** By externalId. */
  async orders(query = "") {
    const { data } = await this.api.ok("get", `/api/orders?limit=1000&${query}`);
    return Object.fromEntries(data.map((order) => [order.externalId, order]));
  }

  planAll(fields) {
    return this.plan(undefined, { allOpenOrders: true, ...fields });
  }

  /** What a plan of every stored order would declare for each, and its reason for leaving out each of the others. */
  async outcomes() {
    const orders = Object.values(await this.orders());
    if (orders.length === 0) return {};
    const { excluded_orders } = await this.plan(
      orders.map(({ id }) => id),
      { dryRun: true },
    );
    const reasons = new Map(excluded_orders.map(({ order_id, reason }) => [order_id, reason]));
    return Object.fromEntries(
      orders.map(({ id, externalId, totalValueUsd }) => [externalId, reasons.get(id) ?? totalValueUsd]),
    );
  }

  setStatus(id, status) {
    return this.api.ok("patch", `/api/orders/${id}`, { status });
  }

  configure(settings) {
    return this.api.ok("patch", "/api/account", settings);
  }

  async complete(exportId) {
    await this.api.ok("post", "/api/exports/execute", { accountId: this.accountId, batchId: exportId });
    return this.reaches(exportId, "COMPLETED");
  }
}

/** The reasons of a job's notes, by the order that they name. */
export function remarks({ notes }) {
  const byKey = Map.groupBy(notes, ({ key }) => key ?? "file");
  return Object.fromEntries(
    [...byKey].map(([key, same]) => [key, [...new Set(same.map(({ reason }) => reason))].join(" ")]),
  );
}

/** A new account with a warehouse, a broker and, unless `catalog` is null, those products. */
export async function newShop(stack, catalog = caseFile("files/00-catalog.csv")) {
  const shop = new Shop(await stack.newAccount());
  await Promise.all([
    shop.api.ok("post", "/api/warehouses", DEMO_WAREHOUSE),
    shop.api.ok("post", "/api/brokers", { ...DEMO_BROKER, email: shop.brokerEmail }),
    catalog && shop.uploadProducts(catalog),
  ]);
  const { data } = await shop.api.ok("get", "/api/products?limit=1000");
  shop.ids = Object.fromEntries(data.map(({ sku, id }) => [sku, id]));
  return shop;
}
