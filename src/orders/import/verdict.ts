import type { HoldPolicy } from "../../parties/schemas.ts";
import { DAY_MS } from "../../values/time.ts";
import { type Order, statusText } from "../order.ts";
import type { StatusReason } from "../schemas.ts";
import { firstOf, hasState, type Notes, type OrderRows } from "./rows.ts";

/** What a file makes of an order's status. */
export type Verdict = Pick<Order, "status" | "statusReason">;

type Standing = Verdict & Pick<Order, "storeVerdict">;

// Buying a label fulfils an order, and its parcel may then wait over a weekend for the truck.
const FULFILLED_WAIT_DAYS = 3;
// For a file that does not say when an order was fulfilled.
const ORDERED_WAIT_DAYS = 14;

const ENDED = ["cancelled", "refunded", "voided", "fulfilled_elsewhere"] as const;

/** A store does not take these back, so a file that seems to is an older one. */
const LASTING: (StatusReason | null)[] = ["cancelled", "refunded", "duplicate"];

function leftLongAgo(rows: OrderRows, now: Date): boolean {
  const fulfilledAt = firstOf(rows, (data) => data.fulfilledAt);
  const since = fulfilledAt ?? firstOf(rows, (data) => data.orderedAt);
  return (
    since !== undefined &&
    now.getTime() - Date.parse(since) > (fulfilledAt ? FULFILLED_WAIT_DAYS : ORDERED_WAIT_DAYS) * DAY_MS
  );
}

/** Undefined if the file does not say where the order stands. */
export function verdictOf(rows: OrderRows, policy: HoldPolicy, now: Date): Verdict | undefined {
  const ended = rows.some(({ data }) => data.cancelled) ? "cancelled" : ENDED.find((state) => hasState(rows, state));
  if (ended) return { status: "cancelled", statusReason: ended };
  if (!rows.some(({ data }) => data.states)) return undefined;
  const holds = {
    store_hold: hasState(rows, "held"),
    unpaid: policy.unpaidOrders === "hold" && hasState(rows, "unpaid"),
    fulfilled: policy.fulfilledOrders === "hold" && hasState(rows, "fulfilled") && leftLongAgo(rows, now),
  };
  const reason = (["store_hold", "unpaid", "fulfilled"] as const).find((each) => holds[each]);
  return reason ? { status: "on_hold", statusReason: reason } : { status: "open", statusReason: null };
}

/** A file changes an order's status only when the store says something new, and never lifts what a person has set. */
export function standingAfter(stored: Standing & Pick<Order, "exportId">, verdict: Verdict | undefined): Standing {
  const storeVerdict = verdict ? (verdict.statusReason ?? verdict.status) : stored.storeVerdict;
  const kept = { status: stored.status, statusReason: stored.statusReason, storeVerdict };
  if (!verdict || storeVerdict === stored.storeVerdict) return kept;
  const isLasting = stored.status !== "open" && (stored.statusReason === null || LASTING.includes(stored.statusReason));
  if (verdict.status === "cancelled") {
    // A reason that the store can take back must not replace one that lasts.
    const keepsReason = isLasting && !LASTING.includes(verdict.statusReason);
    return {
      status: "cancelled",
      statusReason: keepsReason ? stored.statusReason : verdict.statusReason,
      storeVerdict,
    };
  }
  // The parcel has left, so there is nothing to hold.
  if (stored.exportId && verdict.status === "on_hold") return kept;
  return isLasting ? kept : { ...verdict, storeVerdict };
}

/** A file that calls an order fulfilled does not say in how many parcels, so what an earlier one said still holds. */
export function isPartlyFulfilled(rows: OrderRows, stored: Pick<Order, "partlyFulfilled">): boolean {
  const mayHideParts = hasState(rows, "fulfilled") || !rows.some(({ data }) => data.states);
  const byFile = hasState(rows, "partly_fulfilled") || (mayHideParts && stored.partlyFulfilled === true);
  return firstOf(rows, (data) => data.inParts) ?? byFile;
}

/** Names an order that does not ship, and one that ships though the store casts doubt on it. */
export function remarkOnStanding(rows: OrderRows, order: Order, verdict: Verdict | undefined, notes: Notes): void {
  if (order.exportId) return;
  const outcome =
    order.status === "open" ? "It will ship unless you hold it." : `It is ${order.status.replace("_", " ")}.`;
  const unpaid = hasState(rows, "unpaid");
  const fulfilled = hasState(rows, "fulfilled");
  if (verdict?.status === "cancelled") {
    notes.warn("ORDER_CANCELLED", `The order is ${statusText(verdict)}.`);
    return;
  }
  if (unpaid) notes.warn("ORDER_UNPAID", `The store calls the order unpaid. ${outcome}`);
  if (fulfilled) {
    const day = firstOf(rows, (data) => data.fulfilledAt)?.slice(0, 10);
    notes.warn(
      "ORDER_FULFILLED",
      `The store fulfilled the order${day ? ` on ${day}` : ""}, so it may have left already. ${outcome}`,
    );
  }
  if (hasState(rows, "partly_fulfilled") && order.partlyFulfilled) {
    notes.warn(
      "ORDER_PARTLY_FULFILLED",
      `The store has fulfilled part of the order. All of its lines were stored: check which are in the parcel. ${outcome}`,
    );
  }
  const unknown = firstOf(rows, (data) => data.unknownStatus);
  if (unknown) notes.warn("UNKNOWN_STATUS", `${unknown}, which is not a status that Clearlane knows. ${outcome}`);
  const isExplained = (unpaid && order.statusReason === "unpaid") || (fulfilled && order.statusReason === "fulfilled");
  if (order.status === "open" || isExplained) return;
  notes.warn(
    order.status === "on_hold" ? "ORDER_ON_HOLD" : "ORDER_CANCELLED",
    `The order is ${statusText(order)}. It will not ship unless you reopen it.`,
  );
}
