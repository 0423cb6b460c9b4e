import { displayCents, sumCents, toDollars } from "../../platform/money.ts";
import { counted } from "../documents/wording.ts";
import { type Entry, entryBasisOf, planEntry } from "../estimate/estimate.ts";
import { presentEstimate, presentSavings } from "../estimate/present.ts";
import { MAX_LISTED_PRODUCTS } from "../estimate/schemas.ts";
import { assess } from "../readiness/assess.ts";
import type { Finding } from "../readiness/finding.ts";
import { checkHaul } from "../readiness/haul.ts";
import { checkPaperwork } from "../readiness/paperwork.ts";
import { summariseReadiness } from "../readiness/score.ts";
import { checkCoverage } from "../readiness/tariff-rules.ts";
import type { PlanSummary } from "../schemas.ts";
import type { PlanInputs, PlannedOrder } from "./inputs.ts";
import { contentsOf, planHashOf, type Snapshot } from "./snapshot.ts";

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

function strategyOf(inputs: PlanInputs, orderCount: number, entry: Entry | undefined): string {
  if (orderCount === 0) return "There is nothing to export.";
  const send = `Send ${counted(orderCount, "order")} to ${inputs.broker.name} on one consolidated invoice`;
  if (!entry) return `${send}.`;
  const { entryType, savings } = entry.estimate;
  const extra = -savings.consolidation.cents;
  const caveat = ` Its processing fee is USD ${displayCents(extra)} more than for separate entries, before brokers' fees.`;
  return `${send}, as one ${entryType} entry.${extra > 0 ? caveat : ""}`;
}

/** Decides a plan. On one day, equal inputs give an equal plan. */
export function buildPlan(inputs: PlanInputs): Plan {
  const { destinationCountry } = inputs.request;
  const excluded = inputs.orders.flatMap((order) => exclusionOf(order, destinationCountry) ?? []);
  const excludedIds = new Set(excluded.map(({ order_id }) => order_id));
  const included = inputs.orders.filter(({ id }) => !excludedIds.has(id));

  const contents = contentsOf(inputs, included);
  const basis = entryBasisOf(inputs);
  const entry = basis && included.length > 0 ? planEntry(basis, included) : undefined;
  const estimate = entry ? presentEstimate(entry, contents.products) : null;
  const findings = [
    ...selectionFindings(included.length, excluded.length),
    ...assess(inputs, included, entry),
    ...checkHaul(inputs.haul),
    ...checkPaperwork(contents),
    ...checkCoverage(inputs, entry),
  ];
  const totalCents = sumCents(included, (order) => order.totalCents);
  const summary: PlanSummary = {
    planHash: planHashOf(contents, inputs.request, basis),
    ...summariseReadiness(findings),
    included_order_ids: included.map(({ id }) => id),
    excluded_order_ids: [...excludedIds],
    excluded_orders: excluded,
    totals: {
      order_count: included.length,
      line_count: included.reduce((count, order) => count + order.items.length, 0),
      total_value_usd: toDollars(totalCents),
    },
    recommended_strategy: strategyOf(inputs, included.length, entry),
    duty_estimate: estimate && { ...estimate, products: estimate.products.slice(0, MAX_LISTED_PRODUCTS) },
    estimated_import_savings_usd: toDollars(entry?.estimate.savings.cents ?? 0),
    savings_breakdown: entry ? presentSavings(entry.estimate.savings) : null,
  };
  return { summary, snapshot: { ...contents, estimate }, totalCents };
}
