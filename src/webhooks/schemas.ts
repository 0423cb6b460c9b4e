import { z } from "@hono/zod-openapi";
import { clearable, list, text, timestamp } from "../values/fields.ts";

export const SIGNATURES = ["standard", "trailflow", "dotscreener"] as const;

export type Signature = (typeof SIGNATURES)[number];

export const DELIVERY_STATUSES = ["pending", "succeeded", "failed"] as const;

/** Subscribes to every event, including those of later releases. */
export const EVERY_EVENT = "*";

export type EventList = z.ZodType<string[]>;

export function eventList(eventTypes: readonly string[]): EventList {
  return list(z.enum([EVERY_EVENT, ...eventTypes]), 1, 100).transform((events) => [...new Set(events)]);
}

export const endpointFields = z.object({
  url: text(2000).openapi({ description: "A public HTTPS address.", example: "https://partner.example/webhooks" }),
  description: clearable(text(500)),
  enabled: z.boolean().optional(),
});

export const attempt = z.object({
  at: timestamp,
  durationMs: z.number().int(),
  responseStatus: z.number().int().nullable(),
  responseBody: z.string().nullable().openapi({ description: "The start of the receiver's answer." }),
  error: z.string().nullable(),
});

export type Attempt = z.output<typeof attempt>;
