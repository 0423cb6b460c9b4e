import type { Assembled } from "../../orders/import/assemble.ts";
import { type ConnectedOrder, storeConnectedOrders } from "../../orders/import/connected.ts";
import type { Remark } from "../../orders/import/rows.ts";
import { cancelDeleted } from "../../orders/import/unshipped.ts";
import type { Found, StoreOrder } from "../platform.ts";
import { visibleIn } from "../standing.ts";
import type { Store } from "../tables.ts";
import { provideProducts } from "./line-products.ts";
import { mergeEffects, type Problem, report } from "./report.ts";
import type { Run, Storing } from "./run.ts";

/** These are how orders usually go, and the order itself shows them. */
const NO_PROBLEM = new Set([
  "ORDER_CANCELLED",
  "ORDER_ON_HOLD",
  "ORDER_UNPAID",
  "ORDER_FULFILLED",
  "ORDER_INCOMPLETE",
  "NOT_SHIPPED",
  "LINE_REMOVED",
  "KIT_LINE",
]);

function isOld({ ordersSince }: Store, { head }: StoreOrder): boolean {
  return ordersSince !== null && head.orderedAt !== undefined && head.orderedAt < ordersSince;
}

function asRows(store: Store, order: StoreOrder): ConnectedOrder {
  const { id, number, updatedAt, head, lines } = order;
  const [first, ...others] = lines;
  const rows = [{ ...head, line: first }, ...others.map((line) => ({ order: {}, line }))];
  return {
    key: number,
    sourceId: id,
    updatedAt,
    isOld: isOld(store, order),
    rows: rows.map((data, at) => ({ row: at + 1, data })),
  };
}

/** The rules speak to someone who has uploaded a file. */
function forStore(remark: Remark, { head, warnings }: StoreOrder): Remark {
  const { currency } = head.order;
  if (remark.reason === "CURRENCY_NOT_USD") {
    const message = `The prices are in ${currency}, and no exchange rate for it is known. Set the account's rate (USD for one ${currency}), and sync the store.`;
    return { reason: "MISSING_EXCHANGE_RATE", message };
  }
  if (remark.reason !== "MISSING_DESTINATION") return remark;
  return (
    warnings.find(({ reason }) => reason === "ADDRESS_WITHHELD") ?? {
      ...remark,
      message: "The order's address names no country.",
    }
  );
}

function problemsOf(order: StoreOrder, { whole, skipped, warnings }: Assembled): Problem[] {
  const stored = whole?.order;
  const willShip = stored?.status === "open" && !stored.exportId;
  // A file may have added the address since.
  const ofStore = order.warnings.filter(({ reason }) => reason !== "ADDRESS_WITHHELD" || !stored?.consignee?.street);
  const list = (severity: Problem["severity"], remarks: Remark[]): Problem[] =>
    remarks
      .filter(({ reason }) => !NO_PROBLEM.has(reason))
      .map((remark) => forStore(remark, order))
      .map(({ reason, message }) => ({
        ref: order.id,
        key: stored?.externalId ?? order.number,
        severity,
        reason,
        message,
      }));
  if (!stored)
    return [
      ...list("error", skipped),
      ...list(
        "warning",
        warnings.filter(({ reason }) => reason === "ORDER_REOPENED"),
      ),
    ];
  return willShip ? list("warning", [...ofStore, ...warnings]) : [];
}

export async function* storeOrders(run: Run, found: Found<StoreOrder>, reprices = false): Storing {
  const { store } = run;
  const { records, missing = [] } = found;
  const deletions = await cancelDeleted(run, visibleIn(store), missing);
  if (records.length === 0) return mergeEffects(deletions, report(run, "order", found, []));

  yield* provideProducts(run, records, (order) => !order.head.cancelled && !isOld(store, order));
  const given = records.map((order) => asRows(store, order));
  const { outcomes, ...stored } = await storeConnectedOrders(run, given, {
    storeId: store.id,
    shop: store.shop,
    shopId: store.shopId ?? undefined,
    reprices,
  });
  const problems = records.flatMap((order, at) => (outcomes[at] ? problemsOf(order, outcomes[at]) : []));
  return mergeEffects(stored, deletions, report(run, "order", found, problems));
}
