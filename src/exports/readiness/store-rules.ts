import type { StoreStanding } from "../../stores/standing.ts";
import { counted } from "../documents/wording.ts";
import type { Finding } from "./finding.ts";

const LAGS: Record<NonNullable<StoreStanding["lag"]>, string> = {
  paused: "is paused",
  unauthorized: "no longer accepts its credentials",
  failing: "failed its last sync",
  starting: "has not finished its first sync",
  late: "has not synced for more than 30 minutes",
};

/** It does not matter whose orders are in the plan, since the fault may be that a store's are missing. */
export function storeFindings(stores: StoreStanding[]): Finding[] {
  return stores.flatMap(({ id, lag, unread }) => {
    const about = { severity: "warning", field: "orderIds", details: { storeId: id } } as const;
    const findings: Finding[] = [];
    if (lag) {
      const message = `The store ${id} ${LAGS[lag]}, so its latest orders, refunds and cancellations may be missing. Sync it, and plan again.`;
      findings.push({ ...about, code: "STORE_BEHIND", message });
    }
    if (unread > 0) {
      const message = `${counted(unread, "order")} of the store ${id} could not be read, and may be missing or out of date. See the store's problems.`;
      findings.push({ ...about, code: "STORE_ORDERS_UNREAD", message });
    }
    return findings;
  });
}
