import { z } from "@hono/zod-openapi";

/** The contract pages these lists by offset. */
export function offsetQuery(maxLimit: number) {
  return z.object({
    limit: z.coerce.number().int().min(1).max(maxLimit).default(50),
    offset: z.coerce.number().int().min(0).max(2_000_000_000).default(0),
  });
}

export const offsetPage = z.object({ total: z.int(), limit: z.int(), offset: z.int(), hasMore: z.boolean() });

export function pageAt({ limit, offset }: { limit: number; offset: number }, total = 0): z.output<typeof offsetPage> {
  return { total, limit, offset, hasMore: offset + limit < total };
}
