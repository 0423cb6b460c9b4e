import { Buffer } from "node:buffer";
import { z } from "@hono/zod-openapi";
import { dotNumber, mcNumber } from "../carriers/numbers.ts";
import { latestScreen, STANDINGS } from "../carriers/standing.ts";
import { clearable, email, list, text } from "../values/fields.ts";
import { toCents, toDollars } from "../values/money.ts";
import { LOAD_STATUSES } from "./status.ts";

const MAX_STOPS = 50;
const MAX_STOPS_BYTES = 32 * 1024;
const END_OF_YEAR_9999 = 253_402_300_799_999;

export function envelopedPage<Item>(
  item: z.ZodType<Item>,
): z.ZodType<{ data: Item[]; nextCursor: string | null; requestId: string }> {
  return z.object({ data: z.array(item), nextCursor: z.string().nullable(), requestId: z.string() });
}

export const pageLimit = z.coerce.number().int().min(1).max(100).default(50);

/** An id or a name from the caller's own system, where it may be a number. */
export const label = z.union(
  [text(200), z.number().int().transform(String)],
  "Use 1 to 200 characters, or a whole number.",
);

/** Our id of a record, or the caller's externalId. */
export const reference = text(200);

const unixMs = z.number().int().openapi({ description: "Unix milliseconds.", example: 1_797_610_200_000 });

export const givenTime = z
  .union(
    [
      z.number(),
      z.string().regex(/^\d+$/).transform(Number),
      z.iso.datetime({ offset: true }).transform(Date.parse),
      z.iso.date().transform(Date.parse),
    ],
    "Use Unix milliseconds or an ISO timestamp.",
  )
  .pipe(z.number().int().min(0).max(END_OF_YEAR_9999));

export const loadStatus = z.preprocess(
  (value) => (typeof value === "string" ? value.trim().toUpperCase().replace(/[ -]/g, "_") : value),
  z.enum(LOAD_STATUSES),
);

export const customerFields = z.object({
  name: text(200),
  email: clearable(email),
  phone: clearable(text(50)),
});

export const carrierFields = customerFields.extend({
  mcNumber: clearable(mcNumber),
  dotNumber: clearable(dotNumber),
  scac: clearable(
    z
      .string()
      .trim()
      .regex(/^[A-Za-z]{2,4}$/, "A SCAC has 2 to 4 letters.")
      .toUpperCase(),
  ),
});

export type CustomerFields = z.output<typeof customerFields>;

export type CarrierFields = z.output<typeof carrierFields>;

const optionalText = z.string().nullable();

export const customerResponse = z
  .object({
    id: z.string(),
    externalId: optionalText,
    name: z.string(),
    email: optionalText,
    phone: optionalText,
    createdAt: unixMs,
  })
  .openapi("Customer");

export const carrierResponse = z
  .object({ ...customerResponse.shape, mcNumber: optionalText, dotNumber: optionalText, scac: optionalText })
  .openapi("Carrier");

const stop = z.record(z.string(), z.unknown()).openapi({
  description: "Kept as sent, since every dispatch system has its own shape for a stop.",
  example: { type: "PICKUP", name: "Richmond warehouse", city: "Richmond", region: "BC" },
});

export type Stop = z.output<typeof stop>;

const rate = z
  .union(
    [
      z.number().min(0).max(1e9),
      z
        .string()
        .regex(/^\d{1,9}(\.\d{1,2})?$/)
        .transform(Number),
    ],
    "Use an amount, such as 1850.50.",
  )
  .refine((amount) => toDollars(toCents(amount)) === amount, "A rate has at most two decimals.");

export const loadInput = z.object({
  externalId: label,
  orderNumber: clearable(label),
  status: loadStatus.optional(),
  rate: clearable(rate),
  notes: clearable(text(5000)),
  customerId: clearable(label),
  carrierId: clearable(label),
  vehicleId: clearable(label),
  stops: list(stop, 0, MAX_STOPS)
    .refine((stops) => Buffer.byteLength(JSON.stringify(stops)) <= MAX_STOPS_BYTES, "stops are limited to 32 KB.")
    .nullish(),
});

/** Fields that are left out keep their values, and null clears one. */
export type LoadChanges = Partial<z.output<typeof loadInput>>;

export const position = z
  .object({
    latitude: z.number(),
    longitude: z.number(),
    speedKph: z.number().nullable(),
    heading: z.number().nullable(),
    recordedAt: unixMs,
  })
  .openapi("Position");

export type Position = z.output<typeof position>;

export const statusChange = z.object({ status: z.enum(LOAD_STATUSES), at: unixMs });

export type StatusChange = z.output<typeof statusChange>;

export const eligibility = {
  eligibleForTracking: z.boolean(),
  eligibilityReason: z.enum(["load_status_not_trackable"]).nullable(),
};

const carrierScreening = z.object({
  standing: z.enum(["unassigned", ...STANDINGS]),
  latestScreen: latestScreen.nullable(),
});

export const loadResponse = z
  .object({
    id: z.string(),
    externalId: z.string(),
    orderNumber: optionalText,
    status: z.enum(LOAD_STATUSES),
    ...eligibility,
    rate: z.number().nullable(),
    notes: optionalText,
    customerId: optionalText,
    carrierId: optionalText,
    vehicleId: optionalText,
    stops: z.array(stop),
    carrierScreening,
    createdAt: unixMs,
    updatedAt: unixMs,
    customer: customerResponse.nullable().optional(),
    carrier: carrierResponse.nullable().optional(),
    lastPosition: position.nullable().optional(),
  })
  .openapi("Load");

export type LoadResponse = z.output<typeof loadResponse>;
