import { z } from "@hono/zod-openapi";
import { ACCOUNT_MODES } from "../platform/auth/tables.ts";
import { text } from "../platform/fields.ts";
import { defineRoute } from "../platform/http/route.ts";
import { openAccount } from "./open-account.ts";

const mode = z.enum(ACCOUNT_MODES);

export const createAccount = defineRoute({
  id: "createAccount",
  method: "post",
  path: "/api/admin/accounts",
  tag: "Operator",
  summary: "Create an account and its first key",
  description: "The key has every scope and is shown only here.",
  access: "operator",
  body: z.object({ name: text(200), mode, rateLimitPerMinute: z.int().min(1).max(1_000_000).optional() }),
  example: { name: "Northshore Apparel Ltd.", mode: "sandbox" },
  statuses: [201],
  response: z.object({
    account: z.object({ id: z.string(), tenantId: z.uuid(), name: z.string(), mode }),
    apiKey: z.string(),
  }),
  async handle({ db, body }) {
    const { account, apiKey, writes } = openAccount(db, body);
    return { body: { account, apiKey }, writes };
  },
});
