import { sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  date,
  type ForeignKeyBuilder,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
} from "drizzle-orm/pg-core";
import { brokers, warehouses } from "../parties/tables.ts";
import { accountRef } from "../platform/auth/tables.ts";
import { cents, createdAt, instant, sequence } from "../platform/db/columns.ts";
import { DELIVERIES } from "../platform/mail/reports.ts";
import type { Amendment, RevisionChange, Voiding } from "./amendments/schemas.ts";
import {
  type Entry,
  EXPORT_STATES,
  type ExecuteRefusal,
  NOTIFICATION_STATUSES,
  type PlanRequest,
  type PlanSummary,
  READINESS_STATES,
} from "./schemas.ts";

/** A product's code, origin and USMCA criterion, as the `customs_facts` SQL function gives them. */
export type CustomsFacts = [hsCode: string | null, origin: string | null, criterion: string | null];

export const exportBatches = pgTable(
  "exports",
  {
    accountId: accountRef(),
    id: text().notNull(),
    seq: sequence(),
    state: text({ enum: EXPORT_STATES }).notNull(),
    /** Rises with every change that inspect shows. It guards commits and is the ETag. */
    version: integer().notNull().default(1),
    warehouseId: text().notNull(),
    brokerId: text().notNull(),
    destinationCountry: text().notNull(),
    /** The plan's request, narrowed to the included orders. Execute loads its records again to see whether it is stale. */
    request: jsonb().$type<PlanRequest>().notNull(),
    plan: jsonb().$type<PlanSummary>().notNull(),
    planHash: text().notNull(),
    readinessState: text({ enum: READINESS_STATES }).notNull(),
    orderCount: integer().notNull(),
    totalCents: cents().notNull(),
    packageId: text(),
    packageNumber: text(),
    failureReason: text(),
    /** Why execute last refused a plan that did not say so itself. Planning, executing and cancelling clear it. */
    refusal: jsonb().$type<ExecuteRefusal>(),
    createdAt: createdAt(),
    executedAt: instant(),
    completedAt: instant(),
    /** By product id, from execute on. Inspect compares the catalog with it. */
    declaredProducts: jsonb().$type<Record<string, CustomsFacts>>(),
    /** The account's count of catalog corrections when those were read. While it stands, there is nothing to compare. */
    declaredCorrections: integer(),
    /** The tariff data and the day with which it was planned. Execute checks its duty again if either has changed. */
    tariffEdition: integer(),
    ratedOn: date(),
    /** The row, its snapshot, its artifacts and its notifications are those of this revision. */
    revision: integer().notNull().default(1),
    /** Null for the first revision. */
    amendment: jsonb().$type<Amendment>(),
    voided: jsonb().$type<Voiding>(),
    /** What the broker has reported. */
    entry: jsonb().$type<Entry>(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.id] }),
    foreignKey({
      name: "exports_warehouse",
      columns: [table.accountId, table.warehouseId],
      foreignColumns: [warehouses.accountId, warehouses.id],
    }).onDelete("cascade"),
    foreignKey({
      name: "exports_broker",
      columns: [table.accountId, table.brokerId],
      foreignColumns: [brokers.accountId, brokers.id],
    }).onDelete("cascade"),
    unique("exports_package").on(table.accountId, table.packageId),
    unique("exports_package_number").on(table.accountId, table.packageNumber),
    index("exports_list").on(table.accountId, table.seq),
    index("exports_by_state").on(table.accountId, table.state, table.seq),
  ],
);

const exportRef = () => ({ accountId: text().notNull(), exportId: text().notNull() });

type ExportRefColumns = Record<"accountId" | "exportId", AnyPgColumn>;

export const belongsToExport = (name: string, { accountId, exportId }: ExportRefColumns): ForeignKeyBuilder =>
  foreignKey({
    name,
    columns: [accountId, exportId],
    foreignColumns: [exportBatches.accountId, exportBatches.id],
  }).onDelete("cascade");

/** Apart from its export, because it is large and few requests read it. */
export const snapshots = pgTable(
  "export_snapshots",
  { ...exportRef(), json: text().notNull(), changes: jsonb().$type<RevisionChange[]>() },
  (table) => [
    primaryKey({ columns: [table.accountId, table.exportId] }),
    belongsToExport("export_snapshots_export", table),
  ],
);

