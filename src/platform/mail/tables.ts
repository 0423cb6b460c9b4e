import { index, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../auth/tables.ts";
import { createdAt, sequence } from "../db/columns.ts";

/** The mail of sandbox accounts, which is kept here and never sent. */
export const capturedEmails = pgTable(
  "captured_emails",
  {
    accountId: accountRef(),
    /** The mail's idempotency key. */
    id: text().notNull(),
    seq: sequence(),
    to: text().notNull(),
    subject: text().notNull(),
    text: text().notNull(),
    attachments: jsonb().$type<{ filename: string; sizeBytes: number }[]>().notNull(),
    createdAt: createdAt(),
    replyTo: text(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("captured_emails_list").on(table.accountId, table.seq),
  ],
);
