import { z } from "@hono/zod-openapi";
import { and, type Column, desc, lt, type SQL } from "drizzle-orm";
import type { PgSelect } from "drizzle-orm/pg-core";

export const pageQuery = z.object({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  cursor: z
    .string()
    .regex(/^[0-9a-z]{0,10}$/, "Pass the nextCursor of the previous page.")
    .optional()
    .openapi({ description: "The nextCursor of the previous page." }),
});

export type PageQuery = z.output<typeof pageQuery>;

export interface Page<Item> {
  data: Item[];
  nextCursor: string | null;
}

export function pageOf<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ data: z.array(item), nextCursor: z.string().nullable() });
}

/** One page of a query, newest first. Paging by `seq` skips and repeats nothing while rows are added. */
export async function fetchPage<Query extends PgSelect, Item>(
  query: Query,
  seq: Column,
  where: SQL | undefined,
  { limit, cursor }: PageQuery,
  present: (row: Awaited<Query>[number]) => Item,
): Promise<Page<Item>> {
  const rows = await query
    .where(and(where, cursor ? lt(seq, Number.parseInt(cursor, 36)) : undefined))
    .orderBy(desc(seq))
    .limit(limit + 1);
  const last = rows.length > limit ? (rows[limit - 1] as { seq: number }) : undefined;
  return { data: rows.slice(0, limit).map(present), nextCursor: last ? last.seq.toString(36) : null };
}

/** One page of a list that is at hand whole and keeps its order. */
export function pageOfList<Row, Item>(
  rows: Row[],
  { limit, cursor }: PageQuery,
  present: (row: Row) => Item,
): Page<Item> {
  const from = Number.parseInt(cursor || "0", 36);
  const to = from + limit;
  return { data: rows.slice(from, to).map(present), nextCursor: to < rows.length ? to.toString(36) : null };
}
