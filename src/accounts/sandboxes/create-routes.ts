import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import { accounts, type Quotas } from "../../platform/auth/tables.ts";
import type { Database } from "../../platform/db/client.ts";
import { guard } from "../../platform/db/sql.ts";
import { defineRoute, type Reply, type Route } from "../../platform/http/route.ts";
import { AppError, found } from "../../values/errors.ts";
import { recordId, text } from "../../values/fields.ts";
import { type Legacy, legacyOf } from "../keys/grant.ts";
import { holdBond } from "../keys/revoke.ts";
import { type AccountRecord, openAccount } from "../open-account.ts";
import { isNotErased, quotaColumns, takeTurn } from "../queries.ts";
import { openedAccount, presentAccount } from "../schemas.ts";
import { seedOf } from "./seed.ts";

const MAX_SANDBOXES = 25;

const sandboxRequest = z.object({
  name: text(200).default("Sandbox"),
  seed: z.boolean().default(false).openapi({ description: "Adds the sample warehouse, broker, products and orders." }),
});

type SandboxRequest = z.output<typeof sandboxRequest>;
type Opening = Reply<z.output<typeof openedAccount>>;
type Inherited = Partial<
  Pick<AccountRecord, "parentId" | "accessLevel" | "rateLimitPerMinute" | "maxKeys" | keyof Quotas>
>;

function openSandbox(db: Database, { name, seed }: SandboxRequest, inherited: Inherited, legacy?: Legacy): Opening {
  const boundTo = legacy?.boundTo ?? null;
  const { account, apiKey, writes } = openAccount(db, { ...inherited, name, mode: "sandbox" }, legacy?.grant, {
    boundTo,
  });
  return {
    body: { account: presentAccount(account), apiKey },
    writes: [...holdBond(db, boundTo), ...writes, ...(seed ? seedOf(db, account.id).writes : [])],
  };
}

async function openSandboxOf(
  db: Database,
  parentId: string,
  request: SandboxRequest,
  legacy?: Legacy,
): Promise<Opening> {
  const owned = sql<number>`(select count(*)::int from accounts s where s.parent_id = ${parentId})`;
  const { accessLevel, rateLimitPerMinute, maxKeys } = accounts;
  const columns = { accessLevel, rateLimitPerMinute, maxKeys, ...quotaColumns };
  const rows = await db
    .select({ ...columns, owned })
    .from(accounts)
    .where(and(eq(accounts.id, parentId), eq(accounts.mode, "live"), isNotErased));
  const { owned: count, ...inherited } = found(rows, "Live account");
  if (count >= MAX_SANDBOXES) {
    throw new AppError(409, "SANDBOX_LIMIT", `An account can have ${MAX_SANDBOXES} sandboxes. Delete or reset one.`);
  }
  const { body, writes = [] } = openSandbox(db, request, { ...inherited, parentId }, legacy);
  const hasRoom = guard(db, "sandbox limit", sql`${owned} < ${MAX_SANDBOXES}`);
  const copied = (Object.keys(columns) as (keyof typeof columns)[]).map(
    (name) => sql`${columns[name]} is not distinct from ${inherited[name]}`,
  );
  const isAsCopied = guard(
    db,
    "parent changed",
    sql`(select ${and(...copied)} from ${accounts} where id = ${parentId})`,
  );
  return { body, writes: [takeTurn(db, parentId), hasRoom, isAsCopied, ...writes] };
}

const createSandbox = defineRoute({
  id: "createSandbox",
  method: "post",
  path: "/api/sandboxes",
  tag: "Sandboxes",
  summary: "Create a sandbox of this live account",
  description: "Its first key is shown only here, and has the calling key's scopes, limits and expiry.",
  access: "sandboxes:manage",
  body: sandboxRequest,
  example: { name: "Warehouse system trial", seed: true },
  statuses: [201],
  response: openedAccount,
  secretResponse: true,
  replaysToSameKeyOnly: true,
  async handle({ db, account, key, body }) {
    if (account.mode !== "live")
      throw new AppError(403, "LIVE_KEY_REQUIRED", "Only a live account can create sandboxes.");
    return openSandboxOf(db, account.id, body, legacyOf(key));
  },
});

const createSandboxAsOperator = defineRoute({
  id: "createSandboxAsOperator",
  method: "post",
  path: "/api/admin/sandboxes",
  tag: "Operator",
  summary: "Create a sandbox, alone or for a live account",
  access: "operator",
  body: sandboxRequest.extend({ parentId: recordId.optional() }),
  example: { name: "Partner trial", seed: true },
  statuses: [201],
  response: openedAccount,
  errors: [404, 409],
  handle: async ({ db, body }) => (body.parentId ? openSandboxOf(db, body.parentId, body) : openSandbox(db, body, {})),
});

export const sandboxCreationRoutes: Route[] = [createSandbox, createSandboxAsOperator];
