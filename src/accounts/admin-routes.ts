import { z } from "@hono/zod-openapi";
import { and, eq, ilike, inArray } from "drizzle-orm";
import { mintKey } from "../platform/auth/keys.ts";
import { accounts, apiKeys } from "../platform/auth/tables.ts";
import { containing } from "../platform/db/sql.ts";
import { pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { invalidField } from "../values/errors.ts";
import { idParams, text } from "../values/fields.ts";
import { revokeKeys } from "./keys/revoke.ts";
import { issuedKey, presentIssuedKey } from "./keys/schemas.ts";
import { openAccount } from "./open-account.ts";
import { findAccount, inFamily, pageOfAccounts, selectFamily, takeTurn } from "./queries.ts";
import {
  accessLevel,
  accountMode,
  accountSummary,
  givenQuotas,
  maxKeys,
  openedAccount,
  presentAccount,
  rateLimitPerMinute,
} from "./schemas.ts";

const operator = { tag: "Operator", access: "operator" } as const;

const createAccount = defineRoute({
  ...operator,
  id: "createAccount",
  method: "post",
  path: "/api/admin/accounts",
  summary: "Create an account and its first key",
  description: "The key has every scope and is shown only here.",
  body: z.object({
    name: text(200),
    mode: accountMode,
    accessLevel: accessLevel.optional().openapi({ description: "By default, the level that its mode needs." }),
    rateLimitPerMinute: rateLimitPerMinute.nullish(),
    maxKeys: maxKeys.nullish().openapi({ description: "By default 100. Null is no cap." }),
    quotas: givenQuotas.optional(),
  }),
  example: { name: "Northshore Apparel Ltd.", mode: "sandbox" },
  statuses: [201],
  response: openedAccount,
  async handle({ db, body }) {
    const { account, apiKey, writes } = openAccount(db, { ...body, ...body.quotas });
    return { body: { account: presentAccount(account), apiKey }, writes };
  },
});

const listAccounts = defineRoute({
  ...operator,
  id: "listAccounts",
  method: "get",
  path: "/api/admin/accounts",
  summary: "List accounts",
  query: pageQuery.extend({
    mode: accountMode.optional(),
    accessLevel: accessLevel.optional(),
    search: text(200).optional().openapi({ description: "Part of the name." }),
  }),
  response: pageOf(accountSummary),
  async handle({ db, query }) {
    const where = and(
      query.mode && eq(accounts.mode, query.mode),
      query.accessLevel && eq(accounts.accessLevel, query.accessLevel),
      query.search ? ilike(accounts.name, containing(query.search)) : undefined,
    );
    return { body: await pageOfAccounts(db, where, query) };
  },
});

const getAnyAccount = defineRoute({
  ...operator,
  id: "getAnyAccount",
  method: "get",
  path: "/api/admin/accounts/{id}",
  summary: "Get an account",
  params: idParams,
  response: accountSummary,
  handle: async ({ db, params }) => ({ body: presentAccount(await findAccount(db, params.id)) }),
});

const setAccountAccess = defineRoute({
  ...operator,
  id: "setAccountAccess",
  method: "patch",
  path: "/api/admin/accounts/{id}",
  summary: "Set an account's access level, rate limit, cap on keys or quotas",
  description: "The change applies from the next request on, and to the account's sandboxes too.",
  params: idParams,
  body: z
    .object({
      accessLevel: accessLevel.optional(),
      rateLimitPerMinute: rateLimitPerMinute.nullish(),
      maxKeys: maxKeys.nullish(),
      quotas: givenQuotas.optional(),
    })
    .refine(
      ({ quotas, ...others }) => Object.keys({ ...others, ...quotas }).length > 0,
      "Give accessLevel, rateLimitPerMinute, maxKeys or a quota.",
    ),
  example: { accessLevel: "live", rateLimitPerMinute: 1200 },
  response: accountSummary,
  async handle({ db, params, body }) {
    const account = await findAccount(db, params.id);
    const { quotas, ...others } = body;
    if (quotas && account.parentId) {
      throw invalidField("quotas", `A sandbox shares the quotas of its live account. Set them on ${account.parentId}.`);
    }
    const changes = { ...others, ...quotas };
    return {
      body: presentAccount({ ...account, ...changes }),
      // Its turn first, so that the update sees a sandbox which is just being created.
      writes: [takeTurn(db, account.id), db.update(accounts).set(changes).where(inFamily(account.id))],
    };
  },
});

const issueReplacementKey = defineRoute({
  ...operator,
  id: "issueReplacementKey",
  method: "post",
  path: "/api/admin/accounts/{id}/keys",
  summary: "Issue a key to an account that has lost its own",
  description: "The key has every scope and is shown only here.",
  params: idParams,
  body: z.object({
    name: text(100).default("Replacement key"),
    revokeOthers: z
      .boolean()
      .default(false)
      .openapi({ description: "Revokes all other keys and sessions, also its sandboxes', as after a leak." }),
  }),
  example: { name: "Replacement key", revokeOthers: false },
  statuses: [201],
  response: issuedKey,
  async handle({ db, params, body }) {
    const account = await findAccount(db, params.id);
    const key = mintKey(account, body.name);
    const revokeOthers = revokeKeys(db, inArray(apiKeys.accountId, selectFamily(db, account.id)));
    const insert = db.insert(apiKeys).values(key.row);
    return { body: presentIssuedKey(key), writes: body.revokeOthers ? [revokeOthers, insert] : [insert] };
  },
});

export const adminRoutes: Route[] = [createAccount, listAccounts, getAnyAccount, setAccountAccess, issueReplacementKey];