export const artifacts = pgTable(
  "artifacts",
  {
    ...exportRef(),
    filename: text().notNull(),
    type: text().notNull(),
    contentType: text().notNull(),
    position: integer().notNull(),
    missingCharacters: jsonb().$type<string[]>().notNull().default([]),
    /** This and the rest are null until the file is stored. */
    key: text(),
    sha256: text(),
    sizeBytes: integer(),
    generatedAt: instant(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.exportId, table.filename] }),
    belongsToExport("artifacts_export", table),
  ],
);

/** A mail as it was first handed to the provider. Every retry in that round repeats it. */
export interface Letter {
  round: number;
  text: string;
  replyTo?: string;
  /** Filenames among its revision's artifacts. */
  attached: string[];
  /** It repeats a mail that an earlier release began, which had no tags. */
  untagged?: true;
}

const mailColumns = () => ({
  ...exportRef(),
  audience: text({ enum: ["broker", "warehouse"] }).notNull(),
  id: text().notNull(),
  recipient: text().notNull(),
  subject: text().notNull(),
  status: text({ enum: NOTIFICATION_STATUSES }).notNull(),
  /** Part of the mail's idempotency key. It rises only when a new mail is known to be safe, or is asked for. */
  round: integer().notNull().default(1),
  /** Set while the provider may hold a mail whose acceptance we have not seen. */
  unconfirmedSince: instant(),
  /** Set by earlier releases, which kept no `letter`, if the mail links to documents that are too large to attach. */
  linksExpireAt: instant(),
  sentAt: instant(),
  errorMessage: text(),
  createdAt: createdAt(),
  revision: integer().notNull().default(1),
  kind: text({ enum: ["package", "void"] })
    .notNull()
    .default("package"),
  letter: jsonb().$type<Letter>(),
  providerId: text(),
  /** What the provider last said of the mail, and its words. */
  delivery: text({ enum: DELIVERIES }),
  deliveryDetail: text(),
});

/** The latest mail to each audience. */
export const notifications = pgTable("notifications", mailColumns(), (table) => [
  primaryKey({ columns: [table.accountId, table.exportId, table.audience] }),
  belongsToExport("notifications_export", table),
  index("notifications_provider").on(table.providerId).where(sql`provider_id is not null`),
]);

// What an amendment replaces is copied to the two tables below. The tables above thus hold one package for each
// export, which is what the Worker of an earlier release expects while it still serves.

export const pastNotifications = pgTable("past_notifications", mailColumns(), (table) => [
  primaryKey({ columns: [table.accountId, table.exportId, table.id, table.round] }),
  belongsToExport("past_notifications_export", table),
  index("past_notifications_provider").on(table.providerId).where(sql`provider_id is not null`),
]);

/** A row is written once, and never changes. */
export const pastRevisions = pgTable(
  "past_revisions",
  {
    ...exportRef(),
    revision: integer().notNull(),
    packageId: text().notNull(),
    planHash: text().notNull(),
    orderCount: integer().notNull(),
    totalCents: cents().notNull(),
    amendment: jsonb().$type<Amendment>(),
    changes: jsonb().$type<RevisionChange[]>(),
    snapshot: text().notNull(),
    /** As the `export_revisions` function gives them. */
    files: jsonb().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.accountId, table.exportId, table.revision] }),
    belongsToExport("past_revisions_export", table),
    unique("past_revisions_package").on(table.accountId, table.packageId),
  ],
);

/** Orders that left a package which a broker may hold. The next package that has them says so. */
export const withdrawnOrders = pgTable("withdrawn_orders", { ...exportRef(), orderId: text().notNull() }, (table) => [
  primaryKey({ columns: [table.accountId, table.exportId, table.orderId] }),
  belongsToExport("withdrawn_orders_export", table),
  index("withdrawn_orders_order").on(table.accountId, table.orderId),
]);

export type ExportRow = typeof exportBatches.$inferSelect;
export type ArtifactRow = typeof artifacts.$inferSelect;
export type NotificationRow = typeof notifications.$inferSelect;
