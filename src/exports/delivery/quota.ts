import { sql } from "drizzle-orm";
import type { Caller } from "../../platform/auth/admit.ts";
import { type Change, mergeChanges } from "../../platform/commit.ts";
import { spendMails } from "../../platform/quotas/spend.ts";
import type { Services } from "../../platform/services.ts";

/**
 * The change that queues an export's mails, with their count against the quota. A request thus gets all of its mails
 * or is refused whole, and no delivery is stopped halfway. A round that never went out leaves its count to the next.
 */
export function withMailsCounted(
  { db, account, quotas }: Services & Caller,
  exportId: string,
  change: Change,
  options?: { mayExceed: boolean },
): Change {
  if (quotas.mailsPerDay === null) return change;
  const queued = sql`array(
    select n.id || '-' || (
      select count(*) from past_notifications p
      where p.account_id = n.account_id and p.export_id = n.export_id and p.id = n.id
        and num_nonnulls(p.sent_at, p.delivery, p.unconfirmed_since) > 0)
    from notifications n where n.account_id = ${account.id} and n.export_id = ${exportId} and n.status = 'queued')`;
  return mergeChanges(change, { writes: [spendMails(db, account.id, queued, options)] });
}
