import { index, pgTable, text, unique } from "drizzle-orm/pg-core";
import { accountRef } from "../../platform/auth/tables.ts";
import { createdAt, instant, sequence } from "../../platform/db/columns.ts";

export const ROLES = ["owner", "member"] as const;

export const members = pgTable(
  "members",
  {
    id: text().primaryKey(),
    seq: sequence(),
    accountId: accountRef(),
    /** In lower case. */
    email: text().notNull(),
    role: text({ enum: ROLES }).notNull(),
    lastSignInAt: instant(),
    /** Why a mail to this person could not be sent, until they next sign in. */
    mailFailure: text(),
    createdAt: createdAt(),
  },
  (table) => [unique("members_address").on(table.accountId, table.email), index("members_email").on(table.email)],
);

export type Member = Omit<typeof members.$inferSelect, "seq">;
