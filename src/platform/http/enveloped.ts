import { z } from "@hono/zod-openapi";

/** The answer of a route under /v1. */
export function enveloped<Data>(data: z.ZodType<Data>): z.ZodType<{ data: Data; requestId: string }> {
  return z.object({ data, requestId: z.string() });
}
