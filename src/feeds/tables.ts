import {
  type AnyPgColumn,
  boolean,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import type { ProductDetails } from "../catalog/schemas.ts";
import type { Item } from "../classification/schemas.ts";
import { accountRef } from "../platform/auth/tables.ts";
import { createdAt, instant } from "../platform/db/columns.ts";
import { FEED_STATUSES, type FeedDefaults, type PreviewRow } from "./schemas.ts";

const tally = () => integer().notNull().default(0);

export const feedSessions = pgTable(
  "feed_sessions",
  {
    accountId: accountRef(),
    id: text().notNull(),
    status: text({ enum: FEED_STATUSES }).notNull(),
    version: integer().notNull().default(1),
    /** Rises when the SKUs change. A review of an earlier revision is stale. */
    revision: integer().notNull().default(1),
    fileName: text().notNull(),
    contentType: text().notNull(),
    defaults: jsonb().$type<FeedDefaults>().notNull(),
    skuCount: tally(),
    issueCount: tally(),
    blockingCount: tally(),
    unacknowledgedCount: tally(),
    retryCount: tally(),
    normalizeJobId: text().notNull(),
    previewJobId: text(),
    /** The preview that was reviewed last. */
    reviewedJobId: text(),
    screeningJobId: text(),
    createdAt: createdAt(),
    updatedAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.id] })],
);

export type Session = typeof feedSessions.$inferSelect;

const sessionColumns = () => ({ accountId: text().notNull(), sessionId: text().notNull() });

const inSession = (name: string, table: Record<"accountId" | "sessionId", AnyPgColumn>) =>
  foreignKey({
    name,
    columns: [table.accountId, table.sessionId],
    foreignColumns: [feedSessions.accountId, feedSessions.id],
  }).onDelete("cascade");

/** A feed's products, as apply will merge them into the catalog. */
export const feedSkus = pgTable(
  "feed_skus",
  {
    ...sessionColumns(),
    sku: text().notNull(),
    /** The id that the product gets if it is new. */
    productId: text().notNull(),
    /** The first of its rows in the file. 0 for a feed from before this was kept. */
    firstRow: integer().notNull().default(0),
    /** Null keeps the stored name. */
    name: text(),
    details: jsonb().$type<ProductDetails>().notNull(),
    fallbacks: jsonb().$type<ProductDetails>().notNull(),
    /** The file's words and countries, completed from the catalog and the defaults. This is shown and classified. */
    item: jsonb().$type<Item>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.sessionId, table.sku] }),
    inSession("feed_skus_session", table),
  ],
);

export const feedIssues = pgTable(
  "feed_issues",
  {
    ...sessionColumns(),
    issueKey: text().notNull(),
    /** `row:7` for a row that gave no SKU. */
    skuKey: text().notNull(),
    row: integer().notNull(),
    field: text(),
    issueType: text().notNull(),
    isBlocking: boolean().notNull(),
    message: text().notNull(),
    acknowledgedAt: instant(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.sessionId, table.issueKey] }),
    index("feed_issues_sku").on(table.accountId, table.sessionId, table.skuKey),
    inSession("feed_issues_session", table),
  ],
);

export const feedPreviews = pgTable(
  "feed_previews",
  {
    ...sessionColumns(),
    jobId: text().notNull(),
    revision: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.jobId] }), inSession("feed_previews_session", table)],
);

export const feedPreviewRows = pgTable(
  "feed_preview_rows",
  {
    accountId: text().notNull(),
    jobId: text().notNull(),
    sku: text().notNull(),
    shown: jsonb().$type<PreviewRow>().notNull(),
    /** Of the words that were classified, for the approval that apply records. */
    gist: text().notNull(),
    /** The country that the code is for, unless that is the US. */
    abroad: text(),
    /** The product's code for that destination when the preview was made. */
    catalogHs: text(),
    reviewedHs: text(),
    /** The code was taken for being confident, and no row of the review named it. */
    takenUnseen: boolean(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.jobId, table.sku] }),
    foreignKey({
      name: "feed_preview_rows_preview",
      columns: [table.accountId, table.jobId],
      foreignColumns: [feedPreviews.accountId, feedPreviews.jobId],
    }).onDelete("cascade"),
  ],
);
