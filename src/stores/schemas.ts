import { z } from "@hono/zod-openapi";
import { JOB_STATUSES } from "../jobs/schemas.ts";
import { timestamp } from "../values/fields.ts";
import { RECORD_KINDS } from "./platform.ts";

export const PLATFORM_NAMES = ["shopify"] as const;
export const STORE_STATUSES = ["active", "paused", "unauthorized"] as const;
export const SEVERITIES = ["error", "warning"] as const;

export const STORE_EVENTS = { unauthorized: "store.unauthorized", syncFailed: "store.sync_failed" } as const;

// It goes into a header.
const secret = z
  .string()
  .trim()
  .regex(/^[!-~]{1,500}$/, "Paste it as the store shows it: up to 500 characters, without spaces.");

export const credentialFields = {
  accessToken: secret.optional().openapi({ description: "Of a custom app from before 2026. It is never shown again." }),
  clientId: secret.optional().openapi({ description: "Of an app from Shopify's Dev Dashboard, with clientSecret." }),
  clientSecret: secret.optional().openapi({
    description: "It is never shown again. With accessToken, it is the app's API secret key, which webhooks need.",
  }),
};

export const ordersSince = z.iso
  .date()
  .refine((day) => day >= "2000" && Date.parse(day) <= Date.now(), "Give a day from 2000 until today, in UTC.")
  .nullable()
  .openapi({ description: "Orders that were placed before this day (UTC) are not brought in.", example: "2026-12-01" });

export const storeResponse = z
  .object({
    id: z.string().openapi({ description: "Also the storeId of its orders.", example: "maple-and-moss" }),
    platform: z.enum(PLATFORM_NAMES),
    shop: z.string(),
    name: z.string(),
    status: z.enum(STORE_STATUSES),
    simulated: z.boolean().openapi({ description: "True in a sandbox, which never reaches the platform." }),
    webhooks: z.boolean().openapi({ description: "Whether the store reports changes. It is polled either way." }),
    canWriteCodes: z.boolean(),
    ordersSince: z.iso.date().nullable(),
    syncing: z.boolean(),
    lastSyncAt: timestamp.nullable().openapi({ description: "When a sync or a poll last ran to its end." }),
    lastJob: z
      .object({ id: z.string(), status: z.enum(JOB_STATUSES), progress: z.int() })
      .nullable()
      .openapi({ description: "The first sync, or the last that was asked for. Polls are not jobs." }),
    error: z
      .string()
      .nullable()
      .openapi({ description: "Why the last sync failed, or why the store is unauthorized." }),
    notices: z.array(z.object({ code: z.string(), message: z.string() })),
    problems: z
      .object({ errors: z.int(), warnings: z.int() })
      .openapi({ description: "How many are listed at /api/stores/{id}/problems." }),
    createdAt: timestamp,
  })
  .openapi("Store");

export const problemResponse = z
  .object({
    kind: z.enum(RECORD_KINDS),
    sourceId: z.string().openapi({ description: "The store's own id of the order or the variant." }),
    key: z.string().openapi({ description: "The order's number or the SKU, if that much could be read." }),
    severity: z.enum(SEVERITIES).openapi({ description: "With an error, the record was not stored as it now is." }),
    reason: z.string(),
    message: z.string(),
    seenAt: timestamp,
  })
  .openapi("StoreProblem");
