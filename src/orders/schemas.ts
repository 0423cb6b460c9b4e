import { z } from "@hono/zod-openapi";
import { clearable, country, list, metadata, recordId, text } from "../platform/fields.ts";

export const MAX_LINES_PER_ORDER = 500;
// At this size, the total of the largest export is still exact as a JSON number.
const MAX_LINE_USD = 1_000_000_000;

export const orderLine = z
  .object({
    productId: recordId,
    quantity: z.number().min(0.000001, "The quantity must be more than zero.").max(1_000_000),
    unitValueUsd: z.number().min(0).max(MAX_LINE_USD),
  })
  .refine((line) => line.quantity * line.unitValueUsd <= MAX_LINE_USD, {
    path: ["unitValueUsd"],
    error: "A line is limited to 1,000,000,000 USD.",
  })
  .openapi("OrderLine");

const consignee = z
  .object({ name: text(200), street: clearable(text(200)), city: clearable(text(100)) })
  .openapi("Consignee");

export const orderInput = z
  .object({
    externalId: text(200),
    destinationCountry: country,
    destinationRegion: clearable(text(100)),
    destinationPostalCode: clearable(text(20)),
    consignee: clearable(consignee),
    trackingNumber: clearable(text(100)),
    items: list(orderLine, 1, MAX_LINES_PER_ORDER),
    metadata: metadata.nullish(),
  })
  .openapi("OrderInput");

export type OrderLine = z.output<typeof orderLine>;
export type Consignee = z.output<typeof consignee>;
export type OrderInput = z.output<typeof orderInput>;

export const orderResponse = z
  .object({
    id: z.string().openapi({ example: "ord_123" }),
    accountId: z.string(),
    externalId: z.string(),
    destinationCountry: z.string(),
    destinationRegion: z.string().nullable(),
    destinationPostalCode: z.string().nullable(),
    consignee: consignee.nullable(),
    trackingNumber: z.string().nullable(),
    totalValueUsd: z.number().openapi({ description: "The sum of the lines, each rounded to the cent.", example: 255 }),
    items: z.array(orderLine),
    metadata: z.record(z.string(), z.unknown()).nullable(),
    exportId: z.string().nullable().openapi({ description: "The export that executed this order." }),
  })
  .openapi("Order");
