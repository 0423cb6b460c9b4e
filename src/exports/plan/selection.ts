import { orderLabel, statusText } from "../../orders/order.ts";
import { US_CUSTOMS_TERRITORY } from "../../tariff/requirements.ts";
import { countryName } from "../../values/countries.ts";
import { MAX_LINES_PER_EXPORT, type PlanSummary } from "../schemas.ts";
import type { PlanInputs, PlannedOrder } from "./inputs.ts";
import { packer } from "./pack.ts";
import { hasUsAddresses, placeOf } from "./territory.ts";

export type Exclusion = PlanSummary["excluded_orders"][number];

/** What goes on the truck. */
export interface Selection {
  /** As they are packed. */
  included: PlannedOrder[];
  excluded: Exclusion[];
}

function reasonAgainst(order: PlannedOrder, destination: string): [Exclusion["reason"], string] | undefined {
  if (order.exportId) return ["ORDER_ALREADY_EXPORTED", `was executed in export ${order.exportId}`];
  if (order.status !== "open")
    return [order.status === "cancelled" ? "ORDER_CANCELLED" : "ORDER_ON_HOLD", `is ${statusText(order)}`];
  const place = placeOf(order);
  if (place === destination || (destination === "US" && US_CUSTOMS_TERRITORY.includes(place))) return undefined;
  if (destination === "US" && hasUsAddresses(place)) {
    return [
      "OUTSIDE_CUSTOMS_TERRITORY",
      `is bound for ${countryName(place)}, which is outside the US customs territory`,
    ];
  }
  return ["DESTINATION_MISMATCH", `is bound for ${place}, not ${destination}`];
}

/** Undefined if the kits' parts make more lines than an export can have. */
export function selectOrders({ orders, products, request }: PlanInputs): Selection | undefined {
  const pack = packer(products);
  const selection: Selection = { included: [], excluded: [] };
  let lineCount = 0;
  for (const order of orders) {
    const against = reasonAgainst(order, request.destinationCountry);
    const packed = against ? undefined : pack(order);
    if (packed?.items.length) {
      selection.included.push(packed);
      lineCount += packed.items.length;
      if (lineCount > MAX_LINES_PER_EXPORT) return undefined;
    } else {
      const [reason, text] = against ?? ["NOTHING_TO_SHIP", "has no line that needs shipping"];
      selection.excluded.push({ order_id: order.id, reason, message: `Order ${orderLabel(order)} ${text}.` });
    }
  }
  return selection;
}
