import { usdCents } from "../../orders/pricing.ts";
import { type EntryEstimate, estimateEntry } from "../../tariff/duty/entry.ts";
import type { Version } from "../../tariff/reference/datasets.ts";
import type { Tariff } from "../../tariff/reference/tariff.ts";
import type { PlannedOrder } from "../plan/inputs.ts";
import type { Rating } from "../plan/rating.ts";

const NOT_FOR_DUTY: Version["dataset"][] = ["sima", "harmonized_system"];

export function dutySources({ versions }: Tariff): Version[] {
  return versions.filter(({ dataset }) => !NOT_FOR_DUTY.includes(dataset));
}

/** Undefined if nothing enters the US. */
export function estimateOrders(
  { tariff, date, products, entersUnitedStates }: Rating,
  orders: PlannedOrder[],
): EntryEstimate | undefined {
  if (!entersUnitedStates || orders.length === 0) return undefined;
  const parcels = orders.map(({ items }) =>
    items.map((line) => ({
      goods: products.get(line.productId)?.standing?.goods ?? null,
      quantity: line.quantity,
      valueCents: usdCents(line),
    })),
  );
  return estimateEntry(tariff, parcels, date);
}
