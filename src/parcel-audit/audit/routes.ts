import { z } from "@hono/zod-openapi";
import { and, count, desc, eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { offsetQuery } from "../../jobs/schemas.ts";
import { orders } from "../../orders/tables.ts";
import type { Database } from "../../platform/db/client.ts";
import { byKey } from "../../platform/db/keys.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { loadWhole } from "../../platform/memory/rows.ts";
import { found } from "../../values/errors.ts";
import { text } from "../../values/fields.ts";
import { selectFindingsOf } from "../findings/queries.ts";
import { findingItem } from "../findings/schemas.ts";
import { findings } from "../findings/tables.ts";
import { explainFinding } from "../findings/view.ts";
import { carrierKey, trackingKey } from "../names.ts";
import { offsetPage, pageAt } from "../offsets.ts";
import { among, byIds, pathId } from "../records.ts";
import { hasOutcome } from "./outcome.ts";
import { auditRow, outcome, shipmentDetail } from "./schemas.ts";
import { shipments } from "./tables.ts";
import { byRank, presentShipment } from "./view.ts";

const { rows: _rows, ...shownColumns } = getTableColumns(shipments);
// A shipment's charges can be many, and a list does not show them.
const { facts: _facts, ...listedColumns } = shownColumns;

/** The order is looked up on reading, because it may get its tracking number after the invoice comes. */
function selectAudited<Columns extends typeof listedColumns>(
  db: Database,
  accountId: string,
  where: SQL | undefined,
  columns: Columns,
) {
  const numbers = sql`array[${shipments.trackingNumber}, lower(${shipments.trackingNumber})]`;
  const order = sql`select min(${orders.id}) from ${orders} where ${byKey(orders, accountId, orders.trackingNumber, numbers)}`;
  return db
    .select({ ...columns, orderId: sql<string | null>`(${order})` })
    .from(shipments)
    .where(where);
}

export const listAudit = defineRoute({
  id: "listShipAudit",
  method: "get",
  path: "/api/ship/audit",
  tag: "Ship Audit",
  summary: "List audited shipments",
  access: "ship:read",
  query: offsetQuery(200).extend({
    carrier: text(100).optional(),
    outcome: outcome.optional(),
    trackingNumber: text(100).optional(),
  }),
  response: offsetPage.extend({ shipments: z.array(auditRow) }),
  async handle(context) {
    const { db, account, query } = context;
    const where = and(
      eq(shipments.accountId, account.id),
      query.carrier ? eq(shipments.carrier, carrierKey(query.carrier)) : undefined,
      query.trackingNumber ? eq(shipments.trackingNumber, trackingKey(query.trackingNumber)) : undefined,
      query.outcome && hasOutcome(account.id, query.outcome),
    );
    const page = db
      .select({ id: shipments.id })
      .from(shipments)
      .where(where)
      .orderBy(desc(shipments.seq))
      .limit(query.limit)
      .offset(query.offset);
    const pageIds = sql`array(${page.getSQL()})`;
    const onPage = byIds(shipments, account.id, pageIds);
    const [rows, theirFindings, [all]] = await loadWhole(context, [
      selectAudited(db, account.id, onPage, listedColumns).orderBy(desc(shipments.seq)),
      db
        .select()
        .from(findings)
        .where(among(findings, account.id, findings.shipmentId, pageIds)),
      db.select({ total: count() }).from(shipments).where(where),
    ]);
    return {
      body: { shipments: rows.map((row) => presentShipment(row, theirFindings)), ...pageAt(query, all?.total) },
    };
  },
});

export const getShipment = defineRoute({
  id: "getShipmentDetail",
  method: "get",
  path: "/api/ship/shipments/{shipmentId}",
  tag: "Ship Audit",
  summary: "Get a shipment with its charges and findings",
  access: "ship:read",
  params: z.object({ shipmentId: pathId }),
  response: z.object({ shipment: shipmentDetail, findings: z.array(findingItem) }),
  async handle({ db, load, account, params: { shipmentId } }) {
    const [rows, own] = await load([
      selectAudited(db, account.id, byIds(shipments, account.id, [shipmentId]), shownColumns),
      selectFindingsOf(db, account.id, [shipmentId]),
    ]);
    const row = found(rows, "Shipment");
    const shipment = { ...presentShipment(row, own), ...row.facts };
    return { body: { shipment, findings: own.sort(byRank).map(explainFinding) } };
  },
});
