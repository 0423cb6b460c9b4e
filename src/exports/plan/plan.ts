import { sumCents, toDollars } from "../../platform/money.ts";
import { assess } from "../readiness/assess.ts";
import type { Finding } from "../readiness/finding.ts";
import { checkPaperwork } from "../readiness/paperwork.ts";
import { summariseReadiness } from "../readiness/score.ts";
import type { PlanSummary } from "../schemas.ts";
import type { PlanInputs, PlannedOrder } from "./inputs.ts";
import { planHashOf, type Snapshot, takeSnapshot } from "./snapshot.ts";

export interface Plan {
  summary: PlanSummary;
  snapshot: Snapshot;
  totalCents: number;
}

type Exclusion = PlanSummary["excluded_orders"][number];

function exclusionOf(order: PlannedOrder, destination: string): Exclusion | undefined {
  if (order.exportId) {
    const message = `Order ${order.externalId} was executed in export ${order.exportId}.`;
    return { order_id: order.id, reason: "ORDER_ALREADY_EXPORTED", message };
  }
  if (order.destinationCountry === destination) return undefined;
  const message = `Order ${order.externalId} is bound for ${order.destinationCountry}, not ${destination}.`;
  return { order_id: order.id, reason: "DESTINATION_MISMATCH", message };
}

function selectionFindings(includedCount: number, excludedCount: number): Finding[] {
  if (includedCount === 0) {
    const message = "Every order was excluded. See excluded_orders for the reasons, and plan with other orders.";
    return [{ code: "NO_ELIGIBLE_ORDERS", severity: "error", field: "orderIds", message }];
  }
  if (excludedCount === 0) return [];
  const message = `${excludedCount} of the orders will not ship in this export. See excluded_orders for the reasons.`;
  return [{ code: "ORDERS_EXCLUDED", severity: "info", field: "orderIds", message, flag: "orders_excluded" }];
}

/** Decides a plan. Equal inputs give an equal plan. */
export function buildPlan(inputs: PlanInputs): Plan {
  const { destinationCountry } = inputs.request;
  const excluded = inputs.orders.flatMap((order) => exclusionOf(order, destinationCountry) ?? []);
  const excludedIds = new Set(excluded.map(({ order_id }) => order_id));
  const included = inputs.orders.filter(({ id }) => !excludedIds.has(id));

  const snapshot = takeSnapshot(inputs, included);
  const findings = [
    ...selectionFindings(included.length, excluded.length),
    ...assess(inputs, included),
    ...checkPaperwork(snapshot),
  ];
  const totalCents = sumCents(included, (order) => order.totalCents);
  const summary: PlanSummary = {
    planHash: planHashOf(snapshot),
    ...summariseReadiness(findings),
    included_order_ids: included.map(({ id }) => id),
    excluded_order_ids: [...excludedIds],
    excluded_orders: excluded,
    totals: {
      order_count: included.length,
      line_count: included.reduce((count, order) => count + order.items.length, 0),
      total_value_usd: toDollars(totalCents),
    },
    recommended_strategy:
      included.length === 0
        ? "There is nothing to export."
        : `Send ${included.length === 1 ? "1 order" : `${included.length} orders`} to ${inputs.broker.name} on one consolidated invoice.`,
    estimated_import_savings_usd: 0,
  };
  return { summary, snapshot, totalCents };
}
