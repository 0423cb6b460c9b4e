import { today } from "../../tariff/duty/data-notices.ts";
import type { PlanRequest } from "../schemas.ts";
import type { Plan } from "./plan.ts";

/** What an export's row holds of its plan. */
export function plannedFields(request: PlanRequest, { summary, totalCents, tariffEdition }: Plan) {
  const { planHash, readinessState, included_order_ids } = summary;
  return {
    warehouseId: request.warehouseId,
    brokerId: request.brokerId,
    destinationCountry: request.destinationCountry,
    request: { ...request, orderIds: included_order_ids },
    plan: summary,
    planHash,
    readinessState,
    orderCount: included_order_ids.length,
    totalCents,
    refusal: null,
    tariffEdition,
    ratedOn: today(),
  };
}
