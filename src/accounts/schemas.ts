import { z } from "@hono/zod-openapi";
import { ACCESS_LEVELS, ACCOUNT_MODES } from "../platform/auth/tables.ts";
import { timestamp } from "../values/fields.ts";
import type { AccountRecord } from "./open-account.ts";

export const accountMode = z.enum(ACCOUNT_MODES);

export const accessLevel = z.enum(ACCESS_LEVELS);

export const rateLimitPerMinute = z.int().min(1).max(1_000_000);

export const maxKeys = z.int().min(1).max(1_000_000);

const perDay = z.int().min(0).max(1_000_000);

export const givenQuotas = z
  .strictObject({
    requestsPerMinute: rateLimitPerMinute.nullish(),
    mailsPerDay: perDay.nullish(),
    modelCallsPerDay: perDay.nullish(),
  })
  .openapi({ description: "Counted over all keys of the account and its sandboxes. Null lifts a quota." });

export const quotas = z
  .object({
    requestsPerMinute: z.int().nullable(),
    mailsPerDay: z.int().nullable(),
    modelCallsPerDay: z.int().nullable(),
  })
  .openapi("Quotas", { description: "Null is no quota." });

export const accountSummary = z
  .object({
    id: z.string(),
    tenantId: z.uuid(),
    name: z.string(),
    mode: accountMode,
    accessLevel,
    parentId: z.string().nullable().openapi({ description: "The live account that owns this sandbox." }),
    rateLimitPerMinute: z.int().nullable().openapi({ description: "Null means the default limits." }),
    maxKeys: z.int().nullable().openapi({ description: "How many API keys may work at once. Null is no cap." }),
    quotas,
    createdAt: timestamp,
  })
  .openapi("AccountSummary");

export const openedAccount = z.object({ account: accountSummary, apiKey: z.string() }).openapi("OpenedAccount");

export function presentAccount(account: AccountRecord): z.output<typeof accountSummary> {
  const { id, tenantId, name, mode, accessLevel, parentId, rateLimitPerMinute, maxKeys, createdAt } = account;
  const { requestsPerMinute, mailsPerDay, modelCallsPerDay } = account;
  return {
    id,
    tenantId,
    name,
    mode,
    accessLevel,
    parentId,
    rateLimitPerMinute,
    maxKeys,
    quotas: { requestsPerMinute, mailsPerDay, modelCallsPerDay },
    createdAt: createdAt.toISOString(),
  };
}
