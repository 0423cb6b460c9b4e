import type { ProductFields } from "../catalog/import/product-row.ts";
import type { StoreState } from "../orders/import/states.ts";
import { DAY_MS } from "../values/time.ts";
import type { Found, StoreClient, StoreOrder, StoreVariant } from "./platform.ts";
import type { Store } from "./tables.ts";

const TEE = { shopDescription: "Men's knitted T-shirt, 100% cotton", hsCode: "6109100012", countryOfOrigin: "VN" };
const CAP = { shopDescription: "Woven cotton baseball cap", hsCode: "6505002060", countryOfOrigin: "CN" };

const CATALOG: [sku: string, handle: string, fields: ProductFields][] = [
  ["FERRY-TEE-S", "ferry-tee", { name: "Ferry Tee - S", ...TEE, weightKg: 0.17 }],
  ["FERRY-TEE-M", "ferry-tee", { name: "Ferry Tee - M", ...TEE, weightKg: 0.18 }],
  ["FERRY-TEE-L", "ferry-tee", { name: "Ferry Tee - L", ...TEE, weightKg: 0.2 }],
  ["PIER-CAP", "pier-cap", { name: "Pier Cap", ...CAP, weightKg: 0.09 }],
  ["CAMP-MUG", "camp-mug", { name: "Camp Mug", shopDescription: "Stoneware coffee mug", weightKg: 0.4 }],
  ["GIFT-CARD", "gift-card", { name: "Gift Card", requiresShipping: false }],
];

/** A line is a place in the catalog, a quantity, a price in USD and the cents off it. */
const SALES: [state: StoreState, consignee: string, ...lines: [number, number, string, number?][]][] = [
  ["ready", "Avery Example", [0, 2, "38.00"], [3, 1, "29.00"]],
  ["ready", "Blake Sample", [1, 1, "38.00", 380], [2, 1, "38.00", 380]],
  ["ready", "Casey Specimen", [3, 3, "29.00"], [5, 1, "25.00"]],
  ["unpaid", "Devon Example", [4, 2, "24.00"]],
  ["refunded", "Emery Sample", [2, 1, "38.00"]],
];

const VARIANTS = CATALOG.map(([sku, handle, fields], at): StoreVariant => {
  return {
    id: String(at),
    sku,
    isSkuShared: false,
    handle,
    options: [],
    fields: { ...fields, shopGroup: handle },
    warnings: [],
  };
});

function ordersOf(connectedAt: Date): StoreOrder[] {
  const orderedAt = new Date(connectedAt.getTime() - DAY_MS).toISOString();
  return SALES.map(([state, consignee, ...lines], at) => {
    const id = String(9001 + at);
    const address = {
      country: "US",
      region: "ME",
      postalCode: "04101",
      city: "Portland",
      street: `${at + 1} Wharf Street`,
    };
    return {
      id,
      number: `#${1001 + at}`,
      updatedAt: orderedAt,
      head: { order: { sourceId: id, currency: "USD", consignee, ...address }, states: [state], orderedAt },
      lines: lines.map(([variant, quantity, price, discountCents]) => ({
        variantId: String(variant),
        quantity,
        price,
        discountCents,
        net: true,
      })),
      warnings: [],
    };
  });
}

async function byId<Item extends { id: string }>(all: Item[], ids: string[]): Promise<Found<Item>> {
  return { records: all.filter(({ id }) => ids.includes(id)) };
}

/** A sandbox's store. It takes any credentials, never changes, and forgets the codes that are written to it. */
export function simulatedStore({ createdAt }: Pick<Store, "createdAt">): StoreClient {
  const orders = ordersOf(createdAt);
  const message =
    "This is a sandbox, so the store is simulated. Its products and orders are samples, and Shopify is never asked.";
  return {
    inspect: async () => ({
      shopId: null,
      name: "Simulated store",
      missingWriteScopes: [],
      notices: [{ code: "SIMULATED", message }],
    }),
    subscribe: async () => undefined,
    unsubscribe: async () => {},
    count: async () => VARIANTS.length + orders.length,
    variants: async () => ({ records: VARIANTS }),
    changedVariants: async () => ({ records: [] }),
    variantsById: (ids) => byId(VARIANTS, ids),
    changedOrders: async () => ({ records: orders }),
    ordersById: (ids) => byId(orders, ids),
    glanceAtOrders: async () => orders.map(({ id, updatedAt }) => ({ id, updatedAt, isFulfilled: false })),
    writeCodes: async (codes) =>
      codes.map(({ variantId, hsCode, countryOfOrigin }) => {
        const own = VARIANTS[Number(variantId)]?.fields;
        const isSame = own?.hsCode === hsCode && own?.countryOfOrigin === countryOfOrigin;
        return { variantId, outcome: isSame ? "unchanged" : "written" };
      }),
  };
}
