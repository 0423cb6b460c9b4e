import { z } from "@hono/zod-openapi";
import { eq, sql } from "drizzle-orm";
import type { Account } from "../platform/auth/admit.ts";
import { ACCOUNT_MODES, accounts } from "../platform/auth/tables.ts";
import type { Statement } from "../platform/db/client.ts";
import { jsonb } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import { accountId, text } from "../values/fields.ts";
import { selectProfile } from "./queries.ts";
import { holdPolicyOf, type Profile, profileFields } from "./schemas.ts";
import { accountProfiles } from "./tables.ts";

const accountResponse = z
  .object({ id: z.string(), tenantId: z.uuid(), name: z.string(), mode: z.enum(ACCOUNT_MODES), ...profileFields.shape })
  .openapi("Account");

const UNSET = Object.fromEntries(Object.keys(profileFields.shape).map((field) => [field, null]));

function presentAccount(
  { id, tenantId, name, mode }: Account,
  profile: Profile | undefined,
): z.output<typeof accountResponse> {
  return { id, tenantId, name, mode, ...UNSET, ...profile, ...holdPolicyOf(profile) };
}

export const getAccount = defineRoute({
  id: "getAccount",
  method: "get",
  path: "/api/account",
  tag: "Account",
  summary: "Get your account, with its exporter, importer and invoice defaults",
  access: "account:read",
  response: accountResponse,
  async handle({ db, account }) {
    const [profile] = await selectProfile(db, account.id);
    return { body: presentAccount(account, profile?.fields) };
  },
});

export const updateAccount = defineRoute({
  id: "updateAccount",
  method: "patch",
  path: "/api/account",
  tag: "Account",
  summary: "Change the account's exporter, importer, invoice defaults or order settings",
  description: "A field that is left out keeps its value, and null clears it.",
  access: "account:write",
  body: z.object({ accountId: accountId.optional(), name: text(200).optional(), ...profileFields.shape }),
  example: {
    importerOfRecord: {
      name: "Northshore Apparel US Inc.",
      address: { street: "200 Peace Portal Drive", city: "Blaine", region: "WA", postalCode: "98230", country: "US" },
    },
  },
  response: accountResponse,
  async handle({ db, account, body: { accountId: _, name, ...patch } }) {
    const [profile] = await selectProfile(db, account.id);
    const writes: Statement[] = [
      db
        .insert(accountProfiles)
        .values({ accountId: account.id, fields: patch })
        .onConflictDoUpdate({
          target: accountProfiles.accountId,
          set: { fields: sql`${accountProfiles.fields} || ${jsonb(patch)}` },
        }),
    ];
    if (name) writes.push(db.update(accounts).set({ name }).where(eq(accounts.id, account.id)));
    return {
      body: presentAccount({ ...account, name: name ?? account.name }, { ...profile?.fields, ...patch }),
      writes,
    };
  },
});
