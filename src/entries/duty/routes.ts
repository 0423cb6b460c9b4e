import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { declarationOf } from "../../exports/documents/declaration.ts";
import { invalidState } from "../../exports/lifecycle.ts";
import { openSnapshot } from "../../exports/plan/stored-snapshot.ts";
import { exportKeyOf, isExport, standingColumns } from "../../exports/queries.ts";
import { memoryForRevision, snapshotJson } from "../../exports/revisions.ts";
import { exportBatches } from "../../exports/tables.ts";
import { writeCsv } from "../../formats/csv.ts";
import type { Caller } from "../../platform/auth/admit.ts";
import { downloadHeaders } from "../../platform/files.ts";
import { pageOfList, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { stream } from "../../platform/http/stream.ts";
import type { Services } from "../../platform/services.ts";
import { found } from "../../values/errors.ts";
import { choice, idParams } from "../../values/fields.ts";
import { mapLazily } from "../../values/lazy.ts";
import { toDollars } from "../../values/money.ts";
import { dollarsOrNull } from "../log.ts";
import { actualRevision, selectActual } from "./actual.ts";
import { LINE_COLUMNS, lineRow, ORDER_COLUMNS, orderRow } from "./csv.ts";
import { CAUSES, type Cost, type LineCost, type Statement, statementOf, totalOf } from "./statement.ts";

const MAX_LISTED_LINES = 25;

const costs = {
  estimatedUsd: z.number().nullable().openapi({ description: "Duty and fees. Null if nothing enters the US." }),
  actualUsd: z.number().nullable().openapi({ description: "Duty and fees. Null until they are reported." }),
};

const differingLine = z.object({
  line: z.int(),
  hsCode: z.string().nullable(),
  filedHsCode: z.string().nullable(),
  description: z.string(),
  estimatedUsd: z.number().openapi({ description: "Duty, without fees." }),
  actualUsd: z.number(),
  cause: z.enum(CAUSES),
});

const exportDuty = z
  .object({
    revision: z.int().openapi({ description: "The one that the duty was reported for, or else the latest." }),
    ...costs,
    actualDutyUsd: z.number().nullable(),
    actualFeesUsd: z.number().nullable(),
    lines: z.array(differingLine).openapi({
      description: `The ${MAX_LISTED_LINES} reported lines that differ most from the estimate. The CSV has them all.`,
    }),
    warnings: z.array(z.string()),
    data: z.array(z.object({ orderId: z.string(), externalId: z.string(), storeId: z.string().nullable(), ...costs })),
    nextCursor: z.string().nullable(),
  })
  .openapi("ExportDuty");

async function loadStatement(
  context: Services & Caller,
  id: string,
): Promise<Statement & { revision: number; packageNumber: string }> {
  const { db } = context;
  const key = exportKeyOf(context, id);
  const shown = sql`coalesce(${actualRevision(key)}, exports.revision)`;
  const [batches, actuals] = await context.loadHeavy(context.memory, memoryForRevision(isExport(key), shown), [
    db
      .select({ ...standingColumns, snapshot: snapshotJson(shown) })
      .from(exportBatches)
      .where(isExport(key)),
    selectActual(db, key),
  ]);
  const batch = found(batches, "Export batch");
  if (!batch.snapshot || !batch.packageNumber) {
    throw invalidState(batch.state, "This export was not executed. Its plan has the estimate.");
  }
  const actual = found(actuals.rows, "Duty");
  const statement = statementOf(declarationOf(openSnapshot(batch.snapshot)), actual);
  const revision = actual.revision ?? batch.revision;
  if (revision < batch.revision) {
    statement.warnings.push(
      `The figures were reported for revision ${revision}, and show its orders. The export is now at revision ${batch.revision}.`,
    );
  }
  if (batch.state === "CANCELLED") statement.warnings.push("This export is cancelled.");
  return { ...statement, revision, packageNumber: batch.packageNumber };
}

function presentCosts({
  estimated,
  actual,
}: Record<"estimated" | "actual", Cost>): Record<keyof typeof costs, number | null> {
  return { estimatedUsd: dollarsOrNull(totalOf(estimated)), actualUsd: dollarsOrNull(totalOf(actual)) };
}

function differingLines(lines: LineCost[]): z.output<typeof differingLine>[] {
  return lines
    .flatMap(({ line, hsCode, filedHsCode, description, estimatedCents, actualCents, cause }) => {
      if (!cause || actualCents === null) return [];
      const figures = { estimatedUsd: toDollars(estimatedCents), actualUsd: toDollars(actualCents) };
      return { line, hsCode, filedHsCode, description: description.slice(0, 100).toWellFormed(), ...figures, cause };
    })
    .sort((a, b) => Math.abs(b.actualUsd - b.estimatedUsd) - Math.abs(a.actualUsd - a.estimatedUsd))
    .slice(0, MAX_LISTED_LINES);
}

const duty = { method: "get", tag: "Entries", access: "exports:read", params: idParams } as const;

export const getExportDuty = defineRoute({
  ...duty,
  errors: [409],
  id: "getExportDuty",
  path: "/api/exports/{id}/duty",
  summary: "Get each order's estimated and actual duty",
  description: "The orders add up to the export's figures, to the cent.",
  query: pageQuery,
  response: exportDuty,
  async handle(context) {
    const statement = await loadStatement(context, context.params.id);
    return {
      body: {
        revision: statement.revision,
        ...presentCosts(statement),
        actualDutyUsd: dollarsOrNull(statement.actual.duty),
        actualFeesUsd: dollarsOrNull(statement.actual.fees),
        lines: differingLines(statement.lines),
        warnings: statement.warnings,
        ...pageOfList(statement.orders, context.query, ({ orderId, externalId, storeId, ...order }) => {
          return { orderId, externalId, storeId, ...presentCosts(order) };
        }),
      },
    };
  },
});

export const downloadExportDuty = defineRoute({
  ...duty,
  errors: [409],
  id: "downloadExportDuty",
  path: "/api/exports/{id}/duty.csv",
  summary: "Download the estimated and actual duty, by order or by entry line",
  query: z.object({ by: choice(["order", "line"]).default("order") }),
  downloads: ["text/csv"],
  async handle(context) {
    const { by } = context.query;
    const { orders, lines, packageNumber } = await loadStatement(context, context.params.id);
    const csv =
      by === "line" ? writeCsv(LINE_COLUMNS, mapLazily(lines, lineRow)) : writeCsv(ORDER_COLUMNS, orders.map(orderRow));
    return stream(csv, downloadHeaders(`${packageNumber}-duty-by-${by}.csv`, "text/csv; charset=utf-8"));
  },
});
