import { hasCrossed } from "../entry.ts";
import type { PlanInputs } from "../plan/inputs.ts";
import type { Entry } from "../schemas.ts";

/**
 * A plan leaves out exported orders, so an export that is planned again must see its own as free. Once the goods have
 * crossed, an order that is cancelled or held was still on the truck, and leaves only when it is named.
 */
export function withOwnOrdersFree(inputs: PlanInputs, exportId: string, entry: Entry | null): PlanInputs {
  const freed = { exportId: null, ...(hasCrossed(entry) && { status: "open" as const }) };
  return {
    ...inputs,
    orders: inputs.orders.map((order) => (order.exportId === exportId ? { ...order, ...freed } : order)),
  };
}
