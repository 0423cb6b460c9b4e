import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import { type MintedKey, mintKey } from "../../platform/auth/keys.ts";
import { type AccountRow, apiKeys } from "../../platform/auth/tables.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { timestamp } from "../../values/fields.ts";
import { DAY_MS } from "../../values/time.ts";
import { grantOf } from "../members/member.ts";
import { type Member, members } from "../members/tables.ts";

// A session is an API key that names its member, so admitting one costs nothing more than admitting any key.

const SESSION_DAYS = 30;

export const NOT_CACHED = { "Cache-Control": "no-store" };

export const issuedSession = z
  .object({
    apiKey: z.string().openapi({ description: "Send it as any other key. It is shown only here." }),
    accountId: z.string(),
    expiresAt: timestamp,
  })
  .openapi("IssuedSession");

export type IssuedSession = z.output<typeof issuedSession>;

export function presentSession({ secret, row }: MintedKey, expiresAt: Date): IssuedSession {
  return { apiKey: secret, accountId: row.accountId, expiresAt: expiresAt.toISOString() };
}

export function openSession(
  db: Database,
  { id, accountId, email, role }: Member,
  mode: AccountRow["mode"],
): { session: IssuedSession; writes: Statement[] } {
  const expiresAt = new Date(Date.now() + SESSION_DAYS * DAY_MS);
  const key = mintKey({ id: accountId, mode }, email, { ...grantOf(role), expiresAt }, { memberId: id });
  const arrive = db
    .update(members)
    .set({ lastSignInAt: sql`now()`, mailFailure: null })
    .where(and(eq(members.id, id), eq(members.role, role)));
  return {
    session: presentSession(key, expiresAt),
    writes: [mustChange(db, "member role", arrive), db.insert(apiKeys).values(key.row)],
  };
}
