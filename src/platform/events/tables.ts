import { jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../auth/tables.ts";
import { createdAt, sequence } from "../db/columns.ts";
import type { EventType } from "./event.ts";

export const events = pgTable(
  "events",
  {
    accountId: accountRef(),
    /** The record that the event is about, such as an export. */
    subjectId: text().notNull(),
    seq: sequence(),
    id: text().notNull(),
    type: text().$type<EventType>().notNull(),
    payload: jsonb().$type<Record<string, unknown>>().notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.subjectId, table.seq] })],
);
