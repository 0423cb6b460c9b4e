import { type SQL, sql } from "drizzle-orm";
import { today } from "../../tariff/duty/data-notices.ts";
import { currentEdition } from "../../tariff/reference/tariff.ts";
import type { DutyEstimate } from "../estimate/schemas.ts";
import { exportBatches } from "../tables.ts";
import type { Groundwork } from "./groundwork.ts";
import type { PlanInputs } from "./inputs.ts";
import { completePlan } from "./plan.ts";

// A plan's hash outlasts a release's new tariff data and a change of day, though either can change a duty or ban the goods.

/** The plan's estimate if it was made on another day or with other data. Otherwise null, and the plan is not read. */
export function estimateToRecheck(): SQL<DutyEstimate | null> {
  const { tariffEdition, ratedOn, plan } = exportBatches;
  return sql`case when (${tariffEdition}, ${ratedOn}) is distinct from (${currentEdition}, ${today()}::date)
    then ${plan} -> 'duty_estimate' end`;
}

/** What the documents print as money. Wording and headings may improve without making a plan stale. */
function figuresOf(estimate: DutyEstimate): string {
  const { entry_type, customs_value_usd, unrated_value_usd, duty_usd, fees_usd, layers, products } = estimate;
  return JSON.stringify([
    [entry_type, customs_value_usd, unrated_value_usd, duty_usd, fees_usd],
    layers.filter(({ amount_usd }) => amount_usd > 0).map(({ program, amount_usd }) => [program, amount_usd]),
    products.map(({ product_id, duty_usd }) => [product_id, duty_usd]),
  ]);
}

/** Whether planning again would give the same figures, and still no error. */
export function stillHolds(planned: DutyEstimate, inputs: PlanInputs, groundwork: Groundwork): boolean {
  const { readinessState, duty_estimate: current } = completePlan(inputs, groundwork).summary;
  return readinessState !== "BLOCKED" && current !== null && figuresOf(current) === figuresOf(planned);
}
