import { z } from "@hono/zod-openapi";
import { and, type Column, desc, lt, type SQL } from "drizzle-orm";
import type { PgSelect } from "drizzle-orm/pg-core";
import { type Loader, loadFirst } from "../memory/rows.ts";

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

/** The rows of a page, from those that were loaded with one to spare, and its last row if more follow. */
export function endPage<Row>(loaded: Row[], limit: number, isCut = false): { rows: Row[]; last?: Row } {
  const rows = loaded.slice(0, isCut ? Math.max(1, loaded.length - 1) : limit);
  return { rows, last: isCut || loaded.length > limit ? rows.at(-1) : undefined };
}

export function afterCursor<Query extends PgSelect>(
  query: Query,
  seq: Column,
  where: SQL | undefined,
  page: PageQuery,
): Query {
  return query
    .where(and(where, page.cursor ? lt(seq, Number.parseInt(page.cursor, 36)) : undefined))
    .orderBy(desc(seq))
    .limit(page.limit + 1);
}

function toPage<Row, Item>({ rows, last }: { rows: Row[]; last?: Row }, present: (row: Row) => Item): Page<Item> {
  return { data: rows.map(present), nextCursor: last ? (last as unknown as { seq: number }).seq.toString(36) : null };
}

/** One page of a query, newest first. Paging by `seq` skips and repeats nothing while rows are added. */
export async function fetchPage<Query extends PgSelect, Item>(
  query: Query,
  seq: Column,
  where: SQL | undefined,
  page: PageQuery,
  present: (row: Awaited<Query>[number]) => Item,
): Promise<Page<Item>> {
  const rows: Awaited<Query>[number][] = await afterCursor(query, seq, where, page);
  return toPage(endPage(rows, page.limit), present);
}

/** The same for rows that can be large. A page of those ends before its limit. */
export async function fetchHeavyPage<Query extends PgSelect, Item>(
  loader: Loader,
  query: Query,
  seq: Column,
  where: SQL | undefined,
  page: PageQuery,
  present: (row: Awaited<Query>[number]) => Item,
): Promise<Page<Item>> {
  const [{ rows, isCut }] = await loadFirst<Awaited<Query>[number], []>(loader, [afterCursor(query, seq, where, page)]);
  return toPage(endPage(rows, page.limit, isCut), present);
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
