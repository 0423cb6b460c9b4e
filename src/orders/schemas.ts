import { z } from "@hono/zod-openapi";
import {
  clearable,
  country,
  currency,
  exchangeRate,
  lenient,
  list,
  metadata,
  recordId,
  text,
  timestamp,
} from "../values/fields.ts";

export const MAX_LINES_PER_ORDER = 500;
// At this size, the total of the largest export is still exact as a JSON number.
export const MAX_LINE_VALUE = 1_000_000_000;
export const LINE_TOO_LARGE = "A line is limited to 1,000,000,000 USD.";

export const ORDER_STATUSES = ["open", "on_hold", "cancelled"] as const;
export const RATE_SOURCES = ["request", "upload", "account", "bank_of_canada"] as const;

/** What a store or its file said that keeps an order from shipping. */
export const STATUS_REASONS = [
  "cancelled",
  "refunded",
  "voided",
  "emptied",
  "fulfilled_elsewhere",
  "unpaid",
  "fulfilled",
  "store_hold",
  "duplicate",
  "deleted",
] as const;

export const orderStatus = z.enum(ORDER_STATUSES).openapi("OrderStatus");
export const storeId = text(100);
export const quantity = z.number().min(0.000001, "The quantity must be more than zero.").max(1_000_000);
const price = z.number().min(0).max(MAX_LINE_VALUE);

const anyCaseStatus = z.preprocess(
  (value) =>
    typeof value === "string"
      ? value.trim().toLowerCase().replace(/[ -]/, "_").replace("canceled", "cancelled")
      : value,
  z.enum(ORDER_STATUSES),
);

const moment = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()])
  .refine((value) => value >= "1970" && value < "3000")
  .openapi({ example: "2026-12-18T10:37:33-05:00" });

// Callers have always been free to send fields of their own, whose names may be these. So they are lenient.
const lineInput = z
  .object({
    productId: recordId,
    quantity,
    unitValueUsd: price.nullish().openapi({ description: "The price of one unit in USD. Send this or unitPrice." }),
    unitPrice: lenient(price).openapi({ description: "The price of one unit in the order's currency." }),
    discount: lenient(price).openapi({ description: "An amount off the whole line, in the currency of its price." }),
    requiresShipping: lenient(z.boolean()).openapi({ description: "Replaces what the product says, for this line." }),
  })
  .superRefine(({ quantity, unitValueUsd, unitPrice }, context) => {
    const each = unitValueUsd ?? unitPrice;
    if (each === undefined) {
      const message = "A line needs unitValueUsd, or else unitPrice, as a number from 0 to 1,000,000,000.";
      context.addIssue({ code: "invalid_type", expected: "number", path: ["unitValueUsd"], message });
    } else if (quantity * each > MAX_LINE_VALUE) {
      const path = [each === unitValueUsd ? "unitValueUsd" : "unitPrice"];
      context.addIssue({ code: "custom", path, message: LINE_TOO_LARGE });
    }
  })
  .openapi("OrderLineInput");

const consignee = z
  .object({ name: text(200), street: clearable(text(200)), city: clearable(text(100)) })
  .openapi("Consignee");

export const orderInput = z
  .object({
    externalId: text(200),
    storeId: lenient(storeId.nullable()).openapi({
      description: "Your name for the store. With externalId, it identifies the order.",
    }),
    status: lenient(anyCaseStatus).openapi({ description: "Left out, it keeps what is stored. A new order is open." }),
    orderedAt: lenient(moment.nullable()).openapi({
      description: "The time of the sale. Left out, it keeps what is stored.",
    }),
    destinationCountry: country,
    destinationRegion: clearable(text(100)),
    destinationPostalCode: clearable(text(20)),
    consignee: clearable(consignee),
    trackingNumber: clearable(text(100)),
    currency: lenient(currency).openapi({ description: "The currency of the lines' unitPrice." }),
    exchangeRate: lenient(exchangeRate).openapi({
      description: "USD for one unit of currency. The default is the account's rate, or else the Bank of Canada's.",
    }),
    discount: lenient(price).openapi({
      description: "An amount off the order, which is spread over its lines by value.",
    }),
    items: list(lineInput, 1, MAX_LINES_PER_ORDER),
    metadata: metadata.nullish(),
  })
  .openapi("OrderInput");

const lineSale = z.object({
  unitPrice: z.number().openapi({ description: "Before discounts." }),
  discount: z.number().openapi({ description: "The line's own, and its share of the order's." }),
  total: z.number(),
});

const orderLine = z
  .object({
    productId: recordId,
    quantity,
    unitValueUsd: price.openapi({ description: "The price paid for one unit, after discounts." }),
    sale: lineSale.optional().openapi({ description: "In the sale's currency, for a converted or discounted line." }),
    requiresShipping: z.boolean().optional(),
  })
  .openapi("OrderLine");

const sale = z
  .object({
    currency: z.string(),
    total: z.number().openapi({ description: "What the buyer paid for the lines, without shipping and tax." }),
    exchangeRate: z.number().openapi({ description: "USD for one unit." }),
    rateSource: z.enum(RATE_SOURCES).nullable().openapi({ description: "Null for USD." }),
    rateDate: z.string().optional().openapi({ description: "The day of the Bank of Canada's rate." }),
  })
  .openapi("Sale");

export const orderResponse = z
  .object({
    id: z.string().openapi({ example: "ord_123" }),
    accountId: z.string(),
    externalId: z.string(),
    storeId: z.string().nullable(),
    connectedStoreId: z.string().nullable().openapi({ description: "The connected store that it was read from." }),
    status: orderStatus,
    statusReason: z
      .enum(STATUS_REASONS)
      .nullable()
      .openapi({ description: "Why an upload or a store held or cancelled it. Null if you set the status." }),
    orderedAt: timestamp.nullable(),
    destinationCountry: z.string(),
    destinationRegion: z.string().nullable(),
    destinationPostalCode: z.string().nullable(),
    consignee: consignee.nullable(),
    trackingNumber: z.string().nullable(),
    totalValueUsd: z.number().openapi({ description: "The sum of the lines, each rounded to the cent.", example: 255 }),
    sale,
    items: z.array(orderLine),
    metadata: z.record(z.string(), z.unknown()).nullable(),
    exportId: z.string().nullable().openapi({ description: "The export that executed this order." }),
    changedAfterExport: z.boolean().openapi({ description: "It now differs from what its export declared." }),
  })
  .openapi("Order");

export const syncWarning = z
  .object({ code: z.string(), path: z.string().openapi({ example: "items.0.currency" }), message: z.string() })
  .openapi("SyncWarning");

export type OrderStatus = z.output<typeof orderStatus>;
export type StatusReason = (typeof STATUS_REASONS)[number];
export type OrderLine = z.output<typeof orderLine>;
export type Sale = z.output<typeof sale>;
export type Consignee = z.output<typeof consignee>;
export type OrderInput = z.output<typeof orderInput>;
export type SyncWarning = z.output<typeof syncWarning>;
