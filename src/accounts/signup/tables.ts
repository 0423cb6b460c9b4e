import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { accounts } from "../../platform/auth/tables.ts";
import { createdAt, instant, sequence } from "../../platform/db/columns.ts";
import { type Application, STORED_STATUSES } from "./schemas.ts";

export const signups = pgTable(
  "signups",
  {
    id: uuid().primaryKey(),
    seq: sequence(),
    version: integer().notNull(),
    status: text({ enum: STORED_STATUSES }).notNull(),
    application: jsonb().$type<Application>().notNull(),
    codeHash: text().notNull(),
    magicTokenHash: text().notNull(),
    wrongCodes: integer().notNull(),
    verificationsSent: integer().notNull(),
    verificationLastSentAt: instant().notNull(),
    verificationExpiresAt: instant().notNull(),
    /** Null before provisioning, and again once the link has shown its key. */
    keyTokenHash: text(),
    failureReason: text(),
    /** A signup with an account is kept as the record of the terms that were accepted. */
    accountId: text().references(() => accounts.id, { onDelete: "cascade" }),
    expiresAt: instant().notNull(),
    createdAt: createdAt(),
    updatedAt: createdAt(),
  },
  (table) => [
    index("signups_list").on(table.seq),
    index("signups_account").on(table.accountId),
    index("signups_expiry").on(table.expiresAt).where(sql`account_id is null`),
  ],
);

export type Signup = Omit<typeof signups.$inferSelect, "seq">;

export const MAIL_STATUSES = ["queued", "sent", "captured", "failed"] as const;

export const signupEmails = pgTable(
  "signup_emails",
  {
    id: text().primaryKey(),
    seq: sequence(),
    /** Null for an invitation or a sign-in link. */
    signupId: uuid().references(() => signups.id, { onDelete: "cascade" }),
    to: text().notNull(),
    subject: text().notNull(),
    /** Encrypted, since it holds a code or a link. */
    sealedText: text().notNull(),
    status: text({ enum: MAIL_STATUSES }).notNull().default("queued"),
    createdAt: createdAt(),
  },
  (table) => [
    index("signup_emails_list").on(table.seq),
    index("signup_emails_signup").on(table.signupId),
    index("signup_emails_age").on(table.createdAt),
  ],
);

export type SignupEmail = typeof signupEmails.$inferSelect;
