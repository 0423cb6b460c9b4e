import type { EntryEstimate } from "../../tariff/duty/entry.ts";
import { displayCents, sumCents, toDollars } from "../../values/money.ts";
import { counted } from "../documents/wording.ts";
import { estimateOrders } from "../estimate/estimate.ts";
import { presentEstimate, presentSavings, productDuties } from "../estimate/present.ts";
import { assess } from "../readiness/assess.ts";
import { checkCrossing } from "../readiness/crossing.ts";
import { checkEntry } from "../readiness/entry-rules.ts";
import { type Finding, withinBounds } from "../readiness/finding.ts";
import { checkHaul } from "../readiness/haul.ts";
import { checkOrders } from "../readiness/order-rules.ts";
import { checkPaperwork } from "../readiness/paperwork.ts";
import { summariseReadiness } from "../readiness/score.ts";
import { checkCoverage } from "../readiness/tariff-rules.ts";
import type { PlanSummary } from "../schemas.ts";
import { notingDecisions, withDecisions } from "./decisions.ts";
import { filingOf } from "./filing.ts";
import { type Groundwork, groundworkOf } from "./groundwork.ts";
import type { PlanInputs } from "./inputs.ts";
import { lineLimitError } from "./limits.ts";
import { selectOrders } from "./selection.ts";
import type { Contents, LazySnapshot } from "./snapshot.ts";

export interface Plan {
  summary: PlanSummary;
  findings: Finding[];
  snapshot: Contents & LazySnapshot;
  /** The size of its orders and products, as the limit counts it. */
  bytes: number;
  totalCents: number;
  tariffEdition: number;
}

function strategyOf(inputs: PlanInputs, orderCount: number, entry: EntryEstimate | undefined): string {
  if (orderCount === 0) return "There is nothing to export.";
  const send = `Send ${counted(orderCount, "order")} to ${inputs.broker.name} on one consolidated invoice`;
  if (!entry) return `${send}.`;
  const { entryType, savings } = entry;
  const extra = -savings.consolidation.cents;
  const caveat = ` Its processing fee is USD ${displayCents(extra)} more than for separate entries, before brokers' fees.`;
  return `${send}, as one ${entryType} entry.${extra > 0 ? caveat : ""}`;
}

/** Decides a plan. On one day, equal inputs give an equal plan. */
export function buildPlan(inputs: PlanInputs): Plan {
  const selection = selectOrders(inputs);
  if (!selection) throw lineLimitError();
  return completePlan(inputs, groundworkOf(inputs, selection));
}

/** The estimate and the readiness of goods that are selected and rated. */
export function completePlan(inputs: PlanInputs, { selection, rating, contents, contentsHash }: Groundwork): Plan {
  const { included, excluded } = selection;
  const entry = estimateOrders(rating, contents);
  const duties = entry ? productDuties(rating, entry, contents.products) : [];
  const estimate = entry ? presentEstimate(rating, entry, duties) : null;
  const checks = [
    checkOrders(inputs, selection),
    assess(inputs, included, rating, entry),
    checkHaul(inputs.haul),
    checkCrossing(inputs, contents, rating.entersUnitedStates),
    checkPaperwork(contents),
    checkEntry(contents, rating, entry),
    checkCoverage(inputs.request.destinationCountry, rating, entry),
  ];
  const decisions: string[] = [];
  const findings = withinBounds(notingDecisions(checks, decisions));
  const filing = entry && filingOf(rating, entry, contents.products);
  const totalCents = sumCents(included, (order) => order.totalCents);
  const summary: PlanSummary = {
    planHash: withDecisions(contentsHash, excluded, decisions, rating),
    ...summariseReadiness(findings),
    included_order_ids: included.map(({ id }) => id),
    excluded_order_ids: excluded.map(({ order_id }) => order_id),
    excluded_orders: excluded,
    totals: {
      order_count: included.length,
      line_count: included.reduce((count, order) => count + order.items.length, 0),
      total_value_usd: toDollars(totalCents),
    },
    recommended_strategy: strategyOf(inputs, included.length, entry),
    duty_estimate: estimate,
    estimated_import_savings_usd: toDollars(entry?.savings.cents ?? 0),
    savings_breakdown: entry ? presentSavings(entry.savings) : null,
  };
  return {
    summary,
    findings,
    snapshot: { ...contents, estimate: estimate && { ...estimate, products: duties }, filing },
    bytes: inputs.bytes,
    totalCents,
    tariffEdition: inputs.tariff.edition,
  };
}
