import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import { accounts, type Quotas } from "../platform/auth/tables.ts";
import type { Database } from "../platform/db/client.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { secondsToRenewal } from "../platform/quotas/spend.ts";
import { found } from "../values/errors.ts";
import { idParams } from "../values/fields.ts";
import { isNotErased, quotaColumns } from "./queries.ts";
import { quotas } from "./schemas.ts";

/** Room for 25 exports a day, and little for someone who signs up to send mail or to borrow the model. */
export const SELF_SERVE_QUOTAS: Quotas = { requestsPerMinute: 600, mailsPerDay: 50, modelCallsPerDay: 100 };

const quotaUse = z
  .object({
    quotas,
    usedToday: z
      .object({ mails: z.int(), modelCalls: z.int() })
      .openapi({ description: "With the account's sandboxes. Only what has a quota is counted." }),
    renewsInSeconds: z.int().openapi({ description: "Until midnight UTC." }),
  })
  .openapi("QuotaUse");

async function useOf(db: Database, accountId: string): Promise<z.output<typeof quotaUse>> {
  const used = (kind: string) => sql<number>`used_today(coalesce(accounts.parent_id, accounts.id), ${kind})`;
  const rows = await db
    .select({ ...quotaColumns, mails: used("mail"), modelCalls: used("model") })
    .from(accounts)
    .where(and(eq(accounts.id, accountId), isNotErased));
  const { mails, modelCalls, ...limits } = found(rows, "Account");
  return { quotas: limits, usedToday: { mails, modelCalls }, renewsInSeconds: secondsToRenewal() };
}

export const quotaRoutes: Route[] = [
  defineRoute({
    id: "getQuotas",
    method: "get",
    path: "/api/account/quotas",
    tag: "Account",
    summary: "Get the account's quotas, and what it has used today",
    access: "account:read",
    response: quotaUse,
    handle: async ({ db, account }) => ({ body: await useOf(db, account.id) }),
  }),
  defineRoute({
    id: "getQuotasAsOperator",
    method: "get",
    path: "/api/admin/accounts/{id}/quotas",
    tag: "Operator",
    summary: "Get an account's quotas, and what it has used today",
    access: "operator",
    params: idParams,
    response: quotaUse,
    handle: async ({ db, params }) => ({ body: await useOf(db, params.id) }),
  }),
];
