import { z } from "@hono/zod-openapi";

/** What the contract's lists say beside their items. */
export const offsetPage = z.object({ total: z.int(), limit: z.int(), offset: z.int(), hasMore: z.boolean() });

export function pageAt({ limit, offset }: { limit: number; offset: number }, total = 0): z.output<typeof offsetPage> {
  return { total, limit, offset, hasMore: offset + limit < total };
}
