import { api, type Broker, type Job, PAGE_SIZE, type Page, type Warehouse } from "../../app/api.ts";

/** How far an account has come towards its first export. */
export interface Progress {
  warehouse?: Warehouse;
  broker?: Broker;
  /** Whether prices in CAD can be converted without a rate of the account's own. */
  hasBankRate: boolean;
  productUpload?: Job;
  orderUpload?: Job;
  hasProducts: boolean;
  /** Some product lacks its tariff code or its origin. */
  lacksCodes: boolean;
  openOrders: number;
  planId?: string;
}

const ONE = { limit: 1 };

async function first<Row>(page: Promise<Page<Row>>): Promise<Row | undefined> {
  return (await page).data[0];
}

/** Null once an export has gone to a broker. */
export async function loadProgress(): Promise<Progress | null> {
  if (await first(api.listExports({ ...ONE, state: "COMPLETED" }))) return null;
  // Before the rest, so that an upload is never seen to have ended without what it stored.
  const { jobs } = await api.listJobs({ limit: PAGE_SIZE });
  const [warehouse, broker, rates, product, uncoded, unplaced, orders, latest] = await Promise.all([
    first(api.listWarehouses(ONE)),
    first(api.listBrokers(ONE)),
    api.listExchangeRates(),
    first(api.listProducts(ONE)),
    first(api.listProducts({ ...ONE, missing: "hsCode" })),
    first(api.listProducts({ ...ONE, missing: "countryOfOrigin" })),
    api.listOrders({ ...ONE, exported: "false", withTotal: "true" }),
    first(api.listExports(ONE)),
  ]);
  if (latest?.state === "EXECUTING") return null;
  return {
    warehouse,
    broker,
    hasBankRate: rates.data.some(({ currency, rateSource }) => currency === "CAD" && rateSource === "bank_of_canada"),
    productUpload: jobs.find(({ type }) => type === "catalog_upload"),
    orderUpload: jobs.find(({ type }) => type === "order_upload"),
    hasProducts: !!product,
    lacksCodes: !!(uncoded ?? unplaced),
    openOrders: orders.total ?? 0,
    planId: latest?.state === "CANCELLED" ? undefined : latest?.id,
  };
}
