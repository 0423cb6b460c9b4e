import { expect } from "vitest";
import { DEMO_BROKER, DEMO_PRODUCTS, DEMO_WAREHOUSE } from "../../cli/local/demo-data.ts";
import { eventually } from "./stack.ts";

let orderNumber = 0;

export function anOrder(fields = {}) {
  return {
    externalId: `order-${++orderNumber}`,
    destinationCountry: "US",
    destinationRegion: "ME",
    destinationPostalCode: "04101",
    consignee: { name: "Example Outfitters", street: "10 Wharf Street", city: "Portland" },
    items: [{ productId: "prod_hoodie_001", quantity: 2, unitValueUsd: 110 }],
    ...fields,
  };
}

export const someOrders = (count, fields) => Array.from({ length: count }, () => anOrder(fields));

/** A product with nothing to report. Its id is its SKU. */
export const aProduct = (sku, fields = {}) => ({ ...DEMO_PRODUCTS[0], id: sku, sku, ...fields });

/** The export protocol, for an account that has the demo's warehouse, broker and products. */
export class Shipper {
  constructor(api) {
    this.api = api;
    this.accountId = api.accountId;
    this.brokerEmail = `broker@${api.accountId.replace("_", "-")}.example`;
    this.warehouseEmail = `dock@${api.accountId.replace("_", "-")}.example`;
  }

  async syncProducts(items) {
    return (await this.api.ok("post", "/api/products/sync", { accountId: this.accountId, items })).data;
  }

  /** Gives the orders' ids. */
  async sync(items = [anOrder()]) {
    const { data } = await this.api.ok("post", "/api/orders/sync", { accountId: this.accountId, items });
    return data.map((order) => order.id);
  }

  planRequest(orderIds, fields) {
    return { accountId: this.accountId, warehouseId: "wh_123", brokerId: "br_123", orderIds, ...fields };
  }

  plan(orderIds, fields) {
    return this.api.ok("post", "/api/exports/plan", this.planRequest(orderIds, fields));
  }

  /** Plans one order for each product. */
  async planProducts(products, fields) {
    await this.syncProducts(products);
    const orders = products.map(({ id }) => anOrder({ items: [{ productId: id, quantity: 1, unitValueUsd: 50 }] }));
    return this.plan(await this.sync(orders), fields);
  }

  /** Gives the whole response, since a refusal is often what is tested. */
  execute(batchId, headers, fields) {
    return this.api.post("/api/exports/execute", { accountId: this.accountId, batchId, ...fields }, headers);
  }

  inspect(exportId) {
    return this.api.ok("get", `/api/exports/${exportId}`);
  }

  /** Waits for the delivery to end, and expects it to end in `state`. */
  async reaches(exportId, state) {
    const inspection = await eventually(async () => {
      const current = await this.inspect(exportId);
      expect(current.state).not.toBe("EXECUTING");
      return current;
    });
    expect(inspection.state, inspection.failureReason).toBe(state);
    return inspection;
  }

  /** Syncs, plans and executes. Gives the export's id. */
  async start(orders, planFields) {
    const { exportId } = await this.plan(await this.sync(orders), planFields);
    const response = await this.execute(exportId);
    expect(response.status, response.text).toBe(200);
    return exportId;
  }

  /** Gives the inspection of the COMPLETED export. */
  async ship(orders, planFields) {
    return this.reaches(await this.start(orders, planFields), "COMPLETED");
  }

  /** Gives the whole response. */
  amend(exportId, fields) {
    return this.api.post(`/api/exports/${exportId}/amendments`, { reason: "A correction", ...fields });
  }

  download(inspection, filename) {
    return this.api.get(inspection.artifacts.find((artifact) => artifact.filename === filename).download_url);
  }

  async mailbox() {
    return (await this.api.ok("get", "/api/sandbox/emails")).data;
  }
}

export async function stockAccount(api) {
  const shipper = new Shipper(api);
  await api.ok("post", "/api/warehouses", { ...DEMO_WAREHOUSE, email: shipper.warehouseEmail });
  await api.ok("post", "/api/brokers", { ...DEMO_BROKER, email: shipper.brokerEmail });
  await shipper.syncProducts(DEMO_PRODUCTS);
  return shipper;
}

export async function newShipper(stack, accountFields) {
  return stockAccount(await stack.newAccount(accountFields));
}
