import { isDeepStrictEqual } from "node:util";
import { daysAgo, paidCents, stamp } from "../support/shopify/shop.ts";

const CODES = ["6109100012", "6110202041", "6505002060", "6912004400"];
const ORIGINS = ["VN", "CN", "BD", "CA", "PT"];

/** Fills a shop, keeps it trading, and works out by itself what Clearlane should have of it. */
export class BusyShop {
  static CAD = 0.73;
  #deleted = new Set();

  constructor(shop, random, variants, orders) {
    Object.assign(this, { shop, random, variants: [], orders: [] });
    while (this.variants.length < variants) this.#addVariant({ updatedAt: daysAgo(55) });
    // In runs of seven with one time, as a bulk edit leaves them, so that pages end inside a run.
    for (let n = 0, at; n < orders; n++) {
      if (n % 7 === 0) at = daysAgo(50 - (49 * n) / orders);
      this.#addOrder({ createdAt: at });
    }
  }

  #below = (limit) => Math.floor(this.random() * limit);
  #pick = (list) => list[this.#below(list.length)];

  #customs() {
    const code = this.#pick(CODES);
    return {
      code: code.slice(0, 6),
      codes: { US: code },
      origin: this.#pick(ORIGINS),
      weight: { value: 1 + this.#below(900), unit: "GRAMS" },
    };
  }

  #addVariant(fields) {
    const n = this.variants.length;
    const article = {
      handle: `article-${n >> 2}`,
      title: `Article ${n >> 2}`,
      options: [`Size ${n % 4}`],
      description: "Fine goods. ".repeat(150),
    };
    this.variants.push(this.shop.addVariant(`SKU-${n}`, { ...article, ...this.#customs(), ...fields }));
  }

  #line() {
    const [quantity, cents] = [1 + this.#below(4), 199 + this.#below(15_000)];
    const discount = this.random() < 0.4 ? this.#below((quantity * cents) / 2) : 0;
    return {
      variant: this.#pick(this.variants),
      quantity,
      cents,
      discount,
      removed: Number(quantity > 1 && this.random() < 0.1),
    };
  }

  #addOrder(fields) {
    const n = this.orders.length;
    const count = n % 200 === 7 ? 120 : n % 25 === 3 ? 9 : 1 + this.#below(3);
    const standing = this.#pick([
      {},
      {},
      {},
      {},
      { financial: "PENDING" },
      { fulfillment: "FULFILLED", fulfilledAt: daysAgo(4) },
    ]);
    const sale = {
      currency: this.#pick(["USD", "USD", "CAD"]),
      address: { name: `Buyer ${n}` },
      ...standing,
      ...fields,
    };
    this.orders.push(
      this.shop.addOrder(
        Array.from({ length: count }, () => this.#line()),
        sale,
      ),
    );
  }

  trade(times) {
    const { shop } = this;
    const changes = [
      () => this.#addOrder(),
      () => this.#addVariant(),
      (order) => order.lines[0].removed < order.lines[0].quantity && shop.removeUnit(order, 0),
      (order) => shop.changeOrder(order, { lines: [...order.lines, shop.lineOf(this.#line())] }, "ORDERS_EDITED"),
      (order) =>
        shop.changeOrder(order, {
          financial: "PAID",
          address: { ...order.address, address1: `${this.#below(99)} New Road` },
        }),
      (order) => shop.changeOrder(order, { cancelledAt: stamp() }, "ORDERS_CANCELLED"),
      (order) => this.#deleted.add(order.name) && shop.deleteOrder(order),
      () => shop.changeItem(this.#pick(this.variants), this.#customs()),
    ];
    for (let n = 0; n < times; n++) {
      // A fulfilled order that is deleted is on hold already, and is not looked for.
      const order = this.#pick(this.orders);
      const change = this.#pick(changes);
      if (shop.orders.has(order.id) && !(order.fulfilledAt && change === changes[6])) change(order);
    }
  }

  /** Undefined for an order that must not ship. */
  #expected(order) {
    const left = order.lines.filter(({ quantity, removed }) => quantity > removed);
    if (!this.shop.orders.has(order.id) || order.cancelledAt || left.length === 0) return undefined;
    const usd = (cents) => (order.currency === "CAD" ? Math.floor((cents * 73 + 50) / 100) : cents);
    const lines = left.map((line) => [line.sku, line.quantity - line.removed, usd(paidCents(line))]);
    return {
      status: order.financial === "PENDING" || order.fulfilledAt ? "on_hold" : "open",
      to: [order.address.name, order.address.address1],
      paid: [order.currency, left.reduce((sum, line) => sum + paidCents(line), 0)],
      lines,
      cents: lines.reduce((sum, [, , cents]) => sum + cents, 0),
    };
  }

  compare(products, orders) {
    const skuOf = new Map(Object.values(products).map(({ id, sku }) => [id, sku]));
    const cents = (amount) => Math.round(amount * 100);
    const actual = (order) =>
      order && order.status !== "cancelled"
        ? {
            status: order.status,
            to: [order.consignee.name, order.consignee.street],
            paid: [order.sale.currency, cents(order.sale.total)],
            lines: order.items.map(({ productId, quantity, unitValueUsd }) => [
              skuOf.get(productId),
              quantity,
              cents(quantity * unitValueUsd + 1e-9),
            ]),
            cents: cents(order.totalValueUsd),
          }
        : undefined;
    const ofOrders = this.orders.map((order) => ({
      key: order.name,
      expected: this.#expected(order),
      actual: actual(orders[order.name]),
      deleted: this.#deleted.has(order.name),
    }));
    const ofVariants = this.variants.map(({ sku, handle, codes, origin, weight }) => {
      const { group, hsCode, countryOfOrigin, weightKg } = products[sku] ?? {};
      return {
        key: sku,
        expected: [handle, codes.US, origin, weight.value / 1000],
        actual: [group, hsCode?.replaceAll(".", ""), countryOfOrigin, weightKg],
      };
    });
    const known = new Set([...ofOrders, ...ofVariants].map(({ key }) => key));
    const strangers = Object.keys({ ...products, ...orders }).filter((key) => !known.has(key));
    const total = (side) => ofOrders.reduce((sum, each) => sum + (each[side]?.cents ?? 0), 0);
    return {
      differences: [
        ...[...ofOrders, ...ofVariants].filter((each) => !isDeepStrictEqual(each.expected, each.actual)),
        ...strangers,
      ].slice(0, 50),
      variants: this.variants.length,
      orders: this.orders.length,
      shopCents: total("expected"),
      storedCents: total("actual"),
    };
  }
}
