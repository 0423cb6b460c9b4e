import { z } from "@hono/zod-openapi";
import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import { billingProfiles } from "../../accounts/billing/tables.ts";
import { revokeKeys } from "../../accounts/keys/revoke.ts";
import { members } from "../../accounts/members/tables.ts";
import { inFamily, isNotErased, selectFamily } from "../../accounts/queries.ts";
import { purgeFiles } from "../../accounts/sandboxes/wipe.ts";
import { signups } from "../../accounts/signup/tables.ts";
import { accounts, apiKeys } from "../../platform/auth/tables.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { prune } from "../../platform/db/prune.ts";
import { mustChange, textArray } from "../../platform/db/sql.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { outbox } from "../../platform/outbox/tables.ts";
import { defineTask, type Task } from "../../platform/outbox/task.ts";
import { found } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { accountTables } from "./account-tables.ts";

// A task that was running may store a file after the first purge. An invocation lasts 15 minutes at most.
const LAST_PURGE_SECONDS = 20 * 60;

/** A table at a time and in batches, since one cascade through a large account would outlast a query's time-out. */
export const finishErasure: Task<{ accountId: string }> = defineTask<{ accountId: string }, null>({
  kind: "operator.erase-account",
  lane: "jobs",
  retryDelays: [10, 60, 600, 3600, 21_600],
  leaseSeconds: 600,
  async run({ db, log, payload, checkpoint }) {
    const ids = (await selectFamily(db, payload.accountId)).map(({ id }) => id);
    for (const { name } of await accountTables(db)) {
      const isEmpty = await prune(db, sql.identifier(name), sql`account_id = any(${textArray(ids)})`);
      if (!isEmpty) return { tasks: [finishErasure.with(payload)] };
      await checkpoint({});
    }
    log.info("account.erased", { accountId: payload.accountId });
    return {
      writes: [db.delete(accounts).where(inFamily(payload.accountId))],
      tasks: ids.flatMap((sandboxId) => [0, LAST_PURGE_SECONDS].map((wait) => purgeFiles.with({ sandboxId }, wait))),
    };
  },
  // No user is left to tell. The operator finds it among the dead tasks.
  onFailure: () => ({}),
});

/** Invitations and sign-in mail name a person and no account. Those of someone who is a member elsewhere stay. */
function forgetPeople(db: Database, accountId: string): Statement[] {
  const family = selectFamily(db, accountId);
  const leaving = sql`(
    select email from members where account_id in ${family}
    except select email from members where account_id not in ${family})`;
  return [
    db.execute(sql`delete from signup_emails where signup_id is null and "to" in ${leaving}`),
    db.execute(sql`delete from sign_in_links where email in ${leaving}`),
    db.execute(sql`delete from outbox where account_id is null and payload ->> 'email' in ${leaving}`),
    db.delete(members).where(inArray(members.accountId, family)),
    db.delete(signups).where(inArray(signups.accountId, family)),
  ];
}

/** A run that is under way fails at its next commit. The purge of a sandbox that was deleted earlier must go on. */
function stopTasks(db: Database, accountId: string): Statement[] {
  const ofFamily = inArray(outbox.accountId, selectFamily(db, accountId));
  return [
    db
      .update(outbox)
      .set({ accountId: null })
      .where(and(ofFamily, eq(outbox.kind, purgeFiles.kind))),
    db.delete(outbox).where(and(ofFamily, isNull(outbox.finishedAt))),
  ];
}

export const eraseAccount = defineRoute({
  id: "eraseAccount",
  method: "delete",
  path: "/api/admin/accounts/{id}",
  tag: "Operator",
  summary: "Erase an account with its sandboxes, records and files",
  description:
    "Its keys, links and queued mail stop at once, and the rest goes in the background. It cannot be undone.",
  access: "operator",
  params: idParams,
  statuses: [202],
  response: z.object({
    id: z.string(),
    sandboxIds: z.array(z.string()),
    stripeCustomerId: z.string().nullable().openapi({ description: "It is not deleted at Stripe." }),
  }),
  async handle({ db, load, params: { id } }) {
    const isThere = and(eq(accounts.id, id), isNotErased);
    const [present, sandboxes, [billing]] = await load([
      db.select({ id: accounts.id }).from(accounts).where(isThere),
      db.select({ id: accounts.id }).from(accounts).where(eq(accounts.parentId, id)),
      db.select().from(billingProfiles).where(eq(billingProfiles.accountId, id)),
    ]);
    found(present, "Account");
    const closed = { accessLevel: "disabled", erasedAt: sql`now()` } as const;
    return {
      body: { id, sandboxIds: sandboxes.map((each) => each.id), stripeCustomerId: billing?.stripeCustomerId ?? null },
      writes: [
        mustChange(db, "account", db.update(accounts).set(closed).where(isThere)),
        db.update(accounts).set(closed).where(eq(accounts.parentId, id)),
        revokeKeys(db, inArray(apiKeys.accountId, selectFamily(db, id))),
        ...stopTasks(db, id),
        ...forgetPeople(db, id),
      ],
      tasks: [finishErasure.with({ accountId: id })],
    };
  },
});
