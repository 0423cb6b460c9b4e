import { z } from "@hono/zod-openapi";
import { and, count, desc, eq, type SQL, sql } from "drizzle-orm";
import { offsetQuery } from "../../jobs/schemas.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { loadWhole } from "../../platform/memory/rows.ts";
import { found } from "../../values/errors.ts";
import { text } from "../../values/fields.ts";
import { sumCents, toDollars } from "../../values/money.ts";
import { history, presentHistory, selectHistory } from "../history.ts";
import { carrierKey, trackingKey } from "../names.ts";
import { offsetPage, pageAt } from "../offsets.ts";
import { pathId } from "../records.ts";
import { selectFindings } from "./queries.ts";
import { FINDING_STATUSES, FINDING_TYPES, type FindingStatus, findingItem } from "./schemas.ts";
import { findings } from "./tables.ts";
import { explainFinding, presentFinding } from "./view.ts";
import { IN_DISPUTE } from "./workflow.ts";

interface Tally {
  status: FindingStatus;
  currency: string | null;
  findings: number;
  cents: number;
}

const currencyTotal = z.object({
  currency: z.string().nullable(),
  open: z.number(),
  inDispute: z.number(),
  credited: z.number(),
});

function sumOf(tallies: Tally[], statuses: readonly FindingStatus[], measure: "findings" | "cents"): number {
  return sumCents(tallies, (tally) => (statuses.includes(tally.status) ? tally[measure] : 0));
}

function totalsOf(tallies: Tally[]): z.output<typeof currencyTotal>[] {
  return [...Map.groupBy(tallies, (tally) => tally.currency)].map(([currency, own]) => ({
    currency,
    open: toDollars(sumOf(own, ["OPEN"], "cents")),
    inDispute: toDollars(sumOf(own, IN_DISPUTE, "cents")),
    credited: toDollars(sumOf(own, ["CREDITED"], "cents")),
  }));
}

export const listFindings = defineRoute({
  id: "listShipFindings",
  method: "get",
  path: "/api/ship/findings",
  tag: "Ship Findings",
  summary: "List findings, with counts by status and totals by currency",
  description:
    "A finding is one overcharge on one shipment. Every filter except workflowStatus also narrows statusCounts and totals.",
  access: "ship:read",
  query: offsetQuery(500).extend({
    workflowStatus: z.enum(FINDING_STATUSES).optional(),
    findingType: z.enum(FINDING_TYPES).optional(),
    carrier: text(100).optional(),
    trackingNumber: text(100).optional(),
    invoiceNumber: text(100).optional(),
  }),
  response: offsetPage.extend({
    items: z.array(findingItem),
    statusCounts: z.record(z.string(), z.int()),
    totals: z.array(currencyTotal),
  }),
  async handle(context) {
    const { db, account, query } = context;
    const { workflowStatus, findingType, carrier, trackingNumber, invoiceNumber } = query;
    const where: SQL | undefined = and(
      eq(findings.accountId, account.id),
      findingType && eq(findings.type, findingType),
      carrier ? eq(findings.carrier, carrierKey(carrier)) : undefined,
      trackingNumber ? eq(findings.trackingNumber, trackingKey(trackingNumber)) : undefined,
      invoiceNumber ? eq(findings.invoiceNumber, invoiceNumber) : undefined,
    );
    const cents = sql`sum(coalesce(${findings.creditedCents}, ${findings.amountCents}))`.mapWith(Number);
    const [rows, tallies] = await loadWhole(context, [
      db
        .select()
        .from(findings)
        .where(and(where, workflowStatus && eq(findings.status, workflowStatus)))
        .orderBy(desc(findings.seq))
        .limit(query.limit)
        .offset(query.offset),
      db
        .select({ status: findings.status, currency: findings.currency, findings: count(), cents })
        .from(findings)
        .where(where)
        .groupBy(findings.status, findings.currency)
        .orderBy(findings.currency),
    ]);
    const statusCounts = FINDING_STATUSES.map((status) => [status, sumOf(tallies, [status], "findings")]);
    return {
      body: {
        items: rows.map(presentFinding),
        ...pageAt(query, sumOf(tallies, workflowStatus ? [workflowStatus] : FINDING_STATUSES, "findings")),
        statusCounts: Object.fromEntries(statusCounts),
        totals: totalsOf(tallies),
      },
    };
  },
});

export const getFinding = defineRoute({
  id: "getShipFinding",
  method: "get",
  path: "/api/ship/findings/{findingId}",
  tag: "Ship Findings",
  summary: "Get a finding and its audit trail",
  access: "ship:read",
  params: z.object({ findingId: pathId }),
  response: z.object({ finding: findingItem, history }),
  async handle({ db, load, account, params: { findingId } }) {
    const [rows, entries] = await load([
      selectFindings(db, account.id, [findingId]),
      selectHistory(db, account.id, findingId),
    ]);
    return { body: { finding: explainFinding(found(rows, "Finding")), history: presentHistory(entries) } };
  },
});
