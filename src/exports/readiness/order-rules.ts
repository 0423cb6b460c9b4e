import { isKit } from "../../catalog/shipping.ts";
import { orderLabel } from "../../orders/order.ts";
import { staleRateMessage } from "../../orders/rates/rate.ts";
import { displayCents, sumCents } from "../../values/money.ts";
import { counted } from "../documents/wording.ts";
import type { PlanInputs, PlannedOrder } from "../plan/inputs.ts";
import type { Selection } from "../plan/selection.ts";
import type { Graded } from "./codes/codes.ts";
import type { Finding } from "./finding.ts";
import { storeFindings } from "./store-rules.ts";

const field = "orderIds";

function exclusionFindings({ included, excluded }: Selection, heldCount: number): Finding[] {
  const findings: Finding[] = [];
  if (included.length === 0) {
    const message =
      excluded.length > 0
        ? "Every order was excluded. See excluded_orders for the reasons, and plan with other orders."
        : "There is no order to export.";
    findings.push({ code: "NO_ELIGIBLE_ORDERS", severity: "error", field, message });
  } else if (excluded.length > 0) {
    const message = `${excluded.length} of the orders will not ship in this export. See excluded_orders for the reasons.`;
    findings.push({ code: "ORDERS_EXCLUDED", severity: "info", field, message, flag: "orders_excluded" });
  }
  if (heldCount > 0) {
    const message = `The account also has ${counted(heldCount, "order")} on hold, which this export leaves out.`;
    findings.push({ code: "ORDERS_ON_HOLD", severity: "info", field, message });
  }
  return findings;
}

/** One finding for all of these orders, at the first. */
function about(orders: PlannedOrder[], finding: (first: PlannedOrder) => Graded & { message: string }): Finding[] {
  const [first] = orders;
  return first ? [{ ...finding(first), field, order_id: first.id, order_count: orders.length }] : [];
}

function packingFindings({ orders, products }: PlanInputs, included: PlannedOrder[]): Finding[] {
  const soldById = new Map(orders.map((order) => [order.id, order]));
  const soldOf = (packed: PlannedOrder): PlannedOrder => soldById.get(packed.id) ?? packed;
  const repacked = included.filter((order) => order !== soldOf(order));
  const lessened = repacked.filter((order) => order.totalCents < soldOf(order).totalCents);
  const evenKitOf = (order: PlannedOrder): string | undefined =>
    soldOf(order)
      .items.flatMap(({ productId }) => products.get(productId) ?? [])
      .find(
        (product) =>
          isKit(product) && product.details.components?.some(({ share }, _, all) => all.length > 1 && !share),
      )?.sku;
  return [
    ...about(lessened, (first) => {
      const cents = sumCents(lessened, (order) => soldOf(order).totalCents - order.totalCents);
      const message = `Lines worth USD ${displayCents(cents)} need no shipping and are not declared, as in order ${orderLabel(first)}.`;
      return { code: "LINES_NOT_SHIPPED", severity: "info", message };
    }),
    ...about(repacked.filter(evenKitOf), (first) => {
      const message = `The price of a kit such as ${evenKitOf(first)} was divided evenly among the units in it. To divide it by their worth, give each of its components a share.`;
      return { code: "KIT_PRICE_SHARED", severity: "info", message };
    }),
  ];
}

function rateFindings(included: PlannedOrder[], now: Date): Finding[] {
  const problemOf = ({ sale }: PlannedOrder): string | undefined => (sale ? staleRateMessage(sale, now) : undefined);
  return about(included.filter(problemOf), (first) => {
    return {
      code: "STALE_EXCHANGE_RATE",
      severity: "info",
      message: `Order ${orderLabel(first)}: ${problemOf(first)}`,
    };
  });
}

/** No store says which units are in this parcel, so each order is declared whole and needs a look of its own. */
function partlyFulfilledFindings(included: PlannedOrder[]): Finding[] {
  return included
    .filter(({ partlyFulfilled }) => partlyFulfilled)
    .flatMap((order) =>
      about([order], () => ({
        code: "ORDER_PARTLY_FULFILLED",
        severity: "warning",
        message: `Order ${orderLabel(order)} is fulfilled in parts, so some of it may not be on this truck. Check that the parcel holds all that is declared. If it does not, correct the order's lines or leave it out.`,
      })),
    );
}

/** What the plan left out, took apart or has doubts about. */
export function checkOrders(inputs: PlanInputs, selection: Selection): Finding[] {
  return [
    ...exclusionFindings(selection, inputs.heldCount),
    ...storeFindings(inputs.stores ?? []),
    ...partlyFulfilledFindings(selection.included),
    ...packingFindings(inputs, selection.included),
    ...rateFindings(selection.included, new Date()),
  ];
}
