import type { ProductFields } from "../catalog/import/product-row.ts";
import type { FileLine, OrderRow, Remark } from "../orders/import/rows.ts";
import type { Config } from "../platform/config.ts";
import { AppError } from "../values/errors.ts";

// All that the sync knows of a store's platform. A second platform is a folder that implements `Platform`.

export interface Credentials {
  accessToken?: string;
  clientId?: string;
  clientSecret?: string;
}

/** A token that the platform has issued for the credentials. */
export interface Session {
  token: string;
  /** In Unix milliseconds. */
  expiresAt: number;
}

export interface StoreLink {
  config: Config;
  shop: string;
  credentials: Credentials;
  session?: Session;
  keepSession(session: Session): Promise<void>;
  /** To be called before each call and each wait. A request has none, since someone is waiting for it. */
  keepAlive?(): Promise<void>;
}

export const RECORD_KINDS = ["order", "variant"] as const;

export type RecordKind = (typeof RECORD_KINDS)[number];

/** A record that may have changed, and is to be read again. */
export interface Hint {
  kind: RecordKind;
  ref: string;
}

export interface StoreVariant {
  id: string;
  sku?: string;
  /** Another variant of the store has the same SKU. */
  isSkuShared: boolean;
  /** What a missing SKU is made of, as in the store's product file. */
  handle: string;
  options: string[];
  fields: ProductFields;
  warnings: Remark[];
}

export type StoreLine = FileLine & { variantId?: string };

export interface StoreOrder {
  id: string;
  number: string;
  updatedAt: string;
  /** What the first row of its file would say, without a line. */
  head: OrderRow;
  /** With the units that are left, and what was paid for those. */
  lines: StoreLine[];
  warnings: Remark[];
}

/** The store failed to give this record, and may give it next time. */
export const STORE_ERROR = "STORE_ERROR";

/** What one call has brought. Each record that it was to bring is in one of the lists. */
export interface Found<Item> {
  records: Item[];
  faults?: (Remark & { ref: string; key?: string })[];
  /** Asked for by id, and not in the store. */
  missing?: string[];
  hints?: Hint[];
  /** Where a list goes on. Undefined at its end. */
  next?: string;
}

export interface Notice {
  code: string;
  message: string;
}

export interface Inspection {
  /** The platform's own id of the store, whichever of its addresses was asked. */
  shopId: string | null;
  name: string;
  /** What the credentials lack for writing codes. */
  missingWriteScopes: string[];
  notices: Notice[];
}

export interface Codes {
  variantId: string;
  hsCode?: string;
  countryOfOrigin?: string;
  /** Nobody chose these for this variant: they came from the store or its group. So they replace nothing there. */
  unapproved: ("hsCode" | "countryOfOrigin")[];
}

export interface Written {
  variantId: string;
  outcome: "written" | "unchanged" | "refused";
  /** Why it was refused, or what it has replaced. */
  message?: string;
}

/** Every method throws one of the errors below when the store as a whole does not answer. */
export interface StoreClient {
  /** Proves the credentials, and that they can read what a sync needs. */
  inspect(): Promise<Inspection>;
  /** Makes sure that webhooks go to `url`. Gives the reason if they cannot. */
  subscribe(url: string): Promise<string | undefined>;
  unsubscribe(url: string): Promise<void>;
  /** How many variants there are, and orders that changed since then. It only serves to show progress. */
  count(since: Date | undefined): Promise<number>;
  variants(cursor: string | undefined): Promise<Found<StoreVariant>>;
  changedVariants(since: Date, cursor: string | undefined): Promise<Found<StoreVariant>>;
  variantsById(refs: string[]): Promise<Found<StoreVariant>>;
  /** In the order of their last change. */
  changedOrders(since: Date | undefined, cursor: string | undefined): Promise<Found<StoreOrder>>;
  ordersById(ids: string[]): Promise<Found<StoreOrder>>;
  /** Far cheaper than `ordersById`. It leaves out an order that it cannot read. */
  glanceAtOrders(ids: string[]): Promise<{ id: string; updatedAt: string; isFulfilled: boolean }[]>;
  writeCodes(codes: Codes[], dryRun: boolean): Promise<Written[]>;
}

export interface Platform {
  /** For how many days after its sale the platform is sure to show an order. */
  visibleDays: number;
  /** The store's address in its one form. It refuses any to which secrets must not go. */
  readShop(text: string): string;
  open(link: StoreLink): StoreClient;
  /** What a webhook hints at, which may be nothing in particular. Undefined if its signature is wrong. */
  readWebhook(credentials: Credentials, headers: Headers, body: Uint8Array): Hint[] | undefined;
}

export const UNAUTHORIZED = "STORE_UNAUTHORIZED";

/** Only the merchant can mend this, so the store is no longer asked. */
export function unauthorized(message: string, details?: Record<string, unknown>): AppError {
  return new AppError(400, UNAUTHORIZED, message, { details });
}

/** The store is closed, frozen or not there. The next poll asks again. */
export function unavailable(message: string): AppError {
  return new AppError(400, "STORE_UNAVAILABLE", message);
}

/** The task is retried. */
export function unreachable(message: string): AppError {
  return new AppError(502, "STORE_UNREACHABLE", message);
}
