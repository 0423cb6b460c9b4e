import { sql } from "drizzle-orm";
import { foreignKey, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { accountRef } from "../platform/auth/tables.ts";
import { createdAt, sequence } from "../platform/db/columns.ts";
import { type Counts, JOB_STATUSES, JOB_TYPES, type RowNote } from "./schemas.ts";
import type { UploadedFile } from "./upload/receive.ts";

/** What a job has to show so far. */
export interface JobReport {
  counts: Counts;
  result: Record<string, unknown>;
  /** By reason. */
  skipped: Counts;
  warnings: Counts;
  /** The first skipped rows. */
  sample: RowNote[];
}

export const jobs = pgTable(
  "jobs",
  {
    accountId: accountRef(),
    id: text().notNull(),
    seq: sequence(),
    type: text({ enum: JOB_TYPES }).notNull(),
    /** Which admission cap it counts against. */
    family: text().notNull(),
    status: text({ enum: JOB_STATUSES }).notNull().default("PENDING"),
    input: jsonb().notNull(),
    fileName: text(),
    /** Null once the file has been removed from the bucket. */
    file: jsonb().$type<UploadedFile>(),
    /** Equal for jobs that would do the same work. Null when doing it again could give another result. */
    fingerprint: text(),
    /** Where to go on from. It is committed with the writes of the step that reached it. */
    cursor: jsonb(),
    progress: integer().notNull().default(0),
    report: jsonb().$type<JobReport>().notNull(),
    /** Fields of the result in full, where the report has only their start. Lists of jobs leave it out. */
    longResult: jsonb().$type<JobReport["result"]>(),
    /** The keys that were given this job as their answer. They may poll it without `jobs:read`. */
    keyIds: text().array().notNull().default([]),
    error: text(),
    createdAt: createdAt(),
    updatedAt: createdAt(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    index("jobs_list").on(table.accountId, table.seq),
    index("jobs_in_flight").on(table.accountId).where(sql`status in ('PENDING', 'PROCESSING')`),
    index("jobs_fingerprint").on(table.accountId, table.fingerprint).where(sql`fingerprint is not null`),
    index("jobs_files").on(table.updatedAt).where(sql`file is not null`),
  ],
);

export type JobRecord = Omit<typeof jobs.$inferSelect, "longResult" | "keyIds">;

export const jobNotes = pgTable(
  "job_notes",
  {
    accountId: text().notNull(),
    jobId: text().notNull(),
    seq: sequence(),
    kind: text({ enum: ["skipped", "warning"] }).notNull(),
    row: integer(),
    reason: text().notNull(),
    message: text().notNull(),
    key: text(),
  },
  (table) => [
    index("job_notes_list").on(table.accountId, table.jobId, table.kind, table.row, table.seq),
    foreignKey({ columns: [table.accountId, table.jobId], foreignColumns: [jobs.accountId, jobs.id] }).onDelete(
      "cascade",
    ),
  ],
);

/** A file's rows between reading and storing. Rows that belong together share a key, wherever the file has them. */
export const stagedRows = pgTable(
  "staged_rows",
  {
    accountId: text().notNull(),
    jobId: text().notNull(),
    key: text().notNull(),
    row: integer().notNull(),
    data: jsonb().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.jobId, table.key, table.row] }),
    foreignKey({ columns: [table.accountId, table.jobId], foreignColumns: [jobs.accountId, jobs.id] }).onDelete(
      "cascade",
    ),
  ],
);
