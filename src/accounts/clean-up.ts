import { sql } from "drizzle-orm";
import { apiKeys, rateCounters } from "../platform/auth/tables.ts";
import { prune } from "../platform/db/prune.ts";
import { idempotencyRecords } from "../platform/idempotency/tables.ts";
import { quotaUses } from "../platform/quotas/tables.ts";
import type { Services } from "../platform/services.ts";
import { signInLinks } from "./sign-in/tables.ts";
import { KEY_LINK_DAYS } from "./signup/letters.ts";
import { signupEmails, signups } from "./signup/tables.ts";

export async function removeExpiredRecords({ db }: Services): Promise<void> {
  await prune(db, rateCounters, sql`${rateCounters.resetsAt} < now()`);
  await prune(db, idempotencyRecords, sql`${idempotencyRecords.expiresAt} < now()`);
  // A week late, so that a mail which is resumed on another day is not counted again.
  await prune(db, quotaUses, sql`${quotaUses.day} < current_date - 7`);
  await prune(db, signInLinks, sql`${signInLinks.expiresAt} < now()`);
  // A month late, so that someone who comes back reads that their session has ended.
  await prune(db, apiKeys, sql`${apiKeys.memberId} is not null and ${apiKeys.expiresAt} < now() - interval '30 days'`);
  // A day late, so that a client that comes back reads EXPIRED and not a 404.
  await prune(db, signups, sql`${signups.accountId} is null and ${signups.expiresAt} < now() - interval '1 day'`);
  await prune(db, signupEmails, sql`${signupEmails.createdAt} < now() - make_interval(days => ${KEY_LINK_DAYS})`);
}
