import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { accounts } from "../auth/tables.ts";
import { createdAt, instant } from "../db/columns.ts";

export const LANES = ["exports", "jobs", "webhooks", "screens", "slow"] as const;

export type Lane = (typeof LANES)[number];

export const outbox = pgTable(
  "outbox",
  {
    id: text().primaryKey(),
    /** Null for work that comes before an account exists. */
    accountId: text().references(() => accounts.id, { onDelete: "cascade" }),
    kind: text().notNull(),
    lane: text({ enum: LANES }).notNull(),
    payload: jsonb().notNull(),
    /** No one may start the task before this. Starting it moves this ahead, which is the lease. */
    runAt: instant().notNull().defaultNow(),
    /** Also fences a run that outlived its lease: its commits name the count that it started with. */
    attempts: integer().notNull().default(0),
    /** The last attempt that told how it ended. One after it is running, or has died. */
    reportedAttempts: integer().notNull().default(0),
    /** On a finished task, it means that the task is dead. */
    lastError: text(),
    finishedAt: instant(),
    /** When the operator started a dead task's work again, as a new task. */
    retriedAt: instant(),
    createdAt: createdAt(),
  },
  (table) => [
    index("outbox_due").on(table.runAt).where(sql`finished_at is null`),
    index("outbox_finished").on(table.finishedAt).where(sql`finished_at is not null`),
    index("outbox_dead").on(table.createdAt).where(sql`finished_at is not null and last_error is not null`),
    index("outbox_account").on(table.accountId),
  ],
);

export type OutboxRow = typeof outbox.$inferSelect;
