import { z } from "@hono/zod-openapi";
import { lt } from "drizzle-orm";
import { prune } from "../platform/db/prune.ts";
import type { Services } from "../platform/services.ts";
import { DAY_MS } from "../values/time.ts";
import { loads } from "./tables.ts";

const WALK_DAYS = 7;

/** A walk through the list. */
interface Cursor {
  /** When its first page was read. */
  startedAt: number;
  /** The account's clock at that time, which stands still while no load changes. */
  asOf: number;
  /** The last `updatedAt` that has been shown. */
  after: number;
}

export const cursor = z
  .string()
  .regex(/^[0-9a-z]{1,10}(-[0-9a-z]{1,10}){2}$/, "Pass the nextCursor of the previous page.")
  .transform((text): Cursor => {
    const [startedAt = 0, asOf = 0, after = 0] = text.split("-").map((part) => Number.parseInt(part, 36));
    return { startedAt, asOf, after };
  })
  .refine(
    ({ startedAt }) => Date.now() - startedAt < WALK_DAYS * DAY_MS,
    `A cursor lasts ${WALK_DAYS} days. Go on with the last updatedAt that you saw as updatedAfter.`,
  );

export function writeCursor({ startedAt, asOf, after }: Cursor): string {
  return [startedAt, asOf, after].map((part) => part.toString(36)).join("-");
}

/** Removes the versions that no cursor can ask for any more, with a day to spare. */
export async function pruneVersions({ db }: Services): Promise<void> {
  await prune(db, loads, lt(loads.supersededAt, Date.now() - (WALK_DAYS + 1) * DAY_MS));
}
