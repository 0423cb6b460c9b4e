import { createHmac, randomUUID } from "node:crypto";
import { Bucket } from "./cost.ts";

export const gid = (type, id) => `gid://shopify/${type}/${id}`;

/** Shopify's times have whole seconds. */
export const stamp = (time = Date.now()) => new Date(time).toISOString().replace(/\.\d+Z$/, "Z");

export const daysAgo = (days) => stamp(Date.now() - days * 86_400_000);

/** What the buyer paid for the units that are left of a line. */
export function paidCents({ cents, quantity, removed, discount }) {
  const left = quantity - removed;
  return cents * left - Math.round((discount * left) / quantity);
}

const ADDRESS = {
  name: "Test Buyer",
  address1: "1 Sample Road",
  city: "Portland",
  provinceCode: "ME",
  zip: "04101",
  countryCodeV2: "US",
};

let nextShopId = 55_000_001;

/** One store: its records, its app, and the webhooks that it has yet to send. */
export class Shop {
  id = nextShopId++;
  variants = new Map();
  orders = new Map();
  subscriptions = [];
  webhooks = [];
  /** The name of each operation that it has run. */
  operations = [];
  scopes = ["read_orders", "read_products", "write_inventory"];
  /** "fields", "whole" or "unplaced": the ways in which Shopify is known to withhold an address. */
  withholds;
  maxCost = 1000;
  bucket = new Bucket(2000, 100_000);
  throttled = 0;
  /** `(operation, answer) => reply`, where `answer()` gives the normal one. */
  fault;
  #nextId = 6_798_481_002_001;
  #nextNumber = 1001;

  constructor(handle) {
    this.handle = handle;
    this.domain = `${handle}.myshopify.com`;
    this.app = { clientId: `id-${randomUUID()}`, clientSecret: `shpss_${randomUUID()}` };
    this.accessToken = `shpat_${randomUUID()}`;
    this.tokens = new Set([this.accessToken]);
  }

  expireTokens() {
    this.tokens = new Set([this.accessToken]);
  }

  uninstall() {
    this.#announce("APP_UNINSTALLED", { id: 1 });
    this.tokens.clear();
    this.uninstalled = true;
  }

  addVariant(sku, fields = {}) {
    const id = this.#nextId++;
    const handle = (sku ?? "item").toLowerCase();
    const defaults = {
      handle,
      title: `The ${handle}`,
      options: ["Default Title"],
      description: "Men's knitted T-shirt, 100% cotton",
    };
    const customs = {
      code: "610910",
      codes: { US: "6109100012" },
      origin: "VN",
      weight: { value: 180, unit: "GRAMS" },
    };
    const variant = {
      id,
      itemId: id + 1_000_000_000,
      sku,
      ...defaults,
      ...customs,
      requiresShipping: true,
      updatedAt: stamp(),
    };
    this.variants.set(id, Object.assign(variant, { itemUpdatedAt: fields.updatedAt ?? stamp() }, fields));
    this.#announceProduct("PRODUCTS_CREATE", variant);
    return variant;
  }

  changeVariant(variant, fields) {
    this.#announceProduct("PRODUCTS_UPDATE", Object.assign(variant, fields, { updatedAt: stamp() }));
  }

  /** Codes, origins and weights are the inventory item's, and leave the variant's own time as it is. */
  changeItem(variant, fields) {
    Object.assign(variant, fields, { itemUpdatedAt: stamp() });
    this.#announce("INVENTORY_ITEMS_UPDATE", {
      id: variant.itemId,
      admin_graphql_api_id: gid("InventoryItem", variant.itemId),
    });
  }

  deleteVariant(variant) {
    this.variants.delete(variant.id);
  }

  /** A line is `{variant, quantity, cents, discount, removed}`. Its discount is for all of its units, in cents. */
  addOrder(lines, fields = {}) {
    const createdAt = fields.createdAt ?? stamp();
    const order = {
      id: this.#nextId++,
      name: `#${this.#nextNumber++}`,
      createdAt,
      updatedAt: createdAt,
      currency: "USD",
      financial: "PAID",
      fulfillment: "UNFULFILLED",
      ...fields,
      address: fields.address === null ? null : { ...ADDRESS, ...fields.address },
      lines: lines.map((line) => this.lineOf(line)),
    };
    this.orders.set(order.id, order);
    this.#announceOrder("ORDERS_CREATE", order);
    return order;
  }

  lineOf({ variant, ...line }) {
    const name =
      variant && [variant.title, ...variant.options.filter((option) => option !== "Default Title")].join(" - ");
    const sold = {
      variantId: variant?.id,
      sku: variant?.sku,
      name,
      requiresShipping: variant?.requiresShipping ?? true,
    };
    return { ...sold, quantity: 1, cents: 3000, discount: 0, removed: 0, ...line };
  }

  changeOrder(order, fields, topic = "ORDERS_UPDATED") {
    this.#announceOrder(topic, Object.assign(order, { updatedAt: stamp() }, fields));
  }

  removeUnit(order, at, topic = "REFUNDS_CREATE") {
    order.lines[at].removed++;
    this.changeOrder(order, {}, topic);
  }

  deleteOrder(order) {
    this.orders.delete(order.id);
    this.#announce("ORDERS_DELETE", { id: order.id });
  }

  #announceOrder(topic, { id, updatedAt }) {
    const bodies = { REFUNDS_CREATE: { id: 7, order_id: id }, ORDERS_EDITED: { order_edit: { id: 8, order_id: id } } };
    this.#announce(topic, bodies[topic] ?? { id, admin_graphql_api_id: gid("Order", id), updated_at: updatedAt });
  }

  #announceProduct(topic, { id }) {
    this.#announce(topic, { id: 9, variants: [{ id, admin_graphql_api_id: gid("ProductVariant", id) }] });
  }

  #announce(topic, payload) {
    for (const { uri } of this.subscriptions.filter((each) => each.topic === topic)) {
      const body = JSON.stringify(payload);
      const headers = {
        "x-shopify-topic": topic.toLowerCase().replace(/_(?=[a-z]+$)/, "/"),
        "x-shopify-shop-domain": this.domain,
        "x-shopify-event-id": randomUUID(),
        "x-shopify-hmac-sha256": createHmac("sha256", this.app.clientSecret).update(body).digest("base64"),
      };
      this.webhooks.push({ uri, headers, body });
    }
  }

  /** Sends what is waiting, or what `arrange` makes of it, and gives each answer's status. 0 is no answer. */
  async sendWebhooks(arrange = (webhooks) => webhooks) {
    const statuses = [];
    for (const { uri, headers, body } of arrange(this.webhooks.splice(0))) {
      const response = await fetch(uri, { method: "POST", headers, body }).catch(() => undefined);
      await response?.arrayBuffer().catch(() => {});
      statuses.push(response?.status ?? 0);
    }
    return statuses;
  }
}
