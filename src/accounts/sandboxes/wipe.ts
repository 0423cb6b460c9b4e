import { and, eq, sql } from "drizzle-orm";
import { accounts, apiKeys } from "../../platform/auth/tables.ts";
import type { Change } from "../../platform/commit.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { guard, jsonb, mustChange } from "../../platform/db/sql.ts";
import { accountPrefix } from "../../platform/files.ts";
import { idempotencyRecords } from "../../platform/idempotency/tables.ts";
import { newId } from "../../platform/ids.ts";
import { defineTask } from "../../platform/outbox/task.ts";
import { quotaUses } from "../../platform/quotas/tables.ts";
import { members } from "../members/tables.ts";
import type { AccountRecord } from "../open-account.ts";
import { signups } from "../signup/tables.ts";

export const RESET_ROUTE = "resetSandbox";

/** `storedBefore`, in Unix milliseconds, spares what a sandbox has stored since its reset. */
export const purgeFiles = defineTask<{ sandboxId: string; storedBefore?: number }, string | null>({
  kind: "accounts.purge-files",
  lane: "jobs",
  retryDelays: [10, 60, 600, 3600, 21_600],
  leaseSeconds: 120,
  async run({ files, payload: { sandboxId, storedBefore = Infinity }, checkpoint }) {
    let cursor: string | undefined;
    do {
      const listing = await files.list({ prefix: accountPrefix(sandboxId), cursor });
      const stale = listing.objects.filter(({ uploaded }) => uploaded.getTime() <= storedBefore);
      if (stale.length > 0) await files.delete(stale.map(({ key }) => key));
      cursor = listing.truncated ? listing.cursor : undefined;
      if (cursor) await checkpoint({});
    } while (cursor);
    return {};
  },
  // No record refers to the files any more, so there is no one to tell but the log.
  onFailure: () => ({}),
});

/** Holds the account's row until the batch ends. No one can add a row that refers to it meanwhile. */
function lockAccount(db: Database, id: string): Statement {
  return guard(db, "account", sql`exists (select from accounts where id = ${id} for update)`);
}

/** Gives an account another id. What is not moved along is deleted by the cascade. */
function relocate(db: Database, from: string, to: string, tenantId: string): Statement[] {
  return [
    db.execute(sql`
      insert into accounts overriding system value
      select (jsonb_populate_record(a, ${jsonb({ id: to, tenant_id: tenantId })})).* from accounts a where id = ${from}`),
    db.update(apiKeys).set({ accountId: to }).where(eq(apiKeys.accountId, from)),
    db.update(members).set({ accountId: to }).where(eq(members.accountId, from)),
    db.update(signups).set({ accountId: to }).where(eq(signups.accountId, from)),
    // Or a reset would renew the quotas.
    db.update(quotaUses).set({ accountId: to }).where(eq(quotaUses.accountId, from)),
    // A sandbox may reset itself, and a retry of that request must not wipe it again.
    db
      .update(idempotencyRecords)
      .set({ accountId: to })
      .where(and(eq(idempotencyRecords.accountId, from), eq(idempotencyRecords.route, RESET_ROUTE))),
    db.delete(accounts).where(eq(accounts.id, from)),
  ];
}

/** Moves the sandbox away and back in one transaction, which empties every module's tables without naming them. */
export function emptySandbox(db: Database, { id, tenantId }: AccountRecord): Change {
  const aside = newId("aside");
  return {
    writes: [
      lockAccount(db, id),
      ...relocate(db, id, aside, crypto.randomUUID()),
      ...relocate(db, aside, id, tenantId),
    ],
    tasks: [purgeFiles.with({ sandboxId: id, storedBefore: Date.now() })],
  };
}

export function removeSandbox(db: Database, { id }: AccountRecord): Change {
  return {
    writes: [mustChange(db, "account", db.delete(accounts).where(eq(accounts.id, id)))],
    tasks: [purgeFiles.with({ sandboxId: id })],
  };
}
