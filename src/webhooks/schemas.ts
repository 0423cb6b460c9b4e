import { z } from "@hono/zod-openapi";
import { EVENT_TYPES } from "../platform/events/event.ts";
import { clearable, list, text, timestamp } from "../values/fields.ts";

export const SIGNATURES = ["standard", "trailflow", "dotscreener"] as const;

export type Signature = (typeof SIGNATURES)[number];

export const DELIVERY_STATUSES = ["pending", "succeeded", "failed"] as const;

/** Subscribes to every event, including those of later releases. */
export const EVERY_EVENT = "*";

export const eventList: z.ZodType<string[]> = list(z.enum([EVERY_EVENT, ...EVENT_TYPES]), 1, 100).transform(
  (events) => [...new Set(events)],
);

export const eventsAbout = (subject: RegExp): string[] => EVENT_TYPES.filter((type) => subject.test(type));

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
