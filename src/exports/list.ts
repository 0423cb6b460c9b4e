import { z } from "@hono/zod-openapi";
import { and, eq, getTableColumns, sql } from "drizzle-orm";
import { fetchPage, pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute } from "../platform/http/route.ts";
import { recordId, timestamp } from "../values/fields.ts";
import { toDollars } from "../values/money.ts";
import { exportsOf } from "./queries.ts";
import { type Entry, entryStatus, exportState, readinessState } from "./schemas.ts";
import { type ExportRow, exportBatches } from "./tables.ts";

const exportListItem = z
  .object({
    id: z.string(),
    exportId: z.string(),
    state: exportState,
    readinessState,
    planHash: z.string(),
    warehouseId: z.string(),
    brokerId: z.string(),
    destinationCountry: z.string(),
    orderCount: z.int(),
    totalValueUsd: z.number(),
    customsPackageId: z.string().nullable(),
    packageNumber: z.string().nullable(),
    failureReason: z.string().nullable(),
    revision: z.int(),
    entryStatus: z.union([entryStatus, z.null()]).openapi({ description: "Null until the broker reports." }),
    createdAt: timestamp,
    executedAt: timestamp.nullable(),
  })
  .openapi("ExportListItem");

const {
  plan: _,
  request: __,
  declaredProducts: ___,
  entry,
  refusal,
  ...storedColumns
} = getTableColumns(exportBatches);

/** As inspect shows it. */
const readiness = sql<
  ExportRow["readinessState"]
>`case when ${refusal} is null then ${storedColumns.readinessState} else 'BLOCKED' end`;

const listColumns = {
  ...storedColumns,
  readinessState: readiness,
  entryStatus: sql<Entry["status"] | null>`${entry} ->> 'status'`,
};

type ListRow = Pick<ExportRow, keyof typeof storedColumns> & { entryStatus: Entry["status"] | null };

function presentListItem(row: ListRow): z.output<typeof exportListItem> {
  return {
    id: row.id,
    exportId: row.id,
    state: row.state,
    readinessState: row.readinessState,
    planHash: row.planHash,
    warehouseId: row.warehouseId,
    brokerId: row.brokerId,
    destinationCountry: row.destinationCountry,
    orderCount: row.orderCount,
    totalValueUsd: toDollars(row.totalCents),
    customsPackageId: row.packageId,
    packageNumber: row.packageNumber,
    failureReason: row.failureReason,
    revision: row.revision,
    entryStatus: row.entryStatus,
    createdAt: row.createdAt.toISOString(),
    executedAt: row.executedAt?.toISOString() ?? null,
  };
}

export const listExports = defineRoute({
  id: "listExports",
  method: "get",
  path: "/api/exports",
  tag: "Exports",
  summary: "List exports",
  access: "exports:read",
  query: pageQuery.extend({
    state: exportState.optional(),
    readinessState: readinessState.optional(),
    warehouseId: recordId.optional(),
    brokerId: recordId.optional(),
  }),
  response: pageOf(exportListItem),
  async handle(context) {
    const { db, query } = context;
    const where = and(
      exportsOf(context),
      query.state && eq(exportBatches.state, query.state),
      query.readinessState && eq(readiness, query.readinessState),
      query.warehouseId ? eq(exportBatches.warehouseId, query.warehouseId) : undefined,
      query.brokerId ? eq(exportBatches.brokerId, query.brokerId) : undefined,
    );
    const rows = db.select(listColumns).from(exportBatches).$dynamic();
    return { body: await fetchPage(rows, exportBatches.seq, where, query, presentListItem) };
  },
});
