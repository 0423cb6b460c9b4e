import type { JsonSchema, Operation } from "./operations.ts";
import {
  type Shorten,
  shortAmendment,
  shortArticles,
  shortBatch,
  shortJob,
  shortLines,
  shortMessages,
  shortRevisions,
  storedCount,
} from "./short-answers.ts";

export type Fields = Record<string, JsonSchema>;

/** What an agent needs to know that the route's own definition does not say. */
export interface ToolChoice {
  route: string;
  advice?: string;
  /** In place of the route's, where that speaks of HTTP. */
  description?: string;
  /** It cannot be undone, or it overwrites what was stored. */
  destructive?: boolean;
  /** It reaches a party outside Clearlane. */
  outside?: boolean;
  /** The only fields to show. The route still takes the others. */
  fields?: string[];
  /** Shown in place of these fields' own schemas. */
  schemas?: Fields;
  /** The default `limit`, in place of the route's. */
  pageSize?: number;
  /** Shortens every answer. */
  short?: Shorten;
  /** Shortens the answer to `view: "summary"`, for a route that has no such view. */
  summary?: Shorten;
}

const ASK_FOR_SUMMARY = 'Pass view: "summary", or the answer repeats every item.';
const READ_GROUPS =
  'Always pass view: "summary": the full answer can be 100 times longer. It counts the messages in messageGroups, the gravest first.';
const POLL_JOB = "Then call get_job until it is COMPLETED.";
const SAME_AS_SYNC = { type: "object", description: "Any fields of a sync_products item but id and sku." };

export const CHOICES: Record<string, ToolChoice> = {
  get_account: { route: "get /api/account", advice: "Its id is the accountId that other tools take." },
  list_warehouses: { route: "get /api/warehouses" },
  list_brokers: { route: "get /api/brokers" },
  list_products: { route: "get /api/products" },
  sync_products: { route: "post /api/products/sync", advice: ASK_FOR_SUMMARY, summary: storedCount, destructive: true },
  list_orders: { route: "get /api/orders" },
  sync_orders: { route: "post /api/orders/sync", advice: ASK_FOR_SUMMARY, summary: storedCount, destructive: true },
  set_order_status: { route: "post /api/orders/bulk-update", destructive: true },
  plan_export: { route: "post /api/exports/plan", advice: READ_GROUPS },
  execute_export: {
    route: "post /api/exports/execute",
    advice: "The mail cannot be recalled. Afterwards, call inspect_export until the state is COMPLETED or FAILED.",
    destructive: true,
    outside: true,
  },
  inspect_export: { route: "get /api/exports/{id}", description: READ_GROUPS },
  cancel_export: { route: "post /api/exports/{id}/cancel", destructive: true },
  classify_product: { route: "post /api/trade/classify" },
  estimate_landed_cost: { route: "post /api/trade/landed-cost" },
  screen_carrier: { route: "post /api/v1/screen", outside: true },
  update_account: {
    route: "patch /api/account",
    fields: ["exchangeRates", "portOfEntry", "incoterm", "signer", "usmcaCertifier", "importerNumber", "bond"],
    destructive: true,
  },
  create_warehouse: { route: "post /api/warehouses" },
  create_broker: { route: "post /api/brokers" },
  upload_products: { route: "post /api/catalog/upload", advice: POLL_JOB, fields: [], destructive: true },
  upload_orders: {
    route: "post /api/orders/upload",
    advice: POLL_JOB,
    fields: ["storeId", "currency", "exchangeRate", "allowDuplicate"],
    destructive: true,
  },
  list_stores: { route: "get /api/stores", fields: [] },
  sync_store: { route: "post /api/stores/{id}/sync", description: POLL_JOB, fields: ["id"], outside: true },
  get_job: { route: "get /api/jobs/{id}", description: "It counts skipped rows and warnings.", short: shortJob },
  list_job_warnings: { route: "get /api/jobs/{id}/warnings", pageSize: 20 },
  list_export_messages: {
    route: "get /api/exports/{id}/messages",
    advice: "Pass a group's code.",
    pageSize: 10,
    short: shortMessages,
  },
  list_articles: {
    route: "get /api/articles",
    description: "The quickest way to give a catalog its codes: one item stands for all sizes and colours.",
    advice:
      "Pass missing: hsCode, then use answer_articles and accept_articles. Set origins with bulk_update_products.",
    fields: ["q", "missing", "cursor"],
    pageSize: 10,
    short: shortArticles,
  },
  answer_articles: { route: "post /api/articles/answer", fields: ["items"], short: shortArticles },
  accept_articles: { route: "post /api/articles/accept", fields: ["items"], destructive: true },
  bulk_update_products: { route: "post /api/products/bulk-update", schemas: { set: SAME_AS_SYNC }, destructive: true },
  classify_products: { route: "post /api/trade/classify/batch", advice: "Send up to 15 at a time.", short: shortBatch },
  search_tariff: {
    route: "get /api/tariff/search",
    description: "It finds the schedule's own words. For a shop's language, use classify_product.",
    pageSize: 20,
    short: shortLines,
  },
  amend_export: {
    route: "post /api/exports/{id}/amendments",
    description: "It takes up corrected orders and products, and mails the broker what changed. Try dryRun first.",
    fields: ["id", "reason", "addOrderIds", "removeOrderIds", "dryRun", "grossWeightKg", "brokerHasNoMail"],
    short: shortAmendment,
    destructive: true,
    outside: true,
  },
  void_export: { route: "post /api/exports/{id}/void", fields: ["id", "reason"], destructive: true, outside: true },
  list_revisions: { route: "get /api/exports/{id}/revisions", description: "", short: shortRevisions },
  resend_broker_mail: { route: "post /api/exports/{id}/resend", fields: ["id"], destructive: true, outside: true },
  update_broker: { route: "patch /api/brokers/{id}", destructive: true },
  report_entry: { route: "post /api/exports/{id}/entry-reports", description: "inspect_export shows the entry." },
  get_export_duty: { route: "get /api/exports/{id}/duty", pageSize: 20 },
};

/** What the build works out from a tool's choice and its route. */
export interface ToolDescription {
  name: string;
  endpoint: Operation["endpoint"];
  title: string;
  description: string;
  inputSchema: JsonSchema;
  annotations: Record<"readOnlyHint" | "destructiveHint" | "openWorldHint", boolean>;
}

export type Tool = ToolDescription & Pick<ToolChoice, "route" | "pageSize" | "short" | "summary">;
